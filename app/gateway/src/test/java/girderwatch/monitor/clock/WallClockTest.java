package girderwatch.monitor.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Json;
import girderwatch.monitor.MonitorRig;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WallClockTest {
    private static final String SITE = "details: [{id: d, channel: a, sn: {curve: 'arema:D'}}]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {-20_000, -30, 400})
    void aJumpChangesNoSumRateOrOrder(long days) throws IOException {
        double[] a = MonitorRig.trains(60, 65, 70, 75, 60, 65, 70, 75, 60, 65, 70, 75);
        MonitorRig steady = new MonitorRig(folder, true).start(SITE);
        steady.feed(a);
        SiteStatus expected = steady.end();

        MonitorRig jumping = new MonitorRig(folder, true).start(SITE);
        jumping.feed(a, 0, 9000, 25);
        jumping.wall = jumping.wall.plus(Duration.ofDays(days));
        jumping.feed(a, 9000, a.length, 25);
        SiteStatus found = jumping.end();

        assertThat(undated(found)).isEqualTo(undated(expected));
        assertThat(found.sources()).isEqualTo(expected.sources());
        assertThat(found.clock().jumps()).isOne();
        assertThat(jumping.commits.stream()
                        .flatMap(commit -> commit.passages().stream())
                        .map(Passage::number))
                .hasSize(12)
                .isSorted();
        assertThat(jumping.log())
                .anyMatch(line -> line.contains("The clock jumped " + (days > 0 ? "forward" : "back")));
    }

    @Test
    void aGatewayThatWakesIn1970MarksItsTimesAndLearnsItsDowntimeLater() throws IOException {
        MonitorRig rig = new MonitorRig(folder, true).start(SITE);
        rig.feed(MonitorRig.trains(60));
        rig.commit();
        Instant stopped = rig.wall;

        rig.wall = Instant.EPOCH;
        rig.start(SITE).feed(MonitorRig.trains(60));
        rig.commit();
        rig.wall = Instant.EPOCH;
        rig.start(SITE).feed(MonitorRig.trains(60));
        assertThat(rig.commit().activeAlarms()).extracting(AlarmStatus::id).containsExactly("clock");

        rig.wall = stopped.plusSeconds(3600 + 160);
        rig.pass(0);
        rig.feed(MonitorRig.trains(60));
        SiteStatus status = rig.commit();
        assertThat(status.activeAlarms()).isEmpty();
        assertThat(status.sources().get(0).missedS()).isCloseTo(3600, within(0.1));
        assertThat(rig.commits.stream()
                        .flatMap(commit -> commit.passages().stream())
                        .map(Passage::clockSet))
                .containsExactly(true, false, false, true);
    }

    private static String undated(SiteStatus status) {
        return Json.write(status.details()).replaceAll("\\d{4}-\\d\\d-\\d\\d", "");
    }

    @Test
    void aReplayMissesNothingWhileTheServiceIsStopped() throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);
        rig.feed(MonitorRig.trains(60));
        rig.commit();
        rig.wall = rig.wall.plus(Duration.ofDays(3));
        assertThat(rig.start(SITE).commit().sources().get(0).coverage()).isOne();
    }

    @Test
    void aPersonAtTheGatewayCanVouchForAClockThatIsBehindAWrongCommit() throws IOException {
        MonitorRig rig = new MonitorRig(folder, true);
        Instant truth = rig.wall;
        rig.wall = Instant.parse("2099-01-01T00:00:00Z");
        rig.start(SITE).commit();
        rig.wall = truth;
        assertThat(rig.start(SITE).commit().clock().set()).isFalse();

        rig.monitor.answer(CommandRequest.local(new OperatorCommand.Acknowledge("clock"), "technician", "checked"));
        rig.pass(1);
        assertThat(rig.commit().activeAlarms()).isEmpty();
        assertThat(rig.start(SITE).commit().clock().set()).isTrue();
    }
}
