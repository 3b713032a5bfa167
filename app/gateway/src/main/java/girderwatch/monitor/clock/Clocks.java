package girderwatch.monitor.clock;

import java.nio.file.Files;
import java.nio.file.Path;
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

        @Override
        public boolean awaitsTimeServer() {
            Path timesyncd = Path.of("/run/systemd/timesync");
            return Files.isDirectory(timesyncd)
                    && !Files.exists(timesyncd.resolve("synchronized"))
                    && !Files.exists(Path.of("/sys/class/rtc/rtc0"));
        }
    };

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
