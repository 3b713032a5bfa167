package girderwatch.alarm;

import girderwatch.units.UnitSystem;
import org.jspecify.annotations.Nullable;

/**
 * A configured alarm. Values are in its watch's unit, and times in seconds of samples.
 *
 * @param place where the detail is, in words for a crew
 * @param above whether it is raised above the limit, or below
 * @param hysteresis how far back inside the limit the value must come to clear it
 * @param window the time over which a range is taken
 * @param latch whether it stays active until someone acknowledges it
 */
public record AlarmRule(
        String id,
        String detail,
        String place,
        Watch watch,
        boolean above,
        double limit,
        double hysteresis,
        double onDelay,
        double offDelay,
        double window,
        Severity severity,
        boolean latch,
        @Nullable String action,
        UnitSystem units) {

    /** What it watches for, such as {@code stress above 120 MPa}. */
    public String condition() {
        return watch.words() + (above ? " above " : " below ") + watch.format(limit, units);
    }
}
