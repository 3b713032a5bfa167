package girderwatch.alarm;

import girderwatch.units.UnitSystem;
import org.jspecify.annotations.Nullable;

/**
 * A configured alarm.
 *
 * @param place where the detail is, in words for a crew
 * @param latch whether it stays active until someone acknowledges it
 */
public record AlarmRule(
        String id,
        String detail,
        String place,
        Watch watch,
        Limit limit,
        Timing timing,
        Severity severity,
        boolean latch,
        @Nullable String action,
        UnitSystem units) {
    /**
     * A limit, in the unit of what is watched.
     *
     * @param above whether the alarm is raised above it, or below
     * @param hysteresis how far back inside it the value must come to clear the alarm
     */
    public record Limit(boolean above, double value, double hysteresis) {}

    /** In seconds of samples: how long raising and clearing wait, and the time over which a range is taken. */
    public record Timing(double onDelay, double offDelay, double window) {}

    /** Whether it would be raised later or cleared sooner than another, which watches the same thing from the same side. */
    boolean isLaxerThan(AlarmRule other) {
        double sign = limit.above ? 1 : -1;
        return sign * limit.value > sign * other.limit.value
                || sign * limit.value - limit.hysteresis > sign * other.limit.value - other.limit.hysteresis
                || timing.onDelay > other.timing.onDelay
                || timing.offDelay < other.timing.offDelay;
    }

    /** What it watches for, such as {@code stress above 120 MPa}. */
    public String condition() {
        return watch.words() + (limit.above() ? " above " : " below ") + watch.format(limit.value(), units);
    }
}
