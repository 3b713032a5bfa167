package girderwatch.fatigue.crack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CrackModel.Limits;
import girderwatch.fatigue.crack.GrowthLaw.Barsom;
import girderwatch.fatigue.crack.GrowthLaw.Bs7910;
import girderwatch.fatigue.crack.GrowthLaw.Paris;
import girderwatch.fatigue.forecast.Spectrum;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RepeatedLoadTest {
    static Stream<GrowthLaw> laws() {
        return Stream.concat(Stream.of(new Barsom(), new Paris(1e-12, 2.5, 150)), Stream.of(Bs7910.values()));
    }

    /** The rows lie on both sides of the threshold and of closure, so that each short cut is taken and refused. */
    @ParameterizedTest
    @MethodSource("laws")
    void theShortCutsGiveThePlainSumOverTheCycles(GrowthLaw law) {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            boolean weld = trial % 3 == 0;
            boolean shallow = trial % 5 == 0;
            double gain = random.nextDouble(2, 6);
            double bias = random.nextDouble(-100, 100);
            double offset = random.nextDouble(-20, 20);
            double factor = random.nextDouble(0.5, 2) * (trial % 2 == 0 ? 1 : -1);
            double thresholdFactor = random.nextDouble(0.5, 1.5);
            Spectrum cycles = Spectrum.of(sink -> IntStream.range(0, 200).forEach(row -> {
                double min = random.nextDouble(-120, 60);
                sink.accept(min, min + random.nextDouble(100), random.nextDouble(10));
            }));
            double[] expected = {0};
            cycles.forEach((min, max, count) -> {
                double least = gain * (offset + Math.min(factor * min, factor * max)) + bias;
                double most = gain * (offset + Math.max(factor * min, factor * max)) + bias;
                double range = most - (weld ? least : Math.max(0, least));
                double ratio = Math.max(weld ? 0.5 : 0, least > 0 ? least / most : 0);
                boolean grows = range > thresholdFactor * law.threshold(ratio, weld || shallow);
                expected[0] += grows ? count * law.advance(range, ratio) : 0;
            });
            CrackTip tip = new CrackTip(
                    new CrackModel(
                            new EdgeCrack(100), law, ResidualStress.NONE, ResidualStress.NONE, weld, Limits.OLD_STEEL),
                    thresholdFactor);
            tip.set(gain, bias, shallow);

            double advance = new RepeatedLoad(law, factor < 0, cycles::forEach).advance(tip, offset, Math.abs(factor));

            assertThat(advance).as("trial %d", trial).isCloseTo(expected[0], withinPercentage(1e-9));
        }
    }
}
