package girderwatch.traffic.weighing;

import static girderwatch.units.Units.KIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.testing.Needs;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.SecondSimulator;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.traffic.load.GaugeTrace;
import girderwatch.traffic.load.LoadCheck;
import girderwatch.traffic.passage.PassageDetector;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeigherTest {
    private static final double MPH = 447.04;
    private static final List<Train.Axle> SHORT = axles("hal-286").subList(0, 18 + 4 * 12);

    private final SecondSimulator crossing = new SecondSimulator();

    @Test
    void anyConsistSpeedSpanAndDirectionIsWeighedThroughNoiseAndRinging() {
        int trials = Integer.getInteger("weighing.trials", 40);
        double worstSpeed = 0;
        double worstWeight = 0;
        for (int seed = 0; seed < trials; seed++) {
            Random random = new Random(seed * 7919L);
            SecondSimulator each =
                    new SecondSimulator().span(random.nextBoolean() ? 16_916 : random.nextDouble(8e3, 40e3));
            each.seed = seed;
            each.noise = random.nextDouble(1);
            each.offset = random.nextDouble(-400, 400);
            each.rateHz = new double[] {100, 200, 500}[seed % 3];
            each.ringHz = SpeedFit.lowestNaturalHz(each.span) * random.nextDouble(1, 2.5);
            each.kick = seed % 2 == 0 ? 0.1 : 0;
            each.tone = seed % 2 == 1 ? 0.1 : 0;
            each.stations = seed % 5 == 0 ? new double[] {each.span * 0.3, each.span * 0.7} : each.stations;
            List<Train.Axle> axles = seed % 4 == 0
                    ? randomConsist(random)
                    : axles(StandardTrains.names().get(random.nextInt(16)));
            double velocity = random.nextDouble(15, 70) * MPH * (random.nextBoolean() ? 1 : -1);
            WeighingResult weight = weigh(each, each.at(axles, velocity));
            String trial = "seed " + seed + ": " + weight.note();
            assertThat(weight.direction()).as(trial).isEqualTo((int) Math.signum(velocity));
            assertThat(weight.speed()).as(trial).isCloseTo(Math.abs(velocity), withinPercentage(2));
            assertThat(weight.gross()).as(trial).isCloseTo(weight(axles), withinPercentage(3));
            worstSpeed = Math.max(worstSpeed, Math.abs(weight.speed() / Math.abs(velocity) - 1));
            worstWeight = Math.max(worstWeight, Math.abs(weight.gross() / weight(axles) - 1));
        }
        System.out.printf(
                "%d trains: speed within %.2f%%, weight within %.2f%%%n", trials, 100 * worstSpeed, 100 * worstWeight);
    }

    private static List<Train.Axle> randomConsist(Random random) {
        List<Train.Axle> axles = new ArrayList<>();
        double position = 0;
        for (int i = random.nextInt(4, 120); i > 0; i--) {
            axles.add(new Train.Axle(position, random.nextDouble(80e3, 350e3)));
            position += random.nextDouble(1500, 12_000);
        }
        return axles;
    }

    @Test
    void aRecordWithNoRestAroundItsTrainIsWeighed() {
        crossing.lead = 0;
        crossing.tail = 0;
        assertWeighed(weigh(crossing, crossing.at(SHORT, 70 * MPH)), 70 * MPH);
    }

    @Test
    void aCrawlingTrainIsWeighedFromAThinnedRecord() {
        crossing.noise = 0.3;
        assertWeighed(weigh(crossing, crossing.at(SHORT, MPH)), MPH);
    }

    @Test
    void aTrainThatDoublesItsSpeedIsWeighed() {
        crossing.noise = 0.3;
        double seconds = (crossing.span + SHORT.get(SHORT.size() - 1).position()) / (30 * MPH);
        crossing.lead = 6;
        WeighingResult weight =
                weigh(crossing, crossing.moving(SHORT, true, seconds, t -> 20 * MPH * t + 10 * MPH * t * t / seconds));
        assertWeighed(weight, 30 * MPH);
    }

    @Test
    void aTrainThatStopsOrReversesHasNoWeight() {
        crossing.noise = 0.3;
        double v = 20 * MPH;
        double seconds = (crossing.span + SHORT.get(SHORT.size() - 1).position()) / v;
        for (double stand : new double[] {3, 30, 900}) {
            WeighingResult stopped = weigh(
                    crossing,
                    crossing.moving(SHORT, true, seconds + stand, t -> v * Math.max(Math.min(t, 14), t - stand)));
            assertThat(stopped.gross()).isNaN();
            assertThat(stopped.speed()).isNaN();
        }
        WeighingResult back = weigh(crossing, crossing.moving(SHORT, true, 30, t -> v * Math.min(t, 30 - t)));
        assertThat(back.gross()).isNaN();
        assertThat(back.direction()).isNull();
        for (double undo : new double[] {1, 2, 5}) {
            WeighingResult shunted = weigh(
                    crossing,
                    crossing.moving(
                            SHORT, true, seconds + 2 * undo, t -> v * (t < 14 ? t : Math.max(28 - t, t - 2 * undo))));
            assertThat(shunted.gross()).as("back for %s s", undo).isNaN();
        }
    }

    @Test
    void aFailedGaugeIsLeftOutAndOneStationResolvesNothing() {
        crossing.noise = 0.3;
        double[][] stress = crossing.at(SHORT, 40 * MPH);
        Arrays.fill(stress[1], 3000, 3500, Double.NaN);
        stress[2][3100] = Double.NaN;
        assertWeighed(weigh(crossing, stress), 40 * MPH);
        Arrays.fill(stress[0], Double.NaN);
        assertThat(weigh(crossing, stress))
                .isEqualTo(WeighingResult.unknown("speed needs sound gauges at two stations that see the whole train"));
    }

    @Test
    void oneGaugeWithAWrongGainOrSignMovesNeitherSpeedNorWeight() {
        double[][] stress = crossing.at(SHORT, 40 * MPH);
        Arrays.setAll(stress[0], i -> stress[0][i] * 1.2);
        Arrays.setAll(stress[2], i -> -stress[2][i]);
        assertWeighed(weigh(crossing, stress), 40 * MPH);
    }

    @Test
    void signalsThatNoTrainMadeHaveNoWeight() {
        crossing.stations = new double[] {4229, 8458, 12_687, 2000};
        crossing.firstDetector = 3;
        WeighingLayout layout = layout(crossing);
        for (int seed = 0; seed < 45; seed++) {
            Random random = new Random(seed * 7919L);
            int loaded = 1 + random.nextInt(seed % 2 == 0 ? 4 : 600);
            float[][] points = new float[4][loaded + 200];
            for (int gauge = 0; gauge < points.length; gauge++) {
                for (int i = 100; i < 100 + loaded; i++) {
                    points[gauge][i] = seed % 3 == 0 ? 40 : (float) (30 * random.nextGaussian());
                }
            }
            double secondsPerPoint = new double[] {10, 1, 0.1, 0.005, 0.001}[seed % 5];
            WeighingResult weight = Weigher.weigh(
                    layout, new TrainRecording(layout.channels(), points, secondsPerPoint, 100, 100 + loaded));
            assertThat(weight.gross()).as("seed %d: %s", seed, weight).isNaN();
        }
    }

    @Test
    void aTrainThatIsCutOffHasNoWeight() {
        double[][] stress = crossing.at(SHORT, 40 * MPH);
        assertThat(weigh(
                                crossing,
                                Arrays.stream(stress)
                                        .map(s -> Arrays.copyOf(s, 4000))
                                        .toArray(double[][]::new))
                        .gross())
                .isNaN();
        assertThat(weigh(
                                crossing,
                                Arrays.stream(stress)
                                        .map(s -> Arrays.copyOfRange(s, 3000, s.length))
                                        .toArray(double[][]::new))
                        .gross())
                .isNaN();
    }

    @Test
    void theImpactFactorIsThePeakWithVibrationOverThePeakWithout() {
        for (double mph : new double[] {20, 40, 70}) {
            for (double[] vibration : new double[][] {{0, 0}, {0.1, 0}, {0.2, 0}, {0, 0.1}}) {
                SecondSimulator each = new SecondSimulator();
                double still = Arrays.stream(each.at(SHORT, mph * MPH)[1]).max().orElseThrow();
                each.kick = vibration[0];
                each.tone = vibration[1];
                double ringing =
                        Arrays.stream(each.at(SHORT, mph * MPH)[1]).max().orElseThrow();
                each.noise = 0.3;
                assertThat(weigh(each, each.at(SHORT, mph * MPH)).impactFactor())
                        .as("%s mph, %s", mph, Arrays.toString(vibration))
                        .isCloseTo(ringing / still, within(0.025));
            }
        }
    }

    @Test
    void detectorsGiveAxlesAndCarsAndNameTheHeavyOne() {
        List<Train.Axle> axles = new ArrayList<>(SHORT);
        double[] kips = {263, 286, 315, 65, 263, 350, 286, 286, 65, 315, 263, 286};
        for (int i = 18; i < axles.size(); i++) {
            axles.set(i, new Train.Axle(axles.get(i).position(), kips[(i - 18) / 4] * KIP / 4));
        }
        crossing.stations = new double[] {4229, 8458, 12_687, 2000, 9000};
        crossing.firstDetector = 3;
        crossing.noise = 0.2;
        crossing.kick = 0.05;
        crossing.rateHz = 500;
        for (double mph : new double[] {15, -40, 70}) {
            Consist consist = weigh(crossing, crossing.at(axles, mph * MPH)).consist();
            assertThat(consist.axles()).hasSameSizeAs(axles);
            for (int i = 0; i < axles.size(); i++) {
                assertThat(consist.axles().get(i).load())
                        .as("%s mph, axle %d", mph, i)
                        .isCloseTo(axles.get(i).load(), withinPercentage(10));
            }
            for (int i = 1; i < axles.size(); i++) {
                assertThat(consist.spacing(i - 1))
                        .isCloseTo(axles.get(i).position() - axles.get(i - 1).position(), withinPercentage(5));
            }
            assertThat(consist.cars().stream().map(Consist.Car::weightClass).collect(Collectors.joining(" ")))
                    .isEqualTo("other other other 263 286 315 lighter 263 heavier 286 286 lighter 315 263 286");
            assertThat(Overweight.describe(consist, 315 * KIP, Double.POSITIVE_INFINITY)
                            .orElseThrow())
                    .startsWith("car 9 of 15")
                    .doesNotContain("are over");
            assertThat(Overweight.describe(consist, 360 * KIP, Double.POSITIVE_INFINITY))
                    .isEmpty();
            assertThat(Overweight.describe(consist, 360 * KIP, 75 * KIP).orElseThrow())
                    .contains("of car 9");
        }
    }

    @Test
    void axlesThatTheRateCannotResolveAreUnknown() {
        crossing.stations = new double[] {4229, 8458, 12_687, 2000};
        crossing.firstDetector = 3;
        crossing.rateHz = 50;
        WeighingResult weight = weigh(crossing, crossing.at(SHORT, 70 * MPH));
        assertWeighed(weight, 70 * MPH);
        assertThat(weight.consist()).isNull();
        assertThat(weight.note()).contains("axle detectors");
    }

    @Test
    void oneKnownTrainGivesTheTrueLinesFromWrongOnes() {
        crossing.noise = 0.3;
        crossing.kick = 0.05;
        WeighingLayout wrong = layout(new SecondSimulator().span(15_000));
        for (double velocity : new double[] {25 * MPH, -60 * MPH}) {
            TrainRecording known = record(crossing, wrong, crossing.at(SHORT, velocity));
            WeighingCalibration calibration =
                    WeighingCalibration.ofAxles(wrong, known, new Train("known", SHORT), null);
            assertThat(calibration.speed() * calibration.direction()).isCloseTo(velocity, withinPercentage(0.2));
            InfluenceLine mid = calibration.gauges().get(1).line();
            assertThat(mid.peak()).isCloseTo(crossing.span / 4 / crossing.modulus, withinPercentage(5));
            assertThat(mid.area()).isCloseTo(crossing.span * crossing.span / 8 / crossing.modulus, withinPercentage(1));

            WeighingLayout calibrated = calibrated(calibration, wrong);
            WeighingResult other =
                    Weigher.weigh(calibrated, record(crossing, calibrated, crossing.at(axles("en1991-6"), 50 * MPH)));
            assertThat(other.speed()).isCloseTo(50 * MPH, withinPercentage(2));
            assertThat(other.gross()).isCloseTo(14_310e3, withinPercentage(3));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> WeighingCalibration.ofAxles(
                            wrong, known, StandardTrains.find("en1991-9").orElseThrow(), null))
                    .withMessageContaining("unexplained");
        }
    }

    @Test
    void aKnownGrossWeightScalesEachLine() {
        WeighingLayout layout = layout(crossing);
        crossing.modulus /= 0.8;
        WeighingCalibration calibration = WeighingCalibration.ofWeight(
                layout, record(crossing, layout, crossing.at(SHORT, 30 * MPH)), weight(SHORT));
        assertThat(calibration.gauges())
                .hasSize(3)
                .allSatisfy(gauge -> assertThat(gauge.factor()).isCloseTo(0.8, within(0.004)));
    }

    /**
     * The stringer of 4.17 m is not a simple span, so lines that assume one must give no speed. The axles of the class 92
     * unit are from the analysis that came with the record, which took this line's trains to run at 20.5 to 23 m/s.
     */
    @Test
    void theLerelvaTrainHasASpeedOnlyOnMeasuredLines() throws IOException {
        List<String[]> rows = Files.readAllLines(Needs.shared("field/lerelva-train.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", -1))
                .toList();
        double[][] stress = IntStream.rangeClosed(1, 3)
                .mapToObj(column -> rows.stream()
                        .mapToDouble(row -> 210e3 * Double.parseDouble(row[column]))
                        .toArray())
                .toArray(double[][]::new);
        crossing.rateHz = 1024;
        crossing.span = 4170;
        crossing.stations = new double[] {2085, 3085, 1085};
        WeighingLayout simple = layout(crossing);
        TrainRecording recording = record(crossing, simple, stress);
        assertThat(Weigher.weigh(simple, recording).direction()).isEqualTo(-1);
        assertThat(Weigher.weigh(simple, recording).speed()).isNaN();

        double[] metres = {0, 2.5, 16.5, 19, 24.125, 26.675, 40.65, 43.15};
        List<Train.Axle> axles = IntStream.range(0, 8)
                .mapToObj(i -> new Train.Axle(metres[i] * 1000, i < 4 ? 93e3 : 143e3))
                .toList();
        WeighingCalibration calibration =
                WeighingCalibration.ofAxles(simple, recording, new Train("class 92", axles), null);
        WeighingResult weight = Weigher.weigh(calibrated(calibration, simple), recording);
        System.out.printf(
                "Lerelva: %.1f km/h from the axles, %.1f km/h through the measured lines%n",
                calibration.speed() * 0.0036, weight.speed() * 0.0036);
        assertThat(calibration.speed()).isBetween(20e3, 23.5e3);
        assertThat(weight.speed()).isCloseTo(calibration.speed(), withinPercentage(2));

        // The middle gauge from the other two. The measured lines come from this very train, so they show only that the
        // method is consistent.
        LoadCheck measured =
                LoadCheck.of(weight.evidence().gauges(), weight.evidence().crossing());
        List<GaugeTrace> asDrawn = IntStream.range(0, 3)
                .mapToObj(i -> {
                    GaugeTrace trace = weight.evidence().gauges().get(i);
                    InfluenceLine line = simple.gauges().get(i).line();
                    return new GaugeTrace(
                            trace.channel(),
                            line.times(trace.line().area() / line.area()),
                            trace.stress(),
                            trace.noise(),
                            1);
                })
                .toList();
        LoadCheck assumed = LoadCheck.of(asDrawn, weight.evidence().crossing());
        System.out.printf("Lerelva, one gauge from two: measured lines %s, simple span %s%n", measured, assumed);
        assertThat(assumed.error())
                .as("lines that do not fit must fail the check")
                .isGreaterThan(0.08)
                .isGreaterThan(measured.error());
    }

    private static WeighingLayout calibrated(WeighingCalibration calibration, WeighingLayout before) {
        return new WeighingLayout(
                calibration.gauges().stream()
                        .map(gauge -> new WeighingLayout.Gauge(gauge.channel(), gauge.line(), false))
                        .toList(),
                before.impact());
    }

    private static void assertWeighed(WeighingResult weight, double speed) {
        assertThat(weight.speed()).as(weight.note()).isCloseTo(speed, withinPercentage(2));
        assertThat(weight.gross()).as(weight.note()).isCloseTo(weight(SHORT), withinPercentage(3));
    }

    private static List<Train.Axle> axles(String train) {
        return StandardTrains.find(train).orElseThrow().axles();
    }

    private static double weight(List<Train.Axle> axles) {
        return axles.stream().mapToDouble(Train.Axle::load).sum();
    }

    static WeighingResult weigh(SecondSimulator crossing, double[][] stress) {
        return Weigher.weigh(layout(crossing), record(crossing, layout(crossing), stress));
    }

    private static WeighingLayout layout(SecondSimulator crossing) {
        GirderModel girder = new GirderModel(List.of(crossing.span), 2, crossing.modulus / 2);
        List<WeighingLayout.Gauge> gauges = new ArrayList<>();
        for (double at : crossing.stations) {
            boolean detector = gauges.size() >= crossing.firstDetector;
            double half = crossing.detectorLength / 2;
            InfluenceLine line = detector ? InfluenceLine.triangle(at - half, at, at + half, 1) : girder.line(at);
            gauges.add(new WeighingLayout.Gauge("g" + gauges.size(), line, detector));
        }
        return new WeighingLayout(gauges, new Impact(Impact.Code.AREMA, crossing.span));
    }

    private static TrainRecording record(SecondSimulator crossing, WeighingLayout layout, double[][] stress) {
        List<TrainRecording> found = new ArrayList<>();
        PassageDetector detector = new PassageDetector(layout.channels(), crossing.rateHz, 10, 2);
        RecordSplitter recordings =
                new RecordSplitter(layout, layout.channels(), crossing.rateHz, detector, found::add);
        recordings.accept(stress, stress[0].length, 0);
        recordings.finish();
        assertThat(found).as("seed %d", crossing.seed).hasSize(1);
        return found.get(0);
    }
}
