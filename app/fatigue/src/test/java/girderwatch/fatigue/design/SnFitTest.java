package girderwatch.fatigue.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import girderwatch.fatigue.design.SnFit.Specimen;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnFitTest {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    @Test
    void runOutsDoNotBiasTheFitAsTheyDoWhenCountedAsFailures() {
        List<Specimen> tests = series(new Random(1), 2000, 3e6);
        SnFit fit = SnFit.freeSlope(tests);
        assertThat(fit.slope()).isCloseTo(3, within(0.08));
        assertThat(fit.logC() - 2 * fit.slope()).isCloseTo(6, within(0.02));
        assertThat(fit.sdLogN()).isCloseTo(0.3, within(0.015));
        assertThat(SnFit.freeSlope(tests.stream()
                                .map(test -> new Specimen(test.range(), test.cycles(), false))
                                .toList())
                        .slope())
                .isLessThan(2.6);
    }

    /** Expectation-maximisation is another road to the same maximum. */
    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "3, true", "4, false", "5, false"})
    void theMostLikelyLineIsTheOneThatExpectationMaximisationFinds(int seed, boolean free) {
        List<Specimen> tests = series(new Random(seed), 12, 2e6);
        double slope = 3;
        double logC = 12;
        double sd = 0.5;
        for (int round = 0; round < 500; round++) {
            SimpleRegression filled = new SimpleRegression();
            List<double[]> points = new ArrayList<>();
            for (Specimen test : tests) {
                double x = Math.log10(test.range());
                double z = (Math.log10(test.cycles()) - logC + slope * x) / sd;
                double hazard = NORMAL.density(z) / NORMAL.cumulativeProbability(-z);
                double y = logC - slope * x + sd * (test.runOut() ? hazard : z);
                points.add(new double[] {x, y, test.runOut() ? sd * sd * (1 + z * hazard - hazard * hazard) : 0});
                filled.addData(x, y);
            }
            double m = free ? -filled.getSlope() : 3;
            double c = points.stream().mapToDouble(p -> p[1] + m * p[0]).sum() / 12;
            sd = Math.sqrt(points.stream()
                            .mapToDouble(p -> Math.pow(p[1] - c + m * p[0], 2) + p[2])
                            .sum()
                    / 12);
            slope = m;
            logC = c;
        }
        SnFit fit = free ? SnFit.freeSlope(tests) : SnFit.fixedSlope(tests, 3);
        assertThat(tests).anyMatch(Specimen::runOut);
        assertThat(new double[] {fit.slope(), fit.logC(), fit.sdLogN()})
                .containsExactly(new double[] {slope, logC, sd}, within(1e-4));
    }

    /** The usual tables of one-sided normal tolerance factors. */
    @ParameterizedTest
    @CsvSource({
        "2, 0.95, 0.95, 26.260",
        "3, 0.95, 0.95, 7.656",
        "10, 0.95, 0.95, 2.911",
        "10, 0.95, 0.75, 2.104",
        "20, 0.99, 0.95, 3.295",
        "1000, 0.95, 0.95, 1.727"
    })
    void toleranceFactorsMatchTheTables(int count, double survival, double confidence, double factor) {
        SnFit fit = SnFit.fixedSlope(series(new Random(1), count, 1e99), 3);
        assertThat(fit.toleranceDeviations(survival, confidence)).isCloseTo(factor, within(0.001));
    }

    @Test
    void theBoundOfAFreeSlopeHoldsAsOftenAsItSaysAtTheEdgeOfTheTests() {
        Random random = new Random(3);
        double k = SnFit.freeSlope(series(random, 6, 1e99)).toleranceDeviations(0.95, 0.75);
        long held = IntStream.range(0, 5000)
                .mapToObj(i -> SnFit.freeSlope(series(random, 6, 1e99)))
                .filter(fit -> fit.logC() - k * fit.sdLogN() - fit.slope() * Math.log10(50)
                        <= 12 - 1.645 * 0.3 - 3 * Math.log10(50))
                .count();
        assertThat((double) held / 5000).isCloseTo(0.75, within(0.02));
    }

    @Test
    void testsExactlyOnALineGiveThatLine() {
        SnFit fit = SnFit.freeSlope(List.of(
                new Specimen(100, 1e6, false),
                new Specimen(200, 125e3, false),
                new Specimen(50, 8e6, false),
                new Specimen(20, 1e7, true)));
        assertThat(new double[] {fit.slope(), fit.logC(), fit.sdLogN()})
                .containsExactly(new double[] {3, 12, 0}, within(1e-9));
    }

    @Test
    void tooFewFailuresOrOneStressAreRefused() {
        Specimen test = new Specimen(100, 1e6, false);
        assertThatThrownBy(() -> SnFit.freeSlope(List.of(test, test, new Specimen(50, 1e7, true))))
                .hasMessageContaining("at least 3");
        assertThatThrownBy(() -> SnFit.freeSlope(List.of(test, test, test))).hasMessageContaining("one stress range");
    }

    /** Residuals of ±0.1 about log N = 12 − 3 log S, with three degrees of freedom, give a deviation of 0.2/√3. */
    @Test
    void theStrengthLiesSoManyDeviationsBelowTheMean() {
        SnFit fit = SnFit.fixedSlope(
                Stream.of(0.1, -0.1, 0.1, -0.1)
                        .map(off -> new Specimen(100, Math.pow(10, 6 + off), false))
                        .toList(),
                3);
        assertThat(fit.strength(8e6, 0)).isCloseTo(50, within(1e-9));
        assertThat(fit.strength(1e6, 2)).isCloseTo(100 * Math.pow(10, -0.4 / Math.sqrt(3) / 3), within(1e-9));
        assertThat(fit.warnings()).singleElement().asString().contains("only 4 tests");
    }

    /** The most likely deviation divides by n where the tables assume n − 1. */
    @Test
    void withRunOutsTheBoundAllowsForTheBiasOfTheDeviation() {
        List<Specimen> tests = new ArrayList<>(series(new Random(1), 10, 1e99));
        tests.add(new Specimen(20, 1e7, true));
        assertThat(SnFit.fixedSlope(tests, 3).toleranceDeviations(0.95, 0.95))
                .isCloseTo(2.911 * Math.sqrt(10 / 9.0), within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"1.9, 2", "3, 1", "10.1, 2"})
    void anUnusualSlopeAndALackOfScatterAreNamed(double slope, int warnings) {
        List<Specimen> tests = IntStream.rangeClosed(1, 10)
                .mapToObj(i -> new Specimen(10 * i, 1e14 / Math.pow(i, slope), false))
                .toList();
        assertThat(SnFit.freeSlope(tests).warnings())
                .hasSize(warnings)
                .last()
                .asString()
                .contains("no scatter");
        assertThat(SnFit.fixedSlope(tests, slope).warnings()).hasSize(1);
    }

    /** Failures at log S = 1, 1, 1 and 2 put all the leverage on the last, as if the mean rested on one test. */
    @Test
    void aLoneTestFarFromTheRestWidensTheBoundOfAFreeSlope() {
        SnFit fit = SnFit.freeSlope(Stream.of(10, 10, 10, 100)
                .map(range -> new Specimen(range, 1e8 / range, false))
                .toList());
        assertThat(fit.toleranceDeviations(0.95, 0.75))
                .isCloseTo(ToleranceFactor.factor(0.95, 0.75, 1, 2), within(1e-6));
    }

    @Test
    void aRunOutBeyondAnExactLineGivesItScatter() {
        SnFit fit = SnFit.fixedSlope(
                List.of(new Specimen(100, 1e6, false), new Specimen(200, 125e3, false), new Specimen(100, 1e7, true)),
                3);
        assertThat(fit.logC()).isGreaterThan(12.1);
        assertThat(fit.sdLogN()).isGreaterThan(0.1);
    }

    /** Tests from 50 to 200 MPa on the line log N = 12 − 3 log S, with a deviation of 0.3. */
    private static List<Specimen> series(Random random, int count, double stopAt) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double range = 50 * Math.pow(4, i / (count - 1.0));
                    double cycles = Math.pow(10, 12 - 3 * Math.log10(range) + 0.3 * random.nextGaussian());
                    return new Specimen(range, Math.min(cycles, stopAt), cycles > stopAt);
                })
                .toList();
    }
}
