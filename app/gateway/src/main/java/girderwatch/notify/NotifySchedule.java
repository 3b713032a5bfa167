package girderwatch.notify;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides which routes an alarm is due on: by their filters, their hours on call, and how long it has gone unanswered. It
 * reads no clock: {@code seconds} are on the monotonic one. The {@link Notifier}'s lock guards it.
 */
final class NotifySchedule {
    private final List<RouteQueue> queues;
    private final ZoneId zone;
    private final Map<String, Wait> waits = new TreeMap<>();
    private List<AlarmStatus> alarms = List.of();
    private double lastSeconds;

    /**
     * How long an alarm has gone unanswered. The longer of its two measures counts, so that neither a restart nor a wrong clock
     * puts an escalation off.
     *
     * @param since null if the clock was not set then
     */
    record Wait(
            @JsonProperty("since") @Nullable Instant since,
            @JsonProperty("running_s") double runningSeconds) {
        boolean hasLasted(Duration length, Stamp now) {
            return runningSeconds >= length.toMillis() / 1e3
                    || (since != null && now.clockSet() && !now.time().isBefore(since.plus(length)));
        }
    }

    NotifySchedule(List<NotifyRoute> routes, ZoneId zone, Notifier.State saved, double seconds) {
        this.queues = routes.stream()
                .map(route -> new RouteQueue(route, saved.routes().get(route.id())))
                .toList();
        this.zone = zone;
        waits.putAll(saved.waits());
        lastSeconds = seconds;
    }

    List<RouteQueue> queues() {
        return queues;
    }

    Notifier.State state() {
        Map<String, RouteQueue.State> routes = new TreeMap<>();
        queues.forEach(queue -> routes.put(queue.route().id(), queue.state()));
        return new Notifier.State(routes, new TreeMap<>(waits));
    }

    /** Takes the changes since the last call, in order, and then all alarms as they stand. */
    void observe(List<AlarmStatus> changes, List<AlarmStatus> standing, Stamp now, double seconds) {
        elapse(seconds);
        changes.forEach(alarm -> consider(alarm, now, seconds));
        alarms = standing;
        Set<String> raised = standing.stream()
                .filter(alarm -> alarm.since() != null)
                .map(AlarmStatus::id)
                .collect(Collectors.toSet());
        waits.keySet().retainAll(raised);
        queues.forEach(queue -> queue.retainOnly(raised));
        advance(now, seconds);
    }

    /** Queues what the passing of time has made due. */
    void advance(Stamp now, double seconds) {
        elapse(seconds);
        alarms.forEach(alarm -> consider(alarm, now, seconds));
    }

    private void elapse(double seconds) {
        double ran = seconds - lastSeconds;
        waits.replaceAll((id, wait) -> new Wait(wait.since(), wait.runningSeconds() + ran));
        lastSeconds = seconds;
    }

    private void consider(AlarmStatus alarm, Stamp now, double seconds) {
        if (alarm.unanswered() == null || alarm.shelvedUntil() != null) {
            // A first message goes out even so, but an escalation is only for what nobody has dealt with.
            if (waits.remove(alarm.id()) != null) {
                queues.stream()
                        .filter(queue -> !queue.route().after().isZero())
                        .forEach(queue -> queue.withdraw(alarm.id()));
            }
            return;
        }
        Wait wait = waits.computeIfAbsent(alarm.id(), id -> new Wait(now.clockSet() ? now.time() : null, 0));
        AlarmStatus unanswered = alarm.asUnanswered();
        for (RouteQueue queue : queues) {
            NotifyRoute route = queue.route();
            // With a wrong clock nobody can know who is on call, so everybody is.
            if (wait.hasLasted(route.after(), now)
                    && route.wants(unanswered)
                    && (!now.clockSet()
                            || route.filter().hours().includes(now.time().atZone(zone)))) {
                queue.offer(unanswered, seconds);
            }
        }
    }
}
