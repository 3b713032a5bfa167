package girderwatch.cli.design;

import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.UnitSystem.number;

import girderwatch.cli.text.TextTable;
import girderwatch.common.Wording;
import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.study.design.FitReport;
import girderwatch.study.design.FitReport.Line;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** What {@code fit} finds, for people. */
final class FitText {
    private FitText() {}

    static String of(FitReport fit, UnitSystem units) {
        TextTable table = new TextTable("Curve", "Deviations", "log C", "At 2 million cycles", "Failures below it");
        row(table, "Mean", fit.mean(), units);
        row(table, "Design", fit.design(), units);
        row(table, boundName(fit), fit.tolerance(), units);
        fit.codes().forEach(code -> table.row(code.curve(), "", "", "", String.valueOf(code.failuresBelow())));
        return fit.failures() + " failures and " + Wording.count(fit.runouts(), "run-out") + " from "
                + units.format(fit.leastRangeMpa(), STRESS) + " to " + units.format(fit.greatestRangeMpa(), STRESS)
                + ", by "
                + (fit.runouts() > 0 ? "maximum likelihood" : "least squares")
                + (fit.slopeFixed() ? " with a fixed slope" : "")
                + String.format(
                        Locale.ROOT,
                        ":\n\n  log N = %.3f %s %.3f log S, with S in MPa; standard deviation of log N %.3f\n\n",
                        fit.logC(),
                        fit.slope() < 0 ? "+" : "-",
                        Math.abs(fit.slope()),
                        fit.sdLogN())
                + table
                + (fit.detailYaml() == null
                        ? ""
                        : "\nFor a detail. The line has no fatigue limit, and is extended beyond the ranges tested:\n\n"
                                + fit.detailYaml());
    }

    static Chart chart(FitReport fit, List<Specimen> tests, List<SnCurve> curves, UnitSystem units) {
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
                .line(boundName(fit), lives(fit, fit.tolerance(), ends, unit), ends);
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

    private static String boundName(FitReport fit) {
        return number(100 * fit.survival()) + "% survival, " + number(100 * fit.confidence()) + "% confidence";
    }

    private static void row(TextTable table, String name, Line line, UnitSystem units) {
        table.row(
                name,
                number(line.deviations()),
                String.format(Locale.ROOT, "%.3f", line.logC()),
                units.format(line.strengthMpa(), STRESS),
                String.valueOf(line.failuresBelow()));
    }
}
