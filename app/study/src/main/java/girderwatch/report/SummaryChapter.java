package girderwatch.report;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.assessment.FindingCode;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.DetailStatus.NextInspection;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.query.traffic.TrainSums;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The first section: what an owner must know, in plain words. The details come worst first. */
record SummaryChapter(
        ReportSubject subject,
        SiteStatus status,
        RecordDates dates,
        GaugeChanges gauges,
        List<AssessedDetail> details,
        Map<LocalDate, TrainSums> days,
        UnitSystem units) {
    void write(ReportPage page) {
        ReportCaveats doubts = new ReportCaveats(subject, status, dates, gauges, details, units);
        doubts.cautions().forEach(page::caution);
        page.lead(headline());
        topics().forEach(page::topic);
        page.table(
                details.stream().map(this::row).toList(),
                "Detail, worst first",
                "Level",
                "Remaining life",
                "Damage\nlife\u00a0ends\u00a0at\u00a01",
                "Largest range",
                "Next inspection",
                "Gauge");
        if (!status.activeAlarms().isEmpty()) {
            page.heading("Active alarms");
            page.table(alarms().stream().map(this::row).toList(), "Alarm", "Severity", "Since", "Message");
        }
        page.heading("What is not known");
        page.list(doubts.unknowns());
    }

    List<String> sentences() {
        List<String> sentences =
                new ArrayList<>(new ReportCaveats(subject, status, dates, gauges, details, units).cautions());
        sentences.add(headline());
        topics().forEach((label, text) -> sentences.add(label + ": " + text));
        return sentences;
    }

    private String headline() {
        if (details.isEmpty()) {
            return "No detail is configured, so nothing has been assessed.";
        }
        AssessedDetail worst = details.get(0);
        if (!worst.needsAction() && details.stream().allMatch(AssessedDetail::lifeIsUnknown)) {
            return "No remaining life can be given from these data. That does not mean that the bridge is safe."
                    + largestRange();
        }
        String verdict = new DetailSummary(worst, units)
                .about(details.size() == 1 ? "Detail " + worst.name() : "The worst detail, " + worst.name() + ",");
        List<String> others = ids(detail -> detail.needsAction() && !detail.id().equals(worst.id()));
        boolean provisional = !worst.lifeIsUnknown() && worst.status().basis().provisional();
        List<String> unknown =
                ids(detail -> detail.lifeIsUnknown() && !detail.id().equals(worst.id()));
        String blind = unknown.isEmpty()
                ? ""
                : " The life of " + ReportText.and(unknown) + " is unknown, and could be shorter.";
        return verdict
                + (provisional ? " The life is provisional: it rests on less than a week of traffic." : "")
                + blind
                + (others.isEmpty() ? "" : " Attention is also needed at " + ReportText.and(others) + ".");
    }

    private String largestRange() {
        return details.stream()
                .filter(detail -> detail.status().maxRangeMpa() > 0)
                .max(Comparator.comparingDouble(detail -> detail.status().maxRangeMpa()))
                .map(detail -> " The largest stress range measured was "
                        + units.format(detail.status().maxRangeMpa(), STRESS) + ", at " + detail.name() + ".")
                .orElse("");
    }

    private Map<String, String> topics() {
        Map<String, String> topics = new LinkedHashMap<>();
        Map<String, List<String>> unknown = new LinkedHashMap<>();
        details.stream()
                .filter(AssessedDetail::lifeIsUnknown)
                .forEach(detail -> unknown.computeIfAbsent(
                                new DetailSummary(detail, units).whyUnknown(), why -> new ArrayList<>())
                        .add(detail.id()));
        unknown.forEach((why, ids) ->
                topics.merge("Unknown lives", "At " + ReportText.and(ids) + ": " + why + ".", (a, b) -> a + " " + b));
        topics.put("Next inspection", inspection());
        topics.put("Alarms", alarmSummary());
        if (details.stream().anyMatch(detail -> detail.status().miner() != null)) {
            topics.put("Damage before monitoring", history());
        }
        topics.put("Basis", basis());
        return topics;
    }

    private String inspection() {
        List<String> overdue = ids(AssessedDetail::inspectionIsDue);
        if (!overdue.isEmpty()) {
            return "Due now, or overdue, at " + ReportText.and(overdue) + ".";
        }
        List<String> spent = ids(detail -> detail.nextInspection().isEmpty()
                && !detail.verdict().findings(FindingCode.Effect.CONDITION).isEmpty());
        String now = spent.isEmpty()
                ? ""
                : "An engineer should examine " + ReportText.and(spent)
                        + " now: the calculation gives no safe interval there. ";
        return now
                + details.stream()
                        .filter(detail -> detail.nextInspection().isPresent())
                        .min(Comparator.comparingDouble(
                                detail -> detail.nextInspection().orElseThrow().dueInYears()))
                        .map(this::inspection)
                        .orElse("No date could be calculated: that needs a crack model, and measured traffic that"
                                + " would grow a crack. Keep to the owner's own schedule.");
    }

    private String inspection(AssessedDetail detail) {
        NextInspection next = detail.nextInspection().orElseThrow();
        return "Inspect " + detail.id() + (next.date() == null || detail.asOf() == null ? " in " : " by ")
                + due(next, detail)
                + ", with a method that finds a"
                + " crack of " + units.format(next.detectableMm(), LENGTH) + ". The interval is "
                + ReportText.years(next.intervalYears()) + ".";
    }

    private String alarmSummary() {
        List<AlarmStatus> active = alarms();
        long critical = active.stream()
                .filter(alarm -> alarm.severity() == Severity.CRITICAL)
                .count();
        long unseen = status.alarms().stream()
                .filter(alarm -> !alarm.active() && alarm.since() != null && !alarm.acknowledged())
                .count();
        String now = active.isEmpty()
                ? "None is active."
                : active.size() + (active.size() == 1 ? " is" : " are") + " active"
                        + (critical == 0 ? "" : ", " + critical + " critical") + ": "
                        + ReportText.and(active.stream().map(AlarmStatus::id).toList()) + ".";
        return now
                + (unseen == 0
                        ? ""
                        : " " + ReportText.count(unseen, "alarm") + " came and went unacknowledged (section 4).");
    }

    private String history() {
        List<String> lacking = ids(AssessedDetail::lacksHistory);
        if (lacking.isEmpty()) {
            return "It was entered for every detail with an S-N curve, and is included. It is an estimate, and not a"
                    + " measurement.";
        }
        return "It was not entered for " + ReportText.and(lacking)
                + ". Years of earlier traffic are missing from the damage"
                + " shown there, so a low figure does not mean that the detail is safe.";
    }

    private String basis() {
        double seconds = status.sources().stream()
                .mapToDouble(SiteStatus.Feed::monitoredS)
                .max()
                .orElse(0);
        long trains = status.sources().stream()
                .mapToLong(feed -> feed.traffic().count())
                .max()
                .orElse(0);
        List<String> starts = details.stream()
                .filter(detail -> !detail.lifeIsUnknown())
                .map(detail -> detail.asOf() == null
                        ? "the end of the record"
                        : ReportText.day(detail.asOf(), subject.calendar()))
                .distinct()
                .toList();
        return ReportText.duration(seconds) + " of measurement, with " + ReportText.count(trains, "train") + period()
                + "."
                + (!starts.isEmpty()
                        ? " The lives count from " + ReportText.and(starts)
                                + ", and assume that the recent traffic goes on, day and night."
                        : "");
    }

    private String period() {
        List<String> seen = days.entrySet().stream()
                .filter(day -> day.getValue().clockSet())
                .map(Map.Entry::getKey)
                .map(ReportText::day)
                .toList();
        return seen.isEmpty()
                ? ""
                : seen.size() == 1 ? " on " + seen.get(0) : " from " + seen.get(0) + " to " + seen.get(seen.size() - 1);
    }

    private List<String> row(AssessedDetail detail) {
        DetailStatus figures = detail.status();
        DetailStatus.Miner miner = figures.miner();
        boolean measured = detail.wasMeasured();
        String damage = miner == null
                ? ReportText.NONE
                : !measured && detail.lacksHistory()
                        ? "Unknown"
                        : ReportText.damage(
                                        Objects.requireNonNull(detail.verdict().damage()))
                                + (detail.lacksHistory()
                                        ? "\nprior not entered"
                                        : "\nwith prior "
                                                + ReportText.number(miner.sums().priorDamage()));
        String gauge = detail.faulty().isEmpty()
                ? measured ? "Sound" : "No data"
                : "FAULT: " + ReportText.health(detail.faulty().get(0));
        return List.of(
                detail.id() + "\n"
                        + (detail.spec().place() == null ? "" : detail.spec().place()),
                ReportText.word(detail.verdict().level()),
                new DetailSummary(detail, units).brief(),
                damage,
                measured ? units.format(figures.maxRangeMpa(), STRESS) : "Unknown",
                detail.nextInspection().map(next -> due(next, detail)).orElse(ReportText.NONE),
                gauge
                        + (Double.isNaN(figures.basis().coverage())
                                ? ""
                                : "\n" + ReportText.coverage(figures.basis().coverage()) + "\u00a0covered"));
    }

    private List<String> row(AlarmStatus alarm) {
        return List.of(
                alarm.id(),
                ReportText.word(alarm.severity())
                        + (alarm.acknowledged() ? "\nacknowledged" : alarm.shelvedUntil() != null ? "\nshelved" : ""),
                ReportText.time(alarm.since(), alarm.clockSet(), subject.calendar()),
                alarm.message());
    }

    private String due(NextInspection next, AssessedDetail detail) {
        Instant date = detail.asOf() == null ? null : next.date();
        return next.dueInYears() <= 0
                ? "DUE NOW"
                : date == null ? ReportText.years(next.dueInYears()) : ReportText.day(date, subject.calendar());
    }

    private List<AlarmStatus> alarms() {
        return status.activeAlarms().stream()
                .sorted(Comparator.comparing(AlarmStatus::severity).reversed())
                .toList();
    }

    private List<String> ids(Predicate<AssessedDetail> test) {
        return details.stream().filter(test).map(AssessedDetail::id).toList();
    }
}
