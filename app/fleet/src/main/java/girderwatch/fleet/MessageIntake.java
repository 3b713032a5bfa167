package girderwatch.fleet;

import girderwatch.common.Json;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.MqttSession;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/**
 * Moves messages from a session into the database, a batch to a transaction, and acknowledges them only once it is
 * committed. One thread uses it.
 */
final class MessageIntake {
    private static final int MAX_BATCH_MESSAGES = 1000;
    private static final int MAX_BATCH_BYTES = 1 << 20;
    private static final int MAX_DEADLOCKS = 5;
    private static final String DEADLOCK = "40P01";
    /** The classes of SQLSTATE that blame the data: a bad value, a broken constraint, a limit exceeded. */
    private static final Set<String> BAD_DATA = Set.of("22", "23", "54");

    private static final String STREAMS = FleetDatabase.script("lock-streams");
    private static final String EVENTS = FleetDatabase.script("store-events");
    private static final String CLASHES = FleetDatabase.script("find-clashes");
    private static final String DROPPED = FleetDatabase.script("store-dropped");
    private static final String PRESENCE = FleetDatabase.script("store-presence");
    private static final String HEALTH = FleetDatabase.script("store-health");
    private static final String DETAILS = FleetDatabase.script("store-details");
    private static final String CORRECTIONS = FleetDatabase.script("store-corrections");
    private static final String REJECTED = FleetDatabase.script("store-rejected");

    private final FleetDatabase database;
    private final LongAdder newEvents;
    private final boolean current;

    private record Read(BrokerMessage message, SiteMessage report) {}

    /** @param current false for an abandoned session, whose word on who is online is out of date */
    MessageIntake(FleetDatabase database, LongAdder newEvents, boolean current) {
        this.database = database;
        this.newEvents = newEvents;
        this.current = current;
    }

    /** Stores the messages that have come, up to a batch, and gives their number. */
    int take(MqttSession session) throws SQLException, IOException {
        List<BrokerMessage> batch = new ArrayList<>();
        for (int bytes = 0; batch.size() < MAX_BATCH_MESSAGES && bytes < MAX_BATCH_BYTES; ) {
            BrokerMessage message = session.poll();
            if (message == null) {
                break;
            }
            batch.add(message);
            bytes += message.payload().length;
        }
        store(batch);
        for (BrokerMessage message : batch) {
            session.acknowledge(message);
        }
        return batch.size();
    }

    void store(List<BrokerMessage> batch) throws SQLException {
        if (!batch.isEmpty()) {
            isolate(batch.stream()
                    .map(message -> new Read(message, SiteMessageParser.read(message)))
                    .toList());
        }
    }

    /** Where PostgreSQL refuses a value, halves the batch until the message at fault stands alone, and sets it aside. */
    private void isolate(List<Read> batch) throws SQLException {
        try {
            commit(batch);
        } catch (SQLException e) {
            String state = String.valueOf(e.getSQLState());
            if (!BAD_DATA.contains(state.substring(0, 2))) {
                throw e;
            }
            database.rollback();
            if (batch.size() > 1) {
                isolate(batch.subList(0, batch.size() / 2));
                isolate(batch.subList(batch.size() / 2, batch.size()));
            } else {
                BrokerMessage message = batch.get(0).message();
                String reason =
                        String.valueOf(e.getMessage()).lines().findFirst().orElse(state);
                commit(List.of(
                        new Read(message, SiteMessage.Rejected.of(message, "PostgreSQL refuses it: " + reason))));
            }
        }
    }

    private void commit(List<Read> batch) throws SQLException {
        for (int attempt = 1; ; attempt++) {
            try {
                long added = write(batch);
                database.commit();
                newEvents.add(added);
                return;
            } catch (SQLException e) {
                if (!DEADLOCK.equals(e.getSQLState()) || attempt == MAX_DEADLOCKS) {
                    throw e;
                }
                database.rollback();
            }
        }
    }

    private long write(List<Read> batch) throws SQLException {
        List<SiteMessage.Rejected> rejected = new ArrayList<>(reports(batch, SiteMessage.Rejected.class));
        long added = writeEvents(
                batch.stream()
                        .filter(read -> read.report() instanceof SiteMessage.Event)
                        .toList(),
                rejected);
        update(DROPPED, reports(batch, SiteMessage.Dropped.class));
        update(HEALTH, reports(batch, SiteMessage.Health.class));
        update(PRESENCE, current ? reports(batch, SiteMessage.Presence.class) : List.of());
        update(DETAILS, reports(batch, SiteMessage.Detail.class));
        update(CORRECTIONS, reports(batch, SiteMessage.Correction.class));
        update(REJECTED, rejected);
        return added;
    }

    private long writeEvents(List<Read> events, List<SiteMessage.Rejected> rejected) throws SQLException {
        if (events.isEmpty()) {
            return 0;
        }
        List<SiteMessage.Event> given = reports(events, SiteMessage.Event.class);
        database.one("SELECT open_event_month(now())", row -> true);
        update(
                STREAMS,
                given.stream()
                        .map(event -> Map.of("site", event.site(), "epoch", event.epoch()))
                        .toList());
        String rows = Json.write(given);
        long added = database.one(EVENTS, row -> row.getLong(1), rows);
        if (added < events.size()) {
            for (int position : database.query(CLASHES, row -> row.getInt(1), rows)) {
                rejected.add(SiteMessage.Rejected.of(
                        events.get(position - 1).message(),
                        "its epoch and seq are those of another event; do two gateways run on copies of one store?"));
            }
        }
        return added;
    }

    private void update(String sql, List<?> rows) throws SQLException {
        if (!rows.isEmpty()) {
            database.update(sql, Json.write(rows));
        }
    }

    private static <T extends SiteMessage> List<T> reports(List<Read> batch, Class<T> kind) {
        return batch.stream()
                .map(Read::report)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }
}
