package girderwatch.monitor.forecast;

import girderwatch.monitor.status.DetailStatus.End;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.NextInspection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The future of a crack.
 *
 * @param estimatedDeeper with {@code estimatedLonger}, the growth that is estimated for the time not monitored
 * @param years of the calendar; NaN after too little traffic
 * @param outsideRange the conditions of the geometry's formula that the crack breaks on its way
 * @param breaksEarlier old steel could fracture or yield before the final size
 */
record CrackForecast(
        double estimatedDeeper,
        double estimatedLonger,
        boolean growing,
        double thresholdSize,
        double years,
        double cycles,
        @Nullable End end,
        List<String> outsideRange,
        boolean breaksEarlier,
        @Nullable NextInspection nextInspection,
        @Nullable LifeScatter spread) {
    static final CrackForecast NONE = unknown(0, 0, false, Double.NaN);

    static CrackForecast unknown(double deeper, double longer, boolean growing, double thresholdSize) {
        return new CrackForecast(
                deeper, longer, growing, thresholdSize, Double.NaN, Double.NaN, null, List.of(), false, null, null);
    }
}
