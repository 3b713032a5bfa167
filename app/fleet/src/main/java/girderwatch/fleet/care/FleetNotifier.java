package girderwatch.fleet.care;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Json;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import girderwatch.fleet.FleetDatabase;
import girderwatch.notify.DeliveryRecord;
import girderwatch.notify.MessageWriter;
import girderwatch.notify.Notifier;
import girderwatch.notify.NotifyRoute;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells people of the whole fleet's alarms and silent sites, through one {@link Notifier} on one of the collectors. Its queues
 * are kept in the database, so the collector that takes over goes on where the last one stopped.
 */
public final class FleetNotifier implements AutoCloseable {
    /** What stands for the site in a message that is about several, or about the fleet itself. */
    public static final String NAME = "fleet";

    private static final Duration TICK = Duration.ofMillis(500);

    /** A broker or a database that is away for longer than this is an alarm. */
    private static final Duration OUTAGE = Duration.ofMinutes(1);

    /** Sites only seem silent until their retained state has been stored, or after an outage until they have reconnected. */
    private static final Duration SETTLING_AT_START = Duration.ofSeconds(10);

    private static final Duration SETTLING_AFTER_OUTAGE = Duration.ofSeconds(45);

    private final Settings settings;
    private final BooleanSupplier collecting;
    private final SoleDuty duty;
    private final Map<String, AlarmStatus> failingRoutes = new ConcurrentHashMap<>();
    private final Queue<Map.Entry<String, DeliveryRecord>> told = new ConcurrentLinkedQueue<>();
    private final Semaphore news = new Semaphore(0);
    private volatile String summary = "";

    /** Tells of the database's absence, and so keeps its state in memory. */
    private volatile @Nullable Notifier withoutDatabase;

    /**
     * What the fleet's file says.
     *
     * @param silentAfter the least silence that is told
     */
    public record Settings(List<NotifyRoute> routes, ZoneId zone, Duration silentAfter) {}

    public FleetNotifier(Settings settings, FleetDatabase.Address address, BooleanSupplier collecting) {
        this.settings = settings;
        this.collecting = collecting;
        duty = new SoleDuty(SoleDuty.Kind.NOTIFICATIONS, address, new Watch());
    }

    public void start() {
        if (!settings.routes.isEmpty()) {
            duty.start();
        }
    }

    @Override
    public void close() {
        duty.close();
        endDatabaseAlarm();
    }

    private Notifier notifier(Notifier.State saved) {
        return new Notifier(settings.routes, new MessageWriter(NAME, settings.zone), saved, new Host());
    }

    private void endDatabaseAlarm() {
        Notifier running = withoutDatabase;
        if (running != null) {
            running.close();
            withoutDatabase = null;
        }
    }

    /** The work of the duty's thread. */
    private final class Watch implements SoleDuty.Job {
        private @Nullable Instant databaseLost;
        private @Nullable Instant brokerLost;
        private Instant settledAt = Instant.now().plus(SETTLING_AT_START);
        private boolean hasCollected;
        private String stored = "";

