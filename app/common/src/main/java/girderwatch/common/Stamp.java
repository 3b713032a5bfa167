package girderwatch.common;

import java.time.Instant;

/**
 * A label of when something happened. No duration, rate or order is ever taken from it.
 *
 * @param clockSet false if the gateway's clock was known to be wrong at the time
 */
public record Stamp(Instant time, boolean clockSet) {
    /** Later by so many seconds, to the millisecond. */
    public Stamp plusSeconds(double seconds) {
        return new Stamp(time.plusMillis(Math.round(seconds * 1000)), clockSet);
    }
}
