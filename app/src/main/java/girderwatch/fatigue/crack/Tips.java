package girderwatch.fatigue.crack;

import org.jspecify.annotations.Nullable;

/**
 * The two tips of a crack at one size, where K = (F·S + S_res) √(πa/Q) is a straight line in the gross stress S. Both the
 * cycle-by-cycle growth and the forecast take their advance from here.
 */
final class Tips {
    private static final double SHALLOW = 1;

    private final CrackModel model;
    private final double thresholdFactor;
    private double depthGain;
    private double depthBias;
    private double lengthGain;
    private double lengthBias;
    private double netShare;
    private double idleRange;
    private boolean weldOrShallow;

    Tips(CrackModel model, double thresholdFactor) {
        this.model = model;
        this.thresholdFactor = thresholdFactor;
    }

    void moveTo(double a, double c) {
        Geometry geometry = model.geometry();
        boolean partThrough = geometry.partThrough(a);
        double root = partThrough ? NewmanRaju.root(a, c) : Math.sqrt(Math.PI * c);
        depthGain = partThrough ? geometry.depthFactor(a, c) * root : 0;
        depthBias = partThrough ? model.alongDepth().at(a) * root : 0;
        lengthGain = geometry.lengthFactor(a, c) * root;
        lengthBias = model.alongLength().at(c) * root;
        netShare = geometry.netShare(a, c);
        weldOrShallow = model.weld() || (partThrough && a < SHALLOW);
        idleRange = thresholdFactor * model.law().threshold(1, weldOrShallow) / Math.max(depthGain, lengthGain);
    }

    void copyFrom(Tips other) {
        depthGain = other.depthGain;
        depthBias = other.depthBias;
        lengthGain = other.lengthGain;
        lengthBias = other.lengthBias;
        netShare = other.netShare;
        idleRange = other.idleRange;
        weldOrShallow = other.weldOrShallow;
    }

    /** No cycle up to this stress range moves a tip, whatever its mean. */
    double idleRange() {
        return idleRange;
    }

    double depthAdvance(double min, double max) {
        return advance(depthGain * min + depthBias, depthGain * max + depthBias);
    }

    double lengthAdvance(double min, double max) {
        return advance(lengthGain * min + lengthBias, lengthGain * max + lengthBias);
    }

    double criticalStress() {
        return Math.min(fractureStress(), yieldStress());
    }

    /** What a peak of gross stress does to the cracked section, if anything. */
    @Nullable
    EndOfLife failure(double peak) {
        if (peak < criticalStress()) {
            return null;
        }
        return fractureStress() <= yieldStress() ? EndOfLife.FRACTURE : EndOfLife.YIELD;
    }

    private double fractureStress() {
        double toughness = model.limits().toughness();
        return Math.min((toughness - depthBias) / depthGain, (toughness - lengthBias) / lengthGain);
    }

    private double yieldStress() {
        return model.limits().yieldStrength() * Math.max(netShare, Double.MIN_NORMAL);
    }

    /** The part of a cycle in which K is negative closes the crack, and does not count. */
    private double advance(double least, double most) {
        double range = least > 0 || model.weld() ? most - least : most;
        double ratio = Math.max(least > 0 ? least / most : 0, model.weld() ? 0.5 : 0);
        GrowthLaw law = model.law();
        return range > thresholdFactor * law.threshold(ratio, weldOrShallow) ? law.advance(range, ratio) : 0;
    }
}
