package girderwatch.assessment;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a verdict rests on. Each life is the one that remains if traffic has gone on as before while it was not measured.
 *
 * @param miner null if the detail has no S-N curve
 * @param crack null if it has no crack model
 * @param provisional whether the forecast repeats less than a week of traffic
 * @param findings what is known apart from the forecasts, such as a crack that was found
 */
public record Evidence(@Nullable Miner miner, @Nullable Crack crack, boolean provisional, List<Finding> findings) {
    /**
     * The assessment on the first S-N curve.
     *
     * @param damage prior, measured and estimated together
     */
    public record Miner(RemainingLife life, double damage, boolean priorEntered) {}

    /** The assessment by crack growth. */
    public record Crack(RemainingLife life, boolean inspectionDue) {}

    boolean has(FindingCode code) {
        return findings.stream().anyMatch(finding -> finding.code() == code);
    }

    boolean has(FindingCode.Effect effect) {
        return findings.stream().anyMatch(finding -> finding.code().effect() == effect);
    }
}
