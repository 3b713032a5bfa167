package girderwatch.mqtt.client;

import java.time.Duration;
import java.util.random.RandomGenerator;

/**
 * Waits between attempts. Each is drawn evenly from the upper half of a ceiling that starts at half a second and grows by
 * half each time, so that a fleet which lost its broker at one instant does not return at one. One thread uses it.
 */
public final class Backoff {
    private static final long FIRST_MILLIS = 500;

    private final long maxMillis;
    private final RandomGenerator random;
    private long ceilingMillis = FIRST_MILLIS;

    public Backoff(Duration max, RandomGenerator random) {
        this.maxMillis = max.toMillis();
        this.random = random;
    }

    public Duration next() {
        long ceiling = Math.min(ceilingMillis, maxMillis);
        ceilingMillis = ceiling * 3 / 2;
        return Duration.ofMillis(random.nextLong(ceiling / 2, ceiling + 1));
    }

    public void reset() {
        ceilingMillis = FIRST_MILLIS;
    }
}
