package girderwatch.query.export;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.query.PeriodSpectrum;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.query.traffic.TrainLookup;
import girderwatch.query.traffic.TrainSums;
import girderwatch.records.export.DataTable;
import girderwatch.store.StoreReader;
import girderwatch.store.history.HistoryPoint;
import girderwatch.units.UnitSystem;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a site's store gives back, as flat tables in SI units.
 *
 * @param narrowed whether {@code details} are a choice among the site's, so that rows of others are left out
 * @param bin the width of the bins of range and of mean, in MPa
 */
public record ExportTables(
        TrainChoice trains,
        SiteCalendar calendar,
        List<DetailSpec> details,
        boolean narrowed,
        double bin,
        Consumer<String> warnings) {
    /** A range that is a bin's edge but for rounding belongs to the bin that starts there. */
    private static final double ROUNDING = 1e-9;

    private record Cell(long range, long mean) {}

    /** The tables, by the names that people type. */
    public enum Kind {
        PASSAGES,
        CARS,
        AXLES,
        DAILY,
        HISTORY,
        HISTOGRAM,
        MATRIX,
        SPECTRUM,
        ALARMS,
        WAVEFORMS,
        LOG;

        public static List<String> names() {
            return Stream.of(values()).map(Wording::word).toList();
        }

        public static Optional<Kind> named(String name) {
            return Stream.of(values())
                    .filter(kind -> kind.name().equalsIgnoreCase(name))
                    .findFirst();
        }

        /** Whether its rows are of single trains. */
        public boolean isByTrain() {
            return this == PASSAGES || this == CARS || this == AXLES || this == WAVEFORMS;
        }
    }

    public DataTable table(Kind kind) {
        return switch (kind) {
            case PASSAGES -> passages();
            case CARS -> TrainTables.cars(trains, calendar);
            case AXLES -> TrainTables.axles(trains, calendar);
            case DAILY -> daily();
            case HISTORY -> history();
            case HISTOGRAM -> histogram();
            case MATRIX -> matrix();
            case SPECTRUM -> spectrum();
            case ALARMS -> alarms();
            case WAVEFORMS -> waveforms();
            case LOG -> log();
        };
    }

    private DataTable passages() {
        return DataTable.of(
                "passages",
                "seq source start end clock_set speed_kmh direction gross_tonnes axles detail damage max_range_mpa"
                        + " peak_mpa cycles depth_growth_mm length_growth_mm number day",
                rows -> trains.each(each -> passage(each.seq(), each.value(), rows)));
    }

    private void passage(long seq, Passage train, DataTable.Rows rows) {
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
                        at.lengthGrowthMm(),
                        train.number(),
                        calendar.dayOf(train.start()));
            }
        }
    }

    private DataTable daily() {
        return DataTable.of("daily", "date detail passages damage max_range_mpa", rows -> {
            var days = new TrainGroups(
                            trains.store(),
                            calendar,
                            details.stream().map(DetailSpec::id).toList())
                    .by(TrainGroups.By.DAY, trains.period(), UnitSystem.SI);
            for (int detail = 0; detail < details.size(); detail++) {
                for (TrainGroups.Group day : days) {
                    TrainSums.Effect did = day.details().get(detail);
                    if (did.trains() > 0) {
                        rows.add(day.group(), did.id(), did.trains(), did.damage(), did.maxRangeMpa());
                    }
                }
            }
        });
    }

    private DataTable history() {
        return DataTable.of("history", "time clock_set detail cycles damage depth_mm length_mm", rows -> {
            for (DetailSpec detail : details) {
                for (HistoryPoint at : trains.store().history(detail.id())) {
                    if (trains.period().contains(at.time())) {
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

    private DataTable histogram() {
        return DataTable.of("histogram", "detail range_from_mpa range_to_mpa cycles", rows -> {
            for (DetailSpec detail : details) {
                binned(detail, false)
                        .forEach((cell, count) ->
                                rows.add(detail.id(), edge(cell.range()), edge(cell.range() + 1), count));
            }
        });
    }

    private DataTable matrix() {
        return DataTable.of("matrix", "detail range_from_mpa range_to_mpa mean_from_mpa mean_to_mpa cycles", rows -> {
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
    private DataTable spectrum() {
        return DataTable.of("spectrum", "detail min_mpa max_mpa cycles_per_day", rows -> {
            for (DetailSpec detail : details) {
                cycles(detail).perDay().forEach((min, max, count) -> rows.add(detail.id(), min, max, count));
            }
        });
    }

    private DataTable alarms() {
        return DataTable.of(
                "alarms",
                "seq time clock_set id change active acknowledged severity detail value since message by why shelved_until",
                rows -> trains.store().alarms(trains.selection(), each -> {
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

    private DataTable waveforms() {
        return DataTable.of("waveforms", "seq channel time_s stress_mpa number", rows -> {
            StoreReader store = trains.store();
            Set<String> thermometers = TrainLookup.thermometers(store);
            for (long seq : store.waveforms()) {
                store.passage(seq)
                        .filter(train -> trains.holds(seq, train))
                        .ifPresent(train -> TrainLookup.waveform(store, seq, thermometers)
                                .ifPresent(waveform -> waveform(seq, train, waveform, rows)));
            }
        });
    }

    private void waveform(long seq, Passage train, Waveform waveform, DataTable.Rows rows) {
        waveform.channels().forEach((channel, stress) -> {
            boolean wanted = !narrowed
                    || details.stream().anyMatch(detail -> detail.channels().containsKey(channel));
            for (int i = 0; wanted && i < stress.length; i++) {
                rows.add(
                        seq, channel, Math.rint(1e6 * i * waveform.secondsPerPoint()) / 1e6, stress[i], train.number());
            }
        });
    }

    private DataTable log() {
        return DataTable.of(
                "log",
                "time clock_set kind subject message",
                rows -> trains.store().log(trains.selection(), line -> {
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
        cycles(detail).cycles().forEach(sink);
        return cells;
    }

    private PeriodSpectrum cycles(DetailSpec detail) {
        PeriodSpectrum cycles = PeriodSpectrum.of(trains.store(), detail, trains.period());
        if (cycles.apportioned()) {
            warnings.accept(detail.id() + ": " + PeriodSpectrum.APPORTIONED);
        }
        return cycles;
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

    private static @Nullable String word(@Nullable Enum<?> constant) {
        return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
    }
}
