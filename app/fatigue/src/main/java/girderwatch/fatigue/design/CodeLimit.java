package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;

/**
 * The fatigue limits that codes give riveted members, by stress ratio R: 52 MPa × (1 − R)/(1 − kR). They follow
 * Heydarinouri et al. (2019, §2.1 and §2.2), with the brackets that are missing there.
 */
public enum CodeLimit {
    /** Category 71, with 60% of the compressive part of a cycle. */
    EN_1993(1, 0.6),
    /** DIN and ÖNORM, for wrought iron and for mild steel from before 1900. */
    DIN_ONORM_BEFORE_1900(0.75, 0.7),
    /** DIN and ÖNORM, for later mild steel. */
    DIN_ONORM_AFTER_1900(0.6, 0.4);

    private static final double AT_ZERO = 52;

    private final double inTension;
    private final double reversing;

    CodeLimit(double inTension, double reversing) {
        this.inTension = inTension;
        this.reversing = reversing;
    }

    /** The range on the limit, for R up to 1. The codes give it from −1. */
    public double range(double ratio) {
        Require.that(ratio <= 1, "the stress ratio must be at most 1: the limit is for cycles that reach tension");
        double k = ratio >= 0 ? inTension : reversing;
        return k == 1 ? AT_ZERO : AT_ZERO * (1 - ratio) / (1 - k * ratio);
    }
}
