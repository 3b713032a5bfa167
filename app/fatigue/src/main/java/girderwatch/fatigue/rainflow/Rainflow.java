package girderwatch.fatigue.rainflow;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Rainflow counting after ASTM E1049 §5.4.4, on exact values as they arrive.
 *
 * <p>At any instant, the cycles that the sink has received and those that {@link #residue} gives are together the
 * standard's count of everything accepted so far. NaN and infinite values are skipped. The gate drops exactly the cycles
 * whose range is below it, and changes no other.
 *
 * <p>At most {@value #MOST_OPEN} reversals stay open. Beyond that the innermost pair is closed as a whole cycle, and
 * {@link #forcedClosures} counts it. Not safe for use by several threads.
 */
public final class Rainflow {
    /** The most reversals that stay open. */
    public static final int MOST_OPEN = 65_536;

    private static final int BATCH = 512;

    private final double gate;
    private final CycleSink closed;
    private final @Nullable DoubleConsumer passedStarts;

    /** The open reversals, oldest first, with ranges that shrink. */
    private double[] open = new double[32];

    private int depth;

    /** +1 on the way to a peak, −1 to a valley, and 0 until the signal has first moved by the gate. */
    private int direction;

    /** The furthest value in the present direction. With no direction yet, the highest; {@link #lowest} is its twin. */
    private double extreme = Double.NEGATIVE_INFINITY;

    private double lowest = Double.POSITIVE_INFINITY;
    private long forcedClosures;
    private final double[] turns = new double[BATCH];
    private final double[] single = new double[1];

    /**
     * All that a counter needs to go on.
     *
     * @param points the open reversals and then the furthest value since; with no direction, the lowest and highest
     * @param direction +1 rising, −1 falling, 0 before the signal has moved by the gate
     */
    @SuppressWarnings("ArrayRecordComponent") // A copy, made for the caller alone.
    public record State(double[] points, int direction, long forcedClosures) {}

    /**
     * Starts an empty history.
     *
     * @param gate the smallest range that counts; 0 counts every cycle
     * @param closed receives each cycle once it can no longer change
     */
    public Rainflow(double gate, CycleSink closed) {
        this(gate, closed, null);
    }

    /** With {@code passedStarts}, a starting point that the count leaves behind goes there, and not as a half cycle. */
    Rainflow(double gate, CycleSink closed, @Nullable DoubleConsumer passedStarts) {
        this.gate = checkGate(gate);
        this.closed = closed;
        this.passedStarts = passedStarts;
    }

    static double checkGate(double gate) {
        if (!(gate >= 0) || Double.isInfinite(gate)) {
            throw new IllegalArgumentException("the gate must be zero or more, not " + gate);
        }
        return gate;
    }

    public void accept(double value) {
        single[0] = value;
        accept(single, 0, 1);
    }

    /** Accepts the values from index {@code from} up to, but not including, {@code to}. */
    public void accept(double[] values, int from, int to) {
        Objects.checkFromToIndex(from, to, values.length);
        int next = direction == 0 ? findDirection(values, from, to) : from;
        while (next < to) {
            int end = next + Math.min(BATCH, to - next);
            int found = gate > 0 ? findGatedTurns(values, next, end) : findTurns(values, next, end);
            for (int i = 0; i < found; i++) {
                reversal(turns[i]);
            }
            next = end;
        }
    }

    /**
     * Gives the cycles that ending the history here would add: those that the latest value closes, then the open ranges
     * as half cycles. They stay open.
     */
    public void residue(CycleSink sink) {
        if (direction == 0) {
            return;
        }
        int top = depth;
        while (top > 2 && Math.abs(extreme - open[top - 1]) >= Math.abs(open[top - 1] - open[top - 2])) {
            emit(sink, open[top - 2], open[top - 1], 1);
            top -= 2;
        }
        for (int i = 1; i < top; i++) {
            emit(sink, open[i - 1], open[i], 0.5);
        }
        emit(sink, open[top - 1], extreme, 0.5);
    }

    /** Adds a constant to the open history, so that a change of the signal's zero by that much is no cycle. */
    public void shift(double delta) {
        if (!Double.isFinite(delta)) {
            throw new IllegalArgumentException("the shift must be finite, not " + delta);
        }
        for (int i = 0; i < depth; i++) {
            open[i] += delta;
        }
        extreme += delta;
        lowest += delta;
    }

    /** How many cycles were closed early because too many reversals were open. */
    public long forcedClosures() {
        return forcedClosures;
    }

    public State state() {
        if (direction == 0) {
            return new State(lowest <= extreme ? new double[] {lowest, extreme} : new double[0], 0, forcedClosures);
        }
        double[] points = Arrays.copyOf(open, depth + 1);
        points[depth] = extreme;
        return new State(points, direction, forcedClosures);
    }

    /** Replaces the open history with a saved one. */
    public void restore(State state) {
        double[] points = state.points();
        if (points.length < 2 && (points.length == 1 || state.direction() != 0)) {
            throw new IllegalArgumentException("not a state that a counter gave");
        }
        direction = Integer.signum(state.direction());
        forcedClosures = state.forcedClosures();
        depth = direction == 0 ? 0 : points.length - 1;
        open = Arrays.copyOf(points, Math.max(32, depth));
        lowest = points.length == 0 ? Double.POSITIVE_INFINITY : points[0];
        extreme = points.length == 0 ? Double.NEGATIVE_INFINITY : points[points.length - 1];
    }

    /** Reads until the signal has moved by the gate, and gives the index of the next value. */
    private int findDirection(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            double value = values[i];
            if (Double.isFinite(value)) {
                lowest = Math.min(lowest, value);
                extreme = Math.max(extreme, value);
                if (extreme > lowest && extreme - lowest >= gate) {
                    direction = value == extreme ? 1 : -1;
                    reversal(direction > 0 ? lowest : extreme);
                    extreme = value;
                    return i + 1;
                }
            }
        }
        return to;
    }

    /**
     * An extreme becomes a reversal once the signal has come back from it by the gate. A fall is mirrored into a rise,
     * and the loop makes no call, so that all it needs stays in registers.
     *
     * <p>On a noisy slope the processor cannot guess whether a value is a new extreme. So the inner loop takes two values
     * at a time with no branch on that, and leaves at a pair that may hold a reversal or a value that is not finite.
     */
    private int findGatedTurns(double[] values, int from, int to) {
        double sign = direction;
        double furthest = extreme * sign;
        int found = 0;
        for (int i = from; i < to; i++) {
            for (; i < to - 2; i += 2) {
                double first = values[i] * sign;
                double second = values[i + 1] * sign;
                double further = Math.max(furthest, Math.max(first, second));
                if (!(furthest - first < gate && further - second < gate)) {
                    break;
                }
                furthest = further;
            }
            double value = values[i] * sign;
            if (!Double.isFinite(value)) {
                continue;
            }
            if (furthest - value >= gate) {
                turns[found++] = furthest * sign;
                furthest = -value;
                sign = -sign;
            } else {
                furthest = Math.max(furthest, value);
            }
        }
        direction = (int) sign;
        extreme = furthest * sign;
        return found;
    }

    /**
     * With no gate, every change of slope is a reversal. Noise makes those unpredictable, so they are collected by
     * arithmetic on the sign bit, with no branch for the processor to guess wrong.
     */
    private int findTurns(double[] values, int from, int to) {
        int falling = direction < 0 ? 1 : 0;
        double last = extreme;
        int found = 0;
        for (int i = from; i < to; i++) {
            double value = values[i];
            double step = value - last;
            double size = Math.abs(step);
            if (size > 0 && size < Double.POSITIVE_INFINITY) {
                int nowFalling = (int) (Double.doubleToRawLongBits(step) >>> 63);
                turns[found] = last;
                found += nowFalling ^ falling;
                falling = nowFalling;
                last = value;
            }
        }
        direction = 1 - 2 * falling;
        extreme = last;
        return found;
    }

    private void reversal(double point) {
        double[] points = open;
        int top = depth;
        while (top >= 2) {
            double before = points[top - 2];
            double last = points[top - 1];
            if (Math.abs(point - last) < Math.abs(last - before)) {
                break;
            }
            if (top == 2) {
                passStart();
                top = 1;
            } else {
                emit(closed, before, last, 1);
                top -= 2;
            }
        }
        depth = top;
        if (top < points.length || makeRoom(point)) {
            open[depth++] = point;
        }
    }

    /** The range that holds the starting point counts as a half cycle, and its other end becomes the start. */
    private void passStart() {
        if (passedStarts == null) {
            emit(closed, open[0], open[1], 0.5);
        } else {
            passedStarts.accept(open[0]);
        }
        open[0] = open[1];
    }

    /** Makes room for a point, or at the bound closes it with the one before and gives false. */
    private boolean makeRoom(double point) {
        if (depth < MOST_OPEN) {
            open = Arrays.copyOf(open, Math.min(MOST_OPEN, 2 * depth));
            return true;
        }
        emit(closed, open[--depth], point, 1);
        forcedClosures++;
        return false;
    }

    private static void emit(CycleSink sink, double a, double b, double count) {
        sink.accept(Math.min(a, b), Math.max(a, b), count);
    }
}
