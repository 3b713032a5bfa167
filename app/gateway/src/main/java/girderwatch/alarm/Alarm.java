package girderwatch.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.AlarmStatus.Answer;
import girderwatch.alarm.AlarmStatus.Change;
import girderwatch.alarm.AlarmStatus.Unanswered;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The life of one alarm between its condition and the people who answer it. Only the monitor's thread may call it. */
final class Alarm {
    private final String id;
    private final Consumer<AlarmStatus> changes;
    private final @Nullable String detail;
    private final boolean latch;
    private Severity severity;

    private boolean holds;
    private boolean active;
    private boolean acknowledged;
    private double value = Double.NaN;
    private String message = "";
    private @Nullable Instant since;
    private @Nullable Change change;
    private @Nullable Stamp changed;
    private @Nullable String by;
    private @Nullable String why;
    private @Nullable Instant shelvedUntil;
    private double shelfSeconds;
    private @Nullable String action;
    private long revision;
    private @Nullable Unanswered unanswered;
    private @Nullable Answer acknowledgement;
    private @Nullable Answer shelving;

    /**
     * What survives a restart.
     *
     * @param holds whether the condition is present, which for a latched alarm differs from being active
     * @param shelfSeconds the running time after which the shelving ends, whatever the clock says
     */
    record State(
            @JsonProperty("status") AlarmStatus status,
            @JsonProperty("holds") boolean holds,
            @JsonProperty("latch") boolean latch,
            @JsonProperty("shelf_seconds") double shelfSeconds) {}

    Alarm(String id, @Nullable String detail, Severity severity, boolean latch, Consumer<AlarmStatus> changes) {
        this.id = id;
        this.detail = detail;
        this.severity = severity;
        this.latch = latch;
        this.changes = changes;
    }

    boolean holds() {
        return holds;
    }

    boolean active() {
        return active;
    }

    String message() {
        return message;
    }

    long revision() {
        return revision;
    }

    @Nullable
    Unanswered unanswered() {
        return unanswered;
    }

    void advise(@Nullable String action) {
        this.action = action;
    }

    /** Goes on from the revisions of an earlier alarm with this id, so that no number means two things. */
    void succeed(long earlierRevision) {
        revision = earlierRevision;
    }

    /** Renews the worst that is unanswered, by too little for a new revision. */
    void showUnanswered(double worst, String words) {
        unanswered = unanswered == null ? null : unanswered.saying(worst, words);
    }

    /** Renews what the status shows, which is no change. */
    void show(double value, String message) {
        this.value = value;
        this.message = message;
    }

    /**
     * The condition has come. If the alarm is still latched from before, that is a repeat and no change.
     *
     * @param worse whether this is worse than anything unanswered before it
     */
    void raise(Severity severity, boolean worse, Stamp stamp) {
        boolean repeat = !holds;
        holds = true;
        if (!active || severity != this.severity) {
            this.severity = severity;
            announce(worse, stamp);
        } else if (repeat) {
            revise(true, worse, stamp);
        }
    }

    /** Makes it active and unacknowledged, whatever it was. A shelving stays. */
    void announce(boolean worse, Stamp stamp) {
        active = true;
        since = stamp.time();
        revise(true, worse, stamp);
        record(Change.RAISED, stamp);
    }

    /** There is something new to answer: the condition has come {@code again}, or has grown worse. */
    void revise(boolean again, boolean worse, Stamp stamp) {
        revision++;
        Unanswered before = unanswered;
        int count = before == null ? 1 : before.count() + (again ? 1 : 0);
        long raised = before == null || again ? revision : before.raisedRevision();
        unanswered = before == null || (worse && severity.compareTo(before.severity()) >= 0)
                ? new Unanswered(severity, value, message, stamp.time(), count, raised)
                : new Unanswered(before.severity(), before.value(), before.message(), before.time(), count, raised);
        acknowledged = false;
        acknowledgement = null;
        by = shelving == null ? null : shelving.by();
        why = shelving == null ? null : shelving.why();
    }

    /** Whether the end of the condition would clear the alarm now. */
    boolean mayClear() {
        return !latch || acknowledged;
    }

    /** The condition has gone. */
    void release(Stamp stamp) {
        holds = false;
        if (mayClear()) {
            clear(stamp);
        }
    }

    void clear(Stamp stamp) {
        holds = false;
        if (active) {
            active = false;
            since = stamp.time();
            record(Change.CLEARED, stamp);
        }
    }

