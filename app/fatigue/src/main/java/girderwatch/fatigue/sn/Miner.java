package girderwatch.fatigue.sn;

import girderwatch.fatigue.internal.RangeBins;
import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.SnCurve.Rule;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Miner's sum, D = prior + Σ n/N, on one curve with all of its rules. It allocates nothing for a cycle. One thread at a
 * time may use it.
 */
public final class Miner implements CycleSink {
    /**
     * The sums so far.
     *
     * @param sum Σ n/N, without the prior damage
     * @param damaging the cycles that did damage
     * @param aboveLimit the cycles above the constant-amplitude limit
     */
    public record State(double sum, double damaging, double aboveLimit) {}

    private final SnCurve curve;
    private final double offset;
    private final double factor;
    private final double prior;
    private final double limit;
    private final @Nullable RivetedRule riveted;
    private double sum;
    private double damaging;
    private double aboveLimit;

    /** For cycles of total stress at the detail, from no damage. */
    public Miner(SnCurve curve) {
        this(curve, 0, 1, 0);
    }

    /**
     * For cycles of a stress x in MPa, as at a gauge, where the stress on the curve is {@code offset + factor · x}.
     *
     * @param prior the damage before the first cycle
     */
    public Miner(SnCurve curve, double offset, double factor, double prior) {
        Require.scale(offset, factor);
        Require.that(prior >= 0, "the damage must not be negative");
        this.curve = curve;
        this.offset = offset;
        this.factor = factor;
        this.prior = prior;
        limit = curve.limit() * (1 + SnCurve.ROUNDING);
        riveted =
                curve.countsBySpectrum() ? new RivetedRule(curve.rule() == Rule.RIVETED_TIGHT, Math.abs(factor)) : null;
    }

    /** Adds like cycles, one after the other. Under a falling limit, each does more damage than the one before. */
    @Override
    public void accept(double min, double max, double count) {
        Require.cycle(min, max, count);
        double range = (max - min) * Math.abs(factor);
        if (curve.dependsOnMean()) {
            double lower = offset + factor * (factor > 0 ? min : max);
            range = curve.range(lower, lower + range);
        }
        double damage = curve.damage(range, prior + sum);
        if (damage > 0) {
            sum += count > 1 && curve.hasFallingLimit() ? curve.damageOfRun(range, count, prior + sum) : count * damage;
            damaging += count;
        }
        if (range > limit) {
            aboveLimit += count;
        }
        if (riveted != null) {
            riveted.add(RangeBins.onGrid(max - min), count);
        }
    }

    /** The prior damage and that of the cycles. */
    public double damage() {
        return prior + added();
    }

    /** The damage of the cycles alone. */
    public double added() {
        return riveted == null ? sum : riveted.damage(sum);
    }

    /**
     * Whether the curve's own test for unlimited life passes: no cycle above the limit, or for AREMA's categories at most
     * 0.1% of those that do damage. Under a falling limit, no cycle may have done damage.
     */
    public boolean belowLimit() {
        if (curve.hasFallingLimit()) {
            return damaging == 0;
        }
        return aboveLimit <= (curve.rule() == Rule.AREMA ? damaging / 1000 : 0);
    }

    /** Takes on the sums of another that was built alike, so that open cycles can be tried on a copy. */
    public void copyFrom(Miner other) {
        sum = other.sum;
        damaging = other.damaging;
        aboveLimit = other.aboveLimit;
        if (riveted != null && other.riveted != null) {
            riveted.copyFrom(other.riveted);
        }
    }

    /** What {@link #restore} takes. */
    public State state() {
        return new State(sum, damaging, aboveLimit);
    }

    /**
     * Goes on from a state.
     *
     * @param history gives the cycles behind that state; asked only if the curve {@link SnCurve#countsBySpectrum}
     */
    public void restore(State state, Consumer<CycleSink> history) {
        sum = state.sum;
        damaging = state.damaging;
        aboveLimit = state.aboveLimit;
        RivetedRule rule = riveted;
        if (rule != null) {
            rule.clear();
            history.accept((min, max, count) -> rule.add(max - min, count));
        }
    }
}
