package girderwatch.store.history;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.file.Sql;
import girderwatch.store.file.Zlib;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The corrected figures of passages. They lie over the passages' own rows, which stay as they were published. */
public final class CorrectedPassages {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private CorrectedPassages() {}

    /** Whether any passage is corrected, from one {@code seq} to another. */
    public static boolean anyBetween(Sql sql, long first, long last) {
        return sql.number("""
 SELECT EXISTS (SELECT 1 FROM corrected_passage WHERE seq BETWEEN ?1 AND ?2)
 OR EXISTS (SELECT 1 FROM corrected_weight WHERE seq BETWEEN ?1 AND ?2)""", first, last) > 0;
    }

    /** The passage with its corrections, if it has any. */
    public static Passage apply(Sql sql, long seq, Passage published) {
        Map<String, Passage.Detail> details = new HashMap<>();
        sql.each(
                "SELECT detail, damage, max_range_mpa, peak_mpa, cycles, depth_mm, length_mm FROM corrected_passage WHERE seq = ?",
                row -> details.put(
                        row.getString(1),
                        new Passage.Detail(
                                row.getString(1),
                                Sql.real(row, 2),
                                Sql.real(row, 3),
                                Sql.real(row, 4),
                                Sql.real(row, 5),
                                Sql.real(row, 6),
                                Sql.real(row, 7))),
                seq);
        double factor = sql.first("SELECT factor FROM corrected_weight WHERE seq = ?", row -> Sql.real(row, 1), seq)
                .orElse(1.0);
        return details.isEmpty() && factor == 1
                ? published
                : published.corrected(
                        factor,
                        published.details().stream()
                                .map(detail -> details.getOrDefault(detail.id(), detail))
                                .toList());
    }

    /** A passage's outline with the factors at its start. One that is excluded is shown as it was measured. */
    public static Waveform apply(Waveform measured, List<Correction> corrections, Supplier<Optional<Passage>> passage) {
        Instant start = corrections.isEmpty()
                ? Instant.MIN
                : passage.get().map(Passage::start).orElse(Instant.MIN);
        Map<String, float[]> channels = new LinkedHashMap<>(measured.channels());
        for (Correction correction : corrections) {
            Double factor = correction.scope().factor();
            if (factor != null
                    && !correction.undone()
                    && correction.scope().period().contains(start)) {
                channels.computeIfPresent(correction.scope().channel(), (channel, points) -> {
                    float[] scaled = new float[points.length];
                    for (int i = 0; i < points.length; i++) {
                        scaled[i] = (float) (factor * points[i]);
                    }
                    return scaled;
                });
            }
        }
        return new Waveform(measured.secondsPerPoint(), channels);
    }

    /** Replaces the corrections, and brings the passages' ranking and the daily totals into line. */
    public static void replace(Sql sql, HistoryRewrite rewrite, long revision) {
        Set<Long> changed = new HashSet<>();
        for (HistoryRewrite.Detail detail : rewrite.details()) {
            changed.addAll(
                    sql.list("SELECT seq FROM corrected_passage WHERE detail = ?", row -> row.getLong(1), detail.id()));
            changed.addAll(detail.passages().keySet());
            sql.update("DELETE FROM corrected_passage WHERE detail = ?", detail.id());
            new TreeMap<>(detail.passages())
                    .forEach((seq, figures) -> sql.update(
                            "INSERT INTO corrected_passage VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                            seq,
                            detail.id(),
                            figures.damage(),
                            figures.maxRangeMpa(),
                            figures.peakMpa(),
                            figures.cycles(),
                            figures.depthGrowthMm(),
                            figures.lengthGrowthMm()));
        }
        changed.addAll(sql.list("SELECT seq FROM corrected_weight", row -> row.getLong(1)));
        changed.addAll(rewrite.weights().keySet());
        sql.update("DELETE FROM corrected_weight");
        rewrite.weights()
                .forEach((seq, factor) -> sql.update("INSERT INTO corrected_weight VALUES (?, ?)", seq, factor));
        List<DetailRenaming> renamings = DetailRenaming.all(sql);
        Set<Long> dates = new TreeSet<>();
        sql.each("SELECT seq, start FROM passage", row -> {
            if (changed.contains(row.getLong(1))) {
                dates.add(Math.floorDiv(row.getLong(2), DAY_MILLIS));
            }
        });
        dates.forEach(date -> sumAgain(sql, date, renamings, revision));
        FigureTable.renew(sql, changed);
    }

    /** A date of which some passages are no longer kept has to keep its totals. */
    private static void sumAgain(Sql sql, long date, List<DetailRenaming> renamings, long revision) {
        Map<Long, Passage> passages = new TreeMap<>();
        sql.each(
                "SELECT seq, body FROM passage WHERE start >= ?1 AND start < ?1 + ?2",
                row -> {
                    long seq = row.getLong(1);
                    Zlib.textIfSound(row.getBytes(2), "event " + seq)
                            .map(json -> Checkpoint.read(DetailRenaming.update(renamings, seq, json), Passage.class))
                            .ifPresent(published -> passages.put(seq, apply(sql, seq, published)));
                },
                date * DAY_MILLIS,
                DAY_MILLIS);
        passages.forEach((seq, passage) -> sql.update(
                "UPDATE passage SET damage = ?1 WHERE seq = ?2 AND damage != ?1", passage.worstDamage(), seq));
        if (passages.size() == sql.number("SELECT sum(passages) FROM traffic_day WHERE date = ?", date)) {
            sql.update("DELETE FROM traffic_day WHERE date = ?", date);
            sql.update("DELETE FROM detail_day WHERE date = ?", date);
            DailyTotals totals = new DailyTotals();
            passages.values().forEach(totals::add);
            totals.addTo(sql, revision);
        }
    }
}
