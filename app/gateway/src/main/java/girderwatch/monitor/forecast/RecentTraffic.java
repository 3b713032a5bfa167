package girderwatch.monitor.forecast;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.units.Units;

/**
 * The traffic that a forecast repeats, scaled to a year.
 *
 * @param loadsPerYear {@code perYear} without the noise
 */
public record RecentTraffic(Spectrum perYear, Spectrum loadsPerYear, Summary summary) {

    /** A quiet line has shown its traffic after a day, with this share of the cycles that a shorter record needs. */
    private static final double SHARE_AFTER_A_DAY = 0.05;

    /** Less than a day of traffic is ample with this many times the cycles that a forecast needs. */
    private static final double AMPLE_FACTOR = 10;

    /** From too little traffic, no more than this many times the monitored time is estimated. */
    private static final double MAX_EXTRAPOLATION = 10;

    /**
     * How much traffic there was.
     *
     * @param seconds the monitored time, or 0 for an engineer's spectrum
     * @param enough whether it supports a forecast
     * @param ample whether it also supports the claim that a life has no end
     */
    public record Summary(double seconds, double loadCycles, double loadCyclesPerYear, boolean enough, boolean ample) {
        static final Summary NONE = new Summary(0, 0, Double.NaN, false, false);

        /** The years of a gap for which damage and growth are estimated. */
        double estimatedYears(double gapSeconds) {
            double most = loadCycles == 0 ? 0 : enough ? Double.POSITIVE_INFINITY : MAX_EXTRAPOLATION * seconds;
            return Math.max(0, Math.min(gapSeconds, most)) / Units.YEAR;
        }
    }

    static RecentTraffic given(Spectrum perDay) {
        Spectrum perYear = perDay.times(Units.YEAR / Units.DAY);
        return new RecentTraffic(
                perYear, perYear, new Summary(0, perDay.cycles(), perYear.cycles(), perDay.cycles() > 0, true));
    }

    static RecentTraffic monitored(Spectrum cycles, double seconds, double loadRange, int leastCycles) {
        if (seconds <= 0) {
            return new RecentTraffic(Spectrum.EMPTY, Spectrum.EMPTY, Summary.NONE);
        }
        Spectrum loads = cycles.atLeast(loadRange);
        double scale = Units.YEAR / seconds;
        boolean wholeDay = seconds >= Units.DAY - 1;
        boolean enough = loads.cycles() >= leastCycles * (wholeDay ? SHARE_AFTER_A_DAY : 1);
        boolean ample = wholeDay || loads.cycles() >= AMPLE_FACTOR * leastCycles;
        return new RecentTraffic(
                cycles.times(scale),
                loads.times(scale),
                new Summary(seconds, loads.cycles(), loads.cycles() * scale, enough, ample));
    }

    /** The cycles of so many trains as a sample of a day's traffic. One train is enough for a life, but not for an unlimited one. */
    static RecentTraffic sampled(
            Spectrum cycles, double trains, double trainsPerDay, double loadRange, int leastCycles) {
        RecentTraffic scaled =
                monitored(cycles, trains > 0 ? trains / trainsPerDay * Units.DAY : 0, loadRange, leastCycles);
        Summary seen = scaled.summary;
        return new RecentTraffic(
                scaled.perYear,
                scaled.loadsPerYear,
                new Summary(
                        seen.seconds,
                        seen.loadCycles,
                        seen.loadCyclesPerYear,
                        seen.loadCycles > 0,
                        seen.loadCycles >= AMPLE_FACTOR * leastCycles));
    }

    /** Σ n S³ of a year's load cycles, as in {@code CycleStatistics.State}. */
    double exposurePerYear() {
        double[] sum = {0};
        loadsPerYear.forEach((min, max, count) -> sum[0] += count * Math.pow(max - min, 3));
        return sum[0];
    }
}
