package girderwatch.query;

import girderwatch.common.TimePeriod;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.StoredSpectrum;
import girderwatch.units.Units;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The cycles of one detail in a period, in channel stress, whatever repairs lie within it or after it.
 *
 * @param apportioned whether a stored day that the period cuts had to be shared out, which mixes in cycles from beyond it
 */
public record PeriodSpectrum(Spectrum cycles, double monitoredSeconds, boolean apportioned) {
    /** For a reader, where the cycles were {@link #apportioned}. */
    public static final String APPORTIONED =
            "the period cuts a stored day whose trains the archive does not hold, so that day's cycles are shared out by its trains";

    /** A stored day that was monitored for this share of its time is shared out by the clock, and any other by its trains. */
    private static final double MOSTLY_MONITORED = 0.9;

    /** One stored spectrum's time, and the detail's trains in it: all of them, and those of the period. */
    private static final class Span {
        final TimePeriod time;
        final double[] trains = new double[2];
        final double[] damage = new double[2];

        Span(TimePeriod time) {
            this.time = time;
        }

        /** The larger of the shares by number and by damage, since too few cycles would flatter the detail. */
        double share() {
            return trains[1] == 0 ? 0 : Math.max(trains[1] / trains[0], damage[0] > 0 ? damage[1] / damage[0] : 0);
        }
    }

    /** With no limits, these are the cycles since the latest repair, the open ones too. */
    public static PeriodSpectrum of(StoreReader store, DetailSpec spec, TimePeriod period) {
        SavedSite saved = store.saved();
        if (period.isAll()) {
            DetailTracker tracker = new DetailTracker(spec);
            tracker.restore(saved);
            DetailTracker.Recorded recorded = tracker.recorded(saved);
            return new PeriodSpectrum(recorded.cycles(), recorded.monitoredSeconds(), false);
        }
        String id = DetailTracker.storedId(saved, spec);
        List<Span> spans = spans(store, id, period);
        Histogram sum = new Histogram();
        double[] seconds = {0};
        boolean[] apportioned = {false};
        Iterator<Span> next = spans.iterator();
        store.spectra(id, stored -> {
            // The service may have begun another day meanwhile.
            if (next.hasNext()) {
                Span span = next.next();
                double byClock = clockShare(stored, span.time, period);
                double share = span.trains[0] == 0 ? byClock : span.share();
                seconds[0] += stored.monitoredSeconds() * (isMostlyMonitored(stored, span.time) ? byClock : share);
                sum.add(stored.cycles().times(share));
                apportioned[0] |= span.trains[0] > 0 && share > 0 && span.trains[1] < span.trains[0];
            }
        });
        return new PeriodSpectrum(sum.spectrum(), seconds[0], apportioned[0]);
    }

    /** The cycles of one monitored day. */
    public Spectrum perDay() {
        return monitoredSeconds > 0 ? cycles.times(Units.DAY / monitoredSeconds) : Spectrum.EMPTY;
    }

    /** A stored spectrum lasts until the next begins. The last lasts for its monitored time, or up to its last train. */
    private static List<Span> spans(StoreReader store, String detail, TimePeriod period) {
        List<Instant> starts = new ArrayList<>();
        Instant[] end = {Instant.EPOCH};
        store.spectra(detail, stored -> {
            starts.add(stored.start().time());
            end[0] = stored.start().plusSeconds(stored.monitoredSeconds()).time();
        });
        store.passages(RowSelection.newest(1)).stream()
                .map(train -> train.value().end())
                .filter(end[0]::isBefore)
                .findFirst()
                .ifPresent(later -> end[0] = later);
        starts.add(end[0]);
        List<Span> spans = new ArrayList<>();
        NavigableMap<Long, Span> byStart = new TreeMap<>();
        for (int i = 0; i + 1 < starts.size(); i++) {
            spans.add(new Span(new TimePeriod(starts.get(i), starts.get(i + 1))));
            byStart.put(i == 0 ? Long.MIN_VALUE : starts.get(i).toEpochMilli(), spans.get(i));
        }
        store.trainFigures(TimePeriod.ALL, train -> {
            int at = train.detailIds().indexOf(detail);
            Map.Entry<Long, Span> span = byStart.floorEntry(train.label().startMillis());
            int sums = period.contains(Instant.ofEpochMilli(train.label().startMillis())) ? 2 : 1;
            for (int i = 0; at >= 0 && span != null && i < sums; i++) {
                span.getValue().trains[i] += train.trains();
                span.getValue().damage[i] += train.damage()[at] > 0 ? train.damage()[at] : 0;
            }
        });
        return spans;
    }

    private static boolean isMostlyMonitored(StoredSpectrum stored, TimePeriod span) {
        return stored.monitoredSeconds() >= MOSTLY_MONITORED * seconds(span);
    }

    private static double clockShare(StoredSpectrum stored, TimePeriod span, TimePeriod period) {
        return span.isEmpty()
                ? (period.contains(stored.start().time()) ? 1 : 0)
                : seconds(span.overlap(period)) / seconds(span);
    }

    private static double seconds(TimePeriod closed) {
        return closed.isEmpty()
                ? 0
                : Duration.between(Objects.requireNonNull(closed.from()), Objects.requireNonNull(closed.to()))
                                .toMillis()
                        / 1000.0;
    }
}
