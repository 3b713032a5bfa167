package girderwatch.fatigue.sn;

import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        assertThatThrownBy(() -> SnCurve.of("aashto:F")).hasMessageContaining("aashto:E'");
    }

    @Test
    void aCycleOnTheStressRatioLimitHasNoMargin() {
        double range = StressRatioLimit.LOWER_BOUND.range(0.1);
        assertThat(range).isCloseTo(72 * 0.9 / 0.95, withinPercentage(1e-9));
        assertThat(StressRatioLimit.LOWER_BOUND.margin(range / 9, range / 0.9)).isBetween(-1e-9, 1e-9);
    }
}
