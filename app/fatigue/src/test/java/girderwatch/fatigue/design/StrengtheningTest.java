package girderwatch.fatigue.design;

import static girderwatch.fatigue.sn.StressRatioLimit.LOWER_BOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.design.Strengthening.Cycle;
import girderwatch.fatigue.sn.StressRatioLimit;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrengtheningTest {
    private static final double MODULUS = 18_342_021;
    private static final double AREA = 50_000;
    private static final double ECCENTRICITY = (4.902e-5 - 1 / AREA) * MODULUS;
    private static final List<Cycle> BLOCKS = List.of(cycle(85, 0.1), cycle(45, 0.3), cycle(75, -0.1), cycle(90, 0.05));

    /** Rows of Table 1 of Heydarinouri et al. (2019), to one unit in the last digit of its factors. */
    @ParameterizedTest
    @CsvSource({
        "21, 125, 388, 2.38, 163",
        "21, 82.5, 390, 2.25, 173.3",
        "22, 152, 385, 2.43, 158.4",
        "20, 79, 572, 2.29, 249.8"
    })
    void theNotchFactorMatchesThePaper(double hole, double width, double strength, double factor, double alpha) {
        NotchFactor notch = new NotchFactor(strength, hole, width, 4, false);
        assertThat(notch.factor()).isCloseTo(factor, within(0.01));
        assertThat(notch.limit().alpha()).isCloseTo(alpha, withinPercentage(0.5));
        assertThat(notch.warnings()).isEmpty();
    }

    @Test
    void wroughtIronGivesTheLowerBoundAndAShortLineLess() {
        assertThat(new NotchFactor(344, 19, 70, 12, true).limit().alpha()).isCloseTo(144, within(0.5));
        NotchFactor two = new NotchFactor(344, 20, 100, 2, true);
        assertThat(two.factor()).isCloseTo((5 + 2.512) / 2, within(1e-9));
        assertThat(new NotchFactor(344, 20, 100, 3, true).factor()).isCloseTo((5 + 2 * 2.512) / 3, within(1e-9));
        assertThat(two.warnings()).singleElement().asString().contains("4 or more");
    }

    @ParameterizedTest
    @CsvSource({"-1, 65, 61.176, 74.286", "0, 52, 52, 52", "0.5, 52, 41.6, 37.143"})
    void theCodesLimitsFollowTheStressRatio(double ratio, double en, double before, double after) {
        assertThat(Stream.of(CodeLimit.values())
                        .mapToDouble(code -> code.range(ratio))
                        .toArray())
                .containsExactly(new double[] {en, before, after}, within(0.001));
    }

    @Test
    void thePapersExamplesNeedTheCheckValues() {
        assertThat(new Strengthening(BLOCKS.subList(0, 1), LOWER_BOUND, 0).prestress(MODULUS, AREA, ECCENTRICITY))
                .isCloseTo(723e3, withinPercentage(0.1));
        Strengthening all = new Strengthening(BLOCKS, LOWER_BOUND, 0);
        assertThat(all.prestress(MODULUS, AREA, ECCENTRICITY)).isCloseTo(831e3, withinPercentage(0.1));
        assertThat(all.modulusRatio() * MODULUS).isCloseTo(23.53e6, withinPercentage(0.1));
        assertThat(all.modulusRatioEn1993() * MODULUS).isCloseTo(31.75e6, withinPercentage(0.1));
    }

    @Test
    void thePapersOwnFiguresComeFromAnAlphaOf163() {
        Strengthening all = new Strengthening(BLOCKS, new StressRatioLimit(163), 0);
        assertThat(all.prestress(MODULUS, AREA, ECCENTRICITY)).isCloseTo(441e3, withinPercentage(1));
        assertThat(all.modulusRatio() * MODULUS).isCloseTo(20.78e6, withinPercentage(0.1));
    }

    @Test
    void eitherRemedyPutsTheWorstCycleExactlyOnTheLimit() {
        Random random = new Random(9);
        for (int i = 0; i < 100; i++) {
            double dead = random.nextDouble(-20, 100);
            List<Cycle> cycles = Stream.generate(
                            () -> new Cycle(dead + random.nextDouble(-30, 30), dead + random.nextDouble(100, 130)))
                    .limit(5)
                    .toList();
            Strengthening remedy = new Strengthening(cycles, LOWER_BOUND, dead);
            assertThat(worst(cycles, stress -> dead + (stress - dead) / remedy.modulusRatio()))
                    .isCloseTo(144, within(1e-9));
            assertThat(worst(cycles, stress -> stress - remedy.relief())).isCloseTo(144, within(1e-9));
        }
    }

    @Test
    void whatCannotWorkOrWasNotTestedIsNamed() {
        Strengthening heavy = new Strengthening(List.of(new Cycle(150, 160)), LOWER_BOUND, 150);
        assertThat(heavy.modulusRatio()).isInfinite();
        assertThat(heavy.warnings()).singleElement().asString().contains("dead load alone");
        assertThat(new Strengthening(List.of(new Cycle(0, 120)), LOWER_BOUND, 0).warnings())
                .singleElement()
                .asString()
                .contains("from -1 to 1", "at -4");
    }

    @Test
    void aRemedyLeavesTheDeadLoadAndScalesTheRest() {
        Strengthening remedy = new Strengthening(List.of(new Cycle(30, 130)), LOWER_BOUND, 20);
        assertThat(remedy.after(new Cycle(30, 130), 0.75, 5)).isEqualTo(new Cycle(22.5, 97.5));
        assertThat(new Cycle(30, 120).ratio()).isEqualTo(0.25);
        assertThat(new Cycle(-30, 0).ratio()).isNaN();
    }

    @Test
    void aDetailUnderItsLimitNeedsNothingAndIsNotWarnedOf() {
        Strengthening remedy = new Strengthening(List.of(new Cycle(-40, 40)), LOWER_BOUND, 0);
        assertThat(remedy.prestress(MODULUS, AREA, ECCENTRICITY)).isZero();
        assertThat(remedy.warnings()).isEmpty();
        assertThat(new Strengthening(List.of(new Cycle(-50, -10)), LOWER_BOUND, 0).warnings())
                .singleElement()
                .asString()
                .contains("but the governing cycle is wholly in compression");
    }

    @Test
    void theCodesLimitsReachARatioOfOne() {
        assertThat(Stream.of(CodeLimit.values()).map(code -> code.range(1))).containsExactly(52.0, 0.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource({
        "344, 12, ''",
        "572, 28, ''",
        "343, 20, 343 MPa",
        "573, 20, 573 MPa",
        "400, 11, is 0.11",
        "400, 29, is 0.29"
    })
    void aNotchBeyondThePapersTestsIsNamed(double strength, double hole, String warning) {
        List<String> warnings = new NotchFactor(strength, hole, 100, 4, false).warnings();
        assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(text -> text.endsWith(warning));
    }

    private static double worst(List<Cycle> cycles, DoubleUnaryOperator after) {
        return cycles.stream()
                .mapToDouble(cycle -> 2 * after.applyAsDouble(cycle.max()) - after.applyAsDouble(cycle.min()))
                .max()
                .orElseThrow();
    }

    private static Cycle cycle(double range, double ratio) {
        return new Cycle(range * ratio / (1 - ratio), range / (1 - ratio));
    }
}
