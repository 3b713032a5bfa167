package girderwatch.benchmarks;

import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.forecast.CrackSimulation;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.fatigue.sn.SnCurve;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** The processor time of a crack's forecast and of the Monte Carlo simulations, on a histogram of mixed traffic. */
public final class ForecastBenchmark {
    private static final CrackSize START = new CrackSize(1, 1);

    private ForecastBenchmark() {}

    public static void main(String[] args) {
        Spectrum traffic = traffic();
        for (GrowthLaw law : List.of(new GrowthLaw.Barsom(), GrowthLaw.Bs7910.UPPER)) {
            CrackModel model = new CrackModel(
                    new CornerAtHole(16, 23, 127, 2),
                    law,
                    ResidualStress.NONE,
                    ResidualStress.NONE,
                    false,
                    CrackModel.Limits.OLD_STEEL);
            double life = new CrackLife(model, 8, 1, traffic::forEachByMean)
                    .from(START)
                    .life();
            Spectrum perYear = traffic.times(life / 80);
            time(
                    "crack forecast, " + law,
                    () -> new CrackLife(model, 8, 1, perYear::forEachByMean)
                            .from(START)
                            .life());
            time(
                    "10,000 cracks, " + law,
                    () -> new CrackSimulation(model, 8, 1, perYear)
                            .run(CrackSimulation.History.assumed(START), Uncertainty.DEFAULT, List.of(10.0))
                            .life()
                            .percentile(50));
        }
        MinerLife miner = new MinerLife(SnCurve.of("en1993:71"), 8, 1, traffic);
        time(
                "10,000 Miner's sums",
                () -> miner.distribution(0, 0, Uncertainty.DEFAULT).percentile(50));
    }

    /** Enough scatter to fill the histogram that the service keeps of recent traffic. */
    private static Spectrum traffic() {
        Random random = new Random(1);
        Histogram histogram = new Histogram(2048);
        for (int i = 0; i < 200_000; i++) {
            double min = 15 * random.nextDouble();
            histogram.accept(min, min + 28 * Math.exp(0.3 * random.nextGaussian()), 1);
        }
        return histogram.spectrum();
    }

    private static void time(String name, DoubleSupplier job) {
        double[] millis = new double[9];
        double years = 0;
        for (int run = 0; run < millis.length; run++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            years = job.getAsDouble();
            millis[run] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
        }
        double first = millis[0];
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT, "%-28s first %7.1f ms, median %7.1f ms (%.1f years)%n", name, first, millis[4], years);
    }
}
