package girderwatch.monitor;

import java.time.Instant;

/** What an inspector found or did at a detail. */
public record Inspection(Instant time, String by, String note) {}
