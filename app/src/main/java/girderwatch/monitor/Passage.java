package girderwatch.monitor;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One train over the gauges of one source. NaN is what they cannot resolve.
 *
 * @param number counts the source's passages from 1
 */
public record Passage(
        String source,
        long number,
        Instant start,
        Instant end,
        boolean clockSet,
        double speedKmh,
        @Nullable Integer direction,
        double grossTonnes,
        List<Detail> details) {
    /** What the train did to one detail. */
    public record Detail(String id, double damage, double maxRangeMpa) {}
}
