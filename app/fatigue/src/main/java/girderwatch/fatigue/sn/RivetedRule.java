package girderwatch.fatigue.sn;

import static girderwatch.fatigue.sn.DesignCodeCurves.RIVETED_LIMIT;
import static girderwatch.units.Units.KSI;

import girderwatch.fatigue.internal.RangeBins;
import java.util.Arrays;

/**
 * AREMA's rule for riveted details: cycles do damage from the largest down, for as long as their root mean cube stays at
 * 6 ksi or more. Ranges under a tenth of that are left out: they could add 0.1% at most, and noise lives there.
 */
final class RivetedRule {
    private static final double MAX_CYCLES = 1e8;
    private static final double LIMIT_CUBE = Math.pow(RIVETED_LIMIT * (1 - 1e-6), 3);
    private static final double TIGHT_CUBE = Math.pow(9 * KSI * (1 + 1e-6), 3);

    private final boolean tight;
    private final double scale;
    private final int lowest;
    private final double[] counts = new double[RangeBins.COUNT];
    private final double[] sums = new double[RangeBins.COUNT];
    private int end;

    /** For ranges that become stresses at the detail when multiplied by {@code scale}. */
    RivetedRule(boolean tight, double scale) {
        this.tight = tight;
        this.scale = scale;
        lowest = RangeBins.index(RIVETED_LIMIT / 10 / scale);
        end = lowest;
    }

    /** Takes a range on the grid, or the average of a bin. */
    void add(double range, double count) {
        int bin = RangeBins.index(RangeBins.onGrid(range));
        if (bin >= lowest && count > 0) {
            counts[bin] += count;
            sums[bin] += RangeBins.sum(range, count);
            end = Math.max(end, bin + 1);
        }
    }

    void copyFrom(RivetedRule other) {
        end = Math.max(end, other.end);
        System.arraycopy(other.counts, lowest, counts, lowest, end - lowest);
        System.arraycopy(other.sums, lowest, sums, lowest, end - lowest);
    }

    void clear() {
        Arrays.fill(counts, 0);
        Arrays.fill(sums, 0);
    }

    /** The damage by the rule, or {@code onLineD} once it takes more than 10⁸ cycles. */
    double damage(double onLineD) {
        double taken = 0;
        double cubes = 0;
        boolean lineC = tight;
        for (int bin = end - 1; bin >= lowest; bin--) {
            if (counts[bin] == 0) {
                continue;
            }
            double range = scale * sums[bin] / counts[bin];
            double cube = range * range * range;
            double room = cube >= LIMIT_CUBE ? counts[bin] : (cubes - taken * LIMIT_CUBE) / (LIMIT_CUBE - cube);
            double count = Math.min(counts[bin], room);
            taken += count;
            cubes += count * cube;
            if (cube >= LIMIT_CUBE) {
                lineC = tight && cubes <= taken * TIGHT_CUBE;
            } else if (count < counts[bin]) {
                break;
            }
        }
        return taken > MAX_CYCLES ? onLineD : cubes / DesignCodeCurves.rivetedConstant(lineC);
    }
}
