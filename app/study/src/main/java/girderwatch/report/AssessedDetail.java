package girderwatch.report;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.signal.output.ChannelStatus;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A detail's stored record, assessed under the configuration that the report prints.
 *
 * @param storedId its id in the store, which is the former one until the service has seen a renaming
 * @param cycles since the latest repair, in channel stress, the open ones too
 * @param changes how the configuration differs from the one that it was monitored under
 * @param faulty those of its channels that are not sound
 * @param critical whether a critical alarm on it is active
 */
record AssessedDetail(
        DetailSpec spec,
        String storedId,
        DetailStatus status,
        Spectrum cycles,
        List<String> changes,
        List<ChannelStatus> faulty,
        boolean critical) {

    /** Those that need action, then finite lives from the shortest, then unknown ones, then the unlimited. */
    static final Comparator<AssessedDetail> WORST_FIRST = Comparator.comparing(
                    (AssessedDetail detail) -> !detail.needsAction())
            .thenComparingDouble(detail -> detail.lifeIsUnknown() ? Double.MAX_VALUE : detail.years())
            .thenComparing(detail -> detail.faulty.isEmpty())
            .thenComparingDouble(detail -> -detail.damage())
            .thenComparingDouble(detail -> -detail.status.maxRangeMpa());

    static AssessedDetail of(DetailSpec spec, SiteStatus site, SavedSite saved) {
        String id = DetailTracker.storedId(saved, spec);
        DetailTracker tracker = new DetailTracker(spec);
        List<String> changes = tracker.restore(saved);
        tracker.apply(tracker.forecastJob(site.time()).get());
        List<ChannelStatus> faulty = site.channels().stream()
                .filter(channel -> spec.channels().containsKey(channel.id()) && !channel.healthy())
                .toList();
        boolean critical = site.activeAlarms().stream()
                .filter(alarm -> alarm.severity() == Severity.CRITICAL)
                .map(AlarmStatus::detail)
                .anyMatch(id::equals);
        return new AssessedDetail(
                spec, id, tracker.status(), tracker.recorded(saved).cycles(), changes, faulty, critical);
    }

    String id() {
        return spec.id();
    }

    /** The id with the place, if one is given. */
    String name() {
        return spec.place() == null ? id() : id() + " (" + spec.place() + ")";
    }

    /** The steel as it is since the latest repair. */
    DetailModel part() {
        return spec.partAfter(status.inspections());
    }

    /** Whether an inspector has found a crack since the latest repair, which ends the use of an S-N life. */
    boolean cracked() {
        return status.inspections().stream()
                .filter(visit -> visit.finding() != Inspection.Outcome.NOTHING)
                .reduce((first, second) -> second.time().isBefore(first.time()) ? first : second)
                .filter(visit -> visit.finding() == Inspection.Outcome.CRACK)
                .isPresent();
    }

    /** The shorter of its lives. NaN unless one is finite or all are known to have no end. */
    double years() {
        DetailStatus.Miner miner = cracked() ? null : status.miner();
        DetailStatus.Crack crack = status.crack();
        if (miner == null || crack == null) {
            return miner != null ? miner.remainingYears() : crack != null ? crack.remainingYears() : Double.NaN;
        }
        double first = miner.remainingYears();
        double second = crack.remainingYears();
        if (Double.isFinite(first) != Double.isFinite(second)) {
            return Double.isFinite(first) ? first : second;
        }
        return Math.min(first, second);
    }

    /** The crack, if its life is the detail's and is finite. */
    DetailStatus.@Nullable Crack governingCrack() {
        DetailStatus.Crack crack = status.crack();
        return crack != null && Double.isFinite(years()) && crack.remainingYears() == years() ? crack : null;
    }

    /** Whether it has a curve, and nobody has entered what the traffic before the gauge did. */
    boolean lacksHistory() {
        return status.miner() != null && !status.basis().historyEntered();
    }

    Optional<DetailStatus.NextInspection> nextInspection() {
        return Optional.ofNullable(status.crack()).map(DetailStatus.Crack::nextInspection);
    }

    boolean needsAction() {
        return critical || cracked() || years() <= 0 || inspectionIsDue();
    }

    boolean inspectionIsDue() {
        return nextInspection().filter(next -> next.dueInYears() <= 0).isPresent();
    }

    boolean lifeIsUnknown() {
        return Double.isNaN(years());
    }

    boolean wasMeasured() {
        return status.basis().monitoredSeconds() > 0;
    }

    /** Prior, measured and estimated; 0 with no curve. */
    double damage() {
        DetailStatus.Miner miner = status.miner();
        return miner == null ? 0 : miner.damage() + miner.estimatedDamage();
    }
}
