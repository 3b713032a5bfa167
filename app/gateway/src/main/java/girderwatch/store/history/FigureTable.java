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
import java.util.Optional;
import java.util.function.Consumer;

/**
 * An index of the passages' main figures, so that all of them can be summed by any day, speed or track without reading their
 * JSON. Each row covers the passages of one range of {@code seq}, and is written once, when there are enough to fill it. It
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

    /** Keeps the rows of the newest passages. One empty row stands for all before, whose dates are read from the daily totals. */
    public static void prune(Sql sql, int keptPassages) {
        long last = sql.number(
                "SELECT last_seq FROM passage_figures WHERE first_seq > 0 ORDER BY first_seq DESC LIMIT 1 OFFSET ?",
                keptPassages / TRAINS_PER_ROW + 1);
        if (last > 0) {
            sql.update("DELETE FROM passage_figures WHERE first_seq <= ?", last);
            sql.update("INSERT INTO passage_figures VALUES (0, ?, 0, 0, ?)", last, FigureBlock.write(List.of()));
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

    /** Gives the trains that started in a period, in the order of {@code seq}, as they were published. */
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
        if (sql.number("SELECT count(*) FROM sqlite_schema WHERE name = 'passage_figures'") > 0) {
            sql.each(
                    "SELECT first_seq, last_seq, iif(latest >= ? AND earliest < ?, figures, NULL) FROM passage_figures ORDER BY first_seq",
                    row -> {
                        long first = row.getLong(1);
                        long last = row.getLong(2);
                        byte[] figures = row.getBytes(3);
                        fromBodies(sql, next[0], first - 1, from, to, renamings, within);
                        boolean renamedWithin =
                                renamings.stream().anyMatch(each -> each.lastSeq() >= first && each.lastSeq() < last);
                        if (figures != null
                                && (renamedWithin
                                        || !FigureBlock.read(figures, ids -> present(ids, last, renamings), within))) {
                            fromBodies(sql, first, last, from, to, renamings, within);
                        }
                        next[0] = last + 1;
                    },
                    from,
                    to);
        }
        fromBodies(sql, next[0], Long.MAX_VALUE, from, to, renamings, within);
    }

    private static List<String> present(List<String> ids, long seq, List<DetailRenaming> renamings) {
        List<String> present = new ArrayList<>(ids);
        for (DetailRenaming renaming : renamings) {
            if (seq <= renaming.lastSeq()) {
                present.replaceAll(id -> renaming.ids().getOrDefault(id, id));
            }
        }
        return present;
    }

    private static long endOfRow(Sql sql, long after) {
        return sql.number(
                "SELECT seq FROM passage WHERE seq > ? ORDER BY seq LIMIT 1 OFFSET ?", after, TRAINS_PER_ROW - 1);
    }

    private static void insert(Sql sql, long first, long last) {
        List<TrainFigures> trains = new ArrayList<>();
        fromBodies(sql, first, last, Long.MIN_VALUE, Long.MAX_VALUE, List.of(), trains::add);
        var starts =
                trains.stream().mapToLong(train -> train.label().startMillis()).summaryStatistics();
        sql.update(
                "INSERT INTO passage_figures VALUES (?, ?, ?, ?, ?)",
                first,
                last,
                starts.getMin(),
                starts.getMax(),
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
        sql.each(
                "SELECT seq, body FROM passage WHERE seq BETWEEN ? AND ? AND +start >= ? AND +start < ? ORDER BY seq",
                row -> {
                    long seq = row.getLong(1);
                    Zlib.textIfSound(row.getBytes(2), "event " + seq)
                            .map(json -> Checkpoint.read(DetailRenaming.update(renamings, seq, json), Passage.class))
                            .ifPresent(train -> action.accept(TrainFigures.of(seq, train)));
                },
                first,
                last,
                from,
                to);
    }
}
