package girderwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.alarm.AlarmStatus;
import girderwatch.bridge.SampleBlock;
import girderwatch.fatigue.rainflow.PlainCount;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTest {
    private static final String SITE = """
            details:
              - id: flange
                channel: a
                dead-load: 10 MPa
                sn: {curve: "aashto:E"}
                crack: {geometry: corner-at-hole, depth: 2 mm, length: 2 mm, thickness: 16 mm, hole-diameter: 23 mm, width: 127 mm}
              - {id: mixed, channels: {a: 1.5, b: -0.5}, stress-factor: 2, sn: {curve: "aashto:E"}}
            alarms:
              - {id: overload, detail: flange, watch: stress, above: 100 MPa}
              - {id: heavy, detail: flange, watch: stress, above: 80 MPa}
              - {id: swing, detail: flange, watch: range, above: 90 MPa, window: 20 s}
              - {id: worn, detail: mixed, watch: miner.damage, above: 1e-4}
            """;

    @TempDir
    Path folder;

    @Test
    void aReplayIsLabelledFromItsFirstBlockAndNotFromTheStartOfTheService() throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);
        rig.pass(0.7);
        Instant firstSample = rig.wall;
        rig.feed(new double[3 * MonitorRig.RATE]);

        assertThat(rig.lane().reached().time()).isEqualTo(firstSample.plusSeconds(3));
    }

    @Test
    void combinedChannelsGiveThePlainCountOfTheirSum() throws IOException {
        double[] a = MonitorRig.trains(60, 70);
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);
        rig.feed(a);
        DetailStatus mixed = rig.end().details().get(1);

        List<PlainCount.Cycle> cycles = PlainCount.rainflow(
                Arrays.stream(a).map(x -> 2 * (1.5 * x - 0.25 * x)).toArray());
        double ksi = 6.894757;
        double damage = cycles.stream()
                .filter(cycle -> cycle.range() >= 4.5 / 2 * ksi)
                .mapToDouble(cycle -> cycle.count() * Math.pow(cycle.range() / ksi, 3) / 11e8)
                .sum();
        assertThat(mixed.cycles())
                .isEqualTo(cycles.stream()
                        .filter(c -> c.range() >= 1)
                        .mapToDouble(PlainCount.Cycle::count)
                        .sum());
        assertThat(mixed.miner().damage()).isCloseTo(damage, withinPercentage(1e-3));
    }

    @Test
    void neitherBlockSizeNorRestartsChangeAnyResult() throws IOException {
        double[] a = MonitorRig.trains(60, 120, 50, 110);
        MonitorRig whole = new MonitorRig(folder, false).start(SITE);
        whole.feed(a, 0, a.length, 8192);
        SiteStatus expected = whole.end();
        assertThat(story(whole)).hasSize(13).startsWith("heavy raised", "overload raised", "swing raised");

        Random random = new Random(11);
        MonitorRig broken = new MonitorRig(folder, false).start(SITE);
        for (int from = 0, to; from < a.length; from = to) {
            to = Math.min(a.length, from + random.nextInt(1500));
            broken.feed(a, from, to, 1 + random.nextInt(300));
            broken.commit();
            broken.start(SITE);
        }
        SiteStatus found = broken.end();
        assertThat(found.details())
                .extracting(
                        DetailStatus::cycles,
                        DetailStatus::maxRangeMpa,
                        d -> d.miner().damage())
                .isEqualTo(expected.details().stream()
                        .map(d -> tuple(d.cycles(), d.maxRangeMpa(), d.miner().damage()))
                        .toList());
        assertThat(found.details().get(0).crack().depthMm())
                .isEqualTo(expected.details().get(0).crack().depthMm())
                .isGreaterThan(2);
        assertThat(story(broken)).isEqualTo(story(whole));
        assertThat(broken.alarmChanges())
                .extracting(AlarmStatus::value)
                .isEqualTo(whole.alarmChanges().stream().map(AlarmStatus::value).toList());
    }

    @Test
    void aStressAlarmFiresOnTheSampleWithNoCycleClosed() throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);
        var start = rig.wall;
        rig.feed(IntStream.range(0, 200).mapToDouble(i -> i * 0.5).toArray());
        AlarmStatus overload = rig.alarmChanges().stream()
                .filter(alarm -> alarm.id().equals("overload"))
                .findFirst()
                .orElseThrow();
        assertThat(overload.value()).isEqualTo(100.5);
        assertThat(overload.since()).isEqualTo(start.plusMillis(1810));
    }

    @Test
    void aLongTrainRaisesARangeAlarmOnceAndOnItsWholeRange() throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).start("""
                details: [{id: d, channel: a, dead-load: 10 MPa}]
                alarms:
                  - {id: any, detail: d, watch: range, above: 50 MPa}
                  - {id: heavy, detail: d, watch: range, above: 80 MPa}
                """);
        // Four minutes of cars from 30 to 60 MPa, and in their middle one of 90 MPa.
        double[] values = new double[330 * MonitorRig.RATE];
        Arrays.setAll(values, i -> {
            double t = (double) i / MonitorRig.RATE - 10;
            double envelope = Math.max(0, Math.min(1, Math.min(t, 240 - t)));
            return envelope * (30 + ((int) t == 120 ? 30 : 15) * (1 - Math.cos(2 * Math.PI * t)));
        });
        rig.feed(values);
        assertThat(rig.end().details().get(0).maxRangeMpa()).isCloseTo(90, withinPercentage(1e-6));
        assertThat(story(rig)).containsExactly("any raised", "heavy raised", "heavy cleared", "any cleared");
    }

    @Test
    void anAlarmOnEstimatedDamageOutlastsARestartAndAnInspection() throws IOException {
        // The outage lasts six times as long as the trains before it.
        String site =
                SITE.replace("above: 1e-4", "above: 5e-4").replaceAll("  - \\{id: (overload|heavy|swing).*\n", "");
        MonitorRig rig = new MonitorRig(folder, true).start(site);
        rig.feed(MonitorRig.trains(60, 60, 60, 60, 60, 60, 60, 60, 60, 60));
        assertThat(story(rig)).isEmpty();
        rig.lane().lost(3600, "unplugged");
        rig.monitor.settle();
        double estimated = rig.commit().details().get(1).miner().estimatedDamage();

        rig.start(site);
        assertThat(rig.monitor.status().details().get(1).miner().estimatedDamage())
                .isCloseTo(estimated, withinPercentage(0.1));
        Inspection found = new Inspection(rig.wall, rig.wall, "crew", "", Inspection.Outcome.CRACK, 3.0, 3.0, null);
        assertThat(rig.monitor
                        .answer(CommandRequest.local(new OperatorCommand.Inspect("mixed", found), "crew", ""))
                        .ok())
                .isTrue();
        rig.commit();

        assertThat(story(rig)).filteredOn(change -> change.startsWith("worn")).containsExactly("worn raised");
    }

    @Test
    void aVisitThatIsEnteredUnderATrainIsNotThatTrainsDoing() throws IOException {
        double[] train = MonitorRig.trains(60);
        Passage.Detail alone = underTrain(train, null);

        Passage.Detail measured = underTrain(train, Inspection.Outcome.CRACK);
        Passage.Detail repaired = underTrain(train, Inspection.Outcome.NEW_MEMBER);

        assertThat(measured.depthGrowthMm()).isCloseTo(alone.depthGrowthMm(), withinPercentage(1));
        assertThat(repaired.damage()).isCloseTo(alone.damage(), withinPercentage(1));
    }

    @Test
    void aChannelThatRestsFarFromZeroIsNotedAtOnceAndLoggedOnce() throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);

        rig.feed(Arrays.stream(MonitorRig.trains(20)).map(stress -> stress + 30).toArray());
        SiteStatus status = rig.end();

        assertThat(status.details().get(0).notes().get(0)).startsWith("Channel a rests at 30");
        assertThat(status.details().get(1).notes()).noneMatch(note -> note.contains("far from zero"));
        assertThat(rig.log())
                .filteredOn(line -> line.startsWith("flange: Channel a rests"))
                .hasSize(1);
    }

    @Test
    void aLifeAlarmDoesNotFollowTheFirstTrainsUpAndDown() throws IOException {
        // 200 cycles of 71 MPa each 100 s last 1e6 s, which is 11.6 days; just after the nth train it seems (n - 0.8)/n
        // of that.
        MonitorRig rig = new MonitorRig(folder, false).start("""
                details: [{id: d, channel: a, sn: {curve: "en1993:71"}, forecast: {uncertainty: {samples: 0}}}]
                alarms: [{id: soon, detail: d, watch: miner.remaining, below: 10 days}]
                """);
        double[] train = new double[20 * MonitorRig.RATE];
        Arrays.setAll(train, i -> 35.5 * (1 - Math.cos(2 * Math.PI * i / 10)));
        for (int i = 0; i < 12; i++) {
            rig.feed(train);
            rig.monitor.settle();
            rig.feed(new double[80 * MonitorRig.RATE]);
            rig.monitor.settle();
        }
        rig.commit();
        assertThat(story(rig)).containsExactly("soon raised", "soon cleared");
    }

    @Test
    void damageIsCommittedWithinFiveSecondsAndNoiseHardlyEver() throws IOException {
        MonitorRig rig = new MonitorRig(folder, true).start("details: [{id: d, channel: a, sn: {curve: 'arema:D'}}]");
        double[] train = MonitorRig.trains(70);
        for (int from = 0; from < train.length; from += 5 * MonitorRig.RATE) {
            double before = rig.monitor.status().details().get(0).miner().damage();
            rig.feed(train, from, from + 5 * MonitorRig.RATE, 25);
            assertThat(rig.commits
                            .get(rig.commits.size() - 1)
                            .status()
                            .details()
                            .get(0)
                            .miner()
                            .damage())
                    .isGreaterThanOrEqualTo(before);
        }
        Random random = new Random(5);
        rig.feed(random.doubles(60 * MonitorRig.RATE)
                .map(x -> 0.5 * random.nextGaussian())
                .toArray());
        rig.commits.clear();
        double cycles = rig.monitor.status().details().get(0).cycles();
        rig.feed(random.doubles(1800 * MonitorRig.RATE)
                .map(x -> 0.5 * random.nextGaussian())
                .toArray());
        assertThat(rig.monitor.status().details().get(0).cycles()).isGreaterThan(cycles + 10_000);
        // One each ten minutes, and one with its forecast whenever a new low of the noise lengthens the train's open
        // range.
        int newLows = (int) rig.commits.stream()
                .map(commit -> commit.status().details().get(0).miner().damage())
                .distinct()
                .count();
        assertThat(newLows).isLessThan(6);
        assertThat(rig.commits).hasSizeBetween(3, 3 + 2 * newLows);
    }

    @Test
    void anOutageIsCountedOnceThoughBothTheWatchAndTheSourceReportIt() throws IOException {
        MonitorRig rig = new MonitorRig(folder, true).start(SITE);
        rig.feed(MonitorRig.trains(50));
        rig.lane().lost(50, "unplugged");
        rig.lane().lost(70, "unplugged");
        assertThat(rig.commit().activeAlarms())
                .singleElement()
                .matches(alarm -> alarm.message().contains("unplugged"));

        assertThat(rig.monitor.status().channels())
                .allMatch(channel -> channel.health().equals("no_data"));

        SampleBlock back = new SampleBlock(2, 1);
        back.setMissedBefore(80 * MonitorRig.RATE);
        back.setLength(1);
        rig.lane().accept(back, false);
        SiteStatus status = rig.commit();
        assertThat(status.activeAlarms()).isEmpty();
        assertThat(status.sources().get(0).missedS()).isEqualTo(80);
        assertThat(status.sources().get(0).coverage()).isCloseTo(0.5, withinPercentage(0.1));
    }

    @Test
    void anOverrunIsACountedGapWithAnAlarm() throws IOException {
        MonitorRig rig = new MonitorRig(folder, true).start(SITE);
        SampleBlock late = new SampleBlock(2, 1);
        late.setMissedBefore(30);
        late.setLength(1);
        rig.lane().accept(late, true);
        assertThat(rig.commit().sources().get(0))
                .extracting(SiteStatus.Feed::overruns, SiteStatus.Feed::missedS)
                .containsExactly(1L, 0.3);
        rig.feed(MonitorRig.trains(50));
        assertThat(story(rig)).containsExactly("overrun-src raised", "overrun-src cleared");
    }

    @Test
    void noTrafficAlarmsUntilTheNextTrain() throws IOException {
        MonitorRig rig = new MonitorRig(folder, true).start(SITE + "no-traffic: 2 min\n");
        for (int i = 0; i < 7; i++) {
            rig.feed(MonitorRig.trains());
        }
        assertThat(story(rig)).containsExactly("no-traffic-src raised");
        rig.feed(MonitorRig.trains(50));
        assertThat(story(rig)).containsExactly("no-traffic-src raised", "no-traffic-src cleared");
    }

    @Test
    void theTraceKeepsThePeak() throws IOException {
        double[] a = MonitorRig.trains(60);
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);
        rig.feed(a);
        float[] highs = rig.monitor.trace("flange").orElseThrow().maxMpa();
        assertThat(IntStream.range(0, highs.length)
                        .mapToDouble(i -> highs[i])
                        .max()
                        .orElseThrow())
                .isEqualTo((float) (10 + Arrays.stream(a).max().orElseThrow()));
    }

    /** What a train did to the flange, if a visit is entered two seconds after it has left. */
    private Passage.Detail underTrain(double[] train, Inspection.Outcome finding) throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);
        rig.feed(train, 0, 42 * MonitorRig.RATE, 25);
        if (finding != null) {
            Double size = finding == Inspection.Outcome.CRACK ? 5.0 : null;
            Inspection visit = new Inspection(rig.wall, rig.wall, "crew", "", finding, size, size, null);
            assertThat(rig.monitor
                            .answer(CommandRequest.local(new OperatorCommand.Inspect("flange", visit), "crew", ""))
                            .ok())
                    .isTrue();
        }
        rig.feed(train, 42 * MonitorRig.RATE, train.length, 25);
        rig.end();
        return rig.commits.stream()
                .flatMap(commit -> commit.passages().stream())
                .findFirst()
                .orElseThrow()
                .details()
                .get(0);
    }

    private static List<String> story(MonitorRig rig) {
        return rig.alarmChanges().stream()
                .map(alarm -> alarm.id() + (alarm.active() ? " raised" : " cleared"))
                .toList();
    }
}
