package girderwatch.report;

import static girderwatch.units.Dimension.STRESS;

import girderwatch.alarm.BuiltInAlarm;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.report.page.ReportText;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a reader must know before trusting the figures. */
record ReportCaveats(
        ReportSubject subject,
        SiteStatus status,
        RecordDates dates,
        GaugeChanges gauges,
        List<AssessedDetail> details,
        UnitSystem units) {
    private static final double GOOD_COVERAGE = 0.99;

    /** What bears on the whole report, and so stands above it. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        List<String> simulated = subject.site().sources().stream()
                .filter(feed -> feed.type().equals("simulator"))
                .map(SiteSpec.Feed::id)
                .toList();
        if (!simulated.isEmpty()) {
            cautions.add("The data of source " + ReportText.and(simulated)
                    + " are simulated, and were not measured on a bridge.");
        }
        long age = Duration.between(status.time(), subject.written()).toSeconds();
        if (!status.clock().set()) {
            cautions.add("The gateway's clock was not set, so the dates in this report are wrong. The durations hold.");
        } else if (subject.data() == ReportSubject.Data.STORE && age > Units.DAY) {
            cautions.add("The latest data are " + ReportText.duration((double) age)
                    + " old. Trains since then are not included.");
        }
        cautions.addAll(dates.cautions(details, subject.written(), subject.calendar()));
        cautions.addAll(gauges.cautions());
        status.alarms().stream()
                .filter(alarm -> alarm.id().equals(BuiltInAlarm.STORE_RECOVERED.id()))
                .forEach(alarm -> cautions.add(
                        "Measurements may be missing, since the gateway once reported: " + alarm.message()));
        if (subject.atGateway().stream()
                .anyMatch(detail -> !detail.inspections().isEmpty())) {
            cautions.add(
                    "The traffic is counted afresh from the records, and the alarms are those that the records raise. The"
                            + " inspections and repairs are those in the gateway's store.");
        }
        List<String> changed = details.stream()
                .filter(detail -> !detail.changes().isEmpty())
                .map(AssessedDetail::id)
                .toList();
        if (!changed.isEmpty()) {
            cautions.add(
                    "The configuration of " + ReportText.and(changed) + " has changed since the gateway last ran. The"
                            + " stored traffic is assessed here under the new one; the alarms and the trains' damage are not.");
        }
        return cautions;
    }

    /** Each point once, with the details or gauges that it is about. */
    List<String> unknowns() {
        List<String> points = new ArrayList<>();
        Map<String, List<String>> ofGauges = new LinkedHashMap<>();
        status.channels().forEach(channel -> notes(channel).forEach(note -> add(ofGauges, note, channel.id())));
        ofGauges.forEach((note, ids) ->
                points.add((ids.size() == 1 ? "Gauge " : "Gauges ") + ReportText.and(ids) + ": " + note));
        Map<String, List<String>> ofDetails = new LinkedHashMap<>();
        details.forEach(detail -> notes(detail).forEach(note -> add(ofDetails, note, detail.id())));
        Map<List<String>, String> joined = new LinkedHashMap<>();
        ofDetails.forEach((note, ids) -> joined.merge(ids, note, (first, second) -> first + " " + second));
        joined.forEach((ids, note) -> points.add(
                (ids.size() > 1 && ids.size() == details.size() ? "All details" : "At " + ReportText.and(ids)) + ": "
                        + note));
        List<String> dropped = status.details().stream()
                .map(DetailStatus::id)
                .filter(id ->
                        details.stream().noneMatch(detail -> detail.storedId().equals(id)))
                .toList();
        if (!dropped.isEmpty()) {
            points.add("Stored, but no longer configured and so not assessed: " + ReportText.and(dropped) + ".");
        }
        points.add(
                "Only the details listed were assessed, and only for fatigue. Other members, corrosion and the strength"
                        + " of the bridge were not. Cracks are calculated and not sensed, so this does not replace an inspection.");
        return points;
    }

    private List<String> notes(ChannelStatus channel) {
        List<String> notes = new ArrayList<>();
        if (!channel.healthy()) {
            notes.add("Faulty (" + ReportText.health(channel) + "). The faulty readings were not counted.");
        }
        channel.warnings().forEach(warning -> notes.add(ReportText.sentence(warning)));
        return notes;
    }

    private List<String> notes(AssessedDetail detail) {
        List<String> notes = new ArrayList<>();
        for (ChannelStatus channel : status.channels()) {
            if (detail.spec().dependsOnMean()
                    && detail.spec().channels().containsKey(channel.id())
                    && channel.zero().restsFarFromZero()) {
                notes.add("Gauge " + channel.id() + " rests at "
                        + units.format(channel.zero().restMpa(), STRESS)
                        + " and not at zero, so the results that depend on mean stress may be wrong.");
            }
        }
        DetailStatus.Basis basis = detail.status().basis();
        if (basis.coverage() > 0 && basis.coverage() < GOOD_COVERAGE) {
            notes.add(
                    "Only " + ReportText.coverage(basis.coverage()) + " of the time was measured. The rest is estimated"
                            + " where enough traffic is known, and an overload in it would have been missed.");
        }
        detail.history()
                .repair()
                .ifPresent(
                        repair -> notes.add(
                                "It was repaired on "
                                        + ReportText.day(repair.inspection().time(), subject.calendar())
                                        + ". Its cycles, ranges, damage and crack count from then. Its coverage, the traffic of its forecast and the trains' damage include the time before."));
        notes.addAll(detail.status().notes());
        return notes;
    }

    private static void add(Map<String, List<String>> subjects, String note, String id) {
        subjects.computeIfAbsent(note, key -> new ArrayList<>()).add(id);
    }
}
