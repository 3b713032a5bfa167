package girderwatch.store.history;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.TimePeriod;
import girderwatch.monitor.status.Passage;
import girderwatch.store.file.Sql;
import girderwatch.store.file.Zlib;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * An index of the passages' main figures, so that all of them can be summed by any day, speed or track without reading their
 * JSON. Each row covers the passages of one range of {@code seq}, and is written when there are enough to fill it, and again when they are corrected. It
 * holds nothing of its own: passages that no sound row covers are read from their bodies.
 */
public final class FigureTable {
    private static final int TRAINS_PER_ROW = 64;

    /** Rows that one transaction adds for older passages, as after a migration. */
    private static final int MAX_CATCH_UP_ROWS = 16;

    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private FigureTable() {}

    /** Adds rows for the passages that have none. */
    public static void catchUp(Sql sql) {
        if (sql.number("SELECT count(*) FROM (SELECT 1 FROM passage_figures LIMIT 1)") == 0) {
            long start = sql.number("SELECT seq FROM passage ORDER BY seq DESC LIMIT 1 OFFSET ?", TRAINS_PER_ROW - 1);
            if (start == 0) {
                return;
            }
            insert(sql, start, sql.number("SELECT max(seq) FROM passage"));
        }
        long newest = sql.number("SELECT last_seq FROM passage_figures ORDER BY first_seq DESC LIMIT 1");
        for (long last = endOfRow(sql, newest); last > 0; last = endOfRow(sql, newest)) {
            insert(sql, newest + 1, last);
            newest = last;
        }
        long oldest = sql.number("SELECT min(first_seq) FROM passage_figures");
        for (int row = 0; row < MAX_CATCH_UP_ROWS && oldest > 0; row++) {
            long first = sql.number(
                    "SELECT seq FROM passage WHERE seq < ? ORDER BY seq DESC LIMIT 1 OFFSET ?",
                    oldest,
                    TRAINS_PER_ROW - 1);
            insert(sql, first, oldest - 1);
            oldest = first;
        }
    }

    /** Writes the rows of these passages again. */
    static void renew(Sql sql, Set<Long> changed) {
        NavigableSet<Long> sorted = new TreeSet<>(changed);
        for (long[] row : sql.list("SELECT first_seq, last_seq FROM passage_figures", range ->
                new long[] {range.getLong(1), range.getLong(2)})) {
            if (!sorted.subSet(row[0], true, row[1], true).isEmpty()) {
                insert(sql, row[0], row[1]);
            }
        }
    }

    /** Keeps the rows of the newest passages. One empty row stands for all before, whose dates are read from the daily totals. */
    public static void prune(Sql sql, int keptPassages) {
        long last = sql.number(
                "SELECT last_seq FROM passage_figures WHERE first_seq > 0 ORDER BY first_seq DESC LIMIT 1 OFFSET ?",
                keptPassages / TRAINS_PER_ROW + 1);
        if (last > 0) {
            sql.update("DELETE FROM passage_figures WHERE first_seq <= ?", last);
            sql.update("INSERT INTO passage_figures VALUES (0, ?, 0, 0, 0, ?)", last, FigureBlock.write(List.of()));
        }
    }

    /** The end of the latest UTC date of which passages have been pruned, if any have. */
    public static Optional<Instant> wholeSince(Sql sql) {
        if (sql.number("SELECT count(*) FROM passage") >= sql.number("SELECT sum(passages) FROM traffic_day")) {
            return Optional.empty();
        }
        return sql.first("""
   SELECT date + 1 FROM traffic_day GROUP BY date HAVING sum(passages) >
   (SELECT count(*) FROM passage WHERE start >= date * ?1 AND start < (date + 1) * ?1)
   ORDER BY date DESC LIMIT 1""", row -> Instant.ofEpochMilli(row.getLong(1) * DAY_MILLIS), DAY_MILLIS);
    }

