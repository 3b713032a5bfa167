package girderwatch.cli;

import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.UnitSystem.number;

import girderwatch.fatigue.design.SnFit;
import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.report.Axis;
import girderwatch.report.Chart;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code fit} finds: as its JSON has it, as text, and as a chart. */
record FitReport(
        double slope,
        double logC,
        double sdLogN,
        boolean slopeFixed,
        int failures,
        int runouts,
        double leastRangeMpa,
        double greatestRangeMpa,
        Line mean,
        Line design,
        Line tolerance,
        double survival,
        double confidence,
        List<Code> codes,
        @Nullable String detailYaml,
        List<String> warnings) {
    private static final double REFERENCE_CYCLES = 2e6;

    record Bound(double survival, double confidence, double deviations) {}

    /** A line parallel to the mean, with its strength at two million cycles and the failures that came before it. */
    record Line(double deviations, double logC, double strengthMpa, long failuresBelow) {}

    record Code(String curve, long failuresBelow) {}

    static FitReport of(
            List<Specimen> tests, SnFit fit, boolean fixed, Bound bound, List<SnCurve> codes, List<String> doubts) {
        List<Specimen> failed = tests.stream().filter(test -> !test.runOut()).toList();
        DoubleSummaryStatistics ranges =
                tests.stream().mapToDouble(Specimen::range).summaryStatistics();
        List<String> warnings = new ArrayList<>(doubts);
        boolean usable = fit.slope() >= 0.5 && fit.slope() <= 50;
        if (!usable) {
            warnings.add("a detail's curve needs a slope from 0.5 to 50, so none is printed");
        }
        return new FitReport(
                fit.slope(),
                fit.logC(),
                fit.sdLogN(),
                fixed,
                failed.size(),
                tests.size() - failed.size(),
                ranges.getMin(),
                ranges.getMax(),
                line(fit, 0, failed),
                line(fit, 2, failed),
                line(fit, bound.deviations, failed),
                bound.survival,
                bound.confidence,
                codes.stream().map(code -> code(code, failed)).toList(),
                usable ? yaml(fit, bound.deviations) : null,
                warnings);
    }

    String text(UnitSystem units) {
        TextTable table = new TextTable("Curve", "Deviations", "log C", "At 2 million cycles", "Failures below it");
        row(table, "Mean", mean, units);
        row(table, "Design", design, units);
        row(table, boundName(), tolerance, units);
        codes.forEach(code -> table.row(code.curve, "", "", "", String.valueOf(code.failuresBelow)));
        return failures + " failures and " + runouts + (runouts == 1 ? " run-out" : " run-outs") + " from "
                + units.format(leastRangeMpa, STRESS) + " to " + units.format(greatestRangeMpa, STRESS) + ", by "
                + (runouts > 0 ? "maximum likelihood" : "least squares") + (slopeFixed ? " with a fixed slope" : "")
                + String.format(
                        Locale.ROOT,
                        ":\n\n  log N = %.3f %s %.3f log S, with S in MPa; standard deviation of log N %.3f\n\n",
                        logC,
                        slope < 0 ? "+" : "-",
                        Math.abs(slope),
                        sdLogN)
                + table
                + (detailYaml == null
                        ? ""
                        : "\nFor a detail. The line has no fatigue limit, and is extended beyond the ranges tested:\n\n"
                                + detailYaml);
    }

    Chart chart(List<Specimen> tests, List<SnCurve> curves, UnitSystem units) {
        Unit unit = units.unit(STRESS);
        DoubleSummaryStatistics lives =
                tests.stream().mapToDouble(Specimen::cycles).summaryStatistics();
        double[] ends = {unit.fromBase(leastRangeMpa / 1.6), unit.fromBase(greatestRangeMpa * 1.6)};
        Chart chart = new Chart(
                "Fatigue tests against S-N curves",
                Axis.log("Cycles")
                        .from(Math.pow(10, Math.floor(Math.log10(lives.getMin() / 2))))
                        .to(Math.pow(10, Math.ceil(Math.log10(lives.getMax() * 2)))),
                Axis.log("Stress range (" + unit + ")").from(ends[0]).to(ends[1]));
        chart.line("Mean", lives(mean, ends, unit), ends)
                .line("Mean less 2 deviations", lives(design, ends, unit), ends)
                .line(boundName(), lives(tolerance, ends, unit), ends);
        for (SnCurve curve : curves) {
            chart.line(
                    curve.id(),
                    curve.points().stream().mapToDouble(SnCurve.Point::cycles).toArray(),
                    curve.points().stream()
                            .mapToDouble(point -> unit.fromBase(point.rangeMpa()))
                            .toArray());
        }
        for (boolean ranOut : runouts > 0 ? List.of(false, true) : List.of(false)) {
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

    private double[] lives(Line line, double[] ranges, Unit unit) {
        return Arrays.stream(ranges)
                .map(range -> Math.pow(10, line.logC - slope * Math.log10(unit.toBase(range))))
                .toArray();
    }

    private String boundName() {
        return number(100 * survival) + "% survival, " + number(100 * confidence) + "% confidence";
    }

    private static void row(TextTable table, String name, Line line, UnitSystem units) {
        table.row(
                name,
                number(line.deviations),
                String.format(Locale.ROOT, "%.3f", line.logC),
                units.format(line.strengthMpa, STRESS),
                String.valueOf(line.failuresBelow));
    }

    private static Line line(SnFit fit, double deviations, List<Specimen> failed) {
        double logC = fit.logC() - deviations * fit.sdLogN();
        long below = failed.stream()
                .filter(test -> Math.log10(test.cycles()) < logC - fit.slope() * Math.log10(test.range()) - 1e-9)
                .count();
        return new Line(
                deviations, logC, fit.slope() > 0 ? fit.strength(REFERENCE_CYCLES, deviations) : Double.NaN, below);
    }

    private static Code code(SnCurve curve, List<Specimen> failed) {
        return new Code(
                curve.id(),
                failed.stream()
                        .filter(test -> test.cycles() < curve.cycles(test.range()))
                        .count());
    }

    /** A detail takes no deviation of zero, and at most six of them. */
    private static String yaml(SnFit fit, double bound) {
        String line = String.format(
                Locale.ROOT,
                "sn:\n  curve: custom\n  segments: [{slope: %.4f, log-c: %.4f}]  # the mean line\n",
                fit.slope(),
                fit.logC());
        String other = bound <= 6 ? String.format(Locale.ROOT, "  # or %.3f for the tolerance bound", bound) : "";
        return fit.sdLogN() < 1e-4
                ? line
                : line + String.format(Locale.ROOT, "  sd-log-n: %.4f\n  deviations: 2%s\n", fit.sdLogN(), other);
    }
}
