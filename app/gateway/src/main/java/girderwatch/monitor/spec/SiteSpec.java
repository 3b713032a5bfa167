package girderwatch.monitor.spec;

import girderwatch.alarm.AlarmRule;
import girderwatch.common.InputException;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * What a monitor watches.
 *
 * @param sources none when the state is opened only to carry out a command
 * @param retired details that were removed on purpose, and not renamed
 * @param noTrafficSeconds the time without a train that raises an alarm
 * @param traces whether to keep each detail's recent stress, for the dashboard
 * @param refusal from a detail's id and a cause, the error that names that detail's place in the configuration
 */
public record SiteSpec(
        String site,
        UnitSystem units,
        List<Feed> sources,
        List<DetailSpec> details,
        Set<String> retired,
        List<AlarmRule> alarms,
        PassageSettings passages,
        double noTrafficSeconds,
        boolean traces,
        BiFunction<String, String, InputException> refusal) {
    /** The same site on other sources. */
    public SiteSpec withSources(List<Feed> feeds) {
        return new SiteSpec(site, units, feeds, details, retired, alarms, passages, noTrafficSeconds, traces, refusal);
    }

    /**
     * A source and its channels.
     *
     * @param live whether its readings are lost while the service is not running
     * @param blockCapacity the most samples that one of its blocks holds
     * @param follows whether it waits for a logger to write more rows and files
     */
    public record Feed(
            String id,
            String type,
            double rateHz,
            boolean live,
            int blockCapacity,
            List<ChannelSpec> channels,
            GapPolicy gaps,
            boolean follows) {
        /** A source that is no file. */
        public Feed(
                String id, String type, double rateHz, boolean live, int blockCapacity, List<ChannelSpec> channels) {
            this(id, type, rateHz, live, blockCapacity, channels, GapPolicy.UNMONITORED, false);
        }

        public List<String> channelIds() {
            return channels.stream().map(ChannelSpec::id).toList();
        }

        /** Whether all of the detail's channels are among its own. */
        public boolean feeds(DetailSpec detail) {
            return channelIds().containsAll(detail.channels().keySet());
        }
    }
}
