package girderwatch.fatigue.rainflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import girderwatch.fatigue.rainflow.PlainCount.Cycle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountingTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
                    the example of ASTM E1049,      -2 1 -3 5 -1 3 -4 4 -2, 3x0.5 4x1.5 6x0.5 8x1 9x0.5
                    equal peaks,                    3 -3 3 -3 3,            6x2
                    two samples,                    0 7,                    7x0.5
                    one rise in steps,              1 2 4,                  3x0.5
                    three samples,                  0 10 4,                 10x0.5 6x0.5
                    one hump,                       0 10 0,                 10x1
                    ends on a peak,                 0 6 0 6,                6x1.5
                    the last sample closes a cycle, 0 6 2 10,               4x1 10x0.5
                    a staircase,                    0 5 3 9 7 12,           2x2 12x0.5
                    a cycle smaller than any bin,   0 4.9 4.2 6 0,          0.7x1 6x1
                    flat peaks and troughs,         0 8 8 0 0 8 8 0,        8x2
                    a missing sample is skipped,    0 9 NaN 1 5,            9x0.5 8x0.5 4x0.5
                    a constant signal,              5 5 5,
                    one sample,                     5,
                    """)
    void countsTheReferenceCases(String what, String samples, String expected) {
        Map<Double, Double> wanted = new TreeMap<>();
        for (String pair : expected == null ? new String[0] : expected.split(" ", -1)) {
            double[] rangeAndCount = numbers(pair.replace('x', ' '));
            wanted.put(rangeAndCount[0], rangeAndCount[1]);
        }
        Map<Double, Double> found = new TreeMap<>();
        rainflow(0, numbers(samples))
                .forEach(c -> found.merge(Math.round(c.range() * 1e9) / 1e9, c.count(), Double::sum));
        assertThat(found).as(what).isEqualTo(wanted);
    }

    /** Few distinct values make ties, flats and ranges that equal the gate common. */
    @Provide
    Arbitrary<double[]> histories() {
        Arbitrary<Double> missing = Arbitraries.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        return Arbitraries.of(2, 6, 400)
                .flatMap(span -> Arbitraries.frequencyOf(
                                Tuple.of(
                                        20,
                                        Arbitraries.integers()
                                                .between(-span, span)
                                                .map(n -> n / 2.0)),
                                Tuple.of(1, missing))
                        .array(double[].class)
                        .ofMaxSize(120));
    }

    @Provide
    Arbitrary<Double> gates() {
        return Arbitraries.of(0.0, 0.5, 1.0, 2.5, 100.0);
    }

    @Property(seed = "1049", tries = 1500)
    void anySplitAndRestoreGivesThePlainCountAtEveryInstant(
            @ForAll("histories") double[] history, @ForAll("gates") double gate, @ForAll long seed) {
        Random random = new Random(seed);
        List<Cycle> closed = new ArrayList<>();
        Rainflow counter = new Rainflow(gate, into(closed));
        for (int from = 0, to; from < history.length; from = to) {
            to = Math.min(history.length, from + random.nextInt(12));
            counter.accept(history, from, to);
            if (random.nextBoolean()) {
                Rainflow.State state = counter.state();
                counter = new Rainflow(gate, into(closed));
                counter.restore(state);
            }
            List<Cycle> soFar = new ArrayList<>(closed);
            counter.residue(into(soFar));
            assertThat(totals(soFar)).isEqualTo(totals(atLeast(gate, PlainCount.rainflow(Arrays.copyOf(history, to)))));
        }
    }

    @Test
    void keepsTheStandardsOrderOnLongNoise() {
        double[] noise = new Random(7).doubles(20_000).toArray();
        assertThat(rainflow(0, noise)).isEqualTo(PlainCount.rainflow(noise));
        assertThat(rainflow(0.3, noise)).isEqualTo(atLeast(0.3, PlainCount.rainflow(noise)));
    }

    @Property(seed = "5400", tries = 1500)
    void theReservoirDrainsAsTheStandardDescribes(@ForAll("histories") double[] history, @ForAll("gates") double gate) {
        List<Cycle> cycles = reservoir(gate, history);
        assertThat(cycles).allMatch(cycle -> cycle.count() == 1);
        assertThat(totals(cycles)).isEqualTo(totals(atLeast(gate, PlainCount.reservoir(history))));
    }

    @Test
    void theReservoirCountsSchneidersPassengerTrain() {
        double[] train = numbers("0 223 -450 430 -1406 -552 -2450 -903 -1182 -430 -1279 -636 -1117 -516 -732 167 0");
        assertThat(reservoir(0, train).stream().map(Cycle::range))
                .containsExactlyInAnyOrder(2880.0, 854.0, 849.0, 673.0, 481.0, 279.0, 216.0, 167.0);
    }

    @Test
    void aShiftedZeroIsNoCycle() {
        for (double[] before : List.of(new double[] {0, 30, 0}, new double[] {0, 0.25})) {
            List<Cycle> cycles = new ArrayList<>();
            Rainflow counter = new Rainflow(1, into(cycles));
            counter.accept(before, 0, before.length);
            counter.shift(84);
            counter.accept(new double[] {84, 114, 84}, 0, 3);
            counter.residue(into(cycles));
            assertThat(totals(cycles)).isEqualTo(Map.of("84.0 to 114.0", before.length - 1.0));
        }
    }

    @Test
    void aLongDecayStaysBoundedAndLosesNoReversal() {
        int reversals = Rainflow.MOST_OPEN + 1001;
        List<Cycle> cycles = new ArrayList<>();
        Rainflow counter = new Rainflow(0, into(cycles));
        for (int i = 0; i < reversals; i++) {
            counter.accept((i % 2 == 0 ? 1 : -1) * (1e6 - i));
        }
        assertThat(counter.state().points()).hasSizeLessThanOrEqualTo(Rainflow.MOST_OPEN + 1);
        assertThat(counter.forcedClosures()).isEqualTo(500);
        counter.residue(into(cycles));
        assertThat(cycles.stream().mapToDouble(Cycle::count).sum()).isEqualTo((reversals - 1) / 2.0);
        assertThat(cycles).contains(new Cycle(-999_999, 1e6, 0.5));
    }

    @Test
    void refusesMisuse() {
        assertThatIllegalArgumentException().isThrownBy(() -> rainflow(-1, new double[0]));
        assertThatIllegalArgumentException().isThrownBy(() -> reservoir(Double.NaN, new double[0]));
        Reservoir finished = new Reservoir(0, into(new ArrayList<>()));
        finished.finish();
        assertThatIllegalStateException().isThrownBy(() -> finished.accept(1));
    }

    @Test
    void aRangeEqualToTheOneBeforeClosesItAtOnce() {
        for (double gate : new double[] {0, 1}) {
            List<Cycle> closed = new ArrayList<>();
            new Rainflow(gate, into(closed)).accept(numbers("0 10 4 10 5"), 0, 5);
            assertThat(closed).containsExactly(new Cycle(4, 10, 1));
        }
    }

    @Test
    void theReservoirKeepsAGrowingSwingAndPassesOnASteadyOne() {
        double[] history = new double[300];
        Arrays.setAll(history, i -> (i % 2 == 0 ? 1 : -1) * Math.min(100.0, i));
        List<Cycle> cycles = new ArrayList<>();
        Reservoir counter = new Reservoir(0, into(cycles));
        Arrays.stream(history).forEach(counter::accept);
        assertThat(cycles).hasSizeGreaterThan(95).containsOnly(new Cycle(-100, 100, 1));
        counter.finish();
        assertThat(totals(cycles)).isEqualTo(totals(PlainCount.reservoir(history)));
        assertThatIllegalStateException().isThrownBy(counter::finish);
        assertThatIllegalStateException().isThrownBy(() -> counter.accept(history, 0, 1));
    }

    private static List<Cycle> rainflow(double gate, double[] history) {
        List<Cycle> cycles = new ArrayList<>();
        Rainflow counter = new Rainflow(gate, into(cycles));
        counter.accept(history, 0, history.length);
        counter.residue(into(cycles));
        return cycles;
    }

    private static List<Cycle> reservoir(double gate, double[] history) {
        List<Cycle> cycles = new ArrayList<>();
        Reservoir counter = new Reservoir(gate, into(cycles));
        counter.accept(history, 0, history.length);
        counter.finish();
        return cycles;
    }

    private static CycleSink into(List<Cycle> cycles) {
        return (min, max, count) -> cycles.add(new Cycle(min, max, count));
    }

    private static List<Cycle> atLeast(double gate, List<Cycle> cycles) {
        return cycles.stream().filter(cycle -> cycle.range() >= gate).toList();
    }

    private static Map<String, Double> totals(List<Cycle> cycles) {
        Map<String, Double> totals = new TreeMap<>();
        cycles.forEach(cycle -> totals.merge(cycle.min() + " to " + cycle.max(), cycle.count(), Double::sum));
        return totals;
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
