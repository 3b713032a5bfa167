package girderwatch.store.outbox;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Json;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.status.Passage;
import girderwatch.store.file.Sql;
import girderwatch.store.file.Zlib;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An event as it is kept: its JSON without {@code epoch} and {@code seq}, compressed. */
@SuppressWarnings("ArrayRecordComponent")
public // Never changed and never compared.
record StoredEvent(long seq, @Nullable String alarm, Instant time, double damage, byte[] body) {
    /** About what the JVM spends on holding one, besides its body. */
    private static final int OVERHEAD_BYTES = 160;

    static StoredEvent of(long seq, SiteEvent event, Instant now) {
        if (event instanceof SiteEvent.TrainPassed train) {
            Passage passage = train.passage();
            return new StoredEvent(seq, null, passage.start(), passage.worstDamage(), Zlib.pack(Json.write(passage)));
        }
        AlarmStatus alarm = ((SiteEvent.AlarmChanged) event).alarm();
        return new StoredEvent(
                seq, alarm.id(), Objects.requireNonNullElse(alarm.time(), now), 0, Zlib.pack(Json.write(alarm)));
    }

    static List<StoredEvent> between(Sql sql, long after, long last, int limit) {
        return sql.list("""
                SELECT seq, NULL, start, damage, body FROM passage WHERE seq > ?1 AND seq <= ?2 UNION ALL
                SELECT seq, id, time, 0, body FROM alarm WHERE seq > ?1 AND seq <= ?2 ORDER BY 1 LIMIT ?3""", StoredEvent::read, after, last, limit);
    }

    static List<StoredEvent> latestAlarms(Sql sql) {
        return sql.list(
                "SELECT seq, id, time, 0, body FROM alarm WHERE seq IN (SELECT max(seq) FROM alarm GROUP BY id)",
                StoredEvent::read);
    }

    public void insert(Sql sql) {
        if (alarm == null) {
            sql.update("INSERT OR REPLACE INTO passage VALUES (?, ?, ?, ?)", seq, time, damage, body);
        } else {
            sql.update("INSERT OR REPLACE INTO alarm VALUES (?, ?, ?, ?)", seq, alarm, time, body);
        }
    }

    long bytes() {
        return (long) body.length + OVERHEAD_BYTES;
    }

    /** As it is published; nothing if it is damaged. */
    Optional<Outbox.Entry> entry(String epoch) {
        return Zlib.textIfSound(body, "event " + seq)
                .map(json -> new Outbox.Entry(
                        seq,
                        alarm == null ? Outbox.TRAINS : "alarms/" + alarm,
                        alarm != null,
                        "{\"epoch\":\"" + epoch + "\",\"seq\":" + seq + "," + json.substring(1)));
    }

    private static StoredEvent read(ResultSet row) throws SQLException {
        return new StoredEvent(row.getLong(1), row.getString(2), Sql.time(row, 3), row.getDouble(4), row.getBytes(5));
    }
}