    /**
     * An alarm that has cleared unseen can be acknowledged too.
     *
     * @param seen the revision that the person saw; null to answer whatever there is
     */
    void acknowledge(@Nullable Long seen, String by, String why, Stamp stamp) {
        if (since == null) {
            throw new IllegalArgumentException("alarm '" + id + "' has not been raised");
        }
        if (unanswered == null) {
            throw new IllegalArgumentException("alarm '" + id + "' is already acknowledged"
                    + (acknowledgement == null
                            ? ""
                            : " by " + acknowledgement.by() + " at " + Wording.time(acknowledgement.time())
                                    + (acknowledgement.why().isBlank() ? "" : " (" + acknowledgement.why() + ")")));
        }
        if (seen != null && seen != revision) {
            throw new IllegalArgumentException("alarm '" + id + "' has changed since revision " + seen
                    + ", and is not acknowledged. Revision " + revision + ", after "
                    + Wording.count(unanswered.count(), "raising") + ", says: " + unanswered.message());
        }
        acknowledged = true;
        unanswered = null;
        acknowledgement = new Answer(by, why, stamp.time());
        answer(Change.ACKNOWLEDGED, by, why, stamp);
        if (!holds) {
            clear(stamp);
        }
    }

    void shelve(double seconds, String by, String why, Stamp stamp) {
        shelfSeconds = seconds;
        shelving = new Answer(by, why, stamp.time());
        shelvedUntil = stamp.plusSeconds(seconds).time();
        answer(Change.SHELVED, by, why, stamp);
    }

    void unshelve(String by, String why, Stamp stamp) {
        if (shelvedUntil == null) {
            throw new IllegalArgumentException("alarm '" + id + "' is not shelved");
        }
        shelvedUntil = null;
        shelfSeconds = 0;
        shelving = null;
        answer(Change.UNSHELVED, by, why, stamp);
    }

    /** A shelving ends by running time or by the clock, whichever is first, so that no wrong clock prolongs it. */
    void elapse(double seconds, Stamp now) {
        if (shelvedUntil != null) {
            shelfSeconds -= seconds;
            if (shelfSeconds <= 0 || !now.time().isBefore(shelvedUntil)) {
                unshelve("girderwatch", "the shelving expired", now);
            }
        }
    }

    /** As it stands, a detail's alarm leads with the worst that is unanswered, and any alarm names who acknowledged it. */
    AlarmStatus status() {
        String words = unanswered != null && detail != null ? unanswered.message() : message;
        return acknowledgement == null
                ? status(words, by, why)
                : status(words, acknowledgement.by(), acknowledgement.why());
    }

    private AlarmStatus status(String words, @Nullable String author, @Nullable String reason) {
        Instant time = changed == null ? null : changed.time();
        boolean clockSet = changed == null || changed.clockSet();
        return new AlarmStatus(
                id,
                active,
                acknowledged,
                severity,
                value,
                since,
                words,
                detail,
                change,
                time,
                clockSet,
                author,
                reason,
                shelvedUntil,
                action,
                revision,
                unanswered,
                acknowledgement,
                shelving);
    }

    State state() {
        return new State(status(message, by, why), holds, latch, shelfSeconds);
    }

    void restore(State state) {
        AlarmStatus status = state.status();
        holds = state.holds();
        shelfSeconds = state.shelfSeconds();
        active = status.active();
        acknowledged = status.acknowledged();
        value = status.value();
        message = status.message();
        since = status.since();
        change = status.change();
        changed = status.time() == null ? null : new Stamp(status.time(), status.clockSet());
        by = status.by();
        why = status.why();
        shelvedUntil = status.shelvedUntil();
        action = status.action();
        revision = status.revision();
        unanswered = status.unanswered();
        acknowledgement = status.acknowledgement();
        shelving = status.shelving();
    }

    private void answer(Change change, String by, String why, Stamp stamp) {
        this.by = by;
        this.why = why;
        record(change, stamp);
    }

    private void record(Change change, Stamp stamp) {
        this.change = change;
        this.changed = stamp;
        boolean byHand = change != Change.RAISED && change != Change.CLEARED;
        changes.accept(
                byHand || acknowledgement == null
                        ? status(message, by, why)
                        : status(message, acknowledgement.by(), acknowledgement.why()));
    }
}
