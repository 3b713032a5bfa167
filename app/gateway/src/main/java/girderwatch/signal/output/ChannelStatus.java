package girderwatch.signal.output;

import girderwatch.signal.gauge.ShuntCalibration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A channel at one instant. A number that is not known is NaN.
 *
 * @param samples all that were read, rejected ones too
 * @param health {@code ok}, or the fault's name
 * @param rejected the samples that were kept out of the count
 * @param coveredSeconds the time of the samples that were counted
 * @param uncoveredSeconds the time of rejected samples and of gaps
 * @param faults how often the channel has gone from sound to faulty
 * @param reading the latest sample
 * @param zero how the channel is zeroed
 * @param calibration the latest shunt calibration
 * @param warnings what may make the results wrong though no sample is rejected for it
 */
public record ChannelStatus(
        String id,
        long samples,
        String health,
        long rejected,
        double coveredSeconds,
        double uncoveredSeconds,
        long faults,
        Reading reading,
        Zero zero,
        @Nullable ShuntCalibration calibration,
        List<String> warnings) {
    /** The {@link #health} of a sound channel. */
    public static final String OK = "ok";

    /**
     * The latest sample.
     *
     * @param raw as the source gave it, in {@code unit}
     * @param microstrain the live strain; NaN if the sample was rejected or the channel has no modulus
     * @param stressMpa the live stress; NaN if the sample was rejected
     * @param noiseMpa the standard deviation of the noise, from the differences between recent samples
     * @param quiet whether the channel has been at rest for the last 2 s
     */
    public record Reading(
            double raw, String unit, double microstrain, double stressMpa, double noiseMpa, boolean quiet) {}

    /**
     * How the channel is zeroed.
     *
     * @param mode {@code none}, {@code start} or {@code track}
     * @param verified whether the zero was taken while the channel was at rest
     * @param offsetMpa what is subtracted from the reading, zero steps included
     * @param restMpa the live stress at which the channel rests
     * @param restsFarFromZero whether that is 20 MPa or more from zero, which falsifies mean stresses
     * @param setAt when a person last set the zero
     */
    public record Zero(
            String mode,
            boolean verified,
            double offsetMpa,
            double restMpa,
            boolean restsFarFromZero,
            @Nullable Instant setAt) {}

    /** The same channel while its source is lost, so that nothing can be said of its gauge. */
    public ChannelStatus withoutData() {
        return new ChannelStatus(
                id,
                samples,
                "no_data",
                rejected,
                coveredSeconds,
                uncoveredSeconds,
                faults,
                reading,
                zero,
                calibration,
                warnings);
    }

    public boolean healthy() {
        return health.equals(OK);
    }

    /** The share of the time that was counted, from 0 to 1; NaN before any sample. */
    public double coverage() {
        return coveredSeconds / (coveredSeconds + uncoveredSeconds);
    }
}
