package girderwatch.monitor.status;

import girderwatch.alarm.AlarmStatus;
import girderwatch.signal.output.ChannelStatus;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A site at one instant. */
public record SiteStatus(
        String site,
        Instant time,
        List<ChannelStatus> channels,
        List<DetailStatus> details,
        List<AlarmStatus> alarms,
        List<Feed> sources,
        Storage storage,
        Clock clock) {

    /** What a source is doing. */
    public enum Flow {
        WAITING,
        RUNNING,
        LOST,
        ENDED
    }

    /**
     * A source, and how much of the time it has covered.
     *
     * @param monitoredS the time for which it gave samples, or was quiet
     * @param quietS the part of that in which a triggered logger saw no train, and so gave no samples
     * @param missedS gaps, overruns, outages and the time when the service was not running
     * @param coverage the monitored share of both; NaN before the first sample
     * @param triggered whether its record shows a logger that trains trigger
     * @param countedUntil the date up to which its record has been counted; null for a live source or one without dates
     * @param problem why its alarm is raised, or null
     */
    public record Feed(
            String id,
            Flow state,
            double rateHz,
            double monitoredS,
            double missedS,
            double coverage,
            long overruns,
            PassageTotals traffic,
            double quietS,
            boolean triggered,
            @Nullable Instant countedUntil,
            @Nullable String problem) {
        public Feed withTraffic(PassageTotals totals) {
            return new Feed(
                    id,
                    state,
                    rateHz,
                    monitoredS,
                    missedS,
                    coverage,
                    overruns,
                    totals,
                    quietS,
                    triggered,
                    countedUntil,
                    problem);
        }
    }

    /**
     * The store.
     *
     * @param ok false while the state is held in memory only
     * @param problem why it is not ok, or a warning such as little free space
     * @param archiveProblem why raw samples are not being kept, which leaves the sums whole
     */
    public record Storage(
            boolean ok,
            @Nullable String problem,
            long sizeBytes,
            long freeBytes,
            @Nullable String archiveProblem) {
        /** Of a run that keeps nothing. */
        public static final Storage NONE = new Storage(true, null, 0, 0, null);
    }

    /**
     * The wall clock.
     *
     * @param set false while it is known to be wrong
     * @param jumps how often it has jumped while the service ran
     */
    public record Clock(boolean set, long jumps) {}

    /** The details in the order in which every outlet lists them for people. */
    public List<DetailStatus> worstFirst() {
        return details.stream().sorted(DetailStatus.WORST_FIRST).toList();
    }

    public List<AlarmStatus> activeAlarms() {
        return alarms.stream().filter(AlarmStatus::active).toList();
    }

    /** The alarms that nobody has answered, active or not, each with the worst that is unanswered. */
    public List<AlarmStatus> openAlarms() {
        return alarms.stream()
                .filter(alarm -> alarm.unanswered() != null)
                .map(AlarmStatus::asUnanswered)
                .toList();
    }

    /** This status, with the channels and the updated sources of an earlier one. */
    public SiteStatus withInputsOf(SiteStatus earlier, UnaryOperator<Feed> update) {
        return new SiteStatus(
                site,
                time,
                earlier.channels,
                details,
                alarms,
                earlier.sources.stream().map(update).toList(),
                storage,
                clock);
    }
}
