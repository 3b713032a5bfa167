package girderwatch.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Packs the detectors' working values into one short array, and unpacks them.
 *
 * <p>A class lists its fields once, as {@code field = tape.pass(field)}, so that saving and restoring cannot disagree.
 */
final class Tape {
    private static final Fault[] FAULTS = Fault.values();

    private final boolean reading;
    private double[] values;
    private int at;

    private Tape(double[] values, boolean reading) {
        this.values = values;
        this.reading = reading;
    }

    static Tape blank() {
        return new Tape(new double[64], false);
    }

    static Tape of(double[] values) {
        return new Tape(values, true);
    }

    double[] written() {
        return Arrays.copyOf(values, at);
    }

    double pass(double value) {
        if (reading) {
            return values[at++];
        }
        if (at == values.length) {
            values = Arrays.copyOf(values, 2 * at);
        }
        values[at++] = value;
        return value;
    }

    long pass(long value) {
        return (long) pass((double) value);
    }

    int pass(int value) {
        return (int) pass((double) value);
    }

    boolean pass(boolean value) {
        return pass(value ? 1 : 0) != 0;
    }

    @Nullable
    Fault pass(@Nullable Fault fault) {
        int index = pass(fault == null ? -1 : Arrays.binarySearch(FAULTS, fault));
        return index < 0 ? null : FAULTS[index];
    }
}
