package girderwatch.signal.output;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Packs the detectors' working values into one short array, and unpacks them.
 *
 * <p>A class lists its fields once, as {@code field = tape.pass(field)}, so that saving and restoring cannot disagree.
 */
public final class WorkingValues {
    private static final GaugeFault[] FAULTS = GaugeFault.values();

    private final boolean reading;
    private double[] values;
    private int at;

    private WorkingValues(double[] values, boolean reading) {
        this.values = values;
        this.reading = reading;
    }

    public static WorkingValues blank() {
        return new WorkingValues(new double[64], false);
    }

    public static WorkingValues of(double[] values) {
        return new WorkingValues(values, true);
    }

    public double[] written() {
        return Arrays.copyOf(values, at);
    }

    public double pass(double value) {
        if (reading) {
            return values[at++];
        }
        if (at == values.length) {
            values = Arrays.copyOf(values, 2 * at);
        }
        values[at++] = value;
        return value;
    }

    public long pass(long value) {
        return (long) pass((double) value);
    }

    public int pass(int value) {
        return (int) pass((double) value);
    }

    public boolean pass(boolean value) {
        return pass(value ? 1 : 0) != 0;
    }

    public @Nullable GaugeFault pass(@Nullable GaugeFault fault) {
        int index = pass(fault == null ? -1 : Arrays.binarySearch(FAULTS, fault));
        return index < 0 ? null : FAULTS[index];
    }
}
