package girderwatch.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import girderwatch.common.SiteCalendar;
import girderwatch.config.detail.DetailSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.report.page.ReportPage;
import girderwatch.store.history.HistoryPoint;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class DetailChartsTest {
    private static final DetailSpec SPEC = DetailSection.parse(YamlReader.parse(Path.of("site.yaml"), """
            id: flange
            stress-factor: -2
            sn: {curve: "arema:D", stress-factor: 1.5}
            crack: {depth: 2 mm, thickness: 16 mm, hole-diameter: 23 mm, width: 127 mm}
            """));

    @Test
    void theSpectrumIsCumulativeAndOnTheScaleOfTheCurve() {
        Spectrum cycles = Spectrum.of(sink -> {
            sink.accept(0, 10, 100);
            sink.accept(-5, 25, 0.5);
            sink.accept(20, 30, 7);
        });
        assertThat(DetailCharts.exceedance(detail(cycles))).containsExactly(entry(90.0, 0.5), entry(30.0, 107.5));
    }

    @Test
    void theHistoryIsDrawnOnlyFromTimesThatCanBeTrusted() {
        HistoryPoint unset = new HistoryPoint(Instant.EPOCH, false, 0, 0, 2, 2);
        HistoryPoint first = new HistoryPoint(Instant.parse("2031-01-01T00:00:00Z"), true, 10, 0.1, 2, 2);
        HistoryPoint last = new HistoryPoint(Instant.parse("2035-01-01T00:00:00Z"), true, 1e6, 0.4, 5, 4);
        AssessedDetail detail = detail(Spectrum.EMPTY);
        assertThat(DetailCharts.of(detail, List.of(unset, first), UnitSystem.US))
                .isEmpty();
        List<ReportPage.Figure> figures = DetailCharts.of(detail, List.of(unset, first, last), UnitSystem.US);
        assertThat(figures)
                .extracting(ReportPage.Figure::title)
                .containsExactly("Damage so far", "The modelled crack so far");
        assertThat(figures.get(1).chart().svg()).contains("Size (in)", "2033<").doesNotContain("1970", "No data");
    }

    private static AssessedDetail detail(Spectrum cycles) {
        DetailStatus status = new DetailTracker(SPEC).status();
        return new AssessedDetail(
                SPEC,
                SiteCalendar.UTC,
                SPEC.id(),
                status,
                status.verdict(),
                InspectionHistory.NONE,
                cycles,
                List.of(),
                List.of(),
                null);
    }
}