        @Override
        public void run(FleetDatabase database) throws SQLException, InterruptedException {
            String saved = database.one("SELECT coalesce(state, '') FROM notifier", row -> row.getString(1));
            stored = "";
            try (Notifier notifier =
                    notifier(saved.isEmpty() ? Notifier.State.NEW : Checkpoint.read(saved, Notifier.State.class))) {
                observe(database, notifier);
                notifier.start();
                while (true) {
                    if (news.tryAcquire(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
                        news.drainPermits();
                    }
                    observe(database, notifier);
                }
            }
        }

        /** With no database the collectors cannot agree on who sends, so each of them tells of this. */
        @Override
        public void databaseReached(boolean reached) {
            if (reached) {
                databaseLost = null;
                endDatabaseAlarm();
                return;
            }
            databaseLost = databaseLost == null ? Instant.now() : databaseLost;
            if (withoutDatabase == null && databaseLost.plus(OUTAGE).isBefore(Instant.now())) {
                summary = "the collector cannot reach its database.";
                AlarmStatus alarm = ReportedAlarms.raised(
                        "database-lost",
                        Severity.CRITICAL,
                        databaseLost,
                        "The collector cannot reach its database, so no bridge's alarm is passed on.");
                Notifier notifier = notifier(Notifier.State.NEW);
                var unused = notifier.observe(List.of(), List.of(alarm), CompletableFuture::completedFuture);
                notifier.start();
                withoutDatabase = notifier;
            }
        }

        private void observe(FleetDatabase database, Notifier notifier) throws SQLException {
            List<AlarmStatus> own = ownAlarms();
            List<AlarmStatus> standing = new ArrayList<>(ReportedAlarms.ofFleet(database));
            List<AlarmStatus> silent = SilentSites.alarms(database, settings.silentAfter);
            summary = summary(database, standing.size(), own);
            boolean settled = settledAt.isBefore(Instant.now());
            var known = notifier.state().waits().keySet();
            silent.stream()
                    .filter(alarm -> settled || known.contains(alarm.id()))
                    .forEach(standing::add);
            standing.addAll(own);

            CompletableFuture<Notifier.State> committed = new CompletableFuture<>();
            var unused = notifier.observe(List.of(), standing, state -> committed);
            List<Map.Entry<String, DeliveryRecord>> deliveries = List.copyOf(told);
            Notifier.State state = notifier.state();
            store(database, state, own, deliveries);
            deliveries.forEach(told::remove);
            committed.complete(state);
        }

        private List<AlarmStatus> ownAlarms() {
            List<AlarmStatus> own = new ArrayList<>(failingRoutes.values());
            if (collecting.getAsBoolean()) {
                hasCollected = true;
                brokerLost = null;
                return own;
            }
            Instant now = Instant.now();
            settledAt = now.plus(hasCollected ? SETTLING_AFTER_OUTAGE : SETTLING_AT_START);
            brokerLost = brokerLost == null ? now : brokerLost;
            if (brokerLost.plus(OUTAGE).isBefore(now)) {
                own.add(ReportedAlarms.raised(
                        "broker-lost",
                        Severity.CRITICAL,
                        brokerLost,
                        "The collector cannot reach its broker, so no bridge is heard."));
            }
            return own;
        }

        private void store(
                FleetDatabase database,
                Notifier.State state,
                List<AlarmStatus> own,
                List<Map.Entry<String, DeliveryRecord>> deliveries)
                throws SQLException {
            for (Map.Entry<String, DeliveryRecord> entry : deliveries) {
                int slash = entry.getKey().indexOf('/');
                DeliveryRecord delivery = entry.getValue();
                database.update(
                        "INSERT INTO notifications VALUES (?::timestamptz, nullif(?, ''), ?, ?, ?, ?)",
                        delivery.time().toString(),
                        entry.getKey().substring(0, Math.max(0, slash)),
                        entry.getKey().substring(slash + 1),
                        delivery.revision(),
                        delivery.route(),
                        delivery.to());
            }
            String troubles = Json.write(own.stream().map(AlarmStatus::message).toList());
            // The running time of each wait changes at every tick, and its start tells the same.
            String essence =
                    Checkpoint.write(List.of(state.routes(), state.waits().keySet(), troubles));
            if (!essence.equals(stored)) {
                database.update(
                        "UPDATE notifier SET state = ?, troubles = ?::jsonb", Checkpoint.write(state), troubles);
            }
            database.commit();
            stored = essence;
        }

        private String summary(FleetDatabase database, int alarms, List<AlarmStatus> own) throws SQLException {
            if (settings.routes.stream().allMatch(route -> route.daily() == null)) {
                return "";
            }
            return database.one(
                            "SELECT (SELECT count(*) FROM sites WHERE NOT retired), (SELECT count(*) FROM silent_sites)",
                            row -> Wording.count(row.getLong(1), "bridge") + ", " + row.getLong(2) + " silent, with "
                                    + Wording.count(alarms, "open alarm") + ".")
                    + (own.isEmpty() ? "" : " " + own.get(0).message());
        }
    }

    private final class Host implements Notifier.Host {
        @Override
        public Stamp now() {
            return new Stamp(Instant.now(), true);
        }

        @Override
        public String summary() {
            return summary;
        }

        @Override
        public void delivered(Map<String, DeliveryRecord> records) {
            records.forEach((alarm, delivery) -> told.add(Map.entry(alarm, delivery)));
            news.release();
        }

        @Override
        public void routeChecked(NotifyRoute route, @Nullable String problem) {
            if (problem == null) {
                failingRoutes.remove(route.id());
            } else {
                failingRoutes.putIfAbsent(
                        route.id(),
                        ReportedAlarms.raised(
                                route.alarmId(),
                                Severity.WARNING,
                                Instant.now(),
                                "Route " + route.id() + " is failing, so its people are not told: "
                                        + Wording.printable(problem)));
            }
        }
    }
}
