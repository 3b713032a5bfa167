package girderwatch.monitor.commit;

import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Spectrum;

/**
 * Cycles to add to a detail's stored spectra.
 *
 * @param day the day of monitored time in which they closed, from 0
 * @param monitoredSeconds the monitored time that they add to that day
 */
public record SpectrumSlice(String detail, long day, Stamp stamp, double monitoredSeconds, Spectrum cycles) {}
