package girderwatch.notify;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one route has still to send, and when it may. It reads no clock and does no I/O: every {@code now} is seconds on the
 * monotonic clock. The {@link Notifier}'s lock guards it.
 */
final class RouteQueue {
    /** An alarm is raised on the way up, and alarms of one cause come together. So a first message waits for the peak, and for company. */
    private static final double GATHER_SECONDS = 0.4;

    private static final double MAX_GATHER_SECONDS = 0.8;

    /** A higher peak is told once it has stopped rising for this long, so that one train is not one message a sample. */
    private static final double SETTLE_SECONDS = 2;

    private static final double MAX_SETTLE_SECONDS = 10;

    /** So many lesser alarms in a row get a message each. More are a storm, and wait for a digest. */
    private static final int SINGLE_MESSAGES = 3;

    private static final double FIRST_DIGEST_GAP_SECONDS = 10;
    private static final double MAX_DIGEST_GAP_SECONDS = 900;

    /** In an outage, a critical alarm's later raisings are folded into the last of so many waiting messages. */
    private static final int MAX_WAITING_RAISINGS = 5;

    private static final double SHORT_OUTAGE_RETRY_SECONDS = 30;
    private static final double MAX_RETRY_SECONDS = 300;

    /** A failure that lasts this long is more than a hiccup, and raises an alarm. */
    private static final double FAILING_SECONDS = 15;

    /** After so many failures in a row the waiting messages take turns, in case one of them is itself the cause. */
    private static final int FAILURES_IN_ORDER = 6;

    private final NotifyRoute route;
    private final List<Waiting> waiting = new ArrayList<>();

    /** The latest revision of each alarm that has been queued. */
    private final Map<String, Long> queued = new TreeMap<>();

    /** The alarms of the attempt under way. */
    private List<Waiting> sending = List.of();

    private @Nullable LocalDate reportedOn;
    private int singlesLeft = SINGLE_MESSAGES;
    private double digestGap = FIRST_DIGEST_GAP_SECONDS;
    private double lastLesserMessage = Double.NEGATIVE_INFINITY;
    private int failures;
    private double failingSince;
    private double retryAt = Double.NEGATIVE_INFINITY;

    /**
     * What survives a restart.
     *
     * @param reportedOn the date of the latest daily message
     */
    record State(
            @JsonProperty("waiting") List<AlarmStatus> waiting,
            @JsonProperty("queued") Map<String, Long> queued,
            @JsonProperty("reported_on") @Nullable LocalDate reportedOn) {}

    /** An alarm as it is to be told, with when it may go and when it must. */
    private record Waiting(AlarmStatus alarm, double readyAt, double latestAt) {
        boolean critical() {
            return alarm.severity() == Severity.CRITICAL;
        }
    }

    RouteQueue(NotifyRoute route, @Nullable State saved) {
        this.route = route;
        if (saved != null) {
            saved.waiting()
                    .forEach(alarm ->
                            waiting.add(new Waiting(alarm, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY)));
            queued.putAll(saved.queued());
            reportedOn = saved.reportedOn();
        }
    }

    NotifyRoute route() {
        return route;
    }

    State state() {
        return new State(waiting.stream().map(Waiting::alarm).toList(), new TreeMap<>(queued), reportedOn);
    }

    /** Queues an unanswered alarm, unless this revision of it has been queued before. */
    void offer(AlarmStatus alarm, double now) {
        Long before = queued.put(alarm.id(), alarm.revision());
        if (before != null && before == alarm.revision()) {
            return;
        }
        List<Waiting> same = waiting.stream()
                .filter(entry -> entry.alarm().id().equals(alarm.id()) && !sending.contains(entry))
                .toList();
        Waiting last = same.isEmpty() ? null : same.get(same.size() - 1);
        boolean critical = alarm.severity() == Severity.CRITICAL;
        boolean raising = before == null
                || before < Objects.requireNonNull(alarm.unanswered()).raisedRevision();
        if (last != null && !(critical && raising && same.size() < MAX_WAITING_RAISINGS)) {
            double readyAt = Math.min(raising ? last.readyAt() : now + SETTLE_SECONDS, last.latestAt());
            waiting.set(
                    waiting.indexOf(last),
                    new Waiting(raising ? alarm : last.alarm().withFiguresOf(alarm), readyAt, last.latestAt()));
        } else if (raising) {
            waiting.add(new Waiting(alarm, now + GATHER_SECONDS, now + MAX_GATHER_SECONDS));
        } else {
            waiting.add(new Waiting(alarm, now + SETTLE_SECONDS, now + MAX_SETTLE_SECONDS));
        }
        if (critical && raising) {
            retryAt = Math.min(retryAt, now + 1);
        }
    }

