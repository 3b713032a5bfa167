package girderwatch.cli.design;

import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.UnitSystem.number;

import girderwatch.cli.text.TextTable;
import girderwatch.common.Wording;
import girderwatch.study.design.FitReport;
import girderwatch.study.design.FitReport.Line;
import girderwatch.units.UnitSystem;
import java.util.Locale;

/** What {@code fit} finds, for people. */
final class FitText {
    private FitText() {}

    static String of(FitReport fit, UnitSystem units) {
        TextTable table = new TextTable("Curve", "Deviations", "log C", "At 2 million cycles", "Failures below it");
        row(table, "Mean", fit.mean(), units);
        row(table, "Design", fit.design(), units);
        row(table, fit.boundName(), fit.tolerance(), units);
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

    private static void row(TextTable table, String name, Line line, UnitSystem units) {
        table.row(
                name,
                number(line.deviations()),
                String.format(Locale.ROOT, "%.3f", line.logC()),
                units.format(line.strengthMpa(), STRESS),
                String.valueOf(line.failuresBelow()));
    }
}
