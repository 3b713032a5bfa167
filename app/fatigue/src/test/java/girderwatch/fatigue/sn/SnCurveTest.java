package girderwatch.fatigue.sn;

import static girderwatch.fatigue.Refusals.assertRefused;
import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.sn.SnCurve.Scatter;
import girderwatch.fatigue.sn.SnCurve.Segment;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnCurveTest {
    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "A,250,24",
                "B,120,16",
                "B',61,12",
                "C,44,10",
                "C',44,12",
                "D,22,7",
                "E,11,4.5",
                "E',3.9,2.6",
                "F,9,8"
            })
    void americanCategories(String category, double constant, double limit) {
        for (String code : category.equals("F") ? List.of("arema:") : List.of("arema:", "aashto:")) {
            SnCurve curve = SnCurve.of(code + category);
            assertThat(curve.cycles(30 * KSI)).isCloseTo(constant * 1e8 / 27_000, withinPercentage(1e-9));
            assertThat(curve.limit()).isCloseTo(limit * KSI, withinPercentage(1e-9));
            assertThat(curve.cycles(limit / 2 * KSI)).isFinite();
            assertThat(curve.cycles(limit / 2 * KSI * 0.9999)).isInfinite();
        }
    }

    /** The strengths at 10⁷ cycles that BS 7608 tabulates for its design curves. */
    @ParameterizedTest
    @CsvSource({"B,100,4", "C,78,3.5", "D,53,3", "E,47,3", "F,40,3", "F2,35,3", "G,29,3", "W,25,3", "S,82,8"})
    void britishClasses(String name, double limit, double slope) {
        SnCurve curve = SnCurve.of("bs5400:" + name);
        assertThat((double) Math.round(curve.limit())).isEqualTo(limit);
        assertThat(curve.cycles(2 * curve.limit())).isCloseTo(1e7 / Math.pow(2, slope), withinPercentage(1e-6));
        assertThat(curve.cycles(curve.limit() / 2)).isCloseTo(1e7 * Math.pow(2, slope + 2), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "en1993:71, 71, 2e6",
        "en1993:71, 52.313, 5e6",
        "en1993:71, 28.735, 1e8",
        "en1993:160, 320, 2.5e5",
        "kulak:riveted, 41, 1.0462e7",
        "area1996:riveted, 63, 2.8838e6",
        "area1996:riveted, 61, 6.3536e6",
        "area1996:riveted-drilled, 53, 9.6869e6",
        "area1996:riveted-drilled, 41, 1e8"
    })
    void pointsOfTheCodes(String id, double range, double cycles) {
        assertThat(SnCurve.of(id).cycles(range)).isCloseTo(cycles, withinPercentage(0.02));
    }

    @ParameterizedTest
    @CsvSource({"en1993:71, 28.73", "kulak:riveted, 40.99", "area1996:riveted, 40.99", "area1996:riveted-drilled, 40.99"
    })
    void nothingUnderTheCutOff(String id, double range) {
        assertThat(SnCurve.of(id).cycles(range)).isInfinite();
    }

    @Test
    void partialFactorDividesTheStrengthAndTheLimit() {
        SnCurve curve = SnCurve.of("en1993:71").withPartialFactor(1.35);
        assertThat(curve.cycles(71 / 1.35)).isCloseTo(2e6, withinPercentage(1e-9));
        assertThat(curve.limit()).isCloseTo(0.7368 * 71 / 1.35, withinPercentage(0.01));
        assertThat(curve.cycles(22)).isFinite();
    }

    @Test
    void unweldedDetailsCountSixTenthsOfCompressionWhateverTheSignOfTheGauge() {
        SnCurve curve = SnCurve.of("en1993:71").withReducedCompression();
        Miner upright = new Miner(curve, 10, 1, 0);
        upright.accept(-60, 31, 2e6);
        Miner inverted = new Miner(curve, 10, -1, 0);
        inverted.accept(-31, 60, 2e6);
        assertThat(upright.damage()).isCloseTo(1, withinPercentage(1e-9)).isEqualTo(inverted.damage());
    }

    @Test
    void aremaAllowsOneDamagingCycleInAThousandAboveTheLimitAndAashtoNone() {
        Miner arema = new Miner(SnCurve.of("arema:D"));
        Miner aashto = new Miner(SnCurve.of("aashto:D"));
        for (Miner miner : List.of(arema, aashto)) {
            miner.accept(0, 7 * KSI, 999);
            assertThat(miner.belowLimit()).isTrue();
            miner.accept(0, 8 * KSI, 1);
        }
        assertThat(arema.belowLimit()).isTrue();
        assertThat(aashto.belowLimit()).isFalse();
        arema.accept(0, 2, 1e9);
        arema.accept(0, 8 * KSI, 1);
        assertThat(arema.belowLimit()).as("noise does not dilute the share").isFalse();
    }

    @Test
    void rivetedRuleTakesSmallerCyclesUntilTheRootMeanCubeIsSixKsi() {
        Miner miner = new Miner(SnCurve.of("arema:riveted"));
        miner.accept(0, 5 * KSI, 1000);
        assertThat(miner.damage()).isZero();
        miner.accept(0, 8 * KSI, 10);
        double taken = 10 * (512 - 216) / (216.0 - 125);
        assertThat(miner.damage()).isCloseTo((10 + taken) * 216 / 22e8, withinPercentage(0.001));
    }

    @Test
    void tightRivetsFallBackToLineDAboveNineKsi() {
        Miner miner = new Miner(SnCurve.of("arema:riveted-tight"));
        miner.accept(0, 8 * KSI, 1);
        assertThat(miner.damage()).isCloseTo(512 / 44e8, withinPercentage(0.001));
        miner.accept(0, 10 * KSI, 1);
        assertThat(miner.damage()).isCloseTo(1512 / 22e8, withinPercentage(0.001));
    }

    @Test
    void pastAHundredMillionCyclesRivetsAreOnTheWholeOfLineD() {
        Miner miner = new Miner(SnCurve.of("arema:riveted"));
        miner.accept(0, 6 * KSI, 2e8);
        miner.accept(0, 4 * KSI, 1e9);
        assertThat(miner.damage()).isCloseTo((2e8 * 216 + 1e9 * 64) / 22e8, withinPercentage(1e-6));
    }

    @Test
    void aFallingLimitLetsSmallerCyclesDamageWornSteel() {
        SnCurve curve = SnCurve.of("en1993:71").withFallingLimit();
        Miner fresh = new Miner(curve);
        Miner worn = new Miner(curve, 0, 1, 0.5);
        fresh.accept(0, 40, 1);
        worn.accept(0, 40, 1);
        double limit = Math.pow(52.3132 / 2, 3);
        assertThat(fresh.added()).isZero();
        assertThat(worn.added()).isCloseTo((64_000 - limit) / (357_911 - limit) / 2e6, withinPercentage(0.001));
    }

    @Test
    void everyCurvePlotsDownwardFromTenThousandCyclesToABillion() {
        assertThat(SnCurve.ids()).hasSize(9 + 2 + 8 + 3 + 14 + 9);
        for (String id : SnCurve.ids()) {
            List<SnCurve.Point> points = SnCurve.of(id).points();
            assertThat(points.get(0).cycles()).as(id).isCloseTo(1e4, withinPercentage(1e-6));
            assertThat(points.get(points.size() - 1).cycles()).as(id).isCloseTo(1e9, withinPercentage(1e-6));
            assertThat(points).as(id).isSortedAccordingTo((a, b) -> Double.compare(b.rangeMpa(), a.rangeMpa()));
        }
    }

    @Test
    void anUnknownCategoryListsThoseOfItsCode() {
        assertThat(SnCurve.of("AREMA:e'").id()).isEqualTo("arema:E'");
        assertThatThrownBy(() -> SnCurve.of("aashto:F"))
                .hasMessageContaining("aashto:E'")
                .hasMessageNotContaining("arema");
    }

    @Test
    void aCycleOnTheStressRatioLimitHasNoMargin() {
        double range = StressRatioLimit.LOWER_BOUND.range(0.1);
        assertThat(range).isCloseTo(72 * 0.9 / 0.95, withinPercentage(1e-9));
        assertThat(StressRatioLimit.LOWER_BOUND.margin(range / 9, range / 0.9)).isBetween(-1e-9, 1e-9);
        assertThat(StressRatioLimit.LOWER_BOUND.margin(10, 85)).isEqualTo(-16);
    }

    /** Class F: N = 1.726·10¹² × 0.605^d / S³. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 6})
    void aBritishCurveMovesByDeviationsAndKeepsItsOptions(double deviations) {
        double constant = 1.726e12 * Math.pow(0.605, deviations);
        SnCurve curve = SnCurve.of("bs5400:F").withDeviations(deviations);
        assertThat(curve.cycles(100)).isCloseTo(constant / 1e6, withinPercentage(1e-9));
        assertThat(curve.cycles(Math.cbrt(constant / 1e7) / 2)).isCloseTo(32e7, withinPercentage(1e-9));
        assertThat(curve.scatter().sdLogN()).isCloseTo(0.2183, within(1e-4));
        assertThat(curve.hasFallingLimit()).isFalse();
        SnCurve optioned = SnCurve.of("bs5400:F")
                .withPartialFactor(1.25)
                .withFallingLimit()
                .withDeviations(deviations);
        assertThat(optioned.cycles(80)).isCloseTo(constant / 1e6, withinPercentage(1e-9));
        assertThat(optioned.hasFallingLimit()).isTrue();
    }

    @Test
    void aCustomCurveFollowsItsSegments() {
        SnCurve curve = SnCurve.custom(
                "mine", List.of(new Segment(3, 12, 50), Segment.through(50, 8e6, 4, 25)), 50, new Scatter(0.2, 0));
        assertThat(curve.cycles(100)).isCloseTo(1e6, withinPercentage(1e-9));
        assertThat(curve.cycles(25)).isCloseTo(16 * 8e6, withinPercentage(1e-9));
        assertThat(curve.cycles(24.99)).isInfinite();
        assertThat(curve.cutOff()).isEqualTo(25);
    }

    @ParameterizedTest
    @CsvSource({"arema:riveted, 22", "arema:riveted-tight, 44"})
    void theRivetedRulesPlotDownToSixKsiOnTheirLine(String id, double constant) {
        List<SnCurve.Point> points = SnCurve.of(id).points();
        SnCurve.Point knee = points.get(points.size() - 2);
        assertThat(knee.rangeMpa()).isCloseTo(6 * KSI, within(1e-9));
        assertThat(knee.cycles()).isCloseTo(constant * 1e8 / 216, withinPercentage(1e-9));
    }

    /** A stored sum is matched to its curve by this text. */
    @Test
    void theNameShowsEveryOptionThatChangesTheDamage() {
        assertThat(SnCurve.of("bs5400:F")).hasToString("bs5400:F");
        assertThat(SnCurve.of("bs5400:F").withDeviations(3)).hasToString("bs5400:F, mean − 3.0 sd");
        assertThat(SnCurve.of("en1993:71")
                        .withReducedCompression()
                        .withFallingLimit()
                        .withPartialFactor(1.35))
                .hasToString("en1993:71, γMf 1.35, 60% of compression, falling limit");
    }

    @Test
    void impossibleCurvesAndOptionsAreRefused() {
        Segment line = new Segment(3, 12, 50);
        Scatter scatter = new Scatter(0.2, 2);
        SnCurve riveted = SnCurve.of("arema:riveted");
        SnCurve en = SnCurve.of("en1993:71");
        assertRefused(
                "at least one segment",
                () -> SnCurve.custom("mine", List.of(), 0, scatter),
                () -> SnCurve.custom("mine", List.of(line), -1, scatter));
        assertRefused(
                "segment 2 must end below segment 1", () -> SnCurve.custom("mine", List.of(line, line), 0, scatter));
        assertRefused("another name", () -> SnCurve.custom("bs5400:F", List.of(line), 0, scatter));
        assertRefused("standard deviation", () -> new Scatter(Double.NaN, 2), () -> new Scatter(0.2, -1));
        assertRefused("from 1 to 3", () -> en.withPartialFactor(0.99), () -> en.withPartialFactor(3.01));
        assertRefused("no partial factor", () -> riveted.withPartialFactor(1.15));
        assertRefused("only the", () -> en.withDeviations(2), riveted::withReducedCompression);
        assertRefused(
                "from 0 to 6",
                () -> SnCurve.of("bs5400:F").withDeviations(-0.1),
                () -> SnCurve.of("bs5400:F").withDeviations(6.1));
        assertRefused(
                "falling limit",
                SnCurve.custom("mine", List.of(line), 0, scatter)::withFallingLimit,
                SnCurve.custom("mine", List.of(line), 80, scatter)::withFallingLimit);
        assertRefused("negative", () -> en.cycles(-100));
        assertRefused("alpha", () -> new StressRatioLimit(0));
        assertRefused("at most 1", () -> StressRatioLimit.LOWER_BOUND.range(3));
    }
}
