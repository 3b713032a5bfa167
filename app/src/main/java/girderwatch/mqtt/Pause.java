package girderwatch.mqtt;

import java.time.Duration;

/** A time that must pass, by the monotonic clock, before something is done again. It starts out over. */
final class Pause {
    private final long nanos;
    private long end = System.nanoTime();

    Pause(Duration length) {
        this.nanos = length.toNanos();
    }

    boolean over() {
        return System.nanoTime() - end >= 0;
    }

    void restart() {
        end = System.nanoTime() + nanos;
    }
}
