package girderwatch.fatigue.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CentreCrack;
import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EdgeCrack;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.forecast.CrackReading.Measured;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A centre crack in a wide plate under a cubic law, for which 1/√c falls evenly with time. */
class LearntCrackTest {
    private static final double CONSTANT = 2e-13;
    private static final Spectrum TRAFFIC = Spectrum.of(0, 50, 1e5);

    /** The fall of 1/√c in a year at the law's own rate. */
    private static final double FALL = CONSTANT * 1e5 * Math.pow(50 * Math.sqrt(Math.PI), 3) / 2;

    private static final Uncertainty UNCERTAINTY = Uncertainty.DEFAULT.withSamples(4000, 1);

    private static CrackSimulation simulation(double threshold) {
        CrackModel model = new CrackModel(new CentreCrack(1e5), CrackModel.Limits.ofSize(50));
        return new CrackSimulation(model.withLaw(new GrowthLaw.Paris(CONSTANT, 3, threshold)), 0, 1, TRAFFIC);
    }

    private static double size(double years) {
        return Math.pow(1 / Math.sqrt(5) - FALL * years, -2);
    }

    private static CrackReading reading(double years, double size, double error) {
        return new CrackReading(years, new CrackSize(size, size), Measured.LENGTH, error);
    }

    private static List<CrackReading> readings(double rate, double error) {
        return IntStream.range(0, 5)
                .mapToObj(i -> reading(4 * i / rate, size(4 * i), error))
                .toList();
    }

    private static LearntCrack learn(double threshold, List<CrackReading> readings) {
        return simulation(threshold).learn(readings, UNCERTAINTY, 0.15);
    }

    private static double life(LearntCrack crack) {
        return new CrackLife(crack.model(), 0, 1, TRAFFIC::forEach)
                .from(crack.size())
                .life();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 4})
    void findsTheRateAndKeepsTheScatterOfTheFuture(double rate) {
        LearntCrack crack = learn(0, readings(rate, 0.02));
        double left = (1 / Math.sqrt(size(16)) - 1 / Math.sqrt(50)) / FALL / rate;
        LifeDistribution lives =
                simulation(0).runLearnt(crack, 0, UNCERTAINTY, List.of()).life();

        assertThat(crack.ratePercentile(50)).isCloseTo(rate, withinPercentage(2));
        assertThat(life(crack)).isCloseTo(left, withinPercentage(2));
        assertThat(lives.percentile(50)).isCloseTo(left, withinPercentage(3));
        assertThat(lives.percentile(95) / lives.percentile(5))
                .isCloseTo(Math.exp(2 * 1.645 * 0.15), withinPercentage(4));
        assertThat(crack.outruns()).isEqualTo(rate > 1);
    }

    @Test
    void readingsOfOneDayGiveTheirWeightedMeanAndLeaveTheRate() {
        LearntCrack crack = learn(0, List.of(reading(0, 5, 0.1), reading(0, 5.25, 0.2)));
        assertThat(crack.size().length()).isCloseTo((5 * 100 + 5.25 * 25) / 125, within(0.04));
        assertThat(crack.ratePercentile(50)).isCloseTo(1, within(0.03));
        double sd = Math.sqrt(Math.log(1.25) + 9 * Math.log(1.0025));
        assertThat(crack.ratePercentile(95)).isCloseTo(Math.exp(1.645 * sd), withinPercentage(4));
    }

    @Test
    void aRoughSmallReadingDoesNotUndoFineOnes() {
        List<CrackReading> readings = new ArrayList<>(readings(1, 0.05));
        readings.add(reading(16, 4, 3));
        assertThat(learn(0, readings).size().length()).isCloseTo(size(16), within(0.1));
    }

    @Test
    void aCrackThatSpeedsUpIsJudgedByItsNewPace() {
        List<CrackReading> readings = new ArrayList<>(readings(1, 0.05));
        readings.add(reading(17, size(22), 0.05));
        LearntCrack crack = learn(0, readings);
        assertThat(crack.outruns()).isTrue();
        assertThat(crack.ratePercentile(50)).isCloseTo(6, withinPercentage(5));
    }

    /** At 5 mm, ΔK is 198 MPa√mm. */
    @ParameterizedTest
    @ValueSource(doubles = {300, 3000})
    void growthUnderTheLawsThresholdLowersThatThreshold(double threshold) {
        LearntCrack crack = learn(threshold, readings(1, 0.05));
        assertThat(crack.thresholdFactor() * threshold).isLessThan(199);
        assertThat(life(crack)).isCloseTo(life(learn(0, readings(1, 0.05))), withinPercentage(3));
        assertThat(crack.outruns()).isTrue();
    }

    @Test
    void stillReadingsLengthenALifeButDoNotMakeItUnlimited() {
        LearntCrack crack = learn(150, List.of(reading(0, 5, 0.1), reading(5, 5, 0.1), reading(10, 4.9, 0.1)));
        assertThat(life(crack)).isFinite().isGreaterThan((1 / Math.sqrt(5) - 1 / Math.sqrt(50)) / FALL);
        assertThat(crack.outruns()).isFalse();
    }

    /** Readings in any order and of any sense, on every geometry, must still give a life. */
    @Test
    void wildReadingsNeverBreakTheForecast() {
        Random random = new Random(1);
        List<Geometry> plates = List.of(
                new CornerAtHole(16, 23, 127, 2),
                new ThroughAtHole(16, 23, 60, 1),
                new SurfaceCrack(10, 200),
                new EdgeCrack(80));
        for (int run = 0; run < 12; run++) {
            Geometry plate = plates.get(run % plates.size());
            ResidualStress residual = ResidualStress.uniform(run % 3 == 0 ? -150 : 0);
            CrackModel model = new CrackModel(
                    plate,
                    run % 2 == 0 ? new GrowthLaw.Barsom() : GrowthLaw.Bs7910.MEAN,
                    residual,
                    residual,
                    false,
                    CrackModel.Limits.OLD_STEEL);
            List<CrackReading> readings = new ArrayList<>();
            for (int i = 0; i < 2 + run % 5; i++) {
                CrackSize size = plate.fit(
                        20 * Math.pow(0.01, random.nextDouble()),
                        0.99 * plate.ligament() * Math.pow(0.01, random.nextDouble()));
                Measured measured = plate.partThrough(size.depth())
                        ? List.of(Measured.values()).get(random.nextInt(3))
                        : Measured.LENGTH;
                readings.add(new CrackReading(
                        random.nextInt(3) * 30 * random.nextDouble(),
                        size,
                        measured,
                        100 * Math.pow(1e-5, random.nextDouble())));
            }
            CrackSimulation simulation = new CrackSimulation(model, 10, 1, TRAFFIC);
            LearntCrack crack = simulation.learn(readings, UNCERTAINTY, 0.15);
            LifeDistribution lives = simulation
                    .runLearnt(crack, 0, UNCERTAINTY.withSamples(20, 1), List.of(1.0))
                    .life();
            assertThat(List.of(life(crack), lives.percentile(5), lives.percentile(95)))
                    .as("%s", readings)
                    .allMatch(years -> years >= 0);
        }
    }
}
