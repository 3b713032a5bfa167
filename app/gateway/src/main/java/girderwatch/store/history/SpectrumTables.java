package girderwatch.store.history;

import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.store.file.Sql;
import girderwatch.store.file.Zlib;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The stored histograms. A commit only appends its slices, which costs a page or two; now and then they are summed, and
 * those of finished days are folded into the rows of their days and of the whole life. The last grows to tens of
 * kilobytes, so it is written no more than once a day.
 */
public final class SpectrumTables {
    public static final int MAX_SLICES = 2000;

    private static final long LIFE = -1;
    private static final int SINGLE_DAYS = 400;
    private static final int BLOCK_DAYS = 90;
    private static final String ROWS =
            "SELECT day, days, time, clock_set, seconds, body FROM spectrum WHERE detail = ?";
    private static final String SLICES = "SELECT day, 1, time, clock_set, seconds, body FROM slice WHERE detail = ?";

    private SpectrumTables() {}

    public static void append(Sql sql, String detail, StoredSpectrum slice) {
        sql.update(
                "INSERT INTO slice VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                detail,
                slice.day(),
                slice.start().time(),
                slice.start().clockSet(),
                slice.monitoredSeconds(),
                Zlib.pack(slice.cycles().toBytes()));
    }

    /** Puts a detail's corrected rows in place, and its measured ones aside; or with no corrected ones, the measured back. */
    public static void rewrite(Sql sql, HistoryRewrite.Detail detail, long revision) {
        String measured = detail.id() + HistoryRewrite.MEASURED;
        List<HistoryRewrite.Day> corrected = detail.spectra();
        for (String table : List.of("spectrum", "slice")) {
            if (!detail.wasCorrected()) {
                sql.update("UPDATE OR REPLACE " + table + " SET detail = ? WHERE detail = ?", measured, detail.id());
            }
            sql.update(
                    "DELETE FROM " + table + " WHERE detail IN (?, ?)",
                    detail.id(),
                    detail.id() + HistoryRewrite.FORECAST);
            if (corrected == null) {
                sql.update("UPDATE " + table + " SET detail = ? WHERE detail = ?", detail.id(), measured);
            }
        }
        addAll(sql, detail.id(), Objects.requireNonNullElse(corrected, List.of()), revision);
        addAll(sql, detail.id() + HistoryRewrite.FORECAST, detail.forecast(), revision);
    }

    private static void addAll(Sql sql, String detail, List<HistoryRewrite.Day> days, long revision) {
        Histogram life = new Histogram();
        double seconds = 0;
        for (HistoryRewrite.Day day : days) {
            Spectrum cycles = Spectrum.fromBytes(day.cycles());
            add(
                    sql,
                    detail,
                    new StoredSpectrum(day.day(), day.days(), day.start(), day.monitoredSeconds(), cycles),
                    revision);
            life.add(cycles);
            seconds += day.monitoredSeconds();
        }
        if (!days.isEmpty()) {
            add(sql, detail, new StoredSpectrum(LIFE, 0, days.get(0).start(), seconds, life.spectrum()), revision);
        }
    }

    /** Folds the slices if there are many, and tells whether old days were merged as well. */
    public static boolean foldIfDue(Sql sql, long revision) {
        if (sql.number("SELECT max(id) FROM slice") < MAX_SLICES) {
            return false;
        }
        Map<String, StoredSpectrum> today = new TreeMap<>();
        for (String detail : sql.list("SELECT DISTINCT detail FROM slice", row -> row.getString(1))) {
            NavigableMap<Long, StoredSpectrum> days = slices(sql, detail, 0, Long.MAX_VALUE);
            today.put(detail, days.pollLastEntry().getValue());
            if (!days.isEmpty()) {
                days.values().forEach(day -> add(sql, detail, day, revision));
                add(sql, detail, StoredSpectrum.sum(List.copyOf(days.values())).at(LIFE, 0), revision);
            }
        }
        sql.update("DELETE FROM slice");
        boolean merged = false;
        for (String detail : today.keySet()) {
            merged |= mergeOldDays(sql, detail, revision);
        }
        today.forEach((detail, slice) -> append(sql, detail, slice));
        return merged;
    }

    /** The cycles of the rows that begin within the days. */
    public static Spectrum sum(Sql sql, String detail, long fromDay, long toDay) {
        Histogram sum = new Histogram();
        Consumer<StoredSpectrum> add = part -> sum.add(part.cycles());
        if (fromDay <= 0 && toDay > newestDay(sql, detail)) {
            row(sql, detail, LIFE).ifPresent(add);
            slices(sql, detail, 0, toDay).values().forEach(add);
        } else {
            each(sql, detail, fromDay, toDay, add);
        }
        return sum.spectrum();
    }

