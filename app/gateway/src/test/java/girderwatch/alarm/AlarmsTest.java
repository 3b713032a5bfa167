package girderwatch.alarm;

import static girderwatch.alarm.AlarmStatus.Change.ACKNOWLEDGED;
import static girderwatch.alarm.AlarmStatus.Change.CLEARED;
import static girderwatch.alarm.AlarmStatus.Change.RAISED;
import static girderwatch.alarm.AlarmStatus.Change.SHELVED;
import static girderwatch.alarm.AlarmStatus.Change.UNSHELVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Stamp;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlarmsTest {
    private static final Stamp START = new Stamp(Instant.parse("2026-03-01T00:00:00Z"), true);

    private final List<AlarmStatus> published = new ArrayList<>();
    private final List<AlarmStatus> suppressed = new ArrayList<>();
    private Alarms alarms = new Alarms(published::add, suppressed::add);
    private Threshold threshold;
    private int second;

    @Test
    void aValueThatHoversAtTheLimitRaisesOnce() {
        watch(overload(0, 0, false));
        feed(100, 101, 99, 102, 91, 130, 95);
        assertThat(changes()).containsExactly(RAISED);
        assertThat(published.get(0).since()).isEqualTo(START.plusSeconds(1).time());
        assertThat(published.get(0).message())
                .isEqualTo("Span 2: stress reached 101 MPa, above the limit of 100 MPa. Stop traffic.");
        assertThat(alarms.status().get(0).value()).isEqualTo(130);
        feed(90);
        assertThat(changes()).containsExactly(RAISED, CLEARED);
        assertThat(published.get(1).message())
                .contains("is 90 MPa", "had reached 130 MPa")
                .doesNotContain("Stop");
    }

    @Test
    void theWorstUnansweredPeakOutlastsALesserRaisingAndARestart() {
        watch(overload(0, 0, false));
        feed(101, 260, 0, 122, 0, 3);
        restart(overload(0, 0, false));

        AlarmStatus alarm = alarms.status().get(0);
        assertThat(alarm).extracting(AlarmStatus::active, AlarmStatus::value).containsExactly(false, 3.0);
        assertThat(alarm.message())
                .isEqualTo("Span 2: stress reached 260 MPa, above the limit of 100 MPa. Stop traffic.");
        assertThat(alarm.unanswered())
                .extracting("value", "count", "time")
                .containsExactly(260.0, 2, START.plusSeconds(1).time());
        assertThat(published.get(2).message()).contains("reached 122 MPa");

        alarms.acknowledge("overload", alarm.revision(), "crew 4", "", START);
        feed(110);
        assertThat(alarms.status().get(0).unanswered())
                .extracting("value", "count")
                .containsExactly(110.0, 1);
    }

    @Test
    void aRepeatOrAHigherPeakIsARevisionButNoChange() {
        watch(overload(0, 0, true));
        feed(125, 125.5);
        long seen = alarms.status().get(0).revision();
        assertThat(seen).isEqualTo(1);

        feed(0, 110, 280);
        assertThat(changes()).containsExactly(RAISED);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> alarms.acknowledge("overload", seen, "crew 4", "", START))
                .withMessageContainingAll("Revision 3", "2 raisings", "reached 280 MPa");
        assertThat(alarms.status().get(0).acknowledged()).isFalse();
    }

    @Test
    void aHigherPeakAfterTheAcknowledgementNeedsItsOwn() {
        watch(overload(0, 0, false));
        feed(125);
        alarms.acknowledge("overload", 1L, "crew 4", "", START);
        feed(126);
        assertThat(alarms.status().get(0).acknowledged()).isTrue();

        feed(280, 0);
        assertThat(changes()).containsExactly(RAISED, ACKNOWLEDGED, CLEARED);
        assertThat(alarms.status().get(0))
                .extracting("acknowledged", "by", "unanswered.value")
                .containsExactly(false, null, 280.0);
    }

    @Test
    void anOverloadThatFormat1LeftUnansweredIsOpenWithItsPeak() {
        watch(overload(0, 0, false));
        alarms.restore(Checkpoint.read("""
        {"alarms": [{"watch": "stress", "threshold": {"waited": -1, "latest": 3, "worst": 260},
          "alarm": {"holds": false, "latch": false, "shelf_seconds": 0, "status": {
            "id": "overload", "active": false, "acknowledged": false, "severity": "critical", "value": 3, "detail": "d",
            "since": "2026-03-01T00:00:00Z", "time": "2026-03-01T00:00:00Z", "change": "cleared", "message": "is 3 MPa"}}}]}""", Alarms.State.class), id -> false, START);

        assertThat(alarms.status().get(0).asUnanswered())
                .extracting("value", "revision", "action", "message")
                .containsExactly(
                        260.0,
                        1L,
                        "Stop traffic.",
                        "Span 2: stress reached 260 MPa, above the limit of 100 MPa. Stop traffic.");
    }

    @Test
    void aPeakWithinTheDelayCounts() {
        watch(overload(2, 0, false));
        feed(300, 0, 110, 260, 105);
        assertThat(published).extracting(AlarmStatus::value).containsExactly(260.0);
    }

    @Test
    void shelvingLeavesWhoAcknowledged() {
        watch(overload(0, 0, false));
        feed(150);
        alarms.acknowledge("overload", null, "crew 4", "inspected", START);
        alarms.shelve("overload", 10, "dispatcher", "load test", START);
        assertThat(alarms.status().get(0)).extracting("by", "shelving.by").containsExactly("crew 4", "dispatcher");
        alarms.elapse(10, START);

        assertThat(published).extracting(AlarmStatus::by).containsExactly(null, "crew 4", "dispatcher", "girderwatch");
        assertThat(alarms.status().get(0)).extracting("by", "why").containsExactly("crew 4", "inspected");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> alarms.acknowledge("overload", null, "crew 5", "", START))
                .withMessageContaining("already acknowledged by crew 4");
    }

    @Test
    void raisingTheLimitDoesNotAnswerAnAlarm() {
        watch(overload(0, 0, false));
        feed(150);
        restart(overload(200, 0, 0, false));
        assertThat(alarms.status().get(0))
                .extracting("active", "unanswered.value")
                .containsExactly(false, 150.0);
    }

    @Test
    void eachDelayNeedsAnUnbrokenRun() {
        watch(overload(2, 3, false));
        feed(120, 120, 0, 120, 120);
        assertThat(published).isEmpty();
        feed(120, 0, 0, 0, 95, 0, 0, 0);
        assertThat(changes()).containsExactly(RAISED);
        feed(0);
        assertThat(published)
                .extracting(AlarmStatus::since)
                .containsExactly(
                        START.plusSeconds(5).time(), START.plusSeconds(13).time());
    }

    @Test
    void anUnknownValueClearsNothingButAnUnlimitedLifeDoes() {
        watch(new AlarmRule(
                "short",
                "d",
                "d",
                Watch.MINER_REMAINING,
                new AlarmRule.Limit(false, 5, 0.5),
                new AlarmRule.Timing(0, 0, 0),
                Severity.WARNING,
                false,
                null,
                UnitSystem.US));
        feed(Double.NaN, 4, Double.NaN, 5.4);
        assertThat(changes()).containsExactly(RAISED);
        assertThat(published.get(0).message()).contains("4 years, below the limit of 5 years");
        feed(Double.POSITIVE_INFINITY);
        assertThat(changes()).containsExactly(RAISED, CLEARED);
    }

    @Test
    void aLatchedAlarmWaitsForAPersonAcrossARestart() {
        watch(overload(0, 0, true));
        feed(150, 0, 120, 0);
        restart(overload(0, 0, true));
        assertThat(alarms.status().get(0))
                .matches(AlarmStatus::active)
                .extracting(AlarmStatus::value)
                .isEqualTo(150.0);
        alarms.acknowledge("overload", null, "crew 4", "inspected", START);
        assertThat(changes()).containsExactly(RAISED, ACKNOWLEDGED, CLEARED);
        assertThat(published.get(1))
                .extracting(AlarmStatus::by, AlarmStatus::why)
                .containsExactly("crew 4", "inspected");
    }

    @Test
    void anAcknowledgementEndsNeitherTheConditionNorTheNextAlarm() {
        watch(overload(0, 0, false));
        assertThatIllegalArgumentException().isThrownBy(() -> alarms.acknowledge("overload", null, "a", "", START));
        feed(150);
        alarms.acknowledge("overload", null, "a", "", START);
        assertThat(alarms.status().get(0)).matches(alarm -> alarm.active() && alarm.acknowledged());
        feed(0, 150);
        assertThat(alarms.status().get(0)).matches(alarm -> alarm.active() && !alarm.acknowledged());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> alarms.acknowledge("overlaod", null, "a", "", START))
                .withMessageContaining("did you mean 'overload'");
    }

    @Test
    void shelvingExpiresByRunningTimeThoughTheClockGoesBack() {
        watch(overload(0, 0, false));
        alarms.shelve("overload", 100, "crew 4", "load test", START);
        feed(150, 0, 150);
        alarms.elapse(60, START.plusSeconds(60));
        restart(overload(0, 0, false));
        assertThat(changes()).containsExactly(SHELVED);
        assertThat(suppressed).hasSize(3);
        alarms.elapse(40, START.plusSeconds(-1e6));
        assertThat(changes()).containsExactly(SHELVED, UNSHELVED);
        assertThat(published.get(1).active()).isTrue();
    }

    @Test
    void shelvingExpiresWhileTheServiceIsStopped() {
        watch(overload(0, 0, false));
        alarms.shelve("overload", 100, "crew 4", "", START);
        alarms.elapse(0, START.plusSeconds(100));
        assertThat(changes()).containsExactly(SHELVED, UNSHELVED);
        assertThatIllegalArgumentException().isThrownBy(() -> alarms.shelve("overload", 31 * 86400, "a", "", START));
    }

    @Test
    void anAlarmThatLeavesTheConfigurationIsCleared() {
        watch(overload(0, 0, true));
        feed(150);
        alarms.builtIn("sensor-old", true, Severity.WARNING, 0, "stuck", START);
        alarms.builtIn("sensor-kept", true, Severity.WARNING, 0, "stuck", START);
        Alarms.State saved = alarms.state();
        published.clear();
        alarms = new Alarms(published::add, suppressed::add);
        alarms.restore(saved, "sensor-old"::equals, START);
        assertThat(published)
                .noneMatch(AlarmStatus::active)
                .extracting(AlarmStatus::id)
                .containsExactly("overload", "sensor-old");
        assertThat(alarms.status())
                .allMatch(AlarmStatus::active)
                .extracting(AlarmStatus::id)
                .containsExactly("sensor-kept");
    }

    @Test
    void aLimitThatIsMovedPastTheWorstValueEndsTheAlarm() {
        watch(overload(0, 0, false));
        feed(104);

        restart(overload(103, 0, 0, false));
        assertThat(changes()).containsExactly(RAISED);

        restart(overload(105, 0, 0, false));
        feed(104);
        assertThat(changes()).containsExactly(RAISED, CLEARED);
        feed(106);
        assertThat(changes()).containsExactly(RAISED, CLEARED, RAISED);
    }

    @Test
    void eachNoticeIsRaisedAnewButNoneEndsAShelving() {
        alarms.notice("overweight-s", Severity.WARNING, "first car", START);
        alarms.notice("overweight-s", Severity.WARNING, "second car", START);
        alarms.shelve("overweight-s", 100, "dispatcher", "a permitted load", START);
        alarms.notice("overweight-s", Severity.WARNING, "third car", START);

        assertThat(changes()).containsExactly(RAISED, RAISED, SHELVED);
        assertThat(suppressed).extracting(AlarmStatus::message).containsExactly("third car");
        assertThat(alarms.status().get(0).shelvedUntil())
                .isEqualTo(START.plusSeconds(100).time());

        alarms.acknowledge("overweight-s", null, "dispatcher", "", START);
        assertThat(alarms.status()).noneMatch(AlarmStatus::active);
    }

    @Test
    void aBuiltInAlarmIsListedFromItsFirstRaisingAndRaisedAgainWhenItWorsens() {
        alarms.builtIn("storage", false, Severity.WARNING, 0, "fine", START);
        assertThat(alarms.status()).isEmpty();
        alarms.builtIn("storage", true, Severity.WARNING, 0, "nearly full", START);
        alarms.builtIn("storage", true, Severity.WARNING, 0, "nearly full", START);
        alarms.builtIn("storage", true, Severity.CRITICAL, 0, "full", START);
        alarms.builtIn("storage", false, Severity.WARNING, 0, "fine", START);
        assertThat(published).extracting(AlarmStatus::message).containsExactly("nearly full", "full", "fine");
    }

    @Test
    void aRangeLiesBetweenThatOfItsWindowAndThatOfAnEighthMore() {
        double[] values = new Random(3).doubles(1000).toArray();
        RangeWindow window = new RangeWindow(16, 2, 0, () -> 1000);
        for (int i = 0; i < values.length; i++) {
            assertThat(window.range(values[i])).isBetween(spread(values, i, 32), spread(values, i, 36));
        }
    }

    private static double spread(double[] values, int last, int count) {
        var window =
                Arrays.stream(values, Math.max(0, last - count + 1), last + 1).summaryStatistics();
        return window.getMax() - window.getMin();
    }

    private static AlarmRule overload(double delay, double clearDelay, boolean latch) {
        return overload(100, delay, clearDelay, latch);
    }

    private static AlarmRule overload(double limit, double delay, double clearDelay, boolean latch) {
        return new AlarmRule(
                "overload",
                "d",
                "Span 2",
                Watch.STRESS,
                new AlarmRule.Limit(true, limit, 10),
                new AlarmRule.Timing(delay, clearDelay, 0),
                Severity.CRITICAL,
                latch,
                "Stop traffic.",
                UnitSystem.SI);
    }

    private void watch(AlarmRule rule) {
        threshold = alarms.add(rule);
    }

    private void restart(AlarmRule rule) {
        Alarms.State saved = alarms.state();
        alarms = new Alarms(published::add, suppressed::add);
        watch(rule);
        alarms.restore(saved, id -> false, START);
    }

    /** One value a second. */
    private void feed(double... values) {
        for (double value : values) {
            if (threshold.observe(value, 1)) {
                threshold.change(START.plusSeconds(second));
            }
            second++;
        }
    }

    private Stream<AlarmStatus.Change> changes() {
        return published.stream().map(AlarmStatus::change);
    }
}
