package girderwatch.fatigue.forecast;

import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.CrackReading.Measured;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Bayes's rule on a grid, for a crack's rate and size under one growth curve. The rate is a factor on the curve's own, with a
 * lognormal prior about 1. The size has a flat prior. Immutable.
 */
final class RateFit {
    /** The grid of the rate's logarithm reaches a factor of 100 each way. */
    private static final double RATE_STEP = 0.02;

    private static final int RATE_STEPS = 230;

    /** The grid of the size reaches three errors each way from one reading. */
    private static final int SIZE_STEPS = 9;

    /** No real crack keeps one rate exactly, so this share of the growth between two readings adds to their error. */
    private static final double MODEL_ERROR = 0.02;

    /** A cell whose log-probability is this far below the best one is left out. */
    private static final double NEGLIGIBLE = 20;

    private static final int SAMPLES = 256;

    /** A crack that the readings allow: its rate, and its age on the curve at the last reading. */
    record Sample(double rate, double age) {}

    private record Cell(Sample sample, double logProbability) {}

    private final GrowthCurve curve;
    private final CrackReading last;
    private final List<Sample> samples;
    private final double logEvidence;

    /** The readings are in the order of time. {@code priorSd} is that of the rate's logarithm, and 0 fixes the rate. */
    RateFit(GrowthCurve curve, List<CrackReading> readings, double priorSd) {
        this.curve = curve;
        last = readings.get(readings.size() - 1);
        // The grid is laid around the last reading, unless an earlier one fixes the size much better.
        CrackReading finest = readings.stream()
                .min(Comparator.comparingDouble(CrackReading::error))
                .orElseThrow();
        CrackReading anchor = last.error() <= 3 * finest.error() ? last : finest;
        int rateSteps = priorSd > 0 ? RATE_STEPS : 0;
        List<Cell> cells = new ArrayList<>();
        double best = Double.NEGATIVE_INFINITY;
        for (int i = -SIZE_STEPS; i <= SIZE_STEPS; i++) {
            double age = curve.ageAt(anchor.measured(), anchor.value() + 3 * anchor.error() * i / SIZE_STEPS);
            for (int k = -rateSteps; k <= rateSteps; k++) {
                double rate = Math.exp(k * RATE_STEP);
                double log = k == 0 ? 0 : -Math.pow(k * RATE_STEP / priorSd, 2) / 2;
                for (int r = 0; r < readings.size() && log > best - NEGLIGIBLE; r++) {
                    CrackReading reading = readings.get(r);
                    CrackSize size = curve.sizeAt(age + rate * (reading.years() - anchor.years()));
                    double miss = reading.measured().of(size) - reading.value();
                    double drift = MODEL_ERROR * (reading.value() - anchor.value());
                    log -= miss * miss / (reading.error() * reading.error() + drift * drift) / 2;
                }
                if (log > best - NEGLIGIBLE || cells.isEmpty()) {
                    best = Math.max(best, log);
                    cells.add(new Cell(new Sample(rate, age + rate * (last.years() - anchor.years())), log));
                }
            }
        }
        double peak = best;
        double[] weights = cells.stream()
                .mapToDouble(cell -> Math.exp(cell.logProbability - peak))
                .toArray();
        logEvidence = peak + Math.log(Arrays.stream(weights).sum());
        samples = Arrays.stream(RandomInputs.resample(weights, SAMPLES))
                .mapToObj(i -> cells.get(i).sample)
                .toList();
    }

    /** How well the curve explains the readings, up to a constant that all curves share. */
    double logEvidence() {
        return logEvidence;
    }

    /** Equally likely samples. */
    List<Sample> samples() {
        return samples;
    }

    /** The median rate with the median age. */
    Sample median() {
        return new Sample(percentile(Sample::rate, 50), percentile(Sample::age, 50));
    }

    double percentile(ToDoubleFunction<Sample> value, double percent) {
        return LifeDistribution.percentile(
                samples.stream().mapToDouble(value).sorted().toArray(), percent);
    }

    /** The size at the last reading. It has that reading's shape if both sizes were read, and else the curve's. */
    CrackSize size(Sample sample) {
        CrackSize size = curve.sizeAt(sample.age);
        double scale = last.measured().of(size) / last.value();
        return last.measured() == Measured.BOTH
                ? new CrackSize(scale * last.size().depth(), scale * last.size().length())
                : size;
    }

    /** What a later reading would give without its error, if the rate until then is the sample's times a factor. */
    double predict(Sample sample, CrackReading later, double factor) {
        return later.measured().of(curve.sizeAt(sample.age + factor * sample.rate * (later.years() - last.years())));
    }
}