    /** Gives the trains that started in a period, in the order of {@code seq}, with their corrections. */
    public static void each(Sql sql, TimePeriod period, Consumer<TrainFigures> action) {
        long from = period.from() == null ? Long.MIN_VALUE : period.from().toEpochMilli();
        long to = period.to() == null ? Long.MAX_VALUE : period.to().toEpochMilli();
        Consumer<TrainFigures> within = train -> {
            if (train.label().startMillis() >= from && train.label().startMillis() < to) {
                action.accept(train);
            }
        };
        List<DetailRenaming> renamings = DetailRenaming.all(sql);
        long[] next = {0};
        if (isIndexed(sql)) {
            sql.each(
                    "SELECT first_seq, last_seq, iif(latest >= ? AND earliest < ?, figures, NULL), renamings FROM passage_figures ORDER BY first_seq",
                    row -> {
                        long first = row.getLong(1);
                        long last = row.getLong(2);
                        byte[] figures = row.getBytes(3);
                        fromBodies(sql, next[0], first - 1, from, to, renamings, within);
                        List<DetailRenaming> since =
                                renamings.subList(Math.min(renamings.size(), row.getInt(4)), renamings.size());
                        if (figures != null && !FigureBlock.read(figures, ids -> present(ids, since), within)) {
                            fromBodies(sql, first, last, from, to, renamings, within);
                        }
                        next[0] = last + 1;
                    },
                    from,
                    to);
        }
        fromBodies(sql, next[0], Long.MAX_VALUE, from, to, renamings, within);
    }

    private static List<String> present(List<String> ids, List<DetailRenaming> renamings) {
        List<String> present = new ArrayList<>(ids);
        for (DetailRenaming renaming : renamings) {
            present.replaceAll(id -> renaming.ids().getOrDefault(id, id));
        }
        return present;
    }

    /** A store of format 1, which is read as it is, lacks the table. */
    private static boolean isIndexed(Sql sql) {
        return sql.number("SELECT count(*) FROM sqlite_schema WHERE name = 'passage_figures'") > 0;
    }

    private static long endOfRow(Sql sql, long after) {
        return sql.number(
                "SELECT seq FROM passage WHERE seq > ? ORDER BY seq LIMIT 1 OFFSET ?", after, TRAINS_PER_ROW - 1);
    }

    private static void insert(Sql sql, long first, long last) {
        List<TrainFigures> trains = new ArrayList<>();
        List<DetailRenaming> renamings = DetailRenaming.all(sql);
        fromBodies(sql, first, last, Long.MIN_VALUE, Long.MAX_VALUE, renamings, trains::add);
        var starts =
                trains.stream().mapToLong(train -> train.label().startMillis()).summaryStatistics();
        sql.update(
                "INSERT OR REPLACE INTO passage_figures VALUES (?, ?, ?, ?, ?, ?)",
                first,
                last,
                starts.getMin(),
                starts.getMax(),
                renamings.size(),
                FigureBlock.write(trains));
    }

    private static void fromBodies(
            Sql sql,
            long first,
            long last,
            long from,
            long to,
            List<DetailRenaming> renamings,
            Consumer<TrainFigures> action) {
        if (first > last) {
            return;
        }
        boolean corrected = CorrectedPassages.anyBetween(sql, first, last);
        sql.each(
                "SELECT seq, body FROM passage WHERE seq BETWEEN ? AND ? AND +start >= ? AND +start < ? ORDER BY seq",
                row -> {
                    long seq = row.getLong(1);
                    Zlib.textIfSound(row.getBytes(2), "event " + seq)
                            .map(json -> Checkpoint.read(DetailRenaming.update(renamings, seq, json), Passage.class))
                            .ifPresent(train -> action.accept(TrainFigures.of(
                                    seq, corrected ? CorrectedPassages.apply(sql, seq, train) : train)));
                },
                first,
                last,
                from,
                to);
    }
}
