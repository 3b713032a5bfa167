package girderwatch.bridge;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a driver has learnt of its device since it last set it up.
 *
 * @param checksumErrors empty where the device sends no checksum
 * @param repeatedScans the scans given twice to hold the stated rate, less those left out
 * @param jitter null where the device's own clock times the samples
 */
public record DeviceReport(
        String identity,
        OptionalLong checksumErrors,
        long repeatedScans,
        @Nullable Jitter jitter) {
    /** How late scans began: the standard deviation and the maximum. */
    public record Jitter(double deviationSeconds, double maxSeconds) {}
}
