package girderwatch.report;

import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.Inspection;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.report.chart.LifeCharts;
import girderwatch.report.page.ReportPage.Figure;
import girderwatch.report.page.ReportText;
import girderwatch.store.history.HistoryPoint;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The charts of one detail. Each is left out where it would have nothing to show. */
final class DetailCharts {
    private static final Duration SHORTEST_HISTORY = Duration.ofDays(1);
    /** The spectrum is drawn down to this share of its largest range; below lies noise. */
    private static final double MIN_RANGE_SHARE = 0.05;

    private static final double HEADROOM = 4;

    private DetailCharts() {}

    static List<Figure> of(AssessedDetail detail, List<HistoryPoint> history, UnitSystem units) {
        List<Figure> figures = new ArrayList<>();
        RivetRanking.figure(detail.status().derived(), units).ifPresent(figures::add);
        if (detail.cycles().maxRange() > 0) {
            figures.add(spectrum(detail, units));
        }
        LifeCharts.of(LifeCharts.Plot.DAMAGE, detail.status(), units)
                .filter(chart -> detail.verdict().governedBy() != null)
                .map(
                        chart -> new Figure(
                                "Forecast of damage",
                                chart,
                                "The forecast follows the design curve, which is cautious. The band follows the scatter of tests."))
                .ifPresent(figures::add);
        LifeCharts.of(LifeCharts.Plot.CRACK, detail.status(), units)
                .map(chart ->
                        new Figure("Forecast of the crack", chart, "Nine in ten simulated cracks lie in the band."))
                .ifPresent(figures::add);
        if (detail.status().crack() != null) {
            LifeCharts.of(LifeCharts.Plot.RISK, detail.status(), units)
                    .map(chart -> new Figure(
                            "Probability that the life has ended", chart, "If nothing is repaired in the meantime."))
                    .ifPresent(figures::add);
        }
        List<HistoryPoint> dated = history.stream()
                .filter(HistoryPoint::clockSet)
                .sorted(Comparator.comparing(HistoryPoint::time))
                .toList();
        if (!dated.isEmpty()
                && dated.get(0)
                        .time()
                        .plus(SHORTEST_HISTORY)
                        .isBefore(dated.get(dated.size() - 1).time())) {
            past(figures, detail, dated, units);
        }
        return figures;
    }

    /** For each range on the S-N curve's scale, from the largest down, the cycles that reach it. */
    static NavigableMap<Double, Double> exceedance(AssessedDetail detail) {
        double factor =
                Math.abs(detail.spec().stressFactor() * detail.part().sn().stressFactor());
        NavigableMap<Double, Double> cycles = new TreeMap<>(Comparator.reverseOrder());
        detail.cycles().forEach((min, max, count) -> cycles.merge(factor * (max - min), count, Double::sum));
        double sum = 0;
        for (var entry : cycles.entrySet()) {
            sum += entry.getValue();
            entry.setValue(sum);
        }
        return cycles;
    }

    private static Figure spectrum(AssessedDetail detail, UnitSystem units) {
        Unit unit = units.unit(Dimension.STRESS);
        NavigableMap<Double, Double> all = exceedance(detail);
        NavigableMap<Double, Double> shown = all.headMap(MIN_RANGE_SHARE * all.firstKey(), true);
        double[] counts = new double[2 * shown.size()];
        double[] ranges = new double[counts.length];
        int i = 0;
        for (var step : shown.entrySet()) {
            counts[i] = i == 0 ? 0.1 : counts[i - 1];
            counts[i + 1] = step.getValue();
            ranges[i] = unit.fromBase(step.getKey());
            ranges[i + 1] = ranges[i];
            i += 2;
        }
        DetailModel.Sn sn = detail.part().sn();
        double limit = sn.curves().isEmpty() ? 0 : sn.curves().get(0).limit();
        Chart chart = new Chart(
                        detail.id() + ": stress spectrum",
                        Axis.log("Cycles").from(0.1),
                        Axis.log("Stress range (" + unit + ")")
                                .from(unit.fromBase(MIN_RANGE_SHARE * all.firstKey()))
                                .to(unit.fromBase(HEADROOM * Math.max(all.firstKey(), limit))))
                .line("measured", counts, ranges);

        String caption = "How many cycles reached each range";
        if (sn.curves().isEmpty()) {
            return new Figure("Stress spectrum", chart, caption + ".");
        }
        SnCurve curve = sn.curves().get(0);
        chart.line(
                curve.id(),
                values(curve.points(), SnCurve.Point::cycles),
                values(curve.points(), point -> unit.fromBase(point.rangeMpa())));
        if (curve.limit() > 0) {
            chart.limitY("fatigue limit", unit.fromBase(curve.limit()));
        }
        String factor = sn.stressFactor() == 1 ? "" : " (× " + ReportText.number(sn.stressFactor()) + " for the curve)";
        return new Figure("Stress spectrum", chart, caption + factor + ", and how many the S-N curve allows.");
    }

    private static void past(List<Figure> figures, AssessedDetail detail, List<HistoryPoint> points, UnitSystem units) {
        double[] times = values(points, point -> onAxis(point.time(), detail));
        String caption = "As the gateway recorded it, without the estimate for gaps."
                + (detail.history().repair().isPresent() ? " It starts again at a repair." : "");
        if (detail.status().miner() != null) {
            Chart chart = new Chart(detail.id() + ": damage so far", Axis.time("Date"), Axis.linear("Miner's sum"))
                    .line("", times, values(points, HistoryPoint::damage));
            figures.add(new Figure("Damage so far", withVisits(chart, detail), caption));
        }
        if (detail.status().crack() != null) {
            Unit unit = units.unit(Dimension.LENGTH);
            Chart chart = new Chart(
                            detail.id() + ": crack so far", Axis.time("Date"), Axis.linear("Size (" + unit + ")"))
                    .line("depth", times, values(points, point -> unit.fromBase(point.depthMm())))
                    .line(
                            detail.status().crack().setup().lengthWords().equals("long") ? "length" : "half length",
                            times,
                            values(points, point -> unit.fromBase(point.lengthMm())));
            figures.add(new Figure("The modelled crack so far", withVisits(chart, detail), caption));
        }
    }

    private static Chart withVisits(Chart chart, AssessedDetail detail) {
        for (Inspection visit : detail.status().inspections()) {
            chart.limitX(visit.finding().isRepair() ? "repair" : "inspection", onAxis(visit.time(), detail));
        }
        return chart;
    }

    /** An axis of time is marked as UTC, so it is given the site's wall clock. */
    private static double onAxis(Instant time, AssessedDetail detail) {
        return (double) time.atZone(detail.calendar().zone()).toLocalDateTime().toEpochSecond(ZoneOffset.UTC);
    }

    private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
