package girderwatch.store.history;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Sha256;
import girderwatch.common.Wording;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Chains the log's permanent lines by SHA-256, so that none can be changed, removed or slipped in without a trace. Each hash
 * covers its line and the hash before it. Row 0 repeats the last link, so that the chain's end cannot be cut off either.
 */
public final class LogChain {
    private static final String LINES = "SELECT id, time, clock_set, kind, subject, message FROM log";

    /**
     * What a check of the chain found.
     *
     * @param lastHash empty if the log is
     */
    public record Check(long lines, String lastHash, List<String> problems) {}

    private record Link(long line, String hash) {}

    private LogChain() {}

    /** Links the lines that have been added since the last link, which after a migration are all of them. */
    public static void extend(Sql sql) {
        Link end = end(sql).orElse(null);
        if (end == null) {
            // Linking again from nothing would hide whatever became of the chain.
            return;
        }
        Link last = end;
        for (Line line : lines(sql, end.line)) {
            last = new Link(line.id, line.hash(last.hash));
            sql.update("INSERT OR REPLACE INTO log_hash VALUES (?1, ?1, ?2)", last.line, last.hash);
        }
        if (!last.equals(end)) {
            sql.update("UPDATE log_hash SET line = ?, hash = ? WHERE id = 0", last.line, last.hash);
        }
    }

    public static Check check(Sql sql) {
        Link end = end(sql).orElse(null);
        List<Line> lines = lines(sql, 0);
        List<String> problems = new ArrayList<>();
        Map<Long, String> stored = new TreeMap<>();
        sql.each("SELECT id, hash FROM log_hash WHERE id > 0", row -> stored.put(row.getLong(1), row.getString(2)));
        boolean unlinked = stored.isEmpty() && (end == null ? Schema.formatOf(sql) == 1 : end.line == 0);
        String hash = "";
        for (Line line : lines) {
            String expected = line.hash(hash);
            hash = Objects.requireNonNullElse(stored.remove(line.id), unlinked ? expected : "");
            if (!hash.equals(expected)) {
                problems.add("Log line " + line.id + " (" + line.entry.kind() + ", " + Wording.time(line.entry.time())
                        + ") has been changed or slipped in, or the line before it has been removed.");
            }
        }
        stored.keySet().forEach(id -> problems.add("Log line " + id + " has been removed."));
        if (!unlinked && (end == null || !end.hash.equals(hash))) {
            problems.add("The log does not end where its chain of hashes does.");
        }
        return new Check(lines.size(), hash, problems);
    }

    /** Whether a hash, such as one in an earlier report, is a link of the chain. */
    public static boolean holds(Sql sql, String wanted) {
        String hash = "";
        for (Line line : lines(sql, 0)) {
            hash = line.hash(hash);
            if (hash.equalsIgnoreCase(wanted)) {
                return true;
            }
        }
        return false;
    }

    private record Line(long id, LogEntry entry) {
        String hash(String before) {
            String text = Checkpoint.write(List.of(
                    before,
                    id,
                    entry.time().toEpochMilli(),
                    entry.clockSet(),
                    entry.kind(),
                    entry.subject(),
                    entry.message()));
            return Sha256.of(text);
        }
    }

    private static Optional<Link> end(Sql sql) {
        return sql.first(
                "SELECT line, hash FROM log_hash WHERE id = 0", row -> new Link(row.getLong(1), row.getString(2)));
    }

    private static List<Line> lines(Sql sql, long after) {
        return sql.list(
                LINES + " WHERE id > ? AND kind NOT IN (SELECT value FROM json_each(?)) ORDER BY id",
                row -> new Line(
                        row.getLong(1),
                        new LogEntry(
                                Sql.time(row, 2),
                                row.getBoolean(3),
                                row.getString(4),
                                row.getString(5),
                                row.getString(6))),
                after,
                Checkpoint.write(LogTable.ROUTINE));
    }
}
