package girderwatch.store;

import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Spectrum;

/**
 * A detail's closed cycles over some days of monitored time: one day for the latest 400, and 90 days before them.
 *
 * @param day the first, counted from 0
 * @param start the label of its first cycles
 */
public record StoredSpectrum(long day, long days, Stamp start, double monitoredSeconds, Spectrum cycles) {
    StoredSpectrum plus(StoredSpectrum later) {
        return new StoredSpectrum(
                day, days, start, monitoredSeconds + later.monitoredSeconds, cycles.plus(later.cycles));
    }

    StoredSpectrum at(long firstDay, long length) {
        return new StoredSpectrum(firstDay, length, start, monitoredSeconds, cycles);
    }
}
