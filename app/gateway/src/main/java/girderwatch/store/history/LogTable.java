package girderwatch.store.history;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.notify.DeliveryRecord;
import girderwatch.store.file.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Set;
import java.util.function.Consumer;

/** The site's log. */
public final class LogTable {
    public static final String STORAGE = "storage";

    /** Lines that faults can repeat without end. All others record what people did or decided, and stay for ever. */
    static final Set<String> ROUTINE =
            Set.of("gap", "clock", "signal", "source", "alarm", "zero", "refused", DeliveryRecord.LOG_KIND);

    private LogTable() {}

    public static boolean isRoutine(LogEntry entry) {
        return ROUTINE.contains(entry.kind());
    }

    /** A line of the store's own, at the time of a commit. */
    public static LogEntry aboutStore(SiteStatus status, String message) {
        return new LogEntry(status.time(), status.clock().set(), STORAGE, status.site(), message);
    }

    public static void add(Sql sql, LogEntry entry, long revision) {
        sql.update(
                "INSERT INTO log VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                entry.time(),
                entry.clockSet(),
                entry.kind(),
                entry.subject(),
                entry.message(),
                revision);
        if (!isRoutine(entry)) {
            LogChain.extend(sql);
        }
    }

    public static void prune(Sql sql, int kept) {
        if (sql.number("SELECT count(*) FROM log") > kept) {
            sql.update("""
                    DELETE FROM log WHERE id IN (SELECT id FROM log WHERE kind IN (SELECT value FROM json_each(?))
                    ORDER BY id DESC LIMIT -1 OFFSET ?)""", Checkpoint.write(ROUTINE), kept);
        }
    }

    public static void each(Sql sql, RowSelection selection, Consumer<LogEntry> action) {
        sql.each(
                "SELECT time, clock_set, kind, subject, message FROM log" + selection.clauses("time", "id", "id"),
                row -> action.accept(entry(row)));
    }

    public static void eachOfKind(Sql sql, String kind, Consumer<LogEntry> action) {
        sql.each(
                "SELECT time, clock_set, kind, subject, message FROM log WHERE kind = ? ORDER BY id",
                row -> action.accept(entry(row)),
                kind);
    }

    private static LogEntry entry(ResultSet row) throws SQLException {
        return new LogEntry(Sql.time(row, 1), row.getBoolean(2), row.getString(3), row.getString(4), row.getString(5));
    }
}
