package girderwatch.traffic.weighing;

import girderwatch.traffic.load.TrainEvidence;
import org.jspecify.annotations.Nullable;

/**
 * What weighing found. NaN and null are what the gauges could not resolve.
 *
 * @param speed the mean, in mm/s
 * @param direction +1 toward greater positions, else −1
 * @param gross in N
 * @param impactFactor the greatest stress over the greatest that is left without the girder's vibration
 * @param note why something is unknown
 * @param evidence for the stress at places without a gauge; null unless the train was weighed
 */
public record WeighingResult(
        double speed,
        @Nullable Integer direction,
        double gross,
        double impactFactor,
        double codeImpactFactor,
        @Nullable Consist consist,
        @Nullable String note,
        @Nullable TrainEvidence evidence) {

    public static WeighingResult unknown(@Nullable String why) {
        return directionOnly(null, why);
    }

    /** With another sentence in its note. */
    public WeighingResult noting(String more) {
        return new WeighingResult(
                speed,
                direction,
                gross,
                impactFactor,
                codeImpactFactor,
                consist,
                note == null ? more : more + "; " + note,
                evidence);
    }

    static WeighingResult directionOnly(@Nullable Integer direction, @Nullable String why) {
        return new WeighingResult(Double.NaN, direction, Double.NaN, Double.NaN, Double.NaN, null, why, null);
    }
}
