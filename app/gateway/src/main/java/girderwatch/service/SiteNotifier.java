package girderwatch.service;

import girderwatch.alarm.AlarmStatus;
import girderwatch.assessment.Level;
import girderwatch.assessment.Verdict;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.notify.DeliveryRecord;
import girderwatch.notify.MessageWriter;
import girderwatch.notify.Notifier;
import girderwatch.notify.NotifyRoute;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Joins the {@link Notifier} to a running site. Its queues are stored in the same commit as the alarms, and what it has to say
 * goes back to the monitor's thread: who was told into the log, and a failing route as an alarm.
 */
final class SiteNotifier implements Notifier.Host, AutoCloseable {
    private static final String PART = "notify";

    private final MessageWriter writer;
    private volatile Notifier notifier;
    private volatile List<NotifyRoute> routes;
    private volatile @Nullable Engine engine;

    SiteNotifier(SiteConfig config, SavedSite saved) {
        routes = config.outlets().routes();
        writer = new MessageWriter(config.site(), config.calendar().zone());
        notifier = new Notifier(
                routes, writer, saved.part(PART, Notifier.State.class).orElse(Notifier.State.NEW), this);
    }

    /** The same persistence, with the notifier seeing each commit and adding its state to it. */
    Persistence joinedTo(Persistence store) {
        Function<Commit, CompletableFuture<?>> joined = commit -> {
            List<AlarmStatus> changes = commit.events().stream()
                    .filter(SiteEvent.AlarmChanged.class::isInstance)
                    .map(event -> ((SiteEvent.AlarmChanged) event).alarm())
                    .toList();
            return notifier.observe(
                    changes, commit.status().alarms(), state -> store.writer().apply(commit.withPart(PART, state)));
        };
        return store.writingWith(joined);
    }

    /** Call it before the engine's first commit. */
    void start(Engine running) {
        engine = running;
        for (AlarmStatus alarm : running.status().activeAlarms()) {
            if (NotifyRoute.isRouteAlarm(alarm)
                    && routes.stream().noneMatch(route -> route.alarmId().equals(alarm.id()))) {
                running.execute(
                        monitor -> monitor.outletChecked(alarm.id(), false, "The route is no longer configured."));
            }
        }
        notifier.start();
    }

    /** On the monitor's thread: takes other routes. One that keeps its id keeps its queue, and a new one is told what is open. */
    void reroute(List<NotifyRoute> next) {
        notifier.close();
        routes = next;
        notifier = new Notifier(next, writer, notifier.state(), this);
        start(engine());
    }

    boolean hasRoutes() {
        return !routes.isEmpty();
    }

    boolean flush(Duration timeout) throws InterruptedException {
        return notifier.flush(timeout);
    }

    @Override
    public void close() {
        notifier.close();
    }

    @Override
    public Stamp now() {
        return new Stamp(SystemClocks.INSTANCE.now(), engine().status().clock().set());
    }

    @Override
    public String summary() {
        SiteStatus status = engine().status();
        List<String> alarms = status.alarms().stream()
                .filter(alarm -> alarm.active() || alarm.unanswered() != null)
                .map(AlarmStatus::id)
                .toList();
        List<String> troubles = new ArrayList<>();
        if (!alarms.isEmpty()) {
            troubles.add(Wording.count(alarms.size(), "alarm") + " (" + String.join(", ", alarms) + ")");
        }
        status.sources().stream()
                .filter(source -> source.state() != SiteStatus.Flow.RUNNING)
                .forEach(source -> troubles.add("no data from " + source.id()));
        status.details().stream()
                .filter(detail -> detail.verdict().level() != Level.OK)
                .sorted(Comparator.comparing(DetailStatus::verdict, Verdict.WORST_FIRST))
                .forEach(detail -> troubles.add(
                        detail.id() + " (" + Wording.word(detail.verdict().level()) + ")"));
        return troubles.isEmpty()
                ? "all is well. No alarm is open, and every detail is within its limits."
                : "the gateway is running, but: " + String.join("; ", troubles) + ".";
    }

    @Override
    public void delivered(Map<String, DeliveryRecord> told) {
        engine().execute(monitor -> {
            told.forEach((alarm, delivery) -> monitor.log(DeliveryRecord.LOG_KIND, alarm, delivery.line()));
            monitor.commitSoon();
        });
    }

    @Override
    public void routeChecked(NotifyRoute route, @Nullable String problem) {
        String message = "Route " + route.id()
                + (problem == null
                        ? " works again."
                        : " is failing, so its people are not told: "
                                + Wording.printable(problem).replaceFirst("\\.?$", "."));
        engine().execute(monitor -> monitor.outletChecked(route.alarmId(), problem != null, message));
    }

    private Engine engine() {
        return Objects.requireNonNull(engine, "the notifier has not been started");
    }
}
