package girderwatch.store.history;

import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.Sql;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Every detail's totals at one time: a point of the damage and crack history. */
public record HistoryRow(Map<String, HistoryPoint> details, Instant time, boolean clockSet) {
    public static HistoryRow of(SiteStatus status) {
        Map<String, HistoryPoint> details = new HashMap<>();
        for (DetailStatus detail : status.details()) {
            DetailStatus.Miner miner = detail.miner();
            DetailStatus.Crack crack = detail.crack();
            details.put(
                    detail.id(),
                    new HistoryPoint(
                            status.time().truncatedTo(ChronoUnit.MILLIS),
                            status.clock().set(),
                            detail.cycles(),
                            miner == null ? Double.NaN : miner.damage(),
                            crack == null ? Double.NaN : crack.depthMm(),
                            crack == null ? Double.NaN : crack.lengthMm()));
        }
        return new HistoryRow(details, status.time(), status.clock().set());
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

    /** Of all but the newest, keeps the first ever and the last of each run on one date. */
    public static void thin(Sql sql, int kept) {
        List<Long> surplus = sql.list("""
                SELECT id FROM (SELECT id, time / 86400000 AS date, lead(time / 86400000) OVER (ORDER BY id) AS next
                FROM moment) WHERE date = next AND id > 1 AND id <= (SELECT max(id) FROM moment) - ?""", row -> row.getLong(1), kept);
        for (long id : surplus) {
            sql.update("DELETE FROM history WHERE moment = ?", id);
            sql.update("DELETE FROM moment WHERE id = ?", id);
        }
    }

    public static List<HistoryPoint> history(Sql sql, String detail) {
        return sql.list(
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
    }
}
