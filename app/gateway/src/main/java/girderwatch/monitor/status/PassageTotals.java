package girderwatch.monitor.status;

import java.util.List;
import java.util.Objects;

/**
 * The traffic that one source has seen.
 *
 * @param weighed how many of the passages have a weight
 * @param grossTonnes of those
 * @param secondsSinceLast the monitored time since a train was on the span, or since the first sample
 * @param onSpan whether a passage is under way
 */
public record PassageTotals(
        long count,
        long weighed,
        double grossTonnes,
        double secondsSinceLast,
        boolean onSpan,
        List<Detail> details,
        List<Track> tracks) {
    public PassageTotals {
        tracks = Objects.requireNonNullElse(tracks, List.of());
    }

    /** At a site that names no tracks. */
    public PassageTotals(
            long count,
            long weighed,
            double grossTonnes,
            double secondsSinceLast,
            boolean onSpan,
            List<Detail> details) {
        this(count, weighed, grossTonnes, secondsSinceLast, onSpan, details, List.of());
    }

    /** The trains that were alone on one named track. */
    public record Track(String id, long count, long weighed, double grossTonnes) {}

    /** The three parts of the damage that has been measured at a detail. */
    public record Detail(String id, double damageInPassages, double damageBetweenPassages, double damageUnderWay) {}
}
