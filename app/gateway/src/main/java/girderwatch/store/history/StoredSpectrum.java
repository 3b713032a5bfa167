package girderwatch.store.history;

import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.units.Units;
import java.util.List;

/**
 * A detail's closed cycles over some days of monitored time: one day for the latest 400, and up to 90 days before them.
 *
 * @param day the first, counted from 0
 * @param start the label of its first cycles
 */
public record StoredSpectrum(long day, long days, Stamp start, double monitoredSeconds, Spectrum cycles) {
    /** What a sum of times may lack by rounding alone. */
    private static final double ROUNDING_SECONDS = 1e-3;

    long nextDay() {
        return day + days;
    }

    /** Whether its days are all full, and the other's follow at once. */
    boolean runsOnInto(StoredSpectrum other) {
        return other.day == nextDay() && monitoredSeconds >= (double) days * Units.DAY - ROUNDING_SECONDS;
    }

    public StoredSpectrum plus(StoredSpectrum later) {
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
