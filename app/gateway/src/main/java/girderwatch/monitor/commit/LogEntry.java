package girderwatch.monitor.commit;

import java.time.Instant;

/**
 * A line of the site's permanent log.
 *
 * @param kind such as {@code command}, {@code inspection}, {@code configuration}, {@code zero}, {@code gap}, {@code clock}
 * @param subject the id of the detail, channel, source or alarm concerned
 */
public record LogEntry(Instant time, boolean clockSet, String kind, String subject, String message) {}
