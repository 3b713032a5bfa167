package girderwatch.fatigue.forecast;

import static girderwatch.fatigue.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.fatigue.rainflow.CycleSink;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
    private static final Spectrum ROWS = Spectrum.of(sink -> {
        sink.accept(-10, 20, 4);
        sink.accept(5, 75, 0.5);
        sink.accept(0, 900, 0);
        sink.accept(1, 3, 100);
    });

    @Test
    void exactRowsComeBackAsTheyWentIn() {
        List<List<Double>> rows = List.of(List.of(-10.0, 20.0, 4.0), List.of(5.0, 75.0, 0.5), List.of(1.0, 3.0, 100.0));
        assertThat(rows(ROWS::forEach)).isEqualTo(rows);
        assertThat(rows(ROWS::forEachByMean)).isEqualTo(rows);
        assertThat(rows(ROWS::forEachSpread)).isEqualTo(rows);
        assertThat(rows(ROWS.atLeast(30)::forEach)).isEqualTo(rows.subList(0, 2));
        assertThat(ROWS.times(2))
                .hasToString("209.0 cycles in 3 rows, up to 70.0 MPa")
                .isNotEqualTo(ROWS)
                .hasSameHashCodeAs(ROWS.times(2));
        assertThat(ROWS.times(0)).isEqualTo(Spectrum.EMPTY);
    }

    /** Ranges of 64 to 64.5 MPa with means of 8 to 12 share a cell. Means even over 3 MPa have a variance of 9/12. */
    @Test
    void aCellKeepsItsAveragesItsExtremesAndTheScatterOfItsMeans() {
        Histogram histogram = new Histogram();
        for (int i = 0; i <= 3000; i++) {
            double half = i % 4 == 1 ? 32.1875 : 32.0625;
            histogram.accept(8.5 + i / 1000.0 - half, 8.5 + i / 1000.0 + half, 1);
        }
        Spectrum cell = histogram.spectrum();
        assertThat(cell.size()).isEqualTo(1);
        assertThat(cell.maxRange()).isEqualTo(64.375);
        for (Consumer<CycleSink> view : List.<Consumer<CycleSink>>of(cell::forEachByMean, cell::forEachSpread)) {
            double[] sums = new double[4];
            view.accept((min, max, count) -> {
                assertThat(max - min).isBetween(64.125, 64.375);
                sums[0] += count / 3001;
                sums[1] += count / 3001 * (max - min);
                sums[2] += count / 3001 * (min + max) / 2;
                sums[3] += count / 3001 * Math.pow((min + max) / 2 - 10, 2);
            });
            assertThat(sums).containsExactly(new double[] {1, 64.1875, 10, 0.75}, within(0.002));
        }
    }

    @Test
    void twoCyclesInACellKeepTheirOwnMeans() {
        Histogram histogram = new Histogram();
        histogram.accept(-23, 41, 1);
        histogram.accept(-21, 43, 1);
        assertThat(rows(histogram.spectrum()::forEachByMean))
                .containsExactly(List.of(-23.0, 41.0, 1.0), List.of(-21.0, 43.0, 1.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {2048, 4096, 8192})
    void aHistogramKeepsCellsApartUntilItIsFullAndAgainOnceCleared(int cells) {
        Histogram histogram = new Histogram(cells);
        for (int round = 0; round < 2; round++) {
            for (int i = -cells / 2; i < cells / 2; i++) {
                histogram.accept(i - 5, i + 5, 1);
            }
            histogram.accept(0, 900, 0);
            assertThat(histogram.spectrum().size()).isEqualTo(cells);
            histogram.accept(0, 100, 1);
            assertThat(histogram.spectrum().size()).isEqualTo(cells / 2 + 1);
            Histogram next = new Histogram(8192);
            next.add(Spectrum.fromBytes(histogram.spectrum().times(1 / 3.0).toBytes()));
            next.accept(-4, 6, 1);
            assertThat(next.spectrum().size()).isEqualTo(cells / 2 + 1);
            histogram.clear();
        }
    }

    @Test
    void countsThatAreNotWholeKeepTheirRange() {
        assertThat(rows(Spectrum.of(0, 50, 1e-9).plus(Spectrum.EMPTY)::forEach)
                        .get(0)
                        .get(1))
                .isCloseTo(50, within(1e-9));
    }

    /** The stored form must be readable for ever. */
    @Test
    void readsTheFirstFormat() {
        ByteBuffer bytes = ByteBuffer.allocate(58).put((byte) 1).put((byte) 0);
        bytes.asDoubleBuffer().put(new double[] {0.3, 60, 40, 60, 60, 40, 40});
        assertThat(Spectrum.fromBytes(bytes.array())).isEqualTo(Spectrum.of(10, 70, 0.3));
    }

    @Test
    void impossibleInputIsRefused() {
        assertRefused(
                "not a cycle",
                () -> Spectrum.of(2, 1, 1),
                () -> Spectrum.of(0, 1, -1),
                () -> Spectrum.of(0, Double.POSITIVE_INFINITY, 1),
                () -> new Histogram().accept(0, Double.NaN, 1));
        assertRefused("negative", () -> ROWS.times(-1), () -> ROWS.times(Double.NaN));
        assertRefused("2048, 4096 or 8192", () -> new Histogram(1000));
        assertRefused(
                "not a stored spectrum",
                () -> Spectrum.fromBytes(new byte[] {3, 0}),
                () -> Spectrum.fromBytes(new byte[] {1, 0, 0}),
                () -> Spectrum.fromBytes(new byte[] {2, -1}),
                () -> Spectrum.fromBytes(new byte[] {2, 0, 0, 0, 0, 0, 0, 0, 0}));
    }

    @Test
    void aClearedHistogramTakesTheSameCellAfresh() {
        Histogram histogram = new Histogram();
        histogram.accept(10, 70, 3);
        histogram.clear();
        histogram.accept(10, 70, 0.5);
        assertThat(histogram.spectrum()).isEqualTo(Spectrum.of(10, 70, 0.5));
    }

    private static List<List<Double>> rows(Consumer<CycleSink> cycles) {
        List<List<Double>> rows = new ArrayList<>();
        cycles.accept((min, max, count) -> rows.add(List.of(min, max, count)));
        return rows;
    }
}
