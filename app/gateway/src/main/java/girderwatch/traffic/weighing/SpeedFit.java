package girderwatch.traffic.weighing;

import girderwatch.traffic.InfluenceTransform;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * Finds the velocity at which the gauges' influence lines best explain their responses; see {@link GaugeSpectra}. Gauges at
 * different stations see different shapes, so the delay between them would give a biased speed.
 */
final class SpeedFit {
    private static final double SLOWEST = 100;
    private static final double FASTEST = 120e3;
    private static final double SEARCH_STEP = 1.04;
    private static final int MAX_POINTS = 8192;
    private static final int BANDS = 16;
    private static final int MAX_TRIALS = 200;
    /** Waves shorter than a third of the span carry little of the static response. */
    private static final double WAVES_PER_SPAN = 3;
    /** Below this misfit the speed was as good as even. */
    private static final double EVEN_ENOUGH = 0.002;
    /** A train of fewer span lengths than this is too short to tell a change of speed from noise. */
    private static final double MIN_CROSSINGS = 3;

    /**
     * What was found.
     *
     * @param velocity the mean, in mm/s, positive toward greater positions
     * @param misfit the unexplained share of the differences between the gauges
     * @param otherWay the same for the best velocity in the opposite direction
     * @param interrupted whether the misfit gathers in one stretch, where the train must have stopped or set back
     */
    record Motion(double velocity, SpeedProfile pace, double misfit, double otherWay, boolean interrupted) {
        /** Null unless one direction fits clearly better than the other. */
        @Nullable
        Integer direction() {
            return misfit < 0.6 * otherWay ? (Integer) (velocity > 0 ? 1 : -1) : null;
        }
    }

    private final List<GaugeResponse> responses;
    private final List<InfluenceTransform> transfers;
    private final double span;
    /** Vibration is kept out of the fit by a fourth-order roll-off from here. */
    private final double cornerHz;

    SpeedFit(List<GaugeResponse> responses, double span) {
        this.responses = responses;
        this.span = span;
        cornerHz = 0.4 * lowestNaturalHz(span);
        double start =
                responses.stream().mapToDouble(r -> r.line().start()).min().orElseThrow();
        double end = responses.stream().mapToDouble(r -> r.line().end()).max().orElseThrow();
        transfers = responses.stream()
                .map(response -> new InfluenceTransform(response.line(), (start + end) / 2, end - start))
                .toList();
    }

    /** The lower limit of a bridge's first natural frequency, from EN 1991-2 figure 6.10. */
    static double lowestNaturalHz(double span) {
        double metres = Math.max(4, span / 1000);
        return metres <= 20 ? 80 / metres : 23.58 * Math.pow(metres, -0.592);
    }

    Motion fit() {
        GaugeSpectra spectra = spectra(SpeedProfile.EVEN);
        double forward = search(spectra, 1);
        double backward = search(spectra, -1);
        int all = spectra.binsBelow(3 * cornerHz);
        boolean isForward = misfit(spectra, forward, all) <= misfit(spectra, backward, all);
        double velocity = isForward ? forward : backward;
        int bins = spectra.binsBelow(bandHz(velocity));
        double otherWay = share(spectra, isForward ? backward : forward, bins);
        double misfit = share(spectra, velocity, bins);
        double crossings = (responses.get(0).loadedUntil() - responses.get(0).loadedFrom()) * Math.abs(velocity) / span;
        if (misfit > EVEN_ENOUGH && crossings > MIN_CROSSINGS) {
            Motion uneven = fitPace(velocity, bins, otherWay);
            if (uneven.misfit() < misfit / 3) {
                return uneven;
            }
        }
        return new Motion(
                refine(spectra, velocity, bins),
                SpeedProfile.EVEN,
                misfit,
                otherWay,
                interrupted(spectra, velocity, bins));
    }

    /** The responses' spectra at their full rate. */
    GaugeSpectra fullSpectra() {
        return new GaugeSpectra(responses, scales(responses), transfers);
    }

    private double bandHz(double velocity) {
        return Math.min(3 * cornerHz, WAVES_PER_SPAN * Math.abs(velocity) / span);
    }

    private GaugeSpectra spectra(SpeedProfile pace) {
        GaugeResponse first = responses.get(0);
        int wanted = Integer.highestOneBit((int) Math.min(MAX_POINTS / 2, 8 + 12 * cornerHz * first.seconds())) * 2;
        List<GaugeResponse> even =
                responses.stream().map(r -> r.evened(pace, wanted)).toList();
        return new GaugeSpectra(even, scales(even), transfers);
    }

