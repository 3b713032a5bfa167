package girderwatch.benchmarks;

import girderwatch.units.Units;
import java.util.Arrays;

/**
 * A plain second account of one gauge's damage on {@code arema:D}, in passages and between them. It shares no code with the
 * product: three-point rainflow (ASTM E1049) with the open ranges as half cycles, and N = A/S³.
 */
final class SoakLedger {
    private static final double CONSTANT = 22e8 * Math.pow(Units.KSI, 3);
    private static final double HALF_LIMIT = 3.5 * Units.KSI;

    private double[] reversals = new double[64];
    private int size;
    private double closed;
    private double marked;
    private double inPassages;

    /** Takes the next stress. One that is not finite is skipped. */
    void accept(double stress) {
        if (!Double.isFinite(stress)) {
            return;
        }
        boolean goesOn = size >= 2 && (reversals[size - 1] - reversals[size - 2]) * (stress - reversals[size - 1]) >= 0;
        if (goesOn) {
            size--;
        } else if (size == reversals.length) {
            reversals = Arrays.copyOf(reversals, 2 * size);
        }
        reversals[size++] = stress;
        while (size >= 3 && range(size - 1) >= range(size - 2)) {
            if (size == 3) {
                closed += damage(range(1)) / 2;
                System.arraycopy(reversals, 1, reversals, 0, --size);
            } else {
                closed += damage(range(size - 2));
                size -= 2;
                reversals[size - 1] = stress;
            }
        }
    }

    void openPassage() {
        marked = total();
    }

    void closePassage() {
        inPassages += total() - marked;
    }

    double inPassages() {
        return inPassages;
    }

    double total() {
        double total = closed;
        for (int i = 1; i < size; i++) {
            total += damage(range(i)) / 2;
        }
        return total;
    }

    /** The range that ends at this reversal. */
    private double range(int end) {
        return Math.abs(reversals[end] - reversals[end - 1]);
    }

    private static double damage(double range) {
        return range < HALF_LIMIT ? 0 : range * range * range / CONSTANT;
    }
}