    /** The rows that begin within the days, oldest first, with the slices that are not yet folded. */
    public static void each(Sql sql, String detail, long fromDay, long toDay, Consumer<StoredSpectrum> action) {
        NavigableMap<Long, StoredSpectrum> slices = slices(sql, detail, fromDay, toDay);
        sql.each(
                ROWS + " AND day >= ? AND day < ? ORDER BY day",
                row -> {
                    StoredSpectrum stored = read(row);
                    Map<Long, StoredSpectrum> earlier = slices.headMap(stored.day());
                    earlier.values().forEach(action);
                    earlier.clear();
                    StoredSpectrum more = slices.remove(stored.day());
                    action.accept(more == null ? stored : stored.plus(more));
                },
                detail,
                Math.max(0, fromDay),
                toDay);
        slices.values().forEach(action);
    }

    private static boolean mergeOldDays(Sql sql, String detail, long revision) {
        long end = (newestDay(sql, detail) - SINGLE_DAYS) / BLOCK_DAYS * BLOCK_DAYS;
        List<Long> blocks = sql.list(
                "SELECT DISTINCT day / ?1 * ?1 FROM spectrum WHERE detail = ?2 AND days = 1 AND day < ?3",
                row -> row.getLong(1),
                BLOCK_DAYS,
                detail,
                end);
        boolean merged = false;
        for (long first : blocks) {
            for (List<StoredSpectrum> run : unbrokenRuns(sql, detail, first)) {
                if (run.size() > 1) {
                    long from = run.get(0).day();
                    long to = run.get(run.size() - 1).nextDay();
                    sql.update("DELETE FROM spectrum WHERE detail = ? AND day >= ? AND day < ?", detail, from, to);
                    add(sql, detail, StoredSpectrum.sum(run).at(from, to - from), revision);
                    merged = true;
                }
            }
        }
        return merged;
    }

    /**
     * The rows of a block, split wherever a day was cut short. That is how a repair or a measured crack shows here, and
     * the monitor will ask for the cycles since then for as long as the detail lives.
     */
    private static List<List<StoredSpectrum>> unbrokenRuns(Sql sql, String detail, long firstDay) {
        List<StoredSpectrum> rows = new ArrayList<>();
        each(sql, detail, firstDay, firstDay + BLOCK_DAYS, rows::add);
        List<List<StoredSpectrum>> runs = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (i == 0 || !rows.get(i - 1).runsOnInto(rows.get(i))) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(rows.get(i));
        }
        return runs;
    }

    private static long newestDay(Sql sql, String detail) {
        return sql.number("SELECT max(day) FROM spectrum WHERE detail = ?", detail);
    }

    private static NavigableMap<Long, StoredSpectrum> slices(Sql sql, String detail, long fromDay, long toDay) {
        Map<Long, List<StoredSpectrum>> found = sql
                .list(SLICES + " AND day >= ? AND day < ? ORDER BY id", SpectrumTables::read, detail, fromDay, toDay)
                .stream()
                .collect(Collectors.groupingBy(StoredSpectrum::day));
        NavigableMap<Long, StoredSpectrum> byDay = new TreeMap<>();
        found.forEach((day, parts) -> byDay.put(day, StoredSpectrum.sum(parts)));
        return byDay;
    }

    private static Optional<StoredSpectrum> row(Sql sql, String detail, long day) {
        return sql.first(ROWS + " AND day = ?", SpectrumTables::read, detail, day);
    }

    private static void add(Sql sql, String detail, StoredSpectrum more, long revision) {
        StoredSpectrum sum =
                row(sql, detail, more.day()).map(old -> old.plus(more)).orElse(more);
        sql.update(
                """
                INSERT INTO spectrum VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)
                ON CONFLICT DO UPDATE SET seconds = ?6, revision = ?7, body = ?8""",
                detail,
                sum.day(),
                sum.days(),
                sum.start().time(),
                sum.start().clockSet(),
                sum.monitoredSeconds(),
                revision,
                Zlib.pack(sum.cycles().toBytes()));
    }

    private static StoredSpectrum read(ResultSet row) throws SQLException {
        return new StoredSpectrum(
                row.getLong(1),
                row.getLong(2),
                new Stamp(Sql.time(row, 3), row.getBoolean(4)),
                row.getDouble(5),
                Spectrum.fromBytes(Zlib.unpack(row.getBytes(6))));
    }
}