    /** Each gauge's gain follows from its integral, which must be in proportion to its line's area. */
    private static double[] scales(List<GaugeResponse> responses) {
        double[] each = responses.stream()
                .filter(r -> r.hasArea() && !r.gauge().detector())
                .mapToDouble(r -> Math.abs(r.weightPerSpeed()))
                .toArray();
        double common = each.length == 0 ? 1 : new Median().evaluate(each);
        return responses.stream()
                .mapToDouble(r -> r.line().absoluteArea() * (r.hasArea() ? r.weightPerSpeed() : common))
                .toArray();
    }

    private double search(GaugeSpectra spectra, int direction) {
        int bins = spectra.binsBelow(3 * cornerHz);
        double best = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        double slowest = Math.max(SLOWEST, span / responses.get(0).seconds() / 4);
        for (double speed = slowest; speed <= FASTEST || Double.isNaN(best); speed *= SEARCH_STEP) {
            double misfit = misfit(spectra, direction * speed, bins);
            if (misfit < least || Double.isNaN(best)) {
                least = misfit;
                best = direction * speed;
            }
        }
        return minimum(velocity -> misfit(spectra, velocity, bins), best, SEARCH_STEP);
    }

    /**
     * Maximum likelihood when each band has its own unknown noise, which is the least sum of the logarithms of the bands'
     * misfits. A band that vibration or drift has spoilt then counts for little.
     */
    private static double refine(GaugeSpectra spectra, double velocity, int bins) {
        int width = Math.max(4, bins / BANDS);
        return minimum(
                trial -> {
                    double sum = 0;
                    for (int from = 1; from + width <= bins || from == 1; from += width) {
                        double misfit = Double.MIN_NORMAL;
                        for (int bin = from; bin < from + width; bin++) {
                            misfit += spectra.misfit(bin, trial) + 1e-4 * spectra.energy(bin);
                        }
                        sum += Math.log(misfit);
                    }
                    return sum;
                },
                velocity,
                1.1);
    }

    private Motion fitPace(double velocity, int bins, double otherWay) {
        // The optimiser never tells its checker the iteration, so the checker's own limit would not end a search.
        int[] trials = {0};
        var settled = new SimpleValueChecker(1e-3, 1e-7);
        var best = new SimplexOptimizer(
                        (iteration, before, now) -> trials[0] > MAX_TRIALS || settled.converged(iteration, before, now))
                .optimize(
                        new MaxEval(2 * MAX_TRIALS),
                        new ObjectiveFunction(at -> {
                            trials[0]++;
                            SpeedProfile pace = new SpeedProfile(at[1], at[2]);
                            return pace.plausible() ? share(spectra(pace), velocity * Math.exp(at[0]), bins) : 1e3;
                        }),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[3]),
                        new NelderMeadSimplex(3, 0.1));
        double[] at = best.getPoint();
        double mean = velocity * Math.exp(at[0]);
        SpeedProfile pace = new SpeedProfile(at[1], at[2]);
        return new Motion(mean, pace, best.getValue(), otherWay, interrupted(spectra(pace), mean, bins));
    }

    private boolean interrupted(GaugeSpectra spectra, double velocity, int bins) {
        double window = span / Math.abs(velocity);
        double[] misfit = spectra.misfitOverTime(velocity, bins, this::weight, window);
        double[] differences = spectra.misfitOverTime(Double.POSITIVE_INFINITY, bins, this::weight, window);
        double all = Arrays.stream(differences).sum();
        double usual = new Median()
                .evaluate(IntStream.range(0, misfit.length)
                        .filter(i -> differences[i] >= 0.1 * all / misfit.length)
                        .mapToDouble(i -> misfit[i])
                        .toArray());
        double least = Math.max(10 * usual, 0.01 * all);
        return IntStream.range(0, misfit.length).anyMatch(i -> misfit[i] > least && misfit[i] > 0.3 * differences[i]);
    }

    /** The misfit as a share of that of an infinite speed, which explains no difference between the gauges. */
    private double share(GaugeSpectra spectra, double velocity, int bins) {
        return misfit(spectra, velocity, bins) / misfit(spectra, Double.POSITIVE_INFINITY, bins);
    }

    private double misfit(GaugeSpectra spectra, double velocity, int bins) {
        double sum = 0;
        for (int bin = 1; bin < bins; bin++) {
            sum += spectra.misfit(bin, velocity) * weight(spectra.hertz(bin));
        }
        return sum;
    }

    private double weight(double hertz) {
        double squared = hertz * hertz / (cornerHz * cornerHz);
        return 1 / (1 + squared * squared * squared * squared);
    }

    /** The least cost within a factor of a value. */
    static double minimum(DoubleUnaryOperator cost, double near, double factor) {
        double[] ends = {near / factor, near * factor};
        Arrays.sort(ends);
        return new BrentOptimizer(1e-5, 1e-3)
                .optimize(
                        new MaxEval(MAX_TRIALS),
                        new UnivariateObjectiveFunction(cost::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(ends[0], ends[1], near))
                .getPoint();
    }
}
