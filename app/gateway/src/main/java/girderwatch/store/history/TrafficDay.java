package girderwatch.store.history;

import java.time.LocalDate;

/**
 * The passages over one source that began on one UTC date.
 *
 * @param clockSet false if the clock was known to be wrong for any of them
 * @param weighed how many of them could be weighed
 * @param grossTonnes of those
 */
public record TrafficDay(
        LocalDate date, String source, boolean clockSet, long passages, long weighed, double grossTonnes) {
    TrafficDay plus(TrafficDay more) {
        return new TrafficDay(
                date,
                source,
                clockSet && more.clockSet,
                passages + more.passages,
                weighed + more.weighed,
                grossTonnes + more.grossTonnes);
    }
}
