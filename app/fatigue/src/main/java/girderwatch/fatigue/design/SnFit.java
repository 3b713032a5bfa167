package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The line log₁₀ N = logC − slope · log₁₀ S through fatigue tests, with S in MPa and log N normal about it. Where every
 * test failed it is fitted by least squares; with run-outs, by maximum likelihood. Immutable.
 */
public final class SnFit {
    private static final double NO_SCATTER = 1e-7;

    /** One specimen. A run-out was stopped unbroken, so its life is only known to be longer. */
    public record Specimen(double range, double cycles, boolean runOut) {
        public Specimen {
            Require.positive(range, "the stress range");
            Require.positive(cycles, "the number of cycles");
        }

        private double x() {
            return Math.log10(range);
        }

        private double y() {
            return Math.log10(cycles);
        }
    }

    private record Line(double slope, double logC, double sd) {
        double residual(Specimen test) {
            return test.y() - logC + slope * test.x();
        }
    }

    private final List<Specimen> tests;
    private final List<Specimen> failures;
    private final boolean free;
    private final double centre;
    private final Line line;

    private SnFit(List<Specimen> tests, boolean free, double fixedSlope) {
        this.tests = List.copyOf(tests);
        this.free = free;
        failures = tests.stream().filter(test -> !test.runOut).toList();
        Require.that(
                freedom() >= 1,
                "a " + (free ? "free slope needs at least 3" : "fixed slope needs at least 2")
                        + " tests that failed, and there " + (failures.size() == 1 ? "is " : "are ") + failures.size());
        DoubleSummaryStatistics xs = failures.stream().mapToDouble(Specimen::x).summaryStatistics();
        Require.that(
                !free || xs.getMax() - xs.getMin() > 1e-9,
                "every failure is at one stress range, so the slope must be fixed");
        centre = xs.getAverage();
        Line squares = leastSquares(fixedSlope);
        boolean exact = squares.sd < NO_SCATTER && tests.stream().allMatch(test -> squares.residual(test) < NO_SCATTER);
        line = failures.size() == tests.size() || exact ? squares : mostLikely(squares);
    }

    /** Fits the slope and the constant, to at least three failures at two stress ranges or more. */
    public static SnFit freeSlope(List<Specimen> tests) {
        return new SnFit(tests, true, Double.NaN);
    }

    /** Fits the constant alone, to at least two failures. */
    public static SnFit fixedSlope(List<Specimen> tests, double slope) {
        Require.positive(slope, "the slope");
        return new SnFit(tests, false, slope);
    }

    /** Positive where life falls as the stress rises. */
    public double slope() {
        return line.slope;
    }

    /** log₁₀ N of the mean line at 1 MPa. */
    public double logC() {
        return line.logC;
    }

    /** The standard deviation of log₁₀ N: over the degrees of freedom, or with run-outs the most likely value. */
    public double sdLogN() {
        return line.sd;
    }

    /** The range that lasts so many cycles, on the line that lies so many deviations below the mean. */
    public double strength(double cycles, double deviations) {
        Require.positive(cycles, "the number of cycles");
        return Math.pow(10, (line.logC - deviations * line.sd - Math.log10(cycles)) / line.slope);
    }

    /**
     * How many deviations below the mean a parallel line must lie for this share of specimens to outlast it, with this
     * confidence, at any one stress within those of the failures. It is exact without run-outs. With them it is an
     * approximation that takes its degrees of freedom from the failures alone.
     */
    public double toleranceDeviations(double survival, double confidence) {
        double leverage = 1.0 / failures.size();
        if (free) {
            DoubleSummaryStatistics squares = failures.stream()
                    .mapToDouble(test -> Math.pow(test.x() - centre, 2))
                    .summaryStatistics();
            leverage += squares.getMax() / squares.getSum();
        }
        double bias = failures.size() == tests.size() ? 1 : Math.sqrt((double) failures.size() / freedom());
        return bias * ToleranceFactor.factor(survival, confidence, leverage, freedom());
    }

    /** What makes the fit doubtful. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (failures.size() < 10) {
            warnings.add("only " + failures.size() + " tests failed; with fewer than 10, trust the tolerance bound"
                    + " rather than the mean less two deviations");
        }
        if (free && (line.slope < 2 || line.slope > 10)) {
            warnings.add("a slope of " + UnitSystem.number(line.slope)
                    + " is outside the 2 to 10 that is usual for steel details; consider a fixed slope");
        }
        if (line.sd < NO_SCATTER) {
            warnings.add("the tests show no scatter, so the design curves equal the mean");
        }
        return warnings;
    }

    private int freedom() {
        return failures.size() - (free ? 2 : 1);
    }

    private Line leastSquares(double fixedSlope) {
        SimpleRegression regression = new SimpleRegression();
        failures.forEach(test -> regression.addData(test.x(), test.y()));
        double slope = free ? -regression.getSlope() : fixedSlope;
        double logC = failures.stream().mapToDouble(Specimen::y).average().orElseThrow() + slope * centre;
        Line mean = new Line(slope, logC, 0);
        double squares = failures.stream()
                .mapToDouble(test -> Math.pow(mean.residual(test), 2))
                .sum();
        return new Line(slope, logC, Math.sqrt(squares / freedom()));
    }

    /** Searches over the life at the centre of the failures, the logarithm of the deviation, and the slope if free. */
    private Line mostLikely(Line start) {
        double[] guess = {start.logC - start.slope * centre, Math.log(Math.max(0.05, start.sd)), start.slope};
        double[] best = new SimplexOptimizer(new SimplePointChecker<>(0, 1e-9, 5000))
                .optimize(
                        new MaxEval(1_000_000),
                        new ObjectiveFunction(point -> logLikelihood(lineAt(point, start))),
                        GoalType.MAXIMIZE,
                        new NelderMeadSimplex(free ? 3 : 2, 0.2),
                        new InitialGuess(free ? guess : new double[] {guess[0], guess[1]}))
                .getPoint();
        return lineAt(best, start);
    }

    private Line lineAt(double[] point, Line start) {
        double slope = free ? point[2] : start.slope;
        return new Line(slope, point[0] + slope * centre, Math.exp(Math.max(-40, Math.min(40, point[1]))));
    }

    private double logLikelihood(Line trial) {
        double sum = 0;
        for (Specimen test : tests) {
            double z = trial.residual(test) / trial.sd;
            sum += test.runOut ? logSurvival(z) : -z * z / 2 - Math.log(trial.sd);
        }
        return sum;
    }

    /** Far out, where the probability itself would underflow, by its asymptote. */
    private static double logSurvival(double z) {
        return z < 30 ? Math.log(Erf.erfc(z / Math.sqrt(2)) / 2) : -z * z / 2 - Math.log(z * Math.sqrt(2 * Math.PI));
    }
}
