package girderwatch.fatigue.forecast;

import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackPath;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.internal.RangeBins;
import girderwatch.fatigue.internal.Require;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A Monte Carlo simulation of a crack under traffic that repeats each year.
 *
 * <p>Each sample grows from the last size that was assumed or measured. An inspection that found nothing weighs a sample
 * by the chance that its crack was missed then (Bayes's rule).
 *
 * @param offset with {@code factor}, turns a value x of the spectrum into the gross stress: offset + factor · x
 */
public record CrackSimulation(CrackModel model, double offset, double factor, Spectrum perYear) {
    private static final int MAX_EXACT_ROWS = 48;
    private static final long HIGHEST = Long.MAX_VALUE;

    public CrackSimulation {
        Require.scale(offset, factor);
    }

    /** An inspection that found nothing, so many years of traffic after the start. */
    public record NothingFound(double years, Detection detection) {
        public NothingFound {
            Require.that(years >= 0, "an inspection cannot come before the start");
        }
    }

    /**
     * What is known of the crack.
     *
     * @param measured whether {@code start} was measured, and not assumed
     * @param years the years of traffic since it had that size
     */
    public record History(CrackSize start, boolean measured, double years, List<NothingFound> inspections) {
        public History {
            Require.notNegative(years, "the years since the start");
            inspections = List.copyOf(inspections);
        }

        /** An assumed crack, as of today. */
        public static History assumed(CrackSize size) {
            return new History(size, false, 0, List.of());
        }
    }

    /** The 5th, 50th and 95th percentile of the furthest tip's size at some time, in mm. */
    public record Sizes(double p5, double p50, double p95) {}

    /** The remaining life, and the sizes at each of the times that were asked for. */
    public record Result(LifeDistribution life, List<Sizes> sizes) {
        public Result {
            sizes = List.copyOf(sizes);
        }
    }

    /** Simulates, and notes the sizes at so many years of traffic from now. */
    public Result run(History history, Uncertainty uncertainty, List<Double> times) {
        RandomInputs draws = new RandomInputs(uncertainty);
        double[] size = history.measured
                ? draws.factors("measured-size", uncertainty.measuredSize())
                : draws.factors("initial-size", uncertainty.initialSize());
        double[] speed = draws.factors("growth-constant", uncertainty.growthConstant());
        double[] threshold = draws.factors("threshold", uncertainty.threshold());
        double[] gauge = draws.factors("gauge-error", uncertainty.gaugeError());
        CrackLife growth = new CrackLife(model, offset, factor, condensed()::forEach);
        IntFunction<CrackPath> paths = i -> growth.sample(
                new CrackSize(history.start.depth() * size[i], history.start.length() * size[i]),
                threshold[i],
                gauge[i]);
        return simulate(paths, speed, history, draws, times);
    }

    /**
     * Learns the crack's rate and size from two readings or more, taken since its last repair.
     *
     * @param uncertainty gives the priors: the growth constant, the gauge's error and the threshold
     * @param futureScatter the standard deviation of the logarithm of the future rate over the past one: at least {@link
     *     LearntCrack#LABORATORY_SCATTER}
     */
    public LearntCrack learn(List<CrackReading> readings, Uncertainty uncertainty, double futureScatter) {
        Spectrum traffic = condensed();
        return new LearntCrack(
                model,
                other -> new CrackLife(other, offset, factor, traffic::forEach),
                readings,
                uncertainty,
                futureScatter);
    }

    /** Simulates a crack that {@link #learn} gave, so many years of traffic after its last reading. */
    public Result runLearnt(LearntCrack crack, double years, Uncertainty uncertainty, List<Double> times) {
        RandomInputs draws = new RandomInputs(uncertainty);
        List<LearntCrack.Draw> known = crack.draws(uncertainty.samples(), draws);
        draws.given(
                "measured-size", known.stream().mapToDouble(draw -> draw.size().length()));
        draws.given("threshold", known.stream().mapToDouble(LearntCrack.Draw::threshold));
        double[] past = draws.given("growth-constant", known.stream().mapToDouble(LearntCrack.Draw::rate));
        double[] future = draws.lognormal("future-rate", 0, crack.futureScatter());
        double[] speed = new double[past.length];
        Arrays.setAll(speed, i -> past[i] * future[i]);
        CrackLife growth = new CrackLife(model, offset, factor, condensed()::forEach);
        IntFunction<CrackPath> paths =
                i -> growth.sample(known.get(i).size(), known.get(i).threshold(), 1);
        return simulate(paths, speed, new History(crack.size(), true, years, List.of()), draws, times);
    }

    /** Each sample follows its path at its own speed. */
    private Result simulate(
            IntFunction<CrackPath> paths, double[] speed, History history, RandomInputs draws, List<Double> times) {
        double[] lives = new double[speed.length];
        double[] weights = new double[speed.length];
        double[][] sizes = new double[times.size()][speed.length];
        for (int i = 0; i < lives.length; i++) {
            CrackPath path = paths.apply(i);
            lives[i] = path.life() / speed[i] - history.years;
            weights[i] = 1;
            for (NothingFound look : history.inspections) {
                weights[i] *= look.detection.miss(extent(path, look.years * speed[i]));
            }
            for (int t = 0; t < sizes.length; t++) {
                sizes[t][i] = extent(path, (history.years + times.get(t)) * speed[i]);
            }
        }
        int[] chosen = RandomInputs.resample(weights, weights.length);
        Map<String, double[]> inputs = new LinkedHashMap<>();
        draws.inputs().forEach((name, values) -> inputs.put(name, pick(values, chosen)));
        return new Result(
                new LifeDistribution(pick(lives, chosen), inputs),
                Arrays.stream(sizes)
                        .map(atTime -> percentiles(pick(atTime, chosen)))
                        .toList());
    }

    private double extent(CrackPath path, double time) {
        CrackSize size = path.at(time);
        return model.geometry().extent(size.depth(), size.length());
    }

    /**
     * Eight bins to an octave, each at the root mean cube of its ranges: far finer than the inputs scatter. The cycle with
     * the highest peak stays as it is, since that one breaks the steel however rare it is.
     */
    private Spectrum condensed() {
        if (perYear.size() <= MAX_EXACT_ROWS) {
            return perYear;
        }
        DoubleSummaryStatistics peaks = new DoubleSummaryStatistics();
        perYear.forEach((min, max, count) -> peaks.accept(peak(min, max)));
        Map<Long, double[]> bins = new TreeMap<>();
        perYear.forEach((min, max, count) -> {
            double range = max - min;
            double mean = (min + max) / 2;
            long meanBin = range < 8 ? 0 : (long) Math.floor(mean / Math.scalb(0.5, Math.getExponent(range)));
            long bin = (meanBin << 8) + RangeBins.index(range) / 16;
            boolean highest = peak(min, max) == peaks.getMax() && !bins.containsKey(HIGHEST);
            double[] sums = bins.computeIfAbsent(highest ? HIGHEST : bin, key -> new double[3]);
            sums[0] += count;
            sums[1] += count * range * range * range;
            sums[2] += count * mean;
        });
        return Spectrum.of(sink -> bins.values().forEach(sums -> {
            double half = Math.cbrt(sums[1] / sums[0]) / 2;
            sink.accept(sums[2] / sums[0] - half, sums[2] / sums[0] + half, sums[0]);
        }));
    }

    private double peak(double min, double max) {
        return factor > 0 ? max : -min;
    }

    private static double[] pick(double[] values, int[] chosen) {
        return Arrays.stream(chosen).mapToDouble(i -> values[i]).toArray();
    }

    private static Sizes percentiles(double[] sizes) {
        Arrays.sort(sizes);
        return new Sizes(
                LifeDistribution.percentile(sizes, 5),
                LifeDistribution.percentile(sizes, 50),
                LifeDistribution.percentile(sizes, 95));
    }
}
