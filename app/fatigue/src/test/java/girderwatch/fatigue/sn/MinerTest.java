package girderwatch.fatigue.sn;

import static girderwatch.fatigue.Refusals.assertRefused;
import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.rainflow.CycleSink;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinerTest {
    private static final SnCurve FALLING = SnCurve.of("en1993:71").withFallingLimit();

    @ParameterizedTest
    @ValueSource(doubles = {2, -2})
    void theFactorScalesTheRangeWhateverItsSign(double factor) {
        Miner miner = new Miner(SnCurve.of("en1993:71"), 500, factor, 0.25);
        miner.accept(10, 45.5, 1e6);
        assertThat(miner.damage()).isCloseTo(0.75, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "arema:riveted, 1, 8",
        "arema:riveted, -2.5, 8",
        "arema:riveted, 0.2, 12",
        "arema:riveted-tight, 1.104, 9",
        "arema:riveted-tight, 3, 14"
    })
    void theRivetedRulesAgreeWithTakingSortedCyclesOneByOne(String id, double factor, double largestKsi) {
        double[] ksi = new Random(3)
                .doubles(20_000)
                .map(u -> largestKsi * u * u)
                .sorted()
                .toArray();
        Miner miner = new Miner(SnCurve.of(id), 0, factor, 0);
        double cubes = 0;
        int taken = 0;
        for (int i = ksi.length - 1; i >= 0; i--) {
            miner.accept(30, 30 + ksi[i] * KSI / Math.abs(factor), 1);
            if (taken == ksi.length - 1 - i && (cubes + Math.pow(ksi[i], 3)) / (taken + 1) >= 216) {
                cubes += Math.pow(ksi[i], 3);
                taken++;
            }
        }
        double meanCube = Arrays.stream(ksi)
                .filter(s -> s >= 6)
                .map(s -> s * s * s)
                .average()
                .orElseThrow();
        double constant = id.endsWith("tight") && meanCube <= 729 ? 44e8 : 22e8;
        assertThat(miner.damage()).isCloseTo(cubes / constant, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"arema:D", "arema:riveted", "arema:riveted-tight"})
    void aCopyAndARestoredSumGoOnAsTheOriginalDoes(String id) {
        Consumer<CycleSink> history = sink -> {
            sink.accept(5, 65, 10);
            sink.accept(5, 35, 1e5);
        };
        Miner original = new Miner(SnCurve.of(id));
        history.accept(original);
        Miner copy = new Miner(SnCurve.of(id));
        Miner restored = new Miner(SnCurve.of(id));
        copy.accept(0, 300, 7);
        restored.accept(0, 60, 7);
        copy.copyFrom(original);
        restored.restore(original.state(), history);
        for (Miner miner : List.of(original, copy, restored)) {
            miner.accept(0, 400, 0.5);
        }
        assertThat(List.of(copy, restored)).allSatisfy(miner -> {
            assertThat(miner.damage()).isPositive().isEqualTo(original.damage());
            assertThat(miner.state()).isEqualTo(original.state());
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 52.4, 20000000", "0, 55, 3000000", "0.5, 30, 5000000", "0.9, 100, 300000"})
    void underAFallingLimitEachCycleOfARowDoesMoreDamage(double prior, double range, int count) {
        double limit = 71 * Math.cbrt(0.4);
        double damage = prior;
        for (int i = 0; i < count; i += 100) {
            double lost = Math.pow(limit * Math.max(0, 1 - damage), 3);
            damage += 100 * (range * range * range - lost) / (357_911 - lost) / 2e6;
        }
        Miner miner = new Miner(FALLING, 0, 1, prior);
        miner.accept(0, range, count / 2.0);
        miner.accept(0, range, count / 2.0);
        assertThat(miner.added()).isCloseTo(damage - prior, withinPercentage(0.3));
        double before = miner.damage();
        double lost = Math.pow(limit * Math.max(0, 1 - before), 3);
        miner.accept(0, 60, 1);
        assertThat(miner.damage() - before)
                .isCloseTo((216_000 - lost) / (357_911 - lost) / 2e6, withinPercentage(1e-4));
    }

    @Test
    void aFallingLimitIsPassedOnceAnyCycleDoesDamage() {
        Miner miner = new Miner(FALLING, 0, 1, 0.5);
        miner.accept(0, 26, 1e9);
        assertThat(miner.belowLimit()).isTrue();
        miner.accept(0, 27, 1);
        assertThat(miner.belowLimit()).isFalse();
    }

    @Test
    void whatIsNoCycleIsRefusedAndNotTakenAsHarmless() {
        Miner miner = new Miner(FALLING);
        assertRefused(
                "not a cycle",
                () -> miner.accept(100, 0, 1),
                () -> miner.accept(0, Double.NaN, 1),
                () -> miner.accept(0, 100, -1));
        assertRefused("finite", () -> new Miner(FALLING, Double.NaN, 1, 0), () -> new Miner(FALLING, 0, Double.NaN, 0));
        assertRefused("negative", () -> new Miner(FALLING, 0, 1, -0.1));
    }
}
