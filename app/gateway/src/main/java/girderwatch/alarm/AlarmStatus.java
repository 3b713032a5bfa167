package girderwatch.alarm;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alarm as it stands after its latest change.
 *
 * @param value the worst value while active, otherwise the latest: in MPa, mm or years, and NaN if unknown
 * @param since when it last became active or clear; null if it has never been raised
 * @param detail the detail that a configured alarm watches
 * @param change the latest change; null if there has been none
 * @param time when that change happened
 * @param clockSet false if that time was taken while the clock was known to be wrong
 * @param by who last acknowledged or shelved it, and {@code why}
 */
public record AlarmStatus(
        String id,
        boolean active,
        boolean acknowledged,
        Severity severity,
        double value,
        @Nullable Instant since,
        String message,
        @Nullable String detail,
        @Nullable Change change,
        @Nullable Instant time,
        boolean clockSet,
        @Nullable String by,
        @Nullable String why,
        @Nullable Instant shelvedUntil) {

    /** What happened to an alarm. */
    public enum Change {
        RAISED,
        CLEARED,
        ACKNOWLEDGED,
        SHELVED,
        UNSHELVED
    }
}
