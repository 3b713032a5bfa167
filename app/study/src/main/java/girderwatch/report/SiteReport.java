package girderwatch.report;

import girderwatch.common.TimePeriod;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.query.traffic.TrainSums;
import girderwatch.report.page.ReportBlock;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.TrafficDay;
import girderwatch.units.UnitSystem;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The assessment report of a site.
 *
 * @param html one page that loads nothing and runs nothing
 * @param findings its opening, as plain sentences
 */
public record SiteReport(String html, List<String> findings) {
    private record Chapter(String id, String title, Consumer<ReportPage> content) {
        ReportBlock.Section heading() {
            return new ReportBlock.Section(id, title);
        }
    }

    /** Reads the store on the calling thread. {@code status} is that of its last commit. */
    public static SiteReport of(ReportSubject subject, SiteStatus status, StoreReader store, UnitSystem units) {
        SavedSite saved = store.saved();
        List<TrafficDay> allDays = store.trafficDays(RowSelection.ALL);
        GaugeChanges gauges = GaugeChanges.of(subject.site(), subject.calendar(), store, saved);
        RecordDates dates = RecordDates.of(subject, status, allDays);
        List<AssessedDetail> details = subject.details().stream()
                .map(spec -> AssessedDetail.of(spec, subject.calendar(), status, dates, saved, subject.atGateway()))
                .sorted(AssessedDetail.WORST_FIRST)
                .toList();

        TrainGroups trains = new TrainGroups(
                store,
                subject.calendar(),
                details.stream().map(AssessedDetail::storedId).toList());
        Map<LocalDate, TrainSums> days = dates.anyDated(status) ? trains.days(TimePeriod.ALL) : Map.of();

        SummaryChapter findings = new SummaryChapter(subject, status, dates, gauges, details, days, units);
        List<Chapter> chapters = new ArrayList<>(List.of(
                new Chapter("findings", "1. Findings", findings::write),
                new Chapter("details", "2. The details, worst first", new DetailsChapter(details, store, units)::write),
                new Chapter(
                        "traffic",
                        "3. Traffic",
                        new TrafficChapter(status, dates, details, trains, subject.period(), units)::write),
                new Chapter(
                        "quality",
                        "4. Data quality",
                        new QualityChapter(status, store, units, subject.calendar())::write),
                new Chapter(
                        "inputs",
                        "5. Inputs and assumptions",
                        new InputsChapter(subject, gauges, details, units)::write),
                new Chapter("methods", "6. Methods and sources", new MethodsChapter(subject, status, details)::write),
                new Chapter("audit", "7. Corrections and audit trail", new AuditChapter(subject, store)::write)));
        RivetRanking ranking = new RivetRanking(details, units);
        if (!ranking.isEmpty()) {
            chapters.add(new Chapter("ranking", "Appendix. Every rivet, ranked", ranking::write));
        }

        ReportPage page = new ReportPage();
        page.add(new ReportBlock.Title("Fatigue assessment: " + status.site()));
        page.aside(provenance(subject, status, units));
        page.add(
                new ReportBlock.Contents(chapters.stream().map(Chapter::heading).toList()));
        for (Chapter chapter : chapters) {
            page.add(chapter.heading());
            chapter.content().accept(page);
        }
        return new SiteReport(page.html(status.site()), findings.sentences());
    }

    private static String provenance(ReportSubject subject, SiteStatus status, UnitSystem units) {
        String data = subject.data() == ReportSubject.Data.STORE
                ? "the gateway's store, as it stood at "
                        + ReportText.time(status.time(), status.clock().set(), subject.calendar())
                : "the records that the configuration names";
        return "Written on " + ReportText.day(subject.written(), subject.calendar()) + " from " + data + ". Times are "
                + subject.calendar().zoneName() + ", and units are " + (units == UnitSystem.SI ? "SI" : "US customary")
                + ". Program: " + subject.program() + ".";
    }
}
