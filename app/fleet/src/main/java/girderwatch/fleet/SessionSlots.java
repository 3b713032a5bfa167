package girderwatch.fleet;

import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.MqttSession;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/**
 * Hands out the fleet's persistent sessions at the broker, numbered from 1. The right to one is a lock in PostgreSQL that
 * ends with the connection, so collectors need no names or files, and the session of one that dies is free at once.
 */
final class SessionSlots {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private final FleetDatabase database;
    private final String fleet;

    SessionSlots(FleetDatabase database) throws SQLException {
        this.database = database;
        this.fleet = database.one("SELECT id FROM fleet", row -> row.getString(1));
    }

    /** The name of the shared subscription. */
    String group() {
        return "girderwatch-" + fleet;
    }

    String clientId(int slot) {
        return group() + "-" + slot;
    }

    /** Connects to a session that this connection has claimed. */
    MqttSession open(Broker broker, int slot) throws IOException {
        return MqttSession.open(
                broker, new MqttSession.Options(clientId(slot), true, null, SiteMessageParser.MAX_BYTES), TIMEOUT);
    }

    /** Takes a session that has messages waiting if one is free, and otherwise the lowest free number. */
    int claim() throws SQLException {
        for (int slot : abandoned()) {
            if (claim(slot)) {
                return subscribed(slot);
            }
        }
        int slot = 1;
        while (!claim(slot)) {
            slot++;
        }
        return subscribed(slot);
    }

    boolean claim(int slot) throws SQLException {
        boolean won =
                database.one("SELECT pg_try_advisory_lock(?, ?)", row -> row.getBoolean(1), FleetDatabase.LOCKS, slot);
        database.commit();
        return won;
    }

    /** The sessions that the broker fills and no collector reads. */
    List<Integer> abandoned() throws SQLException {
        List<Integer> slots = database.query("""
                SELECT slot FROM sessions WHERE NOT EXISTS (
                    SELECT FROM pg_locks
                    WHERE locktype = 'advisory' AND classid::bigint = ? AND objid::bigint = slot AND objsubid = 2
                      AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))
                ORDER BY slot""", row -> row.getInt(1), FleetDatabase.LOCKS);
        database.commit();
        return slots;
    }

    /** The session is unsubscribed and empty. */
    void retire(int slot) throws SQLException {
        database.update("DELETE FROM sessions WHERE slot = ?", slot);
        database.commit();
    }

    private int subscribed(int slot) throws SQLException {
        database.update("INSERT INTO sessions VALUES (?) ON CONFLICT DO NOTHING", slot);
        database.commit();
        return slot;
    }
}
