package girderwatch.correction;

import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import girderwatch.store.history.StoredSpectrum;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * A row of a detail's spectra, with the time that it covers and the trains in it.
 *
 * @param label the time that the row is stored with
 */
record StoredPeriod(
        long day, long days, Stamp label, double monitoredSeconds, Instant start, Instant end, List<TrainTime> trains) {

    /** When a passage was on the span, and for one detail the ends of its largest cycle, in channel stress. */
    record TrainTime(long seq, String source, long number, Instant start, Instant end, double min, double max) {
        TrainTime(long seq, Passage passage) {
            this(seq, passage.source(), passage.number(), passage.start(), passage.end(), 0, 0);
        }

        TrainTime at(DetailSpec spec, Passage.Detail figures) {
            double peak = (figures.peakMpa() - spec.deadLoad()) / spec.stressFactor();
            double other = peak - Math.signum(figures.peakMpa()) * figures.maxRangeMpa() / spec.stressFactor();
            return new TrainTime(seq, source, number, start, end, Math.min(peak, other), Math.max(peak, other));
        }
    }

    /**
     * The rows before a day. A row's label may be a little later than its start, and the next one's start less its monitored
     * time is later by any gap, so the earlier of the two is taken.
     *
     * @param reached the time of the last sample
     */
    static List<StoredPeriod> of(StoreReader store, String id, long untilDay, Instant reached, List<TrainTime> trains) {
        List<StoredSpectrum> rows = new ArrayList<>();
        store.spectraAsStored(id, row -> {
            if (row.day() < untilDay) {
                rows.add(
                        new StoredSpectrum(row.day(), row.days(), row.start(), row.monitoredSeconds(), Spectrum.EMPTY));
            }
        });
        List<TrainTime> inOrder =
                trains.stream().sorted(Comparator.comparing(TrainTime::start)).toList();
        Deque<StoredPeriod> periods = new ArrayDeque<>();
        Instant end = reached;
        int after = inOrder.size();
        for (int i = rows.size() - 1; i >= 0; i--) {
            StoredSpectrum row = rows.get(i);
            Instant start = earlier(row.start().time(), end.minusMillis(Math.round(row.monitoredSeconds() * 1000)));
            start = i == 0 && !inOrder.isEmpty() ? earlier(start, inOrder.get(0).start()) : start;
            int first = after;
            while (first > 0 && !inOrder.get(first - 1).start().isBefore(start)) {
                first--;
            }
            periods.addFirst(new StoredPeriod(
                    row.day(),
                    row.days(),
                    row.start(),
                    row.monitoredSeconds(),
                    start,
                    end,
                    inOrder.subList(first, after)));
            end = start;
            after = first;
        }
        return List.copyOf(periods);
    }

    long nextDay() {
        return day + days;
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
