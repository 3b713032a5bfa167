package girderwatch.fatigue.forecast;

import static girderwatch.fatigue.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CentreCrack;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackModel.Limits;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.GrowthLaw.Paris;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.fatigue.forecast.CrackSimulation.History;
import girderwatch.fatigue.forecast.CrackSimulation.NothingFound;
import girderwatch.fatigue.forecast.CrackSimulation.Sizes;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A crack in an endless plate takes 2 (1/√a₀ − 1/√a) / (C π^1.5 Σ n S³) years to grow. */
class CrackSimulationTest {
    private static final double Z95 = 1.644854;
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Spectrum TRAFFIC = Spectrum.of(0, 100, 1e5);
    private static final double ENDLESS = 2 / (5e-13 * 1e11 * Math.pow(Math.PI, 1.5));
    private static final Uncertainty NONE = new Uncertainty(1, 1, 0, false, 0, 0, 0, 0, 0);
    private static final CrackSize START = new CrackSize(1, 1);

    @ParameterizedTest
    @CsvSource({"false, 0.5, initial-size", "true, 0.2, measured-size"})
    void theScatterOfTheStartIsCarriedIntoTheSizesAndTheLife(boolean measured, double cov, String input) {
        CrackSimulation.Result result = new CrackSimulation(model(0, Limits.ofSize(25)), 0, 1, TRAFFIC)
                .run(
                        new History(START, measured, 0.5, List.of()),
                        new Uncertainty(4000, 1, 0, false, 0, 0.5, 0.2, 0, 0),
                        List.of(0.0, 1.0));
        double large = quantile(cov, Z95);
        assertThat(result.life().percentile(5))
                .isCloseTo(ENDLESS * (1 / Math.sqrt(large) - 0.2) - 0.5, withinPercentage(4));
        assertThat(result.life().importance()).containsOnlyKeys(input);
        Sizes later = result.sizes().get(1);
        assertThat(result.sizes().get(0).p50()).isCloseTo(grown(quantile(cov, 0), 0.5), withinPercentage(3));
        assertThat(later.p5()).isCloseTo(grown(quantile(cov, -Z95), 1.5), withinPercentage(5));
        assertThat(later.p50()).isCloseTo(grown(quantile(cov, 0), 1.5), withinPercentage(3));
        assertThat(later.p95()).isCloseTo(grown(large, 1.5), withinPercentage(5));
    }

    @Test
    void aFasterLawGrowsALargerCrack() {
        Sizes sizes = new CrackSimulation(model(0, Limits.ofSize(25)), 0, 1, TRAFFIC)
                .run(History.assumed(START), new Uncertainty(4000, 1, 0, false, 0, 0, 0, 0.5, 0), List.of(1.0))
                .sizes()
                .get(0);
        assertThat(sizes.p95()).isCloseTo(grown(1, quantile(0.5, Z95)), withinPercentage(3));
    }

    @Test
    void aCrackGrowsAsOftenAsItsThresholdLiesUnderItsLoad() {
        double threshold = 100 * Math.sqrt(Math.PI) / quantile(0.4, -1);
        LifeDistribution lives = new CrackSimulation(model(threshold, Limits.ofSize(25)), 0, 1, TRAFFIC)
                .run(History.assumed(START), new Uncertainty(4000, 1, 0, false, 0, 0, 0, 0, 0.4), List.of())
                .life();
        assertThat(lives.probability(1000)).isCloseTo(0.1587, within(0.015));
        assertThat(lives.percentile(50)).isInfinite();
    }

    /** Only the part of a cycle that is in tension counts. */
    @ParameterizedTest
    @CsvSource({"10, 10", "-60, 80"})
    void aLongSpectrumGivesTheLifeOfItsRows(double lowest, double spread) {
        Random random = new Random(4);
        double[] cubes = {0};
        Spectrum traffic = Spectrum.of(sink -> IntStream.range(0, 500).forEach(row -> {
            double min = lowest + spread * random.nextDouble();
            double max = min + 150 * random.nextDouble();
            sink.accept(min, max, row);
            cubes[0] += row * Math.pow(Math.max(0, max) - Math.max(0, min), 3);
        }));
        double life = new CrackSimulation(model(0, Limits.ofSize(25)), 0, 1, traffic)
                .run(History.assumed(START), NONE, List.of())
                .life()
                .percentile(50);
        assertThat(life).isCloseTo(0.8 * ENDLESS * 1e11 / cubes[0], withinPercentage(2));
    }

    /** One cycle a year peaks at 120 MPa, among many like it that reach only 97. */
    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aRarePeakInALongSpectrumStillBreaksTheSteel(double sign) {
        Spectrum traffic = Spectrum.of(sink -> IntStream.rangeClosed(0, 60).forEach(row -> {
            double mean = sign * (row < 60 ? 65 : 88);
            sink.accept(mean - 32, mean + 32, row < 60 ? 1000 : 1);
        }));
        CrackModel brittle = model(0, new Limits(NEVER, 110 * Math.sqrt(Math.PI), NEVER));
        assertThat(new CrackSimulation(brittle, 0, sign, traffic)
                        .run(History.assumed(START), NONE, List.of())
                        .life()
                        .probability(0))
                .isEqualTo(1);
    }

    @Test
    void aDetectionCurveScalesWithItsDetectableSize() {
        assertThat(new Detection(2, 4).scaledTo(10)).isEqualTo(new Detection(5, 10));
        assertThat(new Detection(2, 4).probability(1)).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void impossibleInputIsRefused() {
        Detection detection = new Detection(2, 4);
        assertRefused("half of the time", () -> new Detection(0, 4), () -> new Detection(4, 4));
        assertRefused("negative", () -> detection.probability(-1), () -> new History(START, false, -1, List.of()));
        assertRefused("before the start", () -> new NothingFound(-1, detection));
        assertRefused("finite", () -> new CrackSimulation(model(0, Limits.OLD_STEEL), Double.NaN, 1, TRAFFIC));
    }

    @Test
    void theFactorOnTheStartScalesTheDepthToo() {
        CrackModel surface = new CrackModel(new SurfaceCrack(100, 1000), Limits.ofSize(50));
        Sizes sizes = new CrackSimulation(surface, 0, 1, TRAFFIC)
                .run(
                        History.assumed(new CrackSize(3, 2)),
                        new Uncertainty(1000, 1, 0, false, 0, 0.5, 0, 0, 0),
                        List.of(0.0))
                .sizes()
                .get(0);
        assertThat(sizes.p50()).isCloseTo(3 * quantile(0.5, 0), withinPercentage(5));
    }

    private static double grown(double size, double years) {
        return Math.pow(1 / Math.sqrt(size) - years / ENDLESS, -2);
    }

    /** Of a lognormal factor with mean 1. */
    private static double quantile(double cov, double z) {
        double variance = Math.log(1 + cov * cov);
        return Math.exp(z * Math.sqrt(variance) - variance / 2);
    }

    private static CrackModel model(double threshold, Limits limits) {
        return new CrackModel(
                new CentreCrack(1e12),
                new Paris(5e-13, 3, threshold),
                ResidualStress.NONE,
                ResidualStress.NONE,
                false,
                limits);
    }
}
