package girderwatch.monitor;

import girderwatch.alarm.AlarmRule;
import girderwatch.signal.ChannelSpec;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.Set;

/**
 * What a monitor watches.
 *
 * @param sources none when the state is opened only to carry out a command
 * @param retired details that were removed on purpose, and not renamed
 * @param noTrafficSeconds the time without a train that raises an alarm
 * @param traces whether to keep each detail's recent stress, for the dashboard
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
        boolean traces) {

    /**
     * A source and its channels.
     *
     * @param live whether its readings are lost while the service is not running
     * @param blockCapacity the most samples that one of its blocks holds
     */
    public record Feed(
            String id, String type, double rateHz, boolean live, int blockCapacity, List<ChannelSpec> channels) {
        List<String> channelIds() {
            return channels.stream().map(ChannelSpec::id).toList();
        }

        /** Whether all of the detail's channels are among its own. */
        public boolean feeds(DetailSpec detail) {
            return channelIds().containsAll(detail.channels().keySet());
        }
    }
}
