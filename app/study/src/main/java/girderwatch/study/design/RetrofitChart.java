package girderwatch.study.design;

import static girderwatch.units.Dimension.STRESS;

import girderwatch.fatigue.design.CodeLimit;
import girderwatch.fatigue.design.Strengthening;
import girderwatch.fatigue.design.Strengthening.Cycle;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Draws a detail's cycles against the fatigue limits, as they are and with each remedy. */
public final class RetrofitChart {
    private RetrofitChart() {}

    public static Chart of(Strengthening remedy, UnitSystem units) {
        Unit unit = units.unit(STRESS);
        double prestressed =
                remedy.after(remedy.governing(), 1, remedy.relief()).ratio();
        Chart chart = new Chart(
                "Cycles against the fatigue limit",
                Axis.linear("Stress ratio R = min / max")
                        .from(prestressed < -1 ? Math.max(-5, Math.floor(prestressed)) : -1)
                        .to(1),
                Axis.linear("Stress range on the net section (" + unit + ")").including(0));
        line(chart, "Limit, alpha " + units.format(remedy.limit().alpha(), STRESS), remedy.limit()::range, unit);
        line(chart, "EN 1993", CodeLimit.EN_1993::range, unit);
        line(chart, "DIN and ÖNORM, before 1900", CodeLimit.DIN_ONORM_BEFORE_1900::range, unit);
        line(chart, "DIN and ÖNORM, after 1900", CodeLimit.DIN_ONORM_AFTER_1900::range, unit);
        points(chart, "As it is", remedy, 1, 0, unit);
        if (remedy.relief() > 0) {
            points(chart, "With prestress", remedy, 1, remedy.relief(), unit);
            if (Double.isFinite(remedy.modulusRatio())) {
                points(chart, "With plates", remedy, 1 / remedy.modulusRatio(), 0, unit);
            }
        }
        return chart;
    }

    private static void line(Chart chart, String name, DoubleUnaryOperator limit, Unit unit) {
        double[] ratios = IntStream.range(-200, 200).mapToDouble(i -> i / 200.0).toArray();
        chart.line(
                name,
                ratios,
                Arrays.stream(ratios).map(limit).map(unit::fromBase).toArray());
    }

    private static void points(
            Chart chart, String name, Strengthening remedy, double liveShare, double relief, Unit unit) {
        List<Cycle> cycles = remedy.cycles().stream()
                .map(cycle -> remedy.after(cycle, liveShare, relief))
                .toList();
        chart.points(
                name,
                cycles.stream().mapToDouble(Cycle::ratio).toArray(),
                cycles.stream()
                        .mapToDouble(cycle -> unit.fromBase(cycle.range()))
                        .toArray());
    }
}
