package girderwatch.signal.gauge;

import java.time.Instant;

/**
 * The result of a shunt calibration.
 *
 * @param correction expected over measured strain; it takes the place of the lead-wire correction
 * @param clockSet false if the gateway's clock was known to be wrong at that time
 */
public record ShuntCalibration(
        Instant time,
        boolean clockSet,
        double shuntOhms,
        double expectedMicrostrain,
        double measuredMicrostrain,
        double correction) {}
