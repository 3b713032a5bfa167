package girderwatch.monitor;

import org.jspecify.annotations.Nullable;

/** A detail at one instant, with the open residue counted as half cycles. NaN is unknown. */
public record DetailStatus(
        String id,
        double cycles,
        double maxRangeMpa,
        double effectiveRangeMpa,
        @Nullable Miner miner,
        @Nullable Crack crack) {
    /** Whether a life ends. */
    public enum Outlook {
        FINITE,
        UNLIMITED,
        UNKNOWN
    }

    /** Miner's sum on one curve. */
    public record Miner(
            String curve,
            double damage,
            double estimatedDamage,
            Outlook outlook,
            double remainingYears,
            @Nullable Boolean belowLimit) {}

    /** The modelled crack. */
    public record Crack(
            double depthMm,
            double lengthMm,
            boolean growing,
            Outlook outlook,
            double remainingYears,
            double remainingCycles,
            double thresholdDepthMm) {}
}
