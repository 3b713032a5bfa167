package girderwatch.query.export;

import girderwatch.alarm.AlarmStatus;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.StoreReader;
import girderwatch.store.history.DetailDay;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.RowSelection;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a site's store gives back, as flat tables in SI units.
 *
 * @param narrowed whether {@code details} are a choice among the site's, so that rows of others are left out
 * @param bin the width of the bins of range and of mean, in MPa
 */
public record ExportTables(
        StoreReader store, List<DetailSpec> details, boolean narrowed, RowSelection dates, double bin) {
    /** A range that is a bin's edge but for rounding belongs to the bin that starts there. */
    private static final double ROUNDING = 1e-9;

    private record Cell(long range, long mean) {}

    public ExportTable passages() {
        return ExportTable.of(
                "seq source start end clock_set speed_kmh direction gross_tonnes axles detail damage max_range_mpa"
                        + " peak_mpa cycles depth_growth_mm length_growth_mm",
                rows -> store.passages(dates, each -> passage(each.seq(), each.value(), rows)));
    }

    private void passage(long seq, Passage train, ExportTable.Rows rows) {
        List<Passage.Detail> effects =
                train.details().isEmpty() ? List.of(Passage.Detail.unknown("")) : train.details();
        Integer axles = train.axles() == null ? null : train.axles().count();
        for (Passage.Detail at : effects) {
            if (wanted(at.id())) {
                rows.add(
                        seq,
                        train.source(),
                        train.start(),
                        train.end(),
                        train.clockSet(),
                        train.speedKmh(),
                        train.direction(),
                        train.grossTonnes(),
                        axles,
                        at.id(),
                        at.damage(),
                        at.maxRangeMpa(),
                        at.peakMpa(),
                        at.cycles(),
                        at.depthGrowthMm(),
                        at.lengthGrowthMm());
            }
        }
    }

    public ExportTable daily() {
        return ExportTable.of("date detail passages damage max_range_mpa", rows -> {
            for (DetailSpec detail : details) {
                for (DetailDay day : store.detailDays(detail.id(), dates)) {
                    rows.add(day.date(), detail.id(), day.passages(), day.damage(), day.maxRangeMpa());
                }
            }
        });
    }

    public ExportTable history() {
        return ExportTable.of("time clock_set detail cycles damage depth_mm length_mm", rows -> {
            for (DetailSpec detail : details) {
                for (HistoryPoint at : store.history(detail.id())) {
                    if (within(at.time())) {
                        rows.add(
                                at.time(),
                                at.clockSet(),
                                detail.id(),
                                at.cycles(),
                                at.damage(),
                                at.depthMm(),
                                at.lengthMm());
                    }
                }
            }
        });
    }

    public ExportTable histogram() {
        return ExportTable.of("detail range_from_mpa range_to_mpa cycles", rows -> {
            for (DetailSpec detail : details) {
                binned(detail, false)
                        .forEach((cell, count) ->
                                rows.add(detail.id(), edge(cell.range()), edge(cell.range() + 1), count));
            }
        });
    }

    public ExportTable matrix() {
        return ExportTable.of("detail range_from_mpa range_to_mpa mean_from_mpa mean_to_mpa cycles", rows -> {
            for (DetailSpec detail : details) {
                binned(detail, true)
                        .forEach((cell, count) -> rows.add(
                                detail.id(),
                                edge(cell.range()),
                                edge(cell.range() + 1),
                                edge(cell.mean()),
                                edge(cell.mean() + 1),
                                count));
            }
        });
    }

    /** Live stress at the gauge, which is what {@code life --spectrum} reads. */
    public ExportTable spectrum() {
        return ExportTable.of("detail min_mpa max_mpa cycles_per_day", rows -> {
            for (DetailSpec detail : details) {
                DetailTracker.Recorded recorded = recorded(detail);
                double days = recorded.monitoredSeconds() / Units.DAY;
                recorded.cycles().forEach((min, max, count) -> rows.add(detail.id(), min, max, count / days));
            }
        });
    }

    public ExportTable alarms() {
        return ExportTable.of(
                "seq time clock_set id change active acknowledged severity detail value since message by why shelved_until",
                rows -> store.alarms(dates, each -> {
                    AlarmStatus alarm = each.value();
                    if (wanted(alarm.detail())) {
                        rows.add(
                                each.seq(),
                                alarm.time(),
                                alarm.clockSet(),
                                alarm.id(),
                                word(alarm.change()),
                                alarm.active(),
                                alarm.acknowledged(),
                                word(alarm.severity()),
                                alarm.detail(),
                                alarm.value(),
                                alarm.since(),
                                alarm.message(),
                                alarm.by(),
                                alarm.why(),
                                alarm.shelvedUntil());
                    }
                }));
    }

    public ExportTable waveforms() {
        return ExportTable.of("seq channel time_s stress_mpa", rows -> {
            for (long seq : store.waveforms()) {
                if (store.passage(seq).filter(train -> within(train.start())).isPresent()) {
                    store.waveform(seq).ifPresent(waveform -> waveform(seq, waveform, rows));
                }
            }
        });
    }

    private void waveform(long seq, Waveform waveform, ExportTable.Rows rows) {
        waveform.channels().forEach((channel, stress) -> {
            boolean wanted = !narrowed
                    || details.stream().anyMatch(detail -> detail.channels().containsKey(channel));
            for (int i = 0; wanted && i < stress.length; i++) {
                rows.add(seq, channel, Math.rint(1e6 * i * waveform.secondsPerPoint()) / 1e6, stress[i]);
            }
        });
    }

    public ExportTable log() {
        return ExportTable.of(
                "time clock_set kind subject message",
                rows -> store.log(dates, line -> {
                    if (wanted(line.subject())) {
                        rows.add(line.time(), line.clockSet(), line.kind(), line.subject(), line.message());
                    }
                }));
    }

    /** The cycles in total stress at the detail, by bin. */
    private Map<Cell, Double> binned(DetailSpec detail, boolean byMean) {
        Map<Cell, Double> cells =
                new TreeMap<>(Comparator.comparingLong(Cell::range).thenComparingLong(Cell::mean));
        CycleSink sink = (min, max, count) -> {
            double range = Math.abs(detail.stress(max) - detail.stress(min));
            cells.merge(new Cell(index(range), byMean ? index(detail.stress((min + max) / 2)) : 0), count, Double::sum);
        };
        recorded(detail).cycles().forEach(sink);
        return cells;
    }

    private DetailTracker.Recorded recorded(DetailSpec detail) {
        SavedSite saved = store.saved();
        DetailTracker tracker = new DetailTracker(detail);
        tracker.restore(saved);
        return tracker.recorded(saved);
    }

    private long index(double stress) {
        return (long) Math.floor(stress / bin + ROUNDING);
    }

    private double edge(long index) {
        return Math.rint(index * bin * 1e6) / 1e6;
    }

    private boolean wanted(@Nullable String detail) {
        return !narrowed || details.stream().anyMatch(spec -> spec.id().equals(detail));
    }

    private boolean within(Instant time) {
        return (dates.from() == null || !time.isBefore(dates.from()))
                && (dates.to() == null || time.isBefore(dates.to()));
    }

    private static @Nullable String word(@Nullable Enum<?> constant) {
        return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
    }
}
