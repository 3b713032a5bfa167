package girderwatch.fatigue.rainflow;

import java.util.Arrays;

/**
 * Reservoir counting after BS 5400-10: the history is one block of an endless repetition, so every cycle is whole.
 *
 * <p>Cycles that close within the history are the same as in rainflow counting, and reach the sink at once. The rest
 * follow at {@link #finish}; until then, each reversal that exceeds all before it is kept. NaN and infinite values are
 * skipped. Not safe for use by several threads.
 */
public final class Reservoir {
    private final CycleSink gated;
    private final Rainflow inner;
    private double[] unclosed = new double[32];
    private int size;
    private boolean finished;
    private boolean secondHalf;

    /**
     * Starts an empty history.
     *
     * @param gate the smallest range that counts; 0 counts every cycle
     */
    public Reservoir(double gate, CycleSink sink) {
        Rainflow.checkGate(gate);
        this.gated = (min, max, count) -> {
            if (max - min >= gate) {
                sink.accept(min, max, count);
            }
        };
        this.inner = new Rainflow(0, gated, this::keep);
    }

    public void accept(double value) {
        requireOpen();
        inner.accept(value);
    }

    /** Accepts the values from index {@code from} up to, but not including, {@code to}. */
    public void accept(double[] values, int from, int to) {
        requireOpen();
        inner.accept(values, from, to);
    }

    /** Ends the history: joins its end to its start, and counts what was open from its highest peak round to it again. */
    public void finish() {
        requireOpen();
        finished = true;
        for (double point : inner.state().points()) {
            keep(point);
        }
        if (size == 0) {
            return;
        }
        int highest = 0;
        for (int i = 1; i < size; i++) {
            highest = unclosed[i] > unclosed[highest] ? i : highest;
        }
        Rainflow round = new Rainflow(0, this::joinHalves);
        round.accept(unclosed, highest, size);
        round.accept(unclosed, 0, highest + 1);
        round.residue(this::joinHalves);
    }

    /** Keeps a reversal. A repeat of the two before it is a whole cycle, so constant amplitude takes no memory. */
    private void keep(double point) {
        if (size >= 3 && point == unclosed[size - 2] && unclosed[size - 1] == unclosed[size - 3]) {
            gated.accept(Math.min(point, unclosed[size - 1]), Math.max(point, unclosed[size - 1]), 1);
            size--;
            return;
        }
        if (size == unclosed.length) {
            unclosed = Arrays.copyOf(unclosed, 2 * size);
        }
        unclosed[size++] = point;
    }

    /** A history that starts and ends at its highest peak has its half cycles in equal pairs. */
    private void joinHalves(double min, double max, double count) {
        if (count == 1 || !secondHalf) {
            gated.accept(min, max, 1);
        }
        secondHalf ^= count != 1;
    }

    private void requireOpen() {
        if (finished) {
            throw new IllegalStateException("the history has been finished");
        }
    }
}
