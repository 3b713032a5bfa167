package girderwatch.fatigue.forecast;

import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * What repeated measurements show of a crack: its growth rate, its threshold and its size at the last reading, by Bayes's
 * rule. {@link CrackSimulation#learn} makes one. Immutable.
 *
 * <p>The prior of the rate is lognormal about the law's own, and takes in the gauge's error. The future rate scatters about
 * the past one, and no reading reduces that. A crack whose last reading lies far above what the earlier
 * ones forecast has changed its pace, so it is judged by its last two readings alone if they give a higher rate.
 */
public final class LearntCrack {
    /** The standard deviation of the logarithm of the future rate over the past one that laboratory tests show. */
    public static final double LABORATORY_SCATTER = 0.15;

    private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);

    /** Thresholds are tried in steps of half a standard deviation, so many each way. */
    private static final int THRESHOLD_STEPS = 6;

    /** The prior weight, against 1 for the law's own, of no threshold at all: it explains growth that none other can. */
    private static final double NO_THRESHOLD_WEIGHT = 1e-3;

    /** A crack outruns its law if its rate is, at 95%, above this factor. */
    private static final double FAST = 1.5;

    /** The chances under which a reading lies above the band, and so far above it that the crack has changed its pace. */
    private static final double BEYOND_BAND = 0.05;

    private static final double NEW_PACE = 0.002;

    /** The error in a stress enters the rate to about this power. */
    private static final int EXPONENT = 3;

    /** A factor on the threshold, with its prior weight and the growth that follows from it. */
    private record Threshold(double factor, double weight, GrowthCurve curve) {}

    /** One draw from what is known: the size at the last reading, and factors on the law. */
    record Draw(CrackSize size, double rate, double threshold) {}

    private final CrackModel prior;
    private final double futureScatter;
    private final double rateSd;
    private final List<Threshold> thresholds = new ArrayList<>();
    private final Posterior posterior;
    private final boolean outruns;

    LearntCrack(
            CrackModel prior,
            Function<CrackModel, CrackLife> underTraffic,
            List<CrackReading> unsorted,
            Uncertainty uncertainty,
            double futureScatter) {
        Require.that(unsorted.size() >= 2, "a rate can only be learnt from two readings or more");
        Require.that(futureScatter >= 0 && futureScatter <= 2, "the scatter of the future rate must be from 0 to 2");
        this.prior = prior;
        this.futureScatter = futureScatter;
        rateSd = Math.hypot(logSd(uncertainty.growthConstant()), EXPONENT * logSd(uncertainty.gaugeError()));
        List<CrackReading> readings = unsorted.stream()
                .sorted(Comparator.comparingDouble(CrackReading::years))
                .toList();
        addThresholds(underTraffic, readings, logSd(uncertainty.threshold()));

        int n = readings.size();
        Posterior all = new Posterior(readings);
        double chance = new Posterior(readings.subList(0, n - 1)).chanceOfAtLeast(readings.get(n - 1));
        boolean newPace = chance < NEW_PACE && n > 2;
        Posterior recent = newPace ? new Posterior(readings.subList(n - 2, n)) : all;
        Function<Posterior, Double> years =
                each -> underTraffic.apply(each.model()).from(each.size()).life();
        posterior = newPace && years.apply(recent) < years.apply(all) ? recent : all;
        boolean againstThreshold = underTraffic.apply(model()).grows(size())
                && !underTraffic.apply(prior).grows(readings.get(0).size())
                && readings.get(n - 1).value() - readings.get(0).value()
                        > 2
                                * Math.hypot(
                                        readings.get(0).error(),
                                        readings.get(n - 1).error());
        outruns = chance < BEYOND_BAND || againstThreshold || ratePercentile(5) > FAST;
    }

    /** The model with the median rate, and with the median threshold if that is lower than the law's. */
    public CrackModel model() {
        return posterior.model();
    }

    /** The median size at the last reading. */
    public CrackSize size() {
        return posterior.size();
    }

    /** A percentile of the past rate, as a factor on the law's, at the threshold of {@link #model}. */
    public double ratePercentile(double percent) {
        return posterior.fits.get(posterior.chosen).percentile(RateFit.Sample::rate, percent);
    }

    /** The factor on the law's threshold in {@link #model}: at most 1. */
    public double thresholdFactor() {
        return thresholds.get(posterior.chosen).factor;
    }

    /** Whether the crack has grown clearly faster than its law, or than its earlier readings, foretold. */
    public boolean outruns() {
        return outruns;
    }

    double futureScatter() {
        return futureScatter;
    }

    /** So many equally likely draws. */
    List<Draw> draws(int count, RandomInputs random) {
        return Arrays.stream(RandomInputs.resample(posterior.weights, count))
                .mapToObj(i -> {
                    RateFit fit = posterior.fits.get(i);
                    RateFit.Sample sample = random.oneOf(fit.samples());
                    return new Draw(fit.size(sample), sample.rate(), thresholds.get(i).factor);
                })
                .toList();
    }

    /** In rising order, each with a curve that reaches well past the readings on both sides. */
    private void addThresholds(Function<CrackModel, CrackLife> underTraffic, List<CrackReading> readings, double sd) {
        Geometry geometry = prior.geometry();
        CrackReading first = readings.get(0);
        double smallest = first.value();
        double largest = 0;
        for (CrackReading reading : readings) {
            smallest = Math.min(smallest, Math.max(0.2 * reading.value(), reading.value() - 4 * reading.error()));
            largest = Math.max(
                    largest,
                    geometry.extent(reading.size().depth(), reading.size().length()) + 4 * reading.error());
        }
        double scale = smallest / first.value();
        // A crack that has broken through stays so.
        double depthScale = geometry.partThrough(first.size().depth()) ? scale : 1;
        CrackSize start = geometry.fit(
                depthScale * first.size().depth(), scale * first.size().length());
        CrackModel open = prior.withLimits(CrackModel.Limits.ofSize(2 * largest));
        int steps = sd > 0 && prior.law().threshold(0, false) > 0 ? THRESHOLD_STEPS : 0;
        for (int i = steps > 0 ? -steps - 1 : 0; i <= steps; i++) {
            double factor = i < -steps ? 0 : Math.exp(sd * i / 2);
            CrackLife life = underTraffic.apply(open.withLaw(new GrowthLaw.Scaled(prior.law(), 1, factor)));
            double weight = i < -steps ? NO_THRESHOLD_WEIGHT : Math.exp(-i * i / 8.0);
            thresholds.add(new Threshold(factor, weight, new GrowthCurve(life, geometry, start)));
        }
    }

    private static double logSd(double coefficientOfVariation) {
        return Math.sqrt(Math.log1p(coefficientOfVariation * coefficientOfVariation));
    }

    /** A fit under each threshold, and the probability of each. */
    private final class Posterior {
        private final List<RateFit> fits;
        private final double[] weights;
        private final int chosen;

        Posterior(List<CrackReading> readings) {
            fits = thresholds.stream()
                    .map(each -> new RateFit(each.curve, readings, rateSd))
                    .toList();
            double best = fits.stream().mapToDouble(RateFit::logEvidence).max().orElseThrow();
            weights = IntStream.range(0, fits.size())
                    .mapToDouble(
                            i -> thresholds.get(i).weight * Math.exp(fits.get(i).logEvidence() - best))
                    .toArray();
            // A higher threshold could make a life unlimited, which a few still readings cannot show.
            int median = RandomInputs.resample(weights, 1)[0];
            while (thresholds.get(median).factor > 1) {
                median--;
            }
            chosen = median;
        }

        CrackModel model() {
            return prior.withLaw(
                    new GrowthLaw.Scaled(prior.law(), fits.get(chosen).median().rate(), thresholds.get(chosen).factor));
        }

        CrackSize size() {
            CrackSize size = fits.get(chosen).size(fits.get(chosen).median());
            return prior.geometry().fit(size.depth(), size.length());
        }

        /** The probability that a later reading is this large or larger. */
        double chanceOfAtLeast(CrackReading later) {
            int rates = 16;
            double sum = 0;
            for (int k = 0; k < rates; k++) {
                double factor = Math.exp(futureScatter * STANDARD.inverseCumulativeProbability((k + 0.5) / rates));
                for (int i = 0; i < fits.size(); i++) {
                    RateFit fit = fits.get(i);
                    sum += weights[i]
                            * fit.samples().stream()
                                    .mapToDouble(sample ->
                                            (fit.predict(sample, later, factor) - later.value()) / later.error())
                                    // The logistic curve is within 0.01 of the normal distribution, and far quicker.
                                    .map(z -> 1 / (1 + Math.exp(-1.702 * z)))
                                    .average()
                                    .orElseThrow();
                }
            }
            return sum / rates / Arrays.stream(weights).sum();
        }
    }
}
