package girderwatch.notify;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Alarms;
import girderwatch.alarm.Severity;
import girderwatch.alarm.Threshold;
import girderwatch.alarm.Watch;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Stamp;
import girderwatch.units.UnitSystem;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Who is told what and when, in virtual time, from real alarms. */
class NotifyScheduleTest {
    /** A Friday, at 18:00 in Denver. */
    private static final Stamp START = new Stamp(Instant.parse("2027-03-06T01:00:00Z"), true);

    private static final ZoneId DENVER = ZoneId.of("America/Denver");

    private final List<AlarmStatus> changes = new ArrayList<>();
    private final Alarms alarms = new Alarms(changes::add, shelved -> {});
    private final Threshold overload = alarms.add(rule("overload", "flange (span 2)", "Stop traffic."));
    private final List<String> sent = new ArrayList<>();
    private final List<Double> attempts = new ArrayList<>();
    private NotifyRoute route;
    private NotifySchedule schedule;
    private double now;
    private boolean down;
    private boolean failing;

    @Test
    void theFirstMessageLeavesWithinASecondAndAPeakThatGoesOnRisingIsOneMore() {
        start(route(Duration.ZERO));
        for (int stress = 121; stress <= 260; stress += 10) {
            load(stress);
            pass(0.1);
        }
        load(260, 0);
        pass(60);

        assertThat(sent)
                .containsExactly(
                        "CRITICAL hal: flange (span 2): stress 191 MPa, limit 120 MPa; 5 Mar 18:00 MST. Stop traffic. http://hal/",
                        "CRITICAL hal: flange (span 2): stress 260 MPa, limit 120 MPa; 5 Mar 18:00 MST. Stop traffic. http://hal/");
        assertThat(attempts.get(0)).isLessThan(1);
    }

    @Test
    void anOutageBacksOffAndARestartTriesAtOnceWithTheWorstPeak() {
        start(route(Duration.ZERO));
        down = true;
        load(260, 0);
        pass(14);
        assertThat(failing).isFalse();
        pass(80);
        assertThat(attempts)
                .map(time -> Math.round(time - attempts.get(0)))
                .containsExactly(0L, 1L, 3L, 7L, 15L, 31L, 61L, 91L);
        assertThat(failing).isTrue();

        IntStream.range(0, 99).forEach(i -> load(122, 0));
        restart();
        down = false;
        pass(0.1);
        assertThat(sent)
                .hasSize(5)
                .allMatch(text -> text.contains("260 MPa"))
                .last()
                .asString()
                .contains("100 times");
        restart();
        pass(60);
        assertThat(sent).hasSize(5);
    }

    @Test
    void whatComesWhileAnAttemptHangsDoesNotPileUp() {
        start(route(Duration.ZERO));
        RouteQueue queue = schedule.queues().get(0);
        warn("sensor-g", true);
        for (int attempt = 0; attempt < 50; attempt++) {
            now += 400;
            assertThat(queue.take(now, false)).hasSize(1);
            warn("sensor-g", false);
            warn("sensor-g", true);
            queue.failed(now);
        }
        assertThat(queue.state().waiting())
                .singleElement()
                .extracting("unanswered.count")
                .isEqualTo(51);
    }

    @Test
    void aStormIsOneDigestBesideTheCriticalAlarm() {
        start(route(Duration.ZERO));
        IntStream.range(0, 40).forEach(i -> warn("sensor-g" + i, true));
        load(130);
        pass(60);

        assertThat(sent).hasSize(2).allMatch(text -> text.length() <= 160);
        assertThat(sent.get(0)).startsWith("CRITICAL").contains("Stop traffic.");
        assertThat(sent.get(1)).startsWith("WARNING hal: 40 alarms: sensor-g0, sensor-g1,");
    }

    @Test
    void anAlarmThatChattersForAnHourIsToldEverLessOftenAndLastOfAll() {
        start(route(Duration.ZERO));
        for (int i = 0; i < 720; i++) {
            warn("sensor-g", true);
            warn("sensor-g", false);
            pass(5);
        }
        pass(900);
        assertThat(sent).hasSizeBetween(8, 15).last().asString().contains("720 times");
    }

    @Test
    void anEscalationWaitsAcrossARestartAndOnlyForTheUnanswered() {
        start(route(Duration.ofMinutes(15)));
        load(130, 0);
        pass(600);
        alarms.acknowledge("overload", null, "crew", "", stamp());
        load(140, 0);
        pass(600);
        assertThat(sent).isEmpty();

        now += 290;
        restart();
        pass(9);
        assertThat(sent).isEmpty();
        pass(2);
        assertThat(sent)
                .singleElement()
                .asString()
                .startsWith("CRITICAL unanswered at hal")
                .contains("140 MPa");
    }

    @Test
    void aShelvedAlarmIsToldWhenItsShelvingEnds() {
        start(route(Duration.ZERO));
        alarms.shelve("overload", 100, "crew", "load test", stamp());
        load(130, 0);
        pass(50);
        assertThat(sent).isEmpty();
        alarms.unshelve("overload", "crew", "", stamp());
        load();
        pass(1);
        assertThat(sent).hasSize(1);
    }

