package girderwatch.fatigue.sn;

import girderwatch.fatigue.internal.Require;

/**
 * The fatigue limit of a riveted joint as it depends on the stress ratio R (Heydarinouri et al. 2019), for total stresses
 * on the net section. It holds for four or more rivets in a line, and not for single laps or corroded joints. It is a
 * limit only: finite life still comes from an S-N curve.
 *
 * @param alpha the tensile strength over the fatigue notch factor, in MPa
 */
public record StressRatioLimit(double alpha) {
    /** The paper's lower bound, α = 144 MPa. */
    public static final StressRatioLimit LOWER_BOUND = new StressRatioLimit(144);

    public StressRatioLimit {
        Require.positive(alpha, "alpha");
    }

    /** The range on the limit, (α/2)(1 − R)/(1 − R/2), for R = S_min/S_max up to 1. */
    public double range(double ratio) {
        Require.that(ratio <= 1, "the stress ratio must be at most 1: the limit is for cycles that reach tension");
        return alpha / 2 * (1 - ratio) / (1 - ratio / 2);
    }

    /** α − (2·S_max − S_min): the cycle is under the limit while this is zero or more. */
    public double margin(double min, double max) {
        return alpha - (2 * max - min);
    }
}
