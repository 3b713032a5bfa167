package girderwatch.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.report.chart.ChartLayout;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.TrafficDay;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The assessment report of a site.
 *
 * @param html one page that loads nothing and runs nothing
 * @param findings its opening, as plain sentences
 */
public record SiteReport(String html, List<String> findings) {
    private record Section(String id, String title, Consumer<ReportPage> content) {}

    /** Reads the store on the calling thread. {@code status} is that of its last commit. */
    public static SiteReport of(ReportSubject subject, SiteStatus status, StoreReader store, UnitSystem units) {
        SavedSite saved = store.saved();
        List<AssessedDetail> details = subject.details().stream()
                .map(spec -> AssessedDetail.of(spec, status, saved))
                .sorted(AssessedDetail.WORST_FIRST)
                .toList();
        List<TrafficDay> days = store.trafficDays(RowSelection.ALL);
        SummarySection findings = new SummarySection(subject, status, details, days, units);
        List<Section> sections = List.of(
                new Section("findings", "Findings", findings::write),
                new Section("details", "The details, worst first", new DetailsChapter(details, store, units)::write),
                new Section("traffic", "Traffic", new TrafficChapter(status, details, days, store, units)::write),
                new Section("quality", "Data quality", new QualityChapter(status, store, units)::write),
                new Section("inputs", "Inputs and assumptions", new InputsChapter(subject, details, units)::write),
                new Section("methods", "Methods and sources", new MethodsSection(subject, status, details)::write));

        ReportPage page = new ReportPage();
        page.title("Fatigue assessment: " + status.site());
        page.aside(provenance(subject, status, units));
        Map<String, String> titles = new LinkedHashMap<>();
        sections.forEach(section -> titles.put(section.id(), (titles.size() + 1) + ". " + section.title()));
        page.contents(titles);
        for (Section section : sections) {
            page.section(section.id(), Objects.requireNonNull(titles.get(section.id())));
            section.content().accept(page);
        }
        return new SiteReport(document(status.site(), page), findings.sentences());
    }

    private static String provenance(ReportSubject subject, SiteStatus status, UnitSystem units) {
        String data = subject.data() == ReportSubject.Data.STORE
                ? "the gateway's store, as it stood at "
                        + ReportText.time(status.time(), status.clock().set())
                : "the records that the configuration names";
        return "Written on " + ReportText.day(subject.written()) + " from " + data + ". Times are UTC, and units are "
                + (units == UnitSystem.SI ? "SI" : "US customary") + ". Program: " + subject.program() + ".";
    }

    private static String document(String site, ReportPage page) {
        // The footer is a string in the style sheet, where HTML's escapes mean nothing.
        String footer = site.replaceAll("[^\\p{L}\\p{N}_.-]", "");
        return """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Fatigue assessment: %s</title>
                <style>
                %s@page { @bottom-left { content: "Fatigue assessment: %s"; font: 8pt Helvetica, Arial, sans-serif; color: #555c65; } }
                </style>
                </head>
                <body>
                %s</body>
                </html>
                """.formatted(ChartLayout.escape(site), style(), footer, page.html());
    }

    private static String style() {
        try (InputStream css = Objects.requireNonNull(SiteReport.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
