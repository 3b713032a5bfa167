package girderwatch.fatigue.crack;

/** One tip of a crack at one size, where K = (F·S + S_res) √(πa/Q) is a straight line in the gross stress S. */
final class CrackTip {
    /** No law's threshold is higher anywhere than at R = 0 or here, where Barsom's jumps up. */
    private static final double RATIO_OF_JUMP = 0.1;

    private final GrowthLaw law;
    private final boolean weld;
    private final double thresholdFactor;

    private double gain;
    private double bias;
    private boolean weldOrShallow;
    private double leastThreshold;
    private double greatestThreshold;

    CrackTip(CrackModel model, double thresholdFactor) {
        law = model.law();
        weld = model.weld();
        this.thresholdFactor = thresholdFactor;
        setThresholds(weld);
    }

    /** From now on, K = gain · S + bias. With both at zero, the tip has left the plate. */
    void set(double gain, double bias, boolean shallow) {
        this.gain = gain;
        this.bias = bias;
        if (weldOrShallow != (weld || shallow)) {
            setThresholds(weld || shallow);
        }
    }

    void copyFrom(CrackTip other) {
        set(other.gain, other.bias, other.weldOrShallow);
    }

    /** The advance in one cycle. The part of it in which K is negative closes the crack, and does not count. */
    double advance(double min, double max) {
        double least = gain * min + bias;
        double most = gain * max + bias;
        double range = least > 0 || weld ? most - least : most;
        double ratio = least > 0 ? least / most : 0;
        if (weld && ratio < 0.5) {
            ratio = 0.5;
        }
        return range > threshold(ratio) ? law.advance(range, ratio) : 0;
    }

    /** No cycle up to this stress range moves the tip, whatever its mean. */
    double idleRange() {
        return gain > 0 ? leastThreshold / gain : Double.POSITIVE_INFINITY;
    }

    /** Every cycle above this stress range moves the tip, if it stays above the {@link #openingStress}. */
    double sureRange() {
        return greatestThreshold / gain;
    }

    /** Above this stress the crack is open, so that a cycle's whole range counts. */
    double openingStress() {
        return weld ? Double.NEGATIVE_INFINITY : stressAt(0);
    }

    /** ΔK of an open cycle. */
    double intensityRange(double stressRange) {
        return gain * stressRange;
    }

    /** The stress at which K reaches this value. */
    double stressAt(double intensity) {
        return (intensity - bias) / gain;
    }

    private void setThresholds(boolean weldOrShallow) {
        this.weldOrShallow = weldOrShallow;
        leastThreshold = threshold(1);
        greatestThreshold = Math.max(threshold(0), threshold(RATIO_OF_JUMP));
    }

    private double threshold(double ratio) {
        return thresholdFactor * law.threshold(ratio, weldOrShallow);
    }
}
