package girderwatch.common;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The time from {@code from} up to, but not including, {@code to}. Null leaves that end open. */
public record TimePeriod(@Nullable Instant from, @Nullable Instant to) {
    /** All time. */
    public static final TimePeriod ALL = new TimePeriod(null, null);

    public boolean isAll() {
        return from == null && to == null;
    }

    public boolean isEmpty() {
        return from != null && to != null && !from.isBefore(to);
    }

    public boolean contains(Instant time) {
        return (from == null || !time.isBefore(from)) && (to == null || time.isBefore(to));
    }

    /** The time that lies in both periods, which may be empty. */
    public TimePeriod overlap(TimePeriod other) {
        return new TimePeriod(
                from == null || (other.from != null && other.from.isAfter(from)) ? other.from : from,
                to == null || (other.to != null && other.to.isBefore(to)) ? other.to : to);
    }
}
