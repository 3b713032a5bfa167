package girderwatch.monitor.coverage;

import girderwatch.units.UnitSystem;
import org.jspecify.annotations.Nullable;

/**
 * Holds a live source's time, counted and missed, against the monotonic clock. Time that runs ahead of the clock is a
 * backlog for as long as there is an outage for it to fill. Beyond that, or where the time falls behind, the source is not
 * sampling at its configured rate.
 */
public final class LivePaceCheck {
    /** The pace is judged over windows of at least this length, which end when a block arrives. */
    private static final double WINDOW_SECONDS = 3;

    /** A pace is wrong, or right again, when it has been so for this long and in more than one window. */
    private static final double VERDICT_SECONDS = 9;

    private static final double TOLERANCE = 0.15;

    /** A block may be this much earlier than the one before suggested, on a network or a busy gateway. */
    private static final double JITTER_SECONDS = 1;

    private enum Pace {
        SLOW,
        RIGHT,
        FAST
    }

    private final double rateHz;

    /** The missed time that only a clock vouches for, and that a backlog may yet fill. */
    private double unconfirmed;

    /** How far the source's time is ahead of the clock's. */
    private double lead;

    private double windowClock;
    private double windowSource;
    private Pace pace = Pace.RIGHT;
    private int runWindows;
    private double runClock;
    private double runSource;
    private @Nullable Double foundHz;
    private long lastNanos;
    private boolean begun;

    public LivePaceCheck(double rateHz) {
        this.rateHz = rateHz;
    }

    public double unconfirmed() {
        return unconfirmed;
    }

    /** Time was booked as missed by a clock, or was taken back if this is negative. */
    public void missedByClock(double seconds) {
        unconfirmed = Math.max(0, unconfirmed + seconds);
    }

    /**
     * A block has arrived.
     *
     * @param seconds by how much the source's time has advanced since the block before
     * @param numbered whether its sender numbers its samples, as one that keeps a backlog does
     * @return the seconds of missed time that the block has shown to be a backlog
     */
    public double arrived(double seconds, long nanos, boolean numbered) {
        double elapsed = (nanos - lastNanos) / 1e9;
        lastNanos = nanos;
        if (!begun) {
            begun = true;
            return 0;
        }
        lead += seconds - elapsed;
        double backlog = numbered && lead > JITTER_SECONDS ? Math.min(lead, unconfirmed) : 0;
        lead -= backlog;
        unconfirmed -= backlog;
        windowClock += elapsed;
        windowSource += seconds - backlog;
        if (windowClock >= WINDOW_SECONDS) {
            endWindow();
        }
        return backlog;
    }

    public @Nullable String problem() {
        return foundHz == null
                ? null
                : "it gives about " + UnitSystem.number(foundHz) + " samples a second, and not "
                        + UnitSystem.number(rateHz)
                        + ", so its time and the lives are wrong by that ratio. Correct the device's rate, or the source's 'rate'";
    }

    private void endWindow() {
        double ratio = windowSource / windowClock;
        Pace found = ratio < 1 - TOLERANCE
                ? Pace.SLOW
                : ratio > 1 + TOLERANCE && lead > JITTER_SECONDS ? Pace.FAST : Pace.RIGHT;
        boolean goesOn = found == pace;
        pace = found;
        runWindows = goesOn ? runWindows + 1 : 1;
        runClock = windowClock + (goesOn ? runClock : 0);
        runSource = windowSource + (goesOn ? runSource : 0);
        windowClock = 0;
        windowSource = 0;
        if (runWindows > 1 && runClock >= VERDICT_SECONDS) {
            foundHz = pace == Pace.RIGHT ? null : Double.valueOf(rateHz * runSource / runClock);
        }
        // A source that keeps time for a minute has no backlog left, and what its oscillator gains is none.
        if (pace == Pace.RIGHT && runClock >= 60 && Math.abs(ratio - 1) <= TOLERANCE) {
            unconfirmed = 0;
            lead = 0;
            runClock = 0;
        }
    }
}
