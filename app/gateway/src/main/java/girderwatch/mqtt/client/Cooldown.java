package girderwatch.mqtt.client;

import java.time.Duration;

/** A time that must pass, by the monotonic clock, before something is done again. It starts out over. */
public final class Cooldown {
    private final long nanos;
    private long end = System.nanoTime();

    public Cooldown(Duration length) {
        this.nanos = length.toNanos();
    }

    public boolean over() {
        return System.nanoTime() - end >= 0;
    }

    public void restart() {
        end = System.nanoTime() + nanos;
    }
}
