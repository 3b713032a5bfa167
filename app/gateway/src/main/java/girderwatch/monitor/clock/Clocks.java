package girderwatch.monitor.clock;

import java.time.Instant;

/** The monitor's seam to time. */
public interface Clocks {
    Clocks SYSTEM = new Clocks() {
        @Override
        public Instant now() {
            return Instant.ofEpochMilli(System.currentTimeMillis());
        }

        @Override
        public long nanos() {
            return System.nanoTime();
        }
    };

    /** The wall clock, which only labels. */
    Instant now();

    /** The monotonic clock, which measures. */
    long nanos();
}
