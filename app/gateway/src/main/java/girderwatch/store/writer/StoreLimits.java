package girderwatch.store.writer;

import java.time.Duration;

/**
 * The store's bounds, as docs/store.md states them.
 *
 * @param passages the newest passages that are kept whole, which is also the outbox's bound
 * @param worstPassages the most damaging passages that are kept besides
 * @param rows the delivered alarm changes, and the routine log lines, that are kept
 * @param historyRows the newest points of the damage history that are not thinned to one a day
 * @param waveformBytes half for the newest passages, half for the most damaging
 * @param heldBytes of compressed events in memory while the disk cannot be written
 * @param stall how long a write may take before the disk counts as failed
 */
public record StoreLimits(
        int passages,
        int worstPassages,
        int rows,
        int historyRows,
        long waveformBytes,
        long heldBytes,
        Duration stall) {
    public static final StoreLimits STANDARD =
            new StoreLimits(150_000, 1000, 50_000, 1000, 24 << 20, 6 << 20, Duration.ofSeconds(20));
}
