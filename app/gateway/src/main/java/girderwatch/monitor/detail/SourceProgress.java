package girderwatch.monitor.detail;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a source had come when it was last stored.
 *
 * @param seconds all of its time, monitored or missed
 * @param until the date that its record had been counted up to, if it has dates
 */
public record SourceProgress(
        @JsonProperty("seconds") double seconds,
        @JsonProperty("until") @Nullable Instant until) {}