    /** Forgets alarms that no longer exist, so that one which comes back under the same id starts afresh. */
    void retainOnly(Set<String> raised) {
        queued.keySet().retainAll(raised);
    }

    /** Takes back what waits for an alarm. Should the alarm be offered again, it is queued again. */
    void withdraw(String alarmId) {
        if (waiting.removeIf(entry -> entry.alarm().id().equals(alarmId))) {
            queued.remove(alarmId);
        }
    }

    /**
     * Starts an attempt, which {@link #delivered} or {@link #failed} must end.
     *
     * @param hurry whether the service is ending, so that nothing is held back for company
     * @return the alarms of one message, the worst first; none if nothing is due
     */
    List<AlarmStatus> take(double now, boolean hurry) {
        List<List<Waiting>> due = new ArrayList<>();
        waiting.stream()
                .filter(entry -> entry.critical() && (hurry || now >= entry.readyAt()))
                .forEach(entry -> due.add(List.of(entry)));
        due.addAll(lesserMessages(now, hurry));
        sending = due.isEmpty() || now < retryAt
                ? List.of()
                : due.get(failures < FAILURES_IN_ORDER ? 0 : failures % due.size());
        return sending.stream()
                .map(Waiting::alarm)
                .sorted(Comparator.comparing(AlarmStatus::severity).reversed())
                .toList();
    }

    /** Whether the daily message is due. One that was missed on an earlier day is not made up for. */
    boolean reportDue(ZonedDateTime time, double now) {
        return route.daily() != null
                && now >= retryAt
                && !time.toLocalDate().equals(reportedOn)
                && !time.toLocalTime().isBefore(route.daily());
    }

    void reported(LocalDate date) {
        reportedOn = date;
    }

    /** The alarms of the attempt under way, under the ids that they were queued with. */
    List<AlarmStatus> underWay() {
        return sending.stream().map(Waiting::alarm).toList();
    }

    void delivered(double now) {
        waiting.removeAll(sending);
        if (sending.size() > 1 || (sending.size() == 1 && !sending.get(0).critical())) {
            digestGap = singlesLeft == 0 ? Math.min(2 * digestGap, MAX_DIGEST_GAP_SECONDS) : digestGap;
            singlesLeft = sending.size() > 1 ? 0 : Math.max(0, singlesLeft - 1);
            lastLesserMessage = now;
        }
        sending = List.of();
        failures = 0;
    }

    /**
     * Backs off. The wait doubles from a second up to half a minute, and in a long outage grows to a tenth of its length.
     *
     * @return whether the route has now failed for long enough to raise an alarm
     */
    boolean failed(double now) {
        // What came during the attempt was queued beside it. A lesser alarm needs only its latest message.
        for (Waiting tried : sending) {
            if (!tried.critical()
                    && waiting.stream()
                                    .filter(entry -> entry.alarm()
                                            .id()
                                            .equals(tried.alarm().id()))
                                    .count()
                            > 1) {
                waiting.remove(tried);
            }
        }
        sending = List.of();
        if (failures++ == 0) {
            failingSince = now;
        }
        double outage = now - failingSince;
        double ceiling = Math.min(MAX_RETRY_SECONDS, Math.max(SHORT_OUTAGE_RETRY_SECONDS, outage / 10));
        retryAt = now + Math.min(ceiling, Math.pow(2, failures - 1));
        return outage >= FAILING_SECONDS;
    }

    void retryNow() {
        retryAt = Double.NEGATIVE_INFINITY;
    }

    boolean isFailing() {
        return failures > 0;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    private List<List<Waiting>> lesserMessages(double now, boolean hurry) {
        List<Waiting> lesser =
                waiting.stream().filter(entry -> !entry.critical()).toList();
        List<Waiting> ready =
                lesser.stream().filter(entry -> hurry || now >= entry.readyAt()).toList();
        if (lesser.isEmpty() && now - lastLesserMessage > 2 * digestGap) {
            singlesLeft = SINGLE_MESSAGES;
            digestGap = FIRST_DIGEST_GAP_SECONDS;
        }
        if (lesser.size() <= singlesLeft) {
            return ready.stream().map(List::of).toList();
        }
        boolean digestDue = hurry || singlesLeft > 0 || now - lastLesserMessage >= digestGap;
        return digestDue && !ready.isEmpty() ? List.of(lesser) : List.of();
    }
}
