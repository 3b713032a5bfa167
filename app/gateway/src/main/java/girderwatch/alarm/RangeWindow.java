package girderwatch.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The highest less the lowest of the recent values: the largest stress range in a window, known on the sample that makes
 * it, with no wait for a cycle to close. The window moves in eighths, so it is up to an eighth longer than asked.
 *
 * <p>A long train's largest range runs from the unloaded bridge to its heaviest car, which may be minutes apart. So a part
 * lasts until the stress has been near its unloaded value, up to ten times as long.
 */
public final class RangeWindow {
    private static final int PARTS = 8;

    private static final int MAX_STRETCH = 10;

    private final long samplesPerPart;
    private final double unloaded;
    private final DoubleSupplier near;

    /** The extremes of the part being filled, then of the finished parts from the newest. */
    private final double[] lows = new double[PARTS + 1];

    private final double[] highs = new double[PARTS + 1];
    private long filled;
    private double low;
    private double high;

    /** What survives a restart. */
    @SuppressWarnings("ArrayRecordComponent") // Copies, made for the store alone.
    public record State(
            @JsonProperty("lows") double[] lows,
            @JsonProperty("highs") double[] highs,
            @JsonProperty("filled") long filled) {}

    /** A stress within {@code near} of {@code unloaded} means that no train is on the span. */
    public RangeWindow(double seconds, double rateHz, double unloaded, DoubleSupplier near) {
        this.unloaded = unloaded;
        this.near = near;
        samplesPerPart = (long) Math.ceil(seconds * rateHz / PARTS);
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        findExtremes();
    }

    /** Takes the next value and gives the range. NaN gives NaN, and does not move the window. */
    public double range(double value) {
        if (Double.isNaN(value)) {
            return value;
        }
        if (filled++ >= samplesPerPart && (!loadedThroughout() || filled > MAX_STRETCH * samplesPerPart)) {
            System.arraycopy(lows, 0, lows, 1, PARTS);
            System.arraycopy(highs, 0, highs, 1, PARTS);
            lows[0] = value;
            highs[0] = value;
            filled = 1;
            findExtremes();
        }
        if (value < lows[0]) {
            lows[0] = value;
            low = Math.min(low, value);
        }
        if (value > highs[0]) {
            highs[0] = value;
            high = Math.max(high, value);
        }
        return high - low;
    }

    /** Moves the remembered values with a change of zero. */
    public void shift(double delta) {
        for (int i = 0; i <= PARTS; i++) {
            lows[i] += delta;
            highs[i] += delta;
        }
        findExtremes();
    }

    public State state() {
        return new State(lows.clone(), highs.clone(), filled);
    }

    public void restore(State state) {
        System.arraycopy(state.lows(), 0, lows, 0, lows.length);
        System.arraycopy(state.highs(), 0, highs, 0, highs.length);
        filled = state.filled();
        findExtremes();
    }

    private boolean loadedThroughout() {
        return lows[0] > unloaded + near.getAsDouble() || highs[0] < unloaded - near.getAsDouble();
    }

    private void findExtremes() {
        low = Double.POSITIVE_INFINITY;
        high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= PARTS; i++) {
            low = Math.min(low, lows[i]);
            high = Math.max(high, highs[i]);
        }
    }
}
