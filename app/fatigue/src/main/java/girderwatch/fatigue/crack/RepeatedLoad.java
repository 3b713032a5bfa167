package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.rainflow.CycleSink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The cycles of one repeat of a load, from the largest range down, and how far they move a {@link CrackTip}. A simulation asks
 * that about a million times, so whatever depends on the cycles alone is worked out once. Immutable.
 */
final class RepeatedLoad {
    private record Cycle(double min, double max, double count) {}

    private final GrowthLaw law;
    private final boolean powerLaw;
    private final double[] min;
    private final double[] range;
    private final double[] count;

    /** Under a law C·ΔKᵐ, each row's count times its range to the power m. */
    private final double[] powers;

    private final double highest;

    /** If {@code inverted}, every value of the load changes its sign. */
    RepeatedLoad(GrowthLaw law, boolean inverted, Consumer<CycleSink> load) {
        List<Cycle> cycles = new ArrayList<>();
        load.accept((low, high, times) -> {
            Require.cycle(low, high, times);
            if (times > 0) {
                cycles.add(inverted ? new Cycle(-high, -low, times) : new Cycle(low, high, times));
            }
        });
        cycles.sort(Comparator.comparingDouble(cycle -> cycle.min - cycle.max));
        this.law = law;
        powerLaw = isPowerLaw(law);
        min = cycles.stream().mapToDouble(Cycle::min).toArray();
        range = cycles.stream().mapToDouble(cycle -> cycle.max - cycle.min).toArray();
        count = cycles.stream().mapToDouble(Cycle::count).toArray();
        powers = cycles.stream()
                .mapToDouble(cycle -> cycle.count * law.advance(cycle.max - cycle.min, 0) / law.advance(1, 0))
                .toArray();
        highest = cycles.stream().mapToDouble(Cycle::max).max().orElse(0);
    }

    /** The highest value of any cycle, or 0 if there is none. */
    double highest() {
        return highest;
    }

    /** The tip's advance in one repeat, where a value x of the load is the gross stress offset + scale · x. */
    double advance(CrackTip tip, double offset, double scale) {
        double idleUpTo = tip.idleRange() / scale;
        double sureAbove = powerLaw ? tip.sureRange() / scale : Double.POSITIVE_INFINITY;
        double openAbove = (tip.openingStress() - offset) / scale;
        double surePowers = 0;
        double others = 0;
        for (int i = 0; i < range.length && range[i] > idleUpTo; i++) {
            if (range[i] > sureAbove && min[i] > openAbove) {
                surePowers += powers[i];
            } else {
                double low = offset + scale * min[i];
                others += count[i] * tip.advance(low, low + scale * range[i]);
            }
        }
        return surePowers > 0 ? others + surePowers * law.advance(tip.intensityRange(scale), 0) : others;
    }

    private static boolean isPowerLaw(GrowthLaw law) {
        return law instanceof GrowthLaw.Scaled scaled
                ? isPowerLaw(scaled.law())
                : law instanceof GrowthLaw.Barsom
                        || law instanceof GrowthLaw.Paris
                        || law == GrowthLaw.Bs7910.SIMPLIFIED;
    }
}
