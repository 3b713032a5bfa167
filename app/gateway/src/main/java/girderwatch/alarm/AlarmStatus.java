package girderwatch.alarm;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An alarm as it stands, or as one of its changes left it.
 *
 * @param value the worst value while active, otherwise the latest: in MPa, mm or years, and NaN if unknown
 * @param since when it last became active or clear; null if it has never been raised
 * @param detail the detail that it is about, if it is about one
 * @param change the latest change; null if there has been none
 * @param time when that change happened
 * @param clockSet false if that time was taken while the clock was known to be wrong
 * @param by who made this change, and {@code why}; as it stands, who acknowledged it, or else who last shelved it
 * @param action what the crew should do
 * @param revision rises with each raising, repeat and higher peak, so that an acknowledgement can name what it covers
 * @param unanswered what has happened since the last acknowledgement; null if nothing has
 * @param acknowledgement null unless it is acknowledged
 * @param shelving null unless it is shelved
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
        @Nullable Instant shelvedUntil,
        @Nullable String action,
        long revision,
        @Nullable Unanswered unanswered,
        @Nullable Answer acknowledgement,
        @Nullable Answer shelving) {
    /** What happened to an alarm. */
    public enum Change {
        RAISED,
        CLEARED,
        ACKNOWLEDGED,
        SHELVED,
        UNSHELVED
    }

    /**
     * The worst that nobody has answered.
     *
     * @param time when that worst was reached
     * @param count how often the condition has come
     * @param raisedRevision the revision at which it last came; later ones are higher peaks
     */
    public record Unanswered(
            Severity severity, double value, String message, Instant time, int count, long raisedRevision) {
        Unanswered saying(double worst, String words) {
            return new Unanswered(severity, worst, words, time, count, raisedRevision);
        }
    }

    /** Who acknowledged or shelved an alarm, why and when. */
    public record Answer(String by, String why, Instant time) {}

    /** Fills in what format 1 did not store, as far as its other values tell. */
    public AlarmStatus {
        if (since != null && revision == 0) {
            revision = 1;
            unanswered =
                    acknowledged ? null : new Unanswered(severity, active ? value : Double.NaN, message, since, 1, 1);
            boolean byIsAcknowledger = acknowledged && shelvedUntil == null && change != Change.UNSHELVED;
            if (byIsAcknowledger && by != null && time != null) {
                acknowledgement = new Answer(by, Objects.requireNonNullElse(why, ""), time);
            }
        }
    }

    public AlarmStatus withId(String other) {
        return new AlarmStatus(
                other,
                active,
                acknowledged,
                severity,
                value,
                since,
                message,
                detail,
                change,
                time,
                clockSet,
                by,
                why,
                shelvedUntil,
                action,
                revision,
                unanswered,
                acknowledgement,
                shelving);
    }

    /** This alarm with its worst unanswered severity, value and message in place of the latest ones. */
    public AlarmStatus asUnanswered() {
        return withFiguresOf(this);
    }

    /** This alarm with the revision of a later one, and the worst that is unanswered in that. */
    public AlarmStatus withFiguresOf(AlarmStatus later) {
        Unanswered worst = later.unanswered;
        return worst == null
                ? this
                : new AlarmStatus(
                        id,
                        active,
                        acknowledged,
                        worst.severity(),
                        worst.value(),
                        since,
                        worst.message(),
                        detail,
                        change,
                        time,
                        clockSet,
                        by,
                        why,
                        shelvedUntil,
                        action,
                        later.revision,
                        worst,
                        acknowledgement,
                        shelving);
    }
}
