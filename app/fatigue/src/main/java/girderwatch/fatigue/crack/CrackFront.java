package girderwatch.fatigue.crack;

import girderwatch.fatigue.crack.GeometryTable.Column;
import org.jspecify.annotations.Nullable;

/** A crack at one size: its two tips, and what it can bear. Both the cycle-by-cycle growth and the forecast use it. */
final class CrackFront {
    /** BS 7910 lowers the threshold of a surface flaw that is less deep than this, in mm. */
    private static final double SHALLOW = 1;

    final CrackTip depth;
    final CrackTip length;

    private final CrackModel model;
    private double netShare;
    private double idleRange;

    CrackFront(CrackModel model, double thresholdFactor) {
        this.model = model;
        depth = new CrackTip(model, thresholdFactor);
        length = new CrackTip(model, thresholdFactor);
    }

    void moveTo(double a, double c) {
        Geometry geometry = model.geometry();
        boolean partThrough = geometry.partThrough(a);
        boolean shallow = partThrough && a < SHALLOW;
        double root = partThrough ? NewmanRaju.root(a, c) : Math.sqrt(Math.PI * c);
        if (partThrough) {
            double factor = geometry.depthFactor(a, c) * correction(Column.DEPTH_RATIO, a, c);
            depth.set(factor * root, model.residualAtDepth(a, c) * root, shallow);
        } else {
            depth.set(0, 0, false);
        }
        double factor = geometry.lengthFactor(a, c) * correction(Column.LENGTH_RATIO, a, c);
        length.set(factor * root, model.residualAtLength(a, c) * root, shallow);
        netShare = geometry.netShare(a, c);
        idleRange = Math.min(depth.idleRange(), length.idleRange());
    }

    void copyFrom(CrackFront other) {
        depth.copyFrom(other.depth);
        length.copyFrom(other.length);
        netShare = other.netShare;
        idleRange = other.idleRange;
    }

    /** No cycle up to this stress range moves a tip, whatever its mean. */
    double idleRange() {
        return idleRange;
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

    private double correction(Column column, double a, double c) {
        GeometryTable table = model.method().table();
        return table == null ? 1 : table.value(column, a, c);
    }

    private double fractureStress() {
        double toughness = model.limits().toughness();
        return Math.min(depth.stressAt(toughness), length.stressAt(toughness));
    }

    private double yieldStress() {
        return model.limits().yieldStrength() * Math.max(netShare, Double.MIN_NORMAL);
    }
}
