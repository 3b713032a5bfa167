package girderwatch.fatigue.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HistogramTest {
    @Test
    void staysBoundedLosesNoCycleAndIsTheSameInAnyOrder() {
        Random random = new Random(1);
        Histogram whole = new Histogram();
        List<Spectrum> slices = new ArrayList<>();
        double count = 0;
        for (int slice = 0; slice < 40; slice++) {
            Histogram part = new Histogram();
            for (int i = 0; i < 200 * slice; i++) {
                double min = 400 * random.nextGaussian();
                double max = min + Math.exp(9 * random.nextDouble());
                double cycles = random.nextBoolean() ? 1 : 0.5;
                part.accept(min, max, cycles);
                whole.accept(min, max, cycles);
                count += cycles;
            }
            slices.add(Spectrum.fromBytes(part.spectrum().toBytes()));
        }
        Collections.shuffle(slices, random);
        Spectrum sum = slices.stream().reduce(Spectrum.EMPTY, Spectrum::plus);
        assertThat(sum).isEqualTo(whole.spectrum());
        assertThat(sum.cycles()).isEqualTo(count);
        assertThat(sum.size()).isLessThanOrEqualTo(4096);
        assertThat(sum.toBytes().length).isLessThan(20 * sum.size());
    }

    @Test
    void likeCyclesThatStraddleACutOffAreSharedOut() {
        for (double scatter : new double[] {0.1, 0.4, 3}) {
            Random random = new Random(2);
            Miner exact = new Miner(SnCurve.of("kulak:riveted"));
            Miner again = new Miner(SnCurve.of("kulak:riveted"));
            Histogram histogram = new Histogram();
            for (int i = 0; i < 100_000; i++) {
                double range = 41.1 + scatter * random.nextGaussian();
                for (CycleSink sink : List.of(exact, histogram)) {
                    sink.accept(3, 3 + range, 1);
                }
            }
            histogram.spectrum().forEachSpread(again);
            assertThat(again.damage()).isCloseTo(exact.damage(), withinPercentage(1));
        }
    }

    @Test
    void rowsThatWereNotCountedAreStoredExactlyToo() {
        Spectrum rows = Spectrum.of(0.1, 77.2, 1 / 365.25);
        assertThat(Spectrum.fromBytes(rows.toBytes())).isEqualTo(rows);
        assertThat(Spectrum.fromBytes(Spectrum.EMPTY.toBytes())).isEqualTo(Spectrum.EMPTY);
    }

    /** The stored form must be readable for ever. */
    @Test
    void readsTheSecondFormat() {
        byte[] bytes = {2, 0, 12, -128, -128, -128, 8, 0, 0, -128, -128, -128, 12, 0, 0};
        assertThat(Spectrum.fromBytes(bytes)).isEqualTo(Spectrum.of(0, 64, 3));
        assertThatThrownBy(() -> Spectrum.fromBytes(Arrays.copyOf(bytes, 5))).hasMessageContaining("cut short");
    }
}
