package girderwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.alarm.AlarmStatus;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.SampleBlock.Arrival;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A live source's time against the clock, in virtual time: backlogs, wrong rates, and a power cut. */
class LiveTimeTest {
    private static final String SITE = "details: [{id: d, channel: a, sn: {curve: 'arema:D'}}]";

    private final Random noise = new Random(1);
    private MonitorRig rig;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        rig = new MonitorRig(folder, true).start(SITE);
        send(20, 1, Arrival.NUMBERED);
    }

    @Test
    void aBacklogAfterAnOutageTakesTheOutageBack() {
        rig.pass(60);
        rig.lane().lost(60, "it gives no samples");
        assertThat(source().missedS()).isEqualTo(60);
        send(75, 0.2, Arrival.NUMBERED);
        assertNothingIsMissed(95);
    }

    @Test
    void aBacklogThatFollowsNewerBlocksFillsItsHole() {
        rig.pass(31);
        SampleBlock afterHole = block(Arrival.NUMBERED);
        afterHole.setMissedBefore(30 * MonitorRig.RATE);
        rig.lane().accept(afterHole, false);
        assertThat(source().missedS()).isEqualTo(30);
        send(30, 0, Arrival.LATE);
        assertNothingIsMissed(51);
    }

    @Test
    void aBacklogCoversTheTimeForWhichTheGatewayWasStopped() throws IOException {
        rig.commit();
        rig.wall = rig.wall.plusSeconds(600);
        rig.start(SITE);
        assertThat(source().missedS()).isEqualTo(600);
        send(750, 0.2, Arrival.NUMBERED);
        send(20, 1, Arrival.NUMBERED);
        assertThat(source().missedS()).isCloseTo(0, within(2.0));
        assertThat(rig.alarmChanges()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 2})
    void aWrongRateRaisesTheAlarmWithinFifteenSecondsUntilItIsPutRight(double secondsPerBlock) {
        send((int) (15 / secondsPerBlock), secondsPerBlock, Arrival.NUMBERED);
        assertThat(rig.commit().activeAlarms()).singleElement().satisfies(alarm -> {
            assertThat(alarm.id()).isEqualTo("source-src");
            assertThat(alarm.message()).contains("samples a second, and not 100");
        });
        send(15, 1, Arrival.NUMBERED);
        assertThat(rig.commit().activeAlarms()).isEmpty();
    }

    @Test
    void aClockThatWasRestoredAfterAPowerCutShowsTheTimeOffWhenItJumps() throws IOException {
        rig.commit();
        rig.wall = rig.wall.plusSeconds(30);
        rig.start(SITE);
        send(20, 1, Arrival.TIMED);
        rig.wall = rig.wall.plusSeconds(3 * 86_400);
        send(20, 1, Arrival.TIMED);
        assertThat(source().missedS()).isCloseTo(30 + 3 * 86_400, within(0.1));
        assertThat(rig.alarmChanges()).isEmpty();
    }

    @Test
    void aClockThatAwaitsItsTimeServerIsNotCalledSet() throws IOException {
        rig.commit();
        rig.awaitsTimeServer = true;
        rig.start(SITE);
        send(20, 1, Arrival.TIMED);
        assertThat(rig.commit().clock().set()).isFalse();
        assertThat(rig.alarmChanges()).isEmpty();
        send(120, 1, Arrival.TIMED);
        assertThat(rig.commit().activeAlarms()).extracting(AlarmStatus::id).containsExactly("clock");
        rig.wall = rig.wall.plusSeconds(7200);
        rig.awaitsTimeServer = false;
        send(1, 1, Arrival.TIMED);
        assertThat(rig.commit().clock().set()).isTrue();
        assertThat(source().missedS()).isCloseTo(7200, within(0.1));
    }

    private void assertNothingIsMissed(double monitoredSeconds) {
        SiteStatus status = rig.end();
        assertThat(status.sources().get(0).missedS()).isZero();
        assertThat(status.details().get(0).basis().unmonitoredSeconds()).isZero();
        assertThat(status.details().get(0).basis().monitoredSeconds()).isCloseTo(monitoredSeconds, within(1e-6));
        assertThat(status.activeAlarms()).isEmpty();
    }

    /** Sends blocks of one second's samples, so many seconds apart. */
    private void send(int blocks, double secondsApart, Arrival arrival) {
        for (int i = 0; i < blocks; i++) {
            rig.pass(secondsApart);
            rig.lane().accept(block(arrival), false);
        }
        rig.pass(0);
    }

    private SampleBlock block(Arrival arrival) {
        SampleBlock block = new SampleBlock(2, MonitorRig.RATE);
        Arrays.setAll(block.values(0), i -> 0.05 * noise.nextGaussian());
        Arrays.setAll(block.values(1), i -> 0.05 * noise.nextGaussian());
        block.setLength(MonitorRig.RATE);
        block.setArrival(arrival);
        return block;
    }

    private SiteStatus.Feed source() {
        return rig.commit().sources().get(0);
    }
}