    @Test
    void aRouteIsToldWhenItsHoursBeginAndOfOtherRoutesWhateverItsFilter() {
        OnCallHours nights = new OnCallHours(List.of(OnCallHours.Shift.parse("Mon-Fri 19:00-07:00")));
        start(new NotifyRoute(
                "crew",
                null,
                new NotifyRoute.Filter(Severity.CRITICAL, List.of("over*"), nights),
                Duration.ZERO,
                null,
                ""));
        load(130, 0);
        List.of("sensor-g", "notify-crew", "notify-chief").forEach(id -> warn(id, true));
        pass(3599);
        assertThat(sent).isEmpty();
        pass(5);
        assertThat(sent)
                .satisfiesExactly(
                        text -> assertThat(text).contains("130 MPa"),
                        text -> assertThat(text).contains("notify-chief"));

        ZonedDateTime friday = START.time().atZone(DENVER);
        assertThat(List.of(12, 13, 25, 60, 73))
                .as("Saturday 06:00, 07:00 and 19:00; Monday 06:00 and 19:00")
                .map(hours -> nights.includes(friday.plusHours(hours)))
                .containsExactly(true, false, false, false, true);
    }

    @Test
    void theDailyMessageIsDueOnceADayAcrossARestart() {
        start(new NotifyRoute("crew", null, route(Duration.ZERO).filter(), Duration.ZERO, LocalTime.of(19, 0), ""));
        ZonedDateTime evening = START.time().atZone(DENVER);
        assertThat(schedule.queues().get(0).reportDue(evening, 0)).isFalse();
        assertThat(schedule.queues().get(0).reportDue(evening.plusHours(1), 0)).isTrue();
        schedule.queues().get(0).reported(evening.toLocalDate());
        restart();
        assertThat(List.of(2, 24, 25))
                .map(hours -> schedule.queues().get(0).reportDue(evening.plusHours(hours), 0))
                .containsExactly(false, false, true);
    }

    @Test
    void onlyThePlaceIsShortenedToFitAnSms() {
        start(route(Duration.ZERO));
        String action = "Stop traffic.\nCall the chief: " + "then inspect every rivet, ".repeat(20) + "and report.";
        for (AlarmRule rule :
                List.of(rule("a", "web (" + "far ".repeat(50) + ")", "Stop."), rule("b", "web (north)", action))) {
            Threshold threshold = alarms.add(rule);
            threshold.observe(130, 1);
            threshold.change(stamp());
        }
        load();
        pass(1);
        assertThat(sent.get(0))
                .hasSize(160)
                .startsWith("CRITICAL hal: web (far far")
                .endsWith("...: stress 130 MPa, limit 120 MPa; 5 Mar 18:00 MST. Stop. http://hal/");
        assertThat(sent.get(1)).contains("web (north)", action.replace('\n', ' '));
    }

    private static AlarmRule rule(String id, String place, String action) {
        return new AlarmRule(
                id,
                "d",
                place,
                Watch.STRESS,
                new AlarmRule.Limit(true, 120, 10),
                new AlarmRule.Timing(0, 0, 0),
                Severity.CRITICAL,
                false,
                action,
                UnitSystem.SI);
    }

    private static NotifyRoute route(Duration after) {
        return new NotifyRoute(
                "crew",
                null,
                new NotifyRoute.Filter(Severity.INFO, List.of(), new OnCallHours(List.of())),
                after,
                null,
                "http://hal/");
    }

    private void start(NotifyRoute only) {
        route = only;
        schedule = new NotifySchedule(List.of(route), DENVER, Notifier.State.NEW, now);
    }

    private void restart() {
        schedule = new NotifySchedule(
                List.of(route), DENVER, Checkpoint.read(Checkpoint.write(schedule.state()), Notifier.State.class), now);
        load();
    }

    private void warn(String id, boolean holds) {
        alarms.builtIn(id, holds, Severity.WARNING, Double.NaN, id + " is at fault.", stamp());
        load();
    }

    /** Stresses within one commit. */
    private void load(double... stresses) {
        for (double stress : stresses) {
            if (overload.observe(stress, 0.01)) {
                overload.change(stamp());
            }
        }
        schedule.observe(changes, alarms.status(), stamp(), now);
        changes.clear();
    }

    private void pass(double seconds) {
        RouteQueue queue = schedule.queues().get(0);
        for (double end = now + seconds; now < end; now += 0.125) {
            schedule.advance(stamp(), now);
            for (List<AlarmStatus> due = queue.take(now, false); !due.isEmpty(); due = queue.take(now, false)) {
                attempts.add(now);
                if (down) {
                    failing = queue.failed(now);
                } else {
                    sent.add(new MessageWriter("hal", DENVER).about(due, route).text());
                    queue.delivered(now);
                }
            }
        }
    }

    private Stamp stamp() {
        return START.plusSeconds(now);
    }
}
