package girderwatch.store.history;

import girderwatch.common.Stamp;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.Sql;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Some details' totals at one time: a point of the damage and crack history. */
public record HistoryRow(Map<String, HistoryPoint> details, Instant time, boolean clockSet) {
    /** A row for each time that the details have reached: the date of its record for one that has dates, and else now. */
    public static List<HistoryRow> of(SiteStatus status) {
        Map<Stamp, Map<String, HistoryPoint>> rows = new LinkedHashMap<>();
        for (DetailStatus detail : status.details()) {
            Stamp reached = reached(status, detail.id());
            DetailStatus.Miner miner = detail.miner();
            DetailStatus.Crack crack = detail.crack();
            rows.computeIfAbsent(reached, unused -> new HashMap<>())
                    .put(
                            detail.id(),
                            new HistoryPoint(
                                    reached.time(),
                                    reached.clockSet(),
                                    detail.cycles(),
                                    miner == null ? Double.NaN : miner.damage(),
                                    crack == null ? Double.NaN : crack.depthMm(),
                                    crack == null ? Double.NaN : crack.lengthMm()));
        }
        return rows.entrySet().stream()
                .map(row -> new HistoryRow(
                        row.getValue(), row.getKey().time(), row.getKey().clockSet()))
                .toList();
    }

    private static Stamp reached(SiteStatus status, String detail) {
        for (SiteStatus.Feed source : status.sources()) {
            Instant until = source.countedUntil();
            if (until != null
                    && source.traffic().details().stream()
                            .anyMatch(fed -> fed.id().equals(detail))) {
                return new Stamp(until, true);
            }
        }
        return new Stamp(
                status.time().truncatedTo(ChronoUnit.MILLIS), status.clock().set());
    }

    public void insert(Sql sql, long revision) {
        sql.update("INSERT INTO moment VALUES (NULL, ?, ?, ?)", time, clockSet, revision);
        long id = sql.number("SELECT last_insert_rowid()");
        new TreeMap<>(details)
                .forEach((detail, point) -> sql.update(
                        "INSERT OR REPLACE INTO history VALUES (?, ?, ?, ?, ?, ?)",
                        id,
                        detail,
                        point.cycles(),
                        point.damage(),
                        point.depthMm(),
                        point.lengthMm()));
    }

    /** Of all but the newest, keeps the first ever and, for the same details, the last of each run on one date. */
    public static void thin(Sql sql, int kept) {
        List<Long> surplus = sql.list("""
                SELECT id FROM (SELECT id, time / 86400000 AS date, lead(time / 86400000) OVER (
                PARTITION BY (SELECT min(detail) FROM history WHERE history.moment = moment.id) ORDER BY id) AS next
                FROM moment) WHERE date = next AND id > 1 AND id <= (SELECT max(id) FROM moment) - ?""", row -> row.getLong(1), kept);
        for (long id : surplus) {
            sql.update("DELETE FROM history WHERE moment = ?", id);
            sql.update("DELETE FROM moment WHERE id = ?", id);
        }
    }

    public static List<HistoryPoint> history(Sql sql, String detail) {
        List<HistoryPoint> points = sql.list(
                """
                SELECT time, clock_set, cycles, damage, depth_mm, length_mm
                FROM moment CROSS JOIN history ON history.moment = moment.id AND detail = ? ORDER BY moment.id""",
                row -> new HistoryPoint(
                        Sql.time(row, 1),
                        row.getBoolean(2),
                        Sql.real(row, 3),
                        Sql.real(row, 4),
                        Sql.real(row, 5),
                        Sql.real(row, 6)),
                detail);
        // Until its first rows came, nobody knew that a record's dates lay in the past.
        int first = 0;
        while (first < points.size() && points.get(first).cycles() == 0) {
            first++;
        }
        if (first < points.size()) {
            Instant begun = points.get(first).time();
            points.subList(0, first).removeIf(point -> point.time().isAfter(begun));
        }
        return points;
    }
}
