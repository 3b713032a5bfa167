package girderwatch.store;

import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import java.util.List;

/**
 * A detail's closed cycles over some days of monitored time: one day for the latest 400, and 90 days before them.
 *
 * @param day the first, counted from 0
 * @param start the label of its first cycles
 */
public record StoredSpectrum(long day, long days, Stamp start, double monitoredSeconds, Spectrum cycles) {
    StoredSpectrum plus(StoredSpectrum later) {
        return sum(List.of(this, later));
    }

    /** All of them together, with the days and the label of the first. */
    static StoredSpectrum sum(List<StoredSpectrum> parts) {
        Histogram cycles = new Histogram();
        parts.forEach(part -> cycles.add(part.cycles));
        StoredSpectrum first = parts.get(0);
        double seconds =
                parts.stream().mapToDouble(StoredSpectrum::monitoredSeconds).sum();
        return new StoredSpectrum(first.day, first.days, first.start, seconds, cycles.spectrum());
    }

    StoredSpectrum at(long firstDay, long length) {
        return new StoredSpectrum(firstDay, length, start, monitoredSeconds, cycles);
    }
}
