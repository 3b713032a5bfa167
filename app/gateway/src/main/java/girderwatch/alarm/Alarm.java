package girderwatch.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.AlarmStatus.Change;
import girderwatch.common.Stamp;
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

    /** Renews what the status shows, which is no change. */
    void show(double value, String message) {
        this.value = value;
        this.message = message;
    }

    /** The condition has come. If the alarm is still latched from before, it is not raised twice. */
    void raise(Severity severity, Stamp stamp) {
        holds = true;
        if (!active || severity != this.severity) {
            this.severity = severity;
            announce(stamp);
        }
    }

    /** Makes it active and unacknowledged, whatever it was. A shelving stays, with who asked for it. */
    void announce(Stamp stamp) {
        active = true;
        acknowledged = false;
        since = stamp.time();
        if (shelvedUntil == null) {
            by = null;
            why = null;
        }
        record(Change.RAISED, stamp);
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

    /** An alarm that has cleared unseen can be acknowledged too. */
    void acknowledge(String by, String why, Stamp stamp) {
        if (since == null) {
            throw new IllegalArgumentException("alarm '" + id + "' has not been raised");
        }
        if (acknowledged) {
            throw new IllegalArgumentException("alarm '" + id + "' is already acknowledged");
        }
        acknowledged = true;
        answer(Change.ACKNOWLEDGED, by, why, stamp);
        if (!holds) {
            clear(stamp);
        }
    }

    void shelve(double seconds, String by, String why, Stamp stamp) {
        shelfSeconds = seconds;
        shelvedUntil = stamp.plusSeconds(seconds).time();
        answer(Change.SHELVED, by, why, stamp);
    }

    void unshelve(String by, String why, Stamp stamp) {
        if (shelvedUntil == null) {
            throw new IllegalArgumentException("alarm '" + id + "' is not shelved");
        }
        shelvedUntil = null;
        shelfSeconds = 0;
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

    AlarmStatus status() {
        Instant time = changed == null ? null : changed.time();
        boolean clockSet = changed == null || changed.clockSet();
        return new AlarmStatus(
                id,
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
                shelvedUntil);
    }

    State state() {
        return new State(status(), holds, latch, shelfSeconds);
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
    }

    private void answer(Change change, String by, String why, Stamp stamp) {
        this.by = by;
        this.why = why;
        record(change, stamp);
    }

    private void record(Change change, Stamp stamp) {
        this.change = change;
        this.changed = stamp;
        changes.accept(status());
    }
}
