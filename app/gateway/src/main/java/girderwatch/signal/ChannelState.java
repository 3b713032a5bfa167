package girderwatch.signal;

import girderwatch.signal.gauge.ShuntCalibration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a channel. Stresses are in MPa.
 *
 * @param input with {@code scale} and {@code zeroing}, what the zero and the calibration are valid for
 * @param zero NaN before the first sample
 * @param offset the sum of the zero steps
 * @param lastStress the last that was counted
 * @param settings a digest of all that {@code working} is valid for
 * @param working the detectors' and filters' values, and the samples held back; learnt again if they are not valid
 */
@SuppressWarnings("ArrayRecordComponent") // A copy, made for the caller alone.
public record ChannelState(
        String id,
        String input,
        double scale,
        boolean zeroing,
        long samples,
        long rejected,
        long faults,
        double coveredSeconds,
        double uncoveredSeconds,
        double zero,
        boolean verified,
        double offset,
        double lastStress,
        @Nullable Instant zeroSetAt,
        @Nullable ShuntCalibration calibration,
        int settings,
        double[] working) {}
