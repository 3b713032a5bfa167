package girderwatch.traffic.tonnage;

import girderwatch.traffic.DailyTraffic;
import girderwatch.traffic.Impact;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The traffic over a bridge before it was monitored, and the traffic that is planned.
 *
 * @param past in order of time, with no year between them; the last is the traffic of today
 * @param future by track, or null to forecast from the traffic that is measured
 * @param scatter the coefficient of variation of the past's damage
 */
public record Tonnage(
        List<Era> past,
        @Nullable Map<String, DailyTraffic> future,
        @Nullable Strengthened strengthened,
        Impact impact,
        double scatter) {

    /** From the start of one year to the start of another, with the traffic on each track by its id. */
    public record Era(int from, int to, Map<String, DailyTraffic> traffic) {}

    /**
     * A strengthening, before which today's gauges say nothing of the girder.
     *
     * @param stressBefore the stress under a load until that year, over the stress of today's drawings
     */
    public record Strengthened(int year, double stressBefore) {}

    public Tonnage {
        past = List.copyOf(past);
    }

    public Era today() {
        return past.get(past.size() - 1);
    }
}
