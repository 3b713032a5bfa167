package girderwatch.store.file;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The store's own bookkeeping, written with every transaction.
 *
 * @param revision counts the transactions
 * @param lineage renewed when rows are merged or moved, after which earlier full snapshots cannot be brought up to date
 *     by adding rows
 * @param seq the number of the last event
 * @param delivered the number of the last event that the broker has confirmed
 * @param runningSeconds how long the store has been open, in all; it schedules snapshots whatever the clock does
 * @param time of the last commit
 * @param renewEpoch whether numbers after {@code seq} may already have been published
 * @param recovery a loss that the monitor has not yet committed an alarm for
 */
public record StoreHeader(
        @JsonProperty("site") String site,
        @JsonProperty("revision") long revision,
        @JsonProperty("lineage") String lineage,
        @JsonProperty("seq") long seq,
        @JsonProperty("delivered") long delivered,
        @JsonProperty("running_seconds") double runningSeconds,
        @JsonProperty("time") Instant time,
        @JsonProperty("renew_epoch") boolean renewEpoch,
        @JsonProperty("recovery") @Nullable String recovery) {

    public static StoreHeader fresh(String site) {
        return new StoreHeader(site, 0, randomId(), 0, 0, 0, Instant.now(), true, null);
    }

    /** For a store that goes on from an earlier state than the last one published. */
    public StoreHeader branched(String newSite, @Nullable String loss) {
        return new StoreHeader(newSite, revision + 1, randomId(), seq, delivered, runningSeconds, time, true, loss);
    }

    public StoreHeader inNewLineage() {
        return new StoreHeader(site, revision, randomId(), seq, delivered, runningSeconds, time, renewEpoch, recovery);
    }

    public static String randomId() {
        return HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    }
}
