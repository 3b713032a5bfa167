package girderwatch.report;

import girderwatch.assessment.FindingCode;
import girderwatch.assessment.Level;
import girderwatch.assessment.RemainingLife;
import girderwatch.assessment.Verdict;
import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.Units;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A detail's stored record, assessed under the configuration that the report prints.
 *
 * @param storedId its id in the store, which is the former one until the service has seen a renaming
 * @param cycles since the latest repair, in channel stress, the open ones too
 * @param changes how the configuration differs from the one that it was monitored under
 * @param faulty those of its channels that are not sound
 * @param asOf from when its life counts: the end of its data, or a later inspection; null if its record has no dates
 * @param verdict the gateway's own, unless this assessment comes to another
 */
record AssessedDetail(
        DetailSpec spec,
        SiteCalendar calendar,
        String storedId,
        DetailStatus status,
        Verdict verdict,
        InspectionHistory history,
        Spectrum cycles,
        List<String> changes,
        List<ChannelStatus> faulty,
        @Nullable Instant asOf) {

    static final Comparator<AssessedDetail> WORST_FIRST =
            Comparator.comparing(AssessedDetail::verdict, Verdict.WORST_FIRST).thenComparing(AssessedDetail::id);

    /** Two forecasts of the same record differ by less than this share, as one is a little older than the other. */
    private static final double SAME_LIFE = 0.05;

    /** @param atGateway the details in the gateway's store, where {@code saved} is a count of the records apart from it */
    static AssessedDetail of(
            DetailSpec spec,
            SiteCalendar calendar,
            SiteStatus site,
            RecordDates dates,
            SavedSite saved,
            List<DetailStatus> atGateway) {
        String id = DetailTracker.storedId(saved, spec);
        DetailTracker tracker = new DetailTracker(spec);
        List<String> changes = tracker.restore(saved);
        Instant end = dates.end(id, site);
        Instant endOrNow = Objects.requireNonNullElse(end, site.time());
        atGateway.stream()
                .filter(detail -> detail.id().equals(spec.id()) || detail.id().equals(spec.renamedFrom()))
                .forEach(detail -> enter(detail, tracker, endOrNow));
        Instant from = tracker.figures()
                .history()
                .origin()
                .map(entry -> entry.inspection().time())
                .filter(endOrNow::isBefore)
                .orElse(endOrNow);
        tracker.apply(tracker.forecastJob(from).get());
        List<ChannelStatus> faulty = site.channels().stream()
                .filter(channel -> spec.channels().containsKey(channel.id()) && !channel.healthy())
                .toList();
        DetailStatus status = tracker.status();
        Verdict verdict = site.details().stream()
                .filter(detail -> detail.id().equals(id))
                .findFirst()
                .map(stored -> reconcile(stored.verdict(), status.verdict(), changes.isEmpty()))
                .orElse(status.verdict());
        return new AssessedDetail(
                spec,
                calendar,
                id,
                status,
                verdict,
                tracker.figures().history(),
                tracker.recorded(saved).cycles(),
                changes,
                faulty,
                end == null ? null : from);
    }

    /** Records hold no inspections, and need not hold the peak that broke a crack. Those come from the gateway. */
    private static void enter(DetailStatus atGateway, DetailTracker tracker, Instant endOfRecords) {
        try {
            for (Inspection visit : atGateway.inspections()) {
                boolean superseded = tracker.figures()
                        .history()
                        .origin()
                        .filter(origin -> !visit.follows(origin.inspection().time()))
                        .isPresent();
                tracker.inspect(superseded ? visit : visit.enteredAt(endOfRecords));
            }
        } catch (IllegalArgumentException e) {
            throw new InputException("the crack that was measured at " + atGateway.id()
                    + " does not fit its 'crack' section: " + e.getMessage());
        }
        atGateway.verdict().findings().stream()
                .filter(finding -> finding.code() == FindingCode.FRACTURE)
                .forEach(tracker::flag);
    }

    private static Verdict reconcile(Verdict stored, Verdict afresh, boolean unchanged) {
        Verdict onSite = afresh.with(stored.findings(FindingCode.Effect.OF_SITE));
        double rank = stored.life().rank();
        boolean same = onSite.level() == stored.level()
                && onSite.codes().equals(stored.codes())
                && Math.abs(onSite.life().rank() - rank) <= SAME_LIFE * rank;
        return unchanged && same ? stored : onSite;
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

    /** Whether it has a curve, and nobody has entered what the traffic before the gauge did. */
    boolean lacksHistory() {
        return status.miner() != null && !status.basis().historyEntered();
    }

    Optional<DetailStatus.NextInspection> nextInspection() {
        return Optional.ofNullable(status.crack()).map(DetailStatus.Crack::nextInspection);
    }

    boolean needsAction() {
        return verdict.level() == Level.CRITICAL || verdict.level() == Level.WARNING;
    }

    boolean inspectionIsDue() {
        return nextInspection().filter(next -> next.dueInYears() <= 0).isPresent();
    }

    /** Whether a life that had not ended with the data would have by then. */
    boolean hasRunOutBy(Instant time) {
        RemainingLife life = verdict.life();
        return asOf != null
                && life.ends()
                && !life.usedUp()
                && (double) Duration.between(asOf, time).toSeconds() > Math.max(Units.DAY, life.years() * Units.YEAR);
    }

    boolean lifeIsUnknown() {
        return verdict.life() instanceof RemainingLife.Unknown;
    }

    boolean wasMeasured() {
        return status.basis().monitoredSeconds() > 0;
    }
}
