package girderwatch.monitor.passage;

import static girderwatch.units.Units.KIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.SiteCalendar;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.detail.ChannelSum;
import girderwatch.monitor.detail.TrackedDetail;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.Waveform;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.SecondSimulator;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PassageTrackerTest {
    private static final List<Train.Axle> TRAIN =
            StandardTrains.find("hal-315").orElseThrow().axles().subList(0, 18 + 4 * 4);
    private static final double TONNES = (3 * 6 * 69.2 + 4 * 315) * 0.45359237;

    private final SecondSimulator crossing = new SecondSimulator();

    PassageTrackerTest() {
        crossing.noise = 0.3;
    }

    @Test
    void passagesAndTheTimeBetweenThemAddUpToTheTotals() {
        double[] glitch = new double[4000];
        glitch[2000] = 90;
        PassageRig rig = new PassageRig(1, 200);
        double[] train = crossing.at(TRAIN, 18e3)[1];
        rig.feed(train).feed(glitch).feed(train).feed(Arrays.copyOf(train, 3200));
        PassageTotals totals = rig.log.totals();
        PassageTotals.Detail parts = totals.details().get(0);
        assertThat(totals.count()).isEqualTo(2);
        assertThat(totals.onSpan()).isTrue();
        assertThat(parts.damageInPassages())
                .isEqualTo(rig.passages().stream()
                        .mapToDouble(Passage::worstDamage)
                        .sum());
        // One cycle of 90 MPa, and about 1 MPa of noise, on the category 36 curve.
        assertThat(parts.damageBetweenPassages()).isCloseTo(Math.pow(91 / 36.0, 3) / 2e6, withinPercentage(3));
        assertThat(parts.damageInPassages() + parts.damageBetweenPassages() + parts.damageUnderWay())
                .isCloseTo(rig.tracker.totals().damage() - 0.1, within(1e-15));
    }

    @Test
    void thePartsStillAddUpWhenATrainMovesTheDetailToAMilderLine() {
        TrackedDetail detail = new TrackedDetail("sn: {curve: arema:riveted-tight}");
        PassageTally tally = new PassageTally(detail.tracker, new ChannelSum(detail.tracker, List.of("g")));
        // With the second train, the root mean cube falls under 9 ksi, and line C takes the place of line D.
        for (double ksi : new double[] {10, 6.5}) {
            tally.open();
            detail.feed(TrackedDetail.square(100, ksi * Units.KSI), 1).feed(new double[1], 1);
            tally.close();
        }

        PassageTotals.Detail parts = tally.totals(false);

        assertThat(parts.damageInPassages()).isCloseTo(100 * 1000 / 22e8, withinPercentage(0.1));
        assertThat(parts.damageInPassages() + parts.damageBetweenPassages())
                .isCloseTo(100 * (1000 + Math.pow(6.5, 3)) / 44e8, withinPercentage(0.1));
    }

    @Test
    void aPassageHoldsItsPeakCyclesGrowthAndWaveform() {
        crossing.noise = 0;
        double[] stress = crossing.at(TRAIN, 18e3)[1];
        double peak = Arrays.stream(stress).max().orElseThrow();
        PassageRig rig = new PassageRig(1, 200).feed(stress);
        Passage.Detail detail = rig.passages().get(0).details().get(0);
        assertThat(detail.maxRangeMpa()).isCloseTo(peak, within(0.001));
        assertThat(detail.peakMpa()).isCloseTo(10 + peak, within(0.001));
        assertThat(detail.cycles()).isCloseTo(3 + 4 + 1, within(0.5));
        assertThat(detail.depthGrowthMm())
                .isPositive()
                .isCloseTo(rig.tracker.totals().crack().depthMm() - 0.09 * 25.4, within(1e-12));
        Waveform waveform = rig.trains().get(0).waveform();
        float[] points = waveform.channels().get("c0");
        int top = IntStream.range(0, points.length)
                .reduce((a, b) -> points[b] > points[a] ? b : a)
                .orElseThrow();
        int topSample = IntStream.range(0, stress.length)
                .reduce((a, b) -> stress[b] > stress[a] ? b : a)
                .orElseThrow();
        assertThat(points).hasSizeLessThanOrEqualTo(1024);
        assertThat((double) points[top]).isCloseTo(peak, within(0.006));
        assertThat(PassageRig.seconds(rig.passages().get(0).start()) + top * waveform.secondsPerPoint())
                .isCloseTo(topSample / 200.0, within(0.15));
        assertThat(rig.log.totals().secondsSinceLast()).isCloseTo(12, within(0.3));
    }

    @Test
    void neitherBlockSizeNorRestartsChangeAPassage() {
        double[][] train = crossing.at(TRAIN, 18e3);
        List<Passage> expected =
                new PassageRig(3, 200).feed(train).feed(train).finish().passages();
        assertThat(expected).hasSize(2);
        for (int size : new int[] {1, 37, 333, 8192}) {
            PassageRig rig = new PassageRig(3, 200);
            rig.blockSize = size;
            rig.restartEachBlock = size > 1;
            assertThat(rig.feed(train).feed(train).finish().passages())
                    .as("blocks of %d", size)
                    .isEqualTo(expected);
        }
    }

    @Test
    void countingGoesOnWhileTrainsWaitToBeWeighedAndTheyLeaveInOrder() {
        List<Runnable> jobs = new ArrayList<>();
        PassageRig rig = new PassageRig(weighing(false), 3, 200, jobs::add);
        double[][] train = crossing.at(TRAIN, -18e3);
        IntStream.range(0, 6).forEach(i -> rig.feed(train));
        assertThat(rig.log.state().queue().waiting()).hasSize(6);
        jobs.get(1).run();
        assertThat(rig.passages()).isEmpty();
        jobs.remove(1);
        jobs.forEach(Runnable::run);
        assertThat(rig.passages()).extracting(Passage::number).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
        assertThat(rig.passages().get(3).speedKmh()).isCloseTo(64.8, withinPercentage(1));
        assertThat(rig.passages().get(3).direction()).isEqualTo(-1);
        assertThat(rig.passages().get(3).codeImpactFactor()).isCloseTo(1.105, within(0.002));
        assertThat(rig.passages().get(4).note()).contains("too busy");
        assertThat(rig.log.totals().grossTonnes()).isCloseTo(4 * TONNES, withinPercentage(1));
    }

    @Test
    void aPassageThatWaitedForItsWeightSurvivesACrash() {
        PassageRig rig = new PassageRig(weighing(false), 3, 200, never -> {}).feed(crossing.at(TRAIN, 18e3));
        assertThat(rig.passages()).isEmpty();
        assertThat(rig.restart().passages()).singleElement().satisfies(passage -> {
            assertThat(passage.grossTonnes()).isNaN();
            assertThat(passage.worstDamage()).isPositive();
        });
        assertThat(rig.restart().passages()).hasSize(1);
    }

    @Test
    void aRestartOrAGapUnderTheTrainLeavesItsWeightUnknown() {
        double[][] train = crossing.at(TRAIN, 18e3);
        for (boolean restart : new boolean[] {true, false}) {
            PassageRig rig = new PassageRig(weighing(false), 3, 200, Runnable::run).feed(part(train, 0, 3000));
            (restart ? rig.restart() : rig.gap(1))
                    .feed(part(train, 3000, train[0].length))
                    .feed(train);
            assertThat(rig.passages().get(0).grossTonnes()).isNaN();
            assertThat(rig.passages().get(1).grossTonnes()).isCloseTo(TONNES, withinPercentage(1));
        }
    }

    @Test
    void anOverweightCarIsNamed() {
        crossing.stations = new double[] {4229.1, 8458.2, 12_687.3, 3000};
        crossing.firstDetector = 3;
        List<Train.Axle> axles = new ArrayList<>(TRAIN);
        IntStream.range(26, 30)
                .forEach(i -> axles.set(i, new Train.Axle(axles.get(i).position(), 90 * KIP)));
        PassageRig rig = new PassageRig(weighing(true), 4, 200, Runnable::run).feed(crossing.at(TRAIN, 18e3));
        assertThat(rig.passages().get(0).axles().count()).isEqualTo(34);
        assertThat(rig.passages().get(0).cars().classes())
                .containsEntry("315", 4)
                .containsEntry("other", 3);
        assertThat(rig.journal.alarms().status()).isEmpty();
        rig.feed(crossing.at(axles, 18e3));
        AlarmStatus alarm = rig.journal.alarms().status().get(0);
        assertThat(alarm.id()).isEqualTo("overweight-s");
        assertThat(alarm.active()).isTrue();
        assertThat(alarm.message()).contains("Train 2", "car 6 of 7");
    }

    @Test
    void aShiftOfTenPercentIsCaughtWithinTwentyTrainsAndClearsWhenItIsUndone() {
        PassageRig rig = new PassageRig(3, 25);
        Random random = new Random(3);
        IntStream.range(0, 25).forEach(i -> rig.feed(mixedTrain(random, 1)).restart());
        assertThat(rig.journal.alarms().status()).isEmpty();
        IntStream.range(0, 20).forEach(i -> rig.feed(mixedTrain(random, 0.9)).restart());
        AlarmStatus alarm = rig.journal.alarms().status().get(0);
        assertThat(alarm.id()).isEqualTo("behaviour-s");
        assertThat(alarm.active()).isTrue();
        assertThat(alarm.message()).containsPattern(": c2 -(9|10)%");
        IntStream.range(0, 20).forEach(i -> rig.feed(mixedTrain(random, 1)));
        assertThat(rig.journal.alarms().status().get(0).active()).isFalse();
    }

    @Test
    void aGaugeThatStopsCarryingLoadIsAShift() {
        PassageRig rig = new PassageRig(3, 25);
        Random random = new Random(5);
        IntStream.range(0, 40).forEach(i -> rig.feed(mixedTrain(random, 1)));
        IntStream.range(0, 8).forEach(i -> rig.feed(mixedTrain(random, 0)));
        assertThat(rig.journal.alarms().status().get(0).message()).contains(": c2 -99%");
    }

    @Test
    void tenThousandMixedTrainsRaiseNoAlarm() {
        PassageRig rig = new PassageRig(3, 25);
        Random random = new Random(4);
        for (int i = 0; i < 10_000; i++) {
            rig.feed(mixedTrain(random, 1));
            assertThat(rig.journal.takeEvents()).singleElement().isInstanceOf(SiteEvent.TrainPassed.class);
        }
    }

    /** A Eurocode train with its loads scaled, at 15 to 70 mph from either side, with noise and ringing. */
    private double[][] mixedTrain(Random random, double gainOfLastGauge) {
        double factor = random.nextDouble(0.6, 1.3);
        List<Train.Axle> axles = StandardTrains.find("en1991-" + random.nextInt(1, 13)).orElseThrow().axles().stream()
                .limit(random.nextInt(8, 30))
                .map(axle -> new Train.Axle(axle.position(), factor * axle.load()))
                .toList();
        crossing.rateHz = 25;
        crossing.lead = 1;
        crossing.tail = 11;
        crossing.tone = 0.1;
        crossing.ringHz = 7.3;
        crossing.seed = random.nextLong();
        double[][] stress = crossing.at(axles, random.nextDouble(6700, 31_300) * (random.nextBoolean() ? 1 : -1));
        Arrays.setAll(stress[2], i -> gainOfLastGauge * stress[2][i]);
        return stress;
    }

    private static double[][] part(double[][] stress, int from, int to) {
        return Arrays.stream(stress)
                .map(each -> Arrays.copyOfRange(each, from, to))
                .toArray(double[][]::new);
    }

    private static PassageSettings weighing(boolean withDetector) {
        List<WeighingLayout.Gauge> gauges = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            gauges.add(new WeighingLayout.Gauge("c" + i, GirderModel.EXAMPLE.line(4229.1 * (i + 1)), false));
        }
        if (withDetector) {
            gauges.add(new WeighingLayout.Gauge("c3", InfluenceLine.triangle(2500, 3000, 3500, 1), true));
        }
        WeighingLayout layout = new WeighingLayout(gauges, new Impact(Impact.Code.AREMA, GirderModel.EXAMPLE.length()));
        return new PassageSettings(10, 2, 0.05, "", layout, PassageSettings.DEFAULT.limits(), SiteCalendar.UTC);
    }
}
