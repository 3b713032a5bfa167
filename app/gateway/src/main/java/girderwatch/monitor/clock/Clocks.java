package girderwatch.monitor.clock;

import java.time.Instant;

/** The monitor's seam to time. */
public interface Clocks {
    /** The wall clock, which only labels. */
    Instant now();

    /** The monotonic clock, which measures. */
    long nanos();

    /**
     * Whether the wall clock can only be a guess so far: the machine has no real-time clock, and systemd-timesyncd, which
     * restores the time that it last saved, has not heard a server yet.
     */
    default boolean awaitsTimeServer() {
        return false;
    }
}
