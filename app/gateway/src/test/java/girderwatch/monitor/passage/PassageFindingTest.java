package girderwatch.monitor.passage;

import static girderwatch.monitor.passage.PassageRig.passagesIn;
import static girderwatch.monitor.passage.PassageRig.seconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.monitor.status.Passage;
import girderwatch.testing.Needs;
import girderwatch.traffic.SecondSimulator;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassageFindingTest {
    private static final List<Train.Axle> TRAIN =
            StandardTrains.find("hal-286").orElseThrow().axles().subList(0, 18 + 4 * 8);

    private final Random random = new Random(1);

    @Test
    void theLerelvaTrainIsOnePassageAndItsQuietRecordNone() throws IOException {
        double[][] train = columns("lerelva-train.txt", " ", 1, 3, 210e3);
        assertOne(passagesIn(1024, train), 15, 18, 0.6);
        assertThat(passagesIn(1024, train).get(0).details().get(0).maxRangeMpa())
                .isCloseTo(40.9636, within(0.001));
        assertThat(passagesIn(1024, columns("lerelva-quiet.txt", " ", 1, 5, 210e3)))
                .isEmpty();
        for (int column = 1; column <= 3; column++) {
            assertOne(passagesIn(1024, columns("lerelva-train.txt", " ", column, column, 210e3)), 15, 18, 0.6);
            assertThat(passagesIn(1024, columns("lerelva-quiet.txt", " ", column, column, 210e3)))
                    .isEmpty();
        }
    }

    @Test
    void theTrussRecordEndsSoonAfterItsTrainAndStillLogsIt() throws IOException {
        double[][] stress = columns("rdso-truss-40kmh.txt", "\t", 5, 24, 200e3);
        Arrays.fill(stress[12], 100, stress[12].length, Double.NaN);
        assertOne(passagesIn(250, stress), 19, 31, 1.5);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 0.3", "10, 1", "200, 0", "200, 0.5", "200, 3", "2000, 5"})
    void trainsAreFoundAtAnyRateNoiseAndZero(double rate, double noise) {
        double[] stress = signal(
                rate, 600, noise, t -> -300 + 0.02 * t + humps(t, 100, 130) + humps(t, 143, 160) + humps(t, 400, 410));
        List<Passage> passages = passagesIn(rate, stress);
        assertThat(passages).hasSize(3);
        assertOne(passages.subList(1, 2), 143, 160, 1.1);
        assertThat(passagesIn(rate, signal(rate, 1200, noise, t -> 50 - 0.03 * t)))
                .isEmpty();
    }

    @Test
    void loadsLessThanTheQuietTimeApartAreOnePassage() {
        assertOne(passagesIn(100, signal(100, 100, 0.2, t -> humps(t, 20, 30) + humps(t, 39, 50))), 20, 50, 0.3);
    }

    @Test
    void syntheticLoadFromTheFirstSampleToTheLastIsOnePassageWithAllTheDamage() {
        List<DoubleUnaryOperator> shapes = List.of(
                t -> 50 * Math.sin(2 * Math.PI * t),
                t -> 50 * Math.sin(20 * Math.PI * t),
                t -> 60 + 30 * Math.cos(t),
                t -> t % 4 < 2 ? 0 : 80,
                t -> t % 4 < 2 ? 80 : 0);
        for (DoubleUnaryOperator shape : shapes) {
            PassageRig rig =
                    new PassageRig(1, 200).feed(signal(200, 60, 0, shape)).finish();
            assertThat(rig.passages()).as("shape %d", shapes.indexOf(shape)).hasSize(1);
            assertThat(rig.passages().get(0).details().get(0).damage())
                    .isCloseTo(rig.tracker.totals().damage() - 0.1, withinPercentage(1e-6));
        }
    }

    @Test
    void aRecordThatStartsUnderATrainFindsItsRestLevel() {
        for (double zero : new double[] {0, -300}) {
            List<Passage> passages =
                    passagesIn(100, signal(100, 120, 0.3, t -> zero + humps(t, -7.3, 20) + humps(t, 60, 80)));
            assertThat(passages).hasSize(2);
            assertOne(passages.subList(0, 1), 0, 20, 0.6);
            assertOne(passages.subList(1, 2), 60, 80, 0.3);
        }
    }

    @Test
    void aTrainThatCrawlsStandsForHoursOrReversesIsOnePassage() {
        SecondSimulator crossing = new SecondSimulator();
        crossing.rateHz = 20;
        crossing.noise = 0.3;
        crossing.tail = 30;
        double length = crossing.span + TRAIN.get(TRAIN.size() - 1).position();
        assertOne(passagesIn(20, crossing.at(TRAIN, 280)), 12, 12 + length / 280, 12);
        double[][] stands =
                crossing.moving(TRAIN, true, length / 5000 + 7200, t -> 5000 * Math.max(Math.min(t, 20), t - 7200));
        assertOne(passagesIn(20, stands), 12, 12 + length / 5000 + 7200, 0.6);
        assertOne(passagesIn(20, stands[1]), 12, 12 + length / 5000 + 7200, 0.6);
        assertOne(
                passagesIn(20, crossing.moving(TRAIN, true, 100, t -> 5000 * Math.min(20, Math.min(t, 100 - t)))),
                12,
                112,
                0.6);
    }

    @Test
    void spikesHumAndANewZeroAreNoTrainsAndHideNone() {
        DoubleUnaryOperator trains = t -> humps(t, 300, 320) + humps(t, 500, 520);
        double[] sound = signal(500, 600, 0.3, trains);
        List<DoubleUnaryOperator> faults = List.of(
                t -> t % 7 < 0.002 && Math.abs(t % 200 - 110) > 30 ? 200 : 0,
                t -> t > 50 ? 6 * Math.sin(100 * Math.PI * t) : 0,
                t -> t > 50 ? 80 : 0,
                t -> t < 50 ? 0 : t < 53 ? 900 : Double.NaN,
                t -> t < 50 ? 0 : t < 100 ? Double.NaN : 400,
                t -> t < 50 ? 0 : t % 5 < 4 ? Double.NaN : 300 * Math.sin(9 * t));
        for (DoubleUnaryOperator fault : faults) {
            double[] faulty = signal(500, 600, 0.3, t -> trains.applyAsDouble(t) + fault.applyAsDouble(t));
            List<Passage> passages = passagesIn(500, sound, faulty);
            assertThat(passages).as("fault %d", faults.indexOf(fault)).hasSize(2);
            assertOne(passages.subList(0, 1), 300, 320, 0.3);
        }
    }

    @Test
    void aLoneGaugeWithANewZeroIsBlindForNoMoreThanOneTrain() {
        List<Passage> passages =
                passagesIn(50, signal(50, 900, 0.3, t -> (t > 50 ? 80 : 0) + humps(t, 300, 320) + humps(t, 600, 620)));
        assertThat(passages).hasSize(2);
        assertOne(passages.subList(1, 2), 600, 620, 0.3);
    }

    @Test
    void aZeroThatIsMovedOnPurposeIsNoTrain() {
        PassageRig rig = new PassageRig(1, 100).feed(signal(100, 20.03, 0.3, t -> 40));
        rig.log.shift(0, -40);
        assertOne(rig.feed(signal(100, 40, 0.3, t -> humps(t, 1, 10))).passages(), 21, 30, 0.3);
    }

    @Test
    void aGapUnderATrainKeepsItOnePassageUnlessItLastsForMinutes() {
        double[] before = signal(100, 30, 0.3, t -> humps(t, 20, 40));
        double[] after = signal(100, 40, 0.3, t -> humps(t, -10, 10));
        PassageRig rig = new PassageRig(1, 100).feed(before).restart();
        IntStream.range(0, 40).forEach(second -> rig.gap(1));
        assertOne(rig.feed(after).passages(), 20, 80, 0.3);
        assertThat(new PassageRig(1, 100).feed(before).gap(3600).feed(after).passages())
                .hasSize(2);
        assertThat(new PassageRig(1, 100)
                        .feed(signal(100, 30, 0.3, t -> 0))
                        .gap(3600)
                        .feed(signal(100, 30, 0.3, t -> 25))
                        .finish()
                        .passages())
                .isEmpty();
    }

    /** Like a train: a rise, waves of about 20 MPa about 35, and a fall. */
    static double humps(double time, double from, double to) {
        double envelope = Math.max(0, Math.min(1, Math.min(time - from, to - time)));
        return envelope * (35 + 12 * Math.sin(2.1 * time));
    }

    private double[] signal(double rate, double seconds, double noise, DoubleUnaryOperator stress) {
        double[] values = new double[(int) Math.round(rate * seconds)];
        Arrays.setAll(values, i -> stress.applyAsDouble(i / rate) + noise * random.nextGaussian());
        return values;
    }

    private static void assertOne(List<Passage> passages, double start, double end, double tolerance) {
        assertThat(passages).hasSize(1);
        assertThat(seconds(passages.get(0).start())).isCloseTo(start, within(tolerance));
        assertThat(seconds(passages.get(0).end())).isCloseTo(end, within(tolerance));
    }

    private static double[][] columns(String file, String separator, int first, int last, double modulus)
            throws IOException {
        List<String[]> rows = Files.readAllLines(Needs.shared("field/" + file)).stream()
                .filter(line -> Character.isDigit(line.charAt(0)))
                .map(line -> line.split(separator, -1))
                .toList();
        return IntStream.rangeClosed(first, last)
                .mapToObj(column -> rows.stream()
                        .mapToDouble(row -> modulus * Double.parseDouble(row[column]))
                        .toArray())
                .toArray(double[][]::new);
    }
}
