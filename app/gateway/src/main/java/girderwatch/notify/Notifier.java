package girderwatch.notify;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.AlarmStatus;
import girderwatch.common.DaemonThreads;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import girderwatch.notify.transport.MessageTransport;
import girderwatch.notify.transport.Notification;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers one site's alarms along its routes, at least once. Each route has a thread of its own, so one that hangs holds up
 * neither the others nor the caller. Any thread may call it, and no call but {@link #flush} waits.
 */
public final class Notifier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
    private static final long BUSY_TICK_MILLIS = 100;
    private static final long IDLE_TICK_MILLIS = 1000;

    /** A disk that hangs must not keep an alarm from people. */
    private static final long STORE_WAIT_MILLIS = 1000;

    private final MessageWriter writer;
    private final Host host;
    private final NotifySchedule schedule;
    private final List<Thread> threads = new ArrayList<>();
    private Future<?> stored = CompletableFuture.completedFuture(true);
    private boolean hurrying;

    /** Whoever runs the notifier and stores its state. Its methods must not block. */
    public interface Host {
        Stamp now();

        /** A sentence on how the site stands, for the daily message. */
        String summary();

        /**
         * A message has left, so the state is worth storing.
         *
         * @param told what to keep in each alarm's history, by the alarm's id; empty for a daily message
         */
        void delivered(Map<String, DeliveryRecord> told);

        /** The route has been failing for some time, or with a null problem, it has just worked. */
        void routeChecked(NotifyRoute route, @Nullable String problem);
    }

    /** What survives a restart: each route's queue, and how long each alarm has waited for an answer. */
    public record State(
            @JsonProperty("routes") Map<String, RouteQueue.State> routes,
            @JsonProperty("waits") Map<String, NotifySchedule.Wait> waits) {
        public static final State NEW = new State(Map.of(), Map.of());
    }

    public Notifier(List<NotifyRoute> routes, MessageWriter writer, State saved, Host host) {
        this.writer = writer;
        this.host = host;
        this.schedule = new NotifySchedule(routes, writer.zone(), saved, seconds());
    }

    /** Starts to send. What was waiting at the last stop is tried at once. */
    public synchronized void start() {
        for (RouteQueue queue : schedule.queues()) {
            threads.add(DaemonThreads.start("notify-" + queue.route().id(), () -> serve(queue)));
        }
    }

    /**
     * Takes the site's alarms, and has the resulting state stored before anything new is sent.
     *
     * @param changes the alarms' changes since the last call, in order
     * @param standing all alarms as they are now
     * @param store starts to store the state, without waiting
     */
    public synchronized <F extends Future<?>> F observe(
            List<AlarmStatus> changes, List<AlarmStatus> standing, Function<State, F> store) {
        schedule.observe(changes, standing, host.now(), seconds());
        F future = store.apply(schedule.state());
        stored = future;
        notifyAll();
        return future;
    }

    public synchronized State state() {
        return schedule.state();
    }

    /** Before a stop: sends all that waits without holding anything back, and tells whether it has left in this time. */
    public synchronized boolean flush(Duration timeout) throws InterruptedException {
        hurrying = true;
        schedule.queues().forEach(RouteQueue::retryNow);
        notifyAll();
        long end = System.nanoTime() + timeout.toNanos();
        while (!schedule.queues().stream().allMatch(RouteQueue::isEmpty)) {
            if (end - System.nanoTime() <= 0) {
                return false;
            }
            wait(BUSY_TICK_MILLIS);
        }
        return true;
    }

    /** Ends the attempts under way. Their messages stay in the state. */
    @Override
    public synchronized void close() {
        threads.forEach(Thread::interrupt);
    }

    private void serve(RouteQueue queue) {
        try {
            queue.route().transport().prepare();
        } catch (RuntimeException e) {
            LOG.debug("The first message will meet this fault again, and report it", e);
        }
        try {
            while (!Thread.interrupted()) {
                Notification message = awaitMessage(queue);
                LocalDate today = host.now().time().atZone(writer.zone()).toLocalDate();
                awaitStore();
                MessageTransport transport = queue.route().transport();
                try {
                    transport.send(message);
                    delivered(queue, message, today, transport.recipients(), null);
                } catch (MessageTransport.PartlyDelivered e) {
                    delivered(queue, message, today, e.reached(), e.getMessage());
                } catch (IOException | RuntimeException e) {
                    failed(queue, Objects.requireNonNullElse(e.getMessage(), e.toString()));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Notification awaitMessage(RouteQueue queue) throws InterruptedException {
        while (true) {
            Stamp now = host.now();
            schedule.advance(now, seconds());
            List<AlarmStatus> alarms = queue.take(seconds(), hurrying);
            if (!alarms.isEmpty()) {
                return writer.about(alarms, queue.route());
            }
            if (now.clockSet() && queue.reportDue(now.time().atZone(writer.zone()), seconds())) {
                return writer.daily(host.summary(), queue.route());
            }
            wait(queue.isEmpty() ? IDLE_TICK_MILLIS : BUSY_TICK_MILLIS);
        }
    }

    private void awaitStore() throws InterruptedException {
        Future<?> latest;
        synchronized (this) {
            latest = stored;
        }
        try {
            latest.get(STORE_WAIT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.debug("A message leaves before it is stored", e);
        }
    }

    private synchronized void delivered(
            RouteQueue queue, Notification message, LocalDate day, String to, @Nullable String problem) {
        List<AlarmStatus> alarms = queue.underWay();
        queue.delivered(seconds());
        if (message.alarms().isEmpty()) {
            queue.reported(day);
        }
        Map<String, DeliveryRecord> told = new LinkedHashMap<>();
        alarms.forEach(alarm -> told.put(
                alarm.id(), new DeliveryRecord(host.now().time(), queue.route().id(), to, alarm.revision())));
        host.delivered(told);
        host.routeChecked(queue.route(), problem);
        notifyAll();
    }

    private void failed(RouteQueue queue, String problem) {
        boolean first;
        synchronized (this) {
            first = !queue.isFailing();
            if (queue.failed(seconds())) {
                host.routeChecked(queue.route(), problem);
            }
        }
        if (first) {
            LOG.warn(
                    "Route {} cannot reach {}: {}; trying again",
                    queue.route().id(),
                    queue.route().transport().recipients(),
                    Wording.printable(problem));
        }
    }

    private static double seconds() {
        return System.nanoTime() / 1e9;
    }
}
