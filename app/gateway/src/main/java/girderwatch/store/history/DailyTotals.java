package girderwatch.store.history;

import girderwatch.monitor.status.Passage;
import girderwatch.store.file.Sql;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Passages summed by date. The sums are stored with the passages and outlive them. */
public final class DailyTotals {
    private record Key(LocalDate date, String id) {}

    private final Map<Key, TrafficDay> traffic = new HashMap<>();
    private final Map<Key, DetailDay> details = new HashMap<>();

    public void add(Passage passage) {
        LocalDate date = LocalDate.ofInstant(passage.start(), ZoneOffset.UTC);
        int weighed = Double.isFinite(passage.grossTonnes()) ? 1 : 0;
        traffic.merge(
                new Key(date, passage.source()),
                new TrafficDay(date, passage.source(), passage.clockSet(), 1, weighed, known(passage.grossTonnes())),
                TrafficDay::plus);
        for (Passage.Detail detail : passage.details()) {
            details.merge(
                    new Key(date, detail.id()),
                    new DetailDay(date, detail.id(), 1, known(detail.damage()), known(detail.maxRangeMpa())),
                    DetailDay::plus);
        }
    }

    public void addTo(Sql sql, long revision) {
        for (TrafficDay day : traffic.values()) {
            sql.update(
                    """
                    INSERT INTO traffic_day VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT DO UPDATE SET
                    clock_set = clock_set AND ?3, passages = passages + ?4, weighed = weighed + ?5,
                    tonnes = tonnes + ?6, revision = ?7""",
                    day.date().toEpochDay(),
                    day.source(),
                    day.clockSet(),
                    day.passages(),
                    day.weighed(),
                    day.grossTonnes(),
                    revision);
        }
        for (DetailDay day : details.values()) {
            sql.update(
                    """
                    INSERT INTO detail_day VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT DO UPDATE SET
                    passages = passages + ?3, damage = damage + ?4, max_range_mpa = max(max_range_mpa, ?5),
                    revision = ?6""",
                    day.date().toEpochDay(),
                    day.detail(),
                    day.passages(),
                    day.damage(),
                    day.maxRangeMpa(),
                    revision);
        }
    }

    public static List<TrafficDay> traffic(Sql sql, RowSelection dates) {
        return sql.list(
                "SELECT date, source, clock_set, passages, weighed, tonnes FROM traffic_day WHERE " + dates.dates()
                        + " ORDER BY date, source",
                row -> new TrafficDay(
                        LocalDate.ofEpochDay(row.getLong(1)),
                        row.getString(2),
                        row.getBoolean(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getDouble(6)));
    }

    public static List<DetailDay> ofDetail(Sql sql, String detail, RowSelection dates) {
        return sql.list(
                "SELECT date, passages, damage, max_range_mpa FROM detail_day WHERE detail = ? AND date IN"
                        + " (SELECT date FROM traffic_day WHERE " + dates.dates() + ") ORDER BY date",
                row -> new DetailDay(
                        LocalDate.ofEpochDay(row.getLong(1)),
                        detail,
                        row.getLong(2),
                        row.getDouble(3),
                        row.getDouble(4)),
                detail);
    }

    /** Each date's sums. The details go with the source that has most nearly as many passages as they have. */
    public static List<TrainFigures> figures(Sql sql, RowSelection dates) {
        Map<LocalDate, List<TrafficDay>> sources =
                traffic(sql, dates).stream().collect(Collectors.groupingBy(TrafficDay::date));
        Map<TrafficDay, List<DetailDay>> details =
                new TreeMap<>(Comparator.comparing(TrafficDay::date).thenComparing(TrafficDay::source));
        sources.values().forEach(day -> day.forEach(source -> details.put(source, new ArrayList<>())));
        sql.each("SELECT date, detail, passages, damage, max_range_mpa FROM detail_day WHERE " + dates.dates(), row -> {
            DetailDay day = new DetailDay(
                    LocalDate.ofEpochDay(row.getLong(1)),
                    row.getString(2),
                    row.getLong(3),
                    row.getDouble(4),
                    row.getDouble(5));
            sources.getOrDefault(day.date(), List.of()).stream()
                    .min(Comparator.comparingLong(source -> Math.abs(source.passages() - day.passages())))
                    .map(details::get)
                    .ifPresent(list -> list.add(day));
        });
        return details.entrySet().stream()
                .map(entry -> TrainFigures.of(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static double known(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
