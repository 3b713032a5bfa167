package girderwatch.store.history;

import java.time.Instant;

/** A detail's totals at one time. NaN where it has no curve or no crack. */
public record HistoryPoint(
        Instant time, boolean clockSet, double cycles, double damage, double depthMm, double lengthMm) {}
