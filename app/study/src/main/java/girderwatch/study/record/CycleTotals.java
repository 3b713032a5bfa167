package girderwatch.study.record;

import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.Miner;
import org.jspecify.annotations.Nullable;

/** The sums that {@code count} reports. It passes each cycle on to whatever else has been asked for. */
public final class CycleTotals implements CycleSink {
    private final @Nullable Miner miner;
    private final CycleSink[] others;
    private double cycles;
    private double cubes;
    private double largest;

    public CycleTotals(@Nullable Miner miner, CycleSink... others) {
        this.miner = miner;
        this.others = others.clone();
    }

    @Override
    public void accept(double min, double max, double count) {
        double range = max - min;
        cycles += count;
        cubes += count * range * range * range;
        if (range > largest) {
            largest = range;
        }
        if (miner != null) {
            miner.accept(min, max, count);
        }
        for (CycleSink other : others) {
            other.accept(min, max, count);
        }
    }

    public double cycles() {
        return cycles;
    }

    public double maxRange() {
        return largest;
    }

    /** The root mean cube of the ranges; NaN with no cycles. */
    public double effectiveRange() {
        return Math.cbrt(cubes / cycles);
    }

    /** NaN with no curve. */
    public double damage() {
        return miner == null ? Double.NaN : miner.damage();
    }
}
