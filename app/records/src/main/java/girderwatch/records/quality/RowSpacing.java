package girderwatch.records.quality;

import girderwatch.records.column.RowChunk;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * How a record's rows are spaced in time.
 *
 * @param rateHz rows a second, or NaN if the record does not tell
 * @param even whether nearly all steps are alike, gaps aside
 * @param coarse whether the stamps have too few digits to tell each row from the next
 * @param longestStep in nanoseconds; a longer one is a gap
 */
public record RowSpacing(double rateHz, boolean even, boolean coarse, long longestStep) {
    static final RowSpacing UNKNOWN = new RowSpacing(Double.NaN, false, false, Long.MAX_VALUE);

    /** A step of more than this many usual ones has lost a row. Clocks that wander stay below it. */
    private static final double GAP = 1.75;
    /** As {@link #GAP}, for stamps that often take a double step. */
    private static final double RAGGED_GAP = 2.5;

    private static final double UNEVEN_GAP = 10;
    private static final int MIN_STEPS = 10;

    static RowSpacing declared(double rateHz) {
        return new RowSpacing(rateHz, true, false, (long) (GAP * 1e9 / rateHz));
    }

    /** Judges the first times of a record. The rate is the roundest that they allow. */
    static RowSpacing of(long[] times, int count) {
        long[] steps = new long[count];
        int[] rows = new int[count];
        int changes = 0;
        int repeats = 0;
        int held = 1;
        for (int i = 1; i < count; i++) {
            long step = times[i] == RowChunk.NO_TIME || times[i - 1] == RowChunk.NO_TIME ? -1 : times[i] - times[i - 1];
            if (changes >= MIN_STEPS
                    && losesDigit(step, held, steps[changes - 1], (double) steps[changes - 1] / rows[changes - 1])) {
                // The rows before the stamps grew coarser show the rate best.
                RowSpacing finer = of(times, i - held);
                return new RowSpacing(finer.rateHz, finer.even, true, finer.longestStep);
            } else if (step > 0) {
                steps[changes] = step;
                rows[changes++] = held;
            }
            repeats += step == 0 ? 1 : 0;
            held = step == 0 ? held + 1 : 1;
        }
        boolean coarse = repeats >= 8 && repeats > count / 100;
        // The first stamp of a coarse record may have begun before the record did.
        int from = coarse && changes > 1 ? 1 : 0;
        if (!coarse) {
            Arrays.fill(rows, 1);
        }
        return changes == 0
                ? new RowSpacing(Double.NaN, false, true, Long.MAX_VALUE)
                : of(Arrays.copyOfRange(steps, from, changes), Arrays.copyOfRange(rows, from, changes), coarse);
    }

    /**
     * Whether a step is only that of a time printed to a fixed number of digits, which has just passed a power of ten: it is
     * several times the step before, and about half as many rows as fit in it have shared the last stamp.
     */
    static boolean losesDigit(long step, long held, long stepBefore, double period) {
        return held > 1 && step >= 5 * stepBefore && step <= (2 * held + 3) * period && step >= (held - 1) * period;
    }

    private static RowSpacing of(long[] steps, int[] rows, boolean coarse) {
        long[] sorted = steps.clone();
        Arrays.sort(sorted);
        long usual = sorted[(steps.length - 1) / 2];
        long doubled = between(steps, GAP * usual, RAGGED_GAP * usual);
        double longest = (doubled >= 8 && doubled > steps.length / 20 ? RAGGED_GAP : GAP) * usual;
        boolean even = between(steps, 0.4 * usual, longest) >= Math.floor(0.8 * steps.length);
        longest = even ? longest : UNEVEN_GAP * usual;
        double span = 0;
        double total = 0;
        long least = usual;
        long most = usual;
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] <= longest) {
                span += (double) steps[i];
                total += rows[i];
                least = Math.min(least, steps[i]);
                most = Math.max(most, steps[i]);
            }
        }
        double doubt = Math.min(0.02, Math.max((most - least + 1) / span, coarse ? 1 / total : 0));
        double rate = 1e9 * total / span;
        return new RowSpacing(even ? roundest(rate, doubt) : rate, even, coarse, (long) longest);
    }

    private static long between(long[] steps, double above, double atMost) {
        long count = 0;
        for (long step : steps) {
            count += step > above && step <= atMost ? 1 : 0;
        }
        return count;
    }

    private static double roundest(double rate, double doubt) {
        for (int digits = 1; digits <= 6; digits++) {
            for (double round : new double[] {rounded(rate, digits), 1 / rounded(1 / rate, digits)}) {
                if (Math.abs(round - rate) <= doubt * rate) {
                    return round;
                }
            }
        }
        return rate;
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }
}
