package girderwatch.study.design;

import static girderwatch.units.Dimension.STRESS;

import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.study.design.FitReport.Line;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Draws fatigue tests against the fitted lines and the curves of codes. */
public final class FitChart {
    private FitChart() {}

    public static Chart of(FitReport fit, List<Specimen> tests, List<SnCurve> curves, UnitSystem units) {
        Unit unit = units.unit(STRESS);
        DoubleSummaryStatistics lives =
                tests.stream().mapToDouble(Specimen::cycles).summaryStatistics();
        double[] ends = {unit.fromBase(fit.leastRangeMpa() / 1.6), unit.fromBase(fit.greatestRangeMpa() * 1.6)};
        Chart chart = new Chart(
                "Fatigue tests against S-N curves",
                Axis.log("Cycles")
                        .from(Math.pow(10, Math.floor(Math.log10(lives.getMin() / 2))))
                        .to(Math.pow(10, Math.ceil(Math.log10(lives.getMax() * 2)))),
                Axis.log("Stress range (" + unit + ")").from(ends[0]).to(ends[1]));
        chart.line("Mean", lives(fit, fit.mean(), ends, unit), ends)
                .line("Mean less 2 deviations", lives(fit, fit.design(), ends, unit), ends)
                .line(fit.boundName(), lives(fit, fit.tolerance(), ends, unit), ends);
        for (SnCurve curve : curves) {
            chart.line(
                    curve.id(),
                    curve.points().stream().mapToDouble(SnCurve.Point::cycles).toArray(),
                    curve.points().stream()
                            .mapToDouble(point -> unit.fromBase(point.rangeMpa()))
                            .toArray());
        }
        for (boolean ranOut : fit.runouts() > 0 ? List.of(false, true) : List.of(false)) {
            List<Specimen> some =
                    tests.stream().filter(test -> test.runOut() == ranOut).toList();
            chart.points(
                    ranOut ? "Run-outs" : "Failures",
                    some.stream().mapToDouble(Specimen::cycles).toArray(),
                    some.stream()
                            .mapToDouble(test -> unit.fromBase(test.range()))
                            .toArray());
        }
        return chart;
    }

    private static double[] lives(FitReport fit, Line line, double[] ranges, Unit unit) {
        return Arrays.stream(ranges)
                .map(range -> Math.pow(10, line.logC() - fit.slope() * Math.log10(unit.toBase(range))))
                .toArray();
    }
}
