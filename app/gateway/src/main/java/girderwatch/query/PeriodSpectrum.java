package girderwatch.query;

import girderwatch.common.TimePeriod;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.store.StoreReader;
import girderwatch.store.history.TrainFigures;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The cycles of one detail in a period, in channel stress, whatever repairs lie within it or after it. The stored spectra are
 * by day, so a short period, and a day that a long one cuts, are counted again from the archive.
 *
 * @param apportioned whether a stored day that the period cuts had to be shared out, which mixes in cycles from beyond it
 */
public record PeriodSpectrum(Spectrum cycles, double monitoredSeconds, boolean apportioned) {
    /** For a reader, where the cycles were {@link #apportioned}. */
    public static final String APPORTIONED =
            "the period cuts a stored day whose trains cannot be counted again from the archive, so that day's cycles are shared out by its trains";

    /** With no limits, these are the cycles since the latest repair, the open ones too. */
    public static PeriodSpectrum of(StoreReader store, DetailSpec spec, TimePeriod period) {
        SavedSite saved = store.saved();
        DetailTracker tracker = new DetailTracker(spec);
        tracker.restore(saved);
        if (period.isAll()) {
            DetailTracker.Recorded recorded = tracker.recorded(saved);
            return new PeriodSpectrum(recorded.cycles(), recorded.monitoredSeconds(), false);
        }
        String id = DetailTracker.storedId(saved, spec);
        NavigableMap<Long, StoredDay> days = days(store, id, period);
        double seconds =
                days.values().stream().mapToDouble(day -> day.secondsIn(period)).sum();
        ArchivedCycles archive = new ArchivedCycles(store, spec, tracker.state());
        Optional<Spectrum> whole = recount(archive, days.values());
        if (whole.isPresent()) {
            return new PeriodSpectrum(whole.get(), seconds, false);
        }
        Histogram sum = new Histogram();
        boolean apportioned = false;
        Map<Long, Double> shares = new HashMap<>();
        for (Map.Entry<Long, StoredDay> entry : days.entrySet()) {
            StoredDay day = entry.getValue();
            Optional<Spectrum> exact = day.isCut() ? recount(archive, List.of(day)) : Optional.empty();
            exact.ifPresentOrElse(sum::add, () -> shares.put(entry.getKey(), day.cycleShare(period)));
            apportioned |= day.isCut() && exact.isEmpty();
        }
        store.spectra(id, stored -> sum.add(stored.cycles().times(shares.getOrDefault(stored.day(), 0.0))));
        return new PeriodSpectrum(sum.spectrum(), seconds, apportioned);
    }

    /** The cycles of one monitored day. */
    public Spectrum perDay() {
        return monitoredSeconds > 0 ? cycles.times(Units.DAY / monitoredSeconds) : Spectrum.EMPTY;
    }

    private static Optional<Spectrum> recount(ArchivedCycles archive, Collection<StoredDay> days) {
        List<TrainFigures.Label> trains =
                days.stream().flatMap(day -> day.listed.stream()).toList();
        return trains.size()
                        == days.stream().mapToLong(day -> day.trainsInPeriod).sum()
                ? archive.of(trains)
                : Optional.empty();
    }

    /** The stored spectra by their numbers, each with the trains that started while it lasted. */
    private static NavigableMap<Long, StoredDay> days(StoreReader store, String detail, TimePeriod period) {
        NavigableMap<Long, StoredDay> days = new TreeMap<>();
        store.spectraAsStored(detail, stored -> days.put(stored.day(), new StoredDay(stored)));
        // A file that arrives late begins another day at an earlier time, so the order of time is not that of the
        // numbers.
        List<StoredDay> inTime = days.values().stream()
                .sorted(Comparator.comparing(day -> day.start))
                .toList();
        NavigableMap<Long, StoredDay> byStart = new TreeMap<>();
        for (int i = 0; i < inTime.size(); i++) {
            StoredDay day = inTime.get(i);
            if (i + 1 < inTime.size() && inTime.get(i + 1).start.isAfter(day.start)) {
                day.end = inTime.get(i + 1).start;
            }
            byStart.put(i == 0 ? Long.MIN_VALUE : day.start.toEpochMilli(), day);
        }
        store.trainFigures(TimePeriod.ALL, train -> {
            int at = train.detailIds().indexOf(detail);
            Map.Entry<Long, StoredDay> day = byStart.floorEntry(train.label().startMillis());
            if (at >= 0 && day != null) {
                boolean inPeriod =
                        period.contains(Instant.ofEpochMilli(train.label().startMillis()));
                day.getValue().add(train, at, inPeriod);
            }
        });
        return days;
    }
}
