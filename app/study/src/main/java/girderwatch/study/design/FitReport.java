package girderwatch.study.design;

import girderwatch.fatigue.design.SnFit;
import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code fit} finds, as its JSON has it. */
public record FitReport(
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

    public record Bound(double survival, double confidence, double deviations) {}

    /** A line parallel to the mean, with its strength at two million cycles and the failures that came before it. */
    public record Line(double deviations, double logC, double strengthMpa, long failuresBelow) {}

    public record Code(String curve, long failuresBelow) {}

    public static FitReport of(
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

    /** The name of the tolerance bound's line. */
    public String boundName() {
        return UnitSystem.number(100 * survival) + "% survival, " + UnitSystem.number(100 * confidence)
                + "% confidence";
    }
}
