package girderwatch.monitor.derived;

import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import org.jspecify.annotations.Nullable;

/**
 * The sums by which places or planes are ranked: the damage on the line of the detail's first curve, and between equals, or
 * with no curve, Σ n S³ of the loads. It allocates nothing for a cycle.
 */
final class DamageIndex implements CycleSink {
    private final @Nullable SnCurve curve;
    private final double factor;
    private final double loadRange;
    private double damage;
    private double cubes;

    DamageIndex(DetailSpec spec, DetailModel part) {
        curve = part.sn().curves().isEmpty() ? null : part.sn().curves().get(0);
        factor = Math.abs(spec.snFactor(part));
        loadRange = spec.loadRange(part);
    }

    @Override
    public void accept(double min, double max, double count) {
        double range = max - min;
        if (curve != null) {
            damage += count / curve.cycles(factor * range);
        }
        if (range >= loadRange) {
            cubes += count * range * range * range;
        }
    }

    void set(double newDamage, double newCubes) {
        damage = newDamage;
        cubes = newCubes;
    }

    double damage() {
        return damage;
    }

    double cubes() {
        return cubes;
    }

    /** Whether the first pair of sums is worse than the second. */
    static boolean worse(double damage, double cubes, double otherDamage, double otherCubes) {
        return damage != otherDamage ? damage > otherDamage : cubes > otherCubes;
    }
}
