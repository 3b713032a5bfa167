package girderwatch.records.quality;

import girderwatch.records.column.RowChunk;
import girderwatch.records.format.cell.CellTime;
import java.util.Arrays;

/**
 * Follows the times of one file's rows, and finds gaps, steps back and duplicates.
 *
 * <p>Where time goes back, rows are left out for as long as they repeat earlier ones in both time and values, as when a
 * logger's memory is collected twice. Other rows are kept in the file's order: a clock that was set back has lost nothing.
 */
public final class RowTimeline {
    /** The verdict on a row that repeats an earlier one. */
    public static final long DUPLICATE = -1;

    /** Duplicates are recognised so many rows back. */
    private static final int REMEMBERED = 1 << 17;
    /** A longer step is a clock being set, not a time without readings. */
    private static final long MAX_GAP = 366 * CellTime.DAY;

    /** So many like steps in a row are a new rate, if it is no more than so many times the old one or its part. */
    private static final int STEPS_FOR_A_RATE = 8;

    private static final int MAX_RATE_CHANGE = 20;

    private final RowSpacing spacing;
    /** A ring of the hashes of the rows kept, each over its time and values. */
    private long[] kept = new long[1024];

    private long count;
    private long previous;
    /** The kept row that the next one should repeat, while rows are being repeated. */
    private long replay = -1;

    private long searchBudget = 64L * REMEMBERED;
    /** The usual step and the longest that is no gap, in nanoseconds. They follow a change of rate. */
    private double period;

    private long longestStep;
    private boolean coarse;
    /** The rows that have had the latest time. */
    private long held;
    /** The latest step that was no gap, and the number of long ones that repeated times have filled. */
    private long lastStep;

    private int filledSteps;
    /** The latest steps that were alike and unlike the usual one: their number, and the first of them. */
    private int oddSteps;

    private long oddStep;

    /** @param before the time of the last row of earlier files, or {@link RowChunk#NO_TIME} */
    public RowTimeline(RowSpacing spacing, long before) {
        this.spacing = spacing;
        this.previous = before;
        period = 1e9 / spacing.rateHz();
        longestStep = spacing.longestStep();
        coarse = spacing.coarse();
        lastStep = longestStep / 2;
    }

    /** Gives {@link #DUPLICATE}, or else the nanoseconds of the gap before the row: 0 for none. */
    public long judge(long time, long hash, RecordFindings findings) {
        if (time == RowChunk.NO_TIME) {
            findings.untimedRows++;
            boolean stepped = previous != RowChunk.NO_TIME && spacing.even() && !coarse;
            previous += stepped ? Math.round(period) : 0;
            return 0;
        }
        long step = previous == RowChunk.NO_TIME ? 1 : time - previous;
        if (replay >= 0 && replay < count && kept[(int) replay & (kept.length - 1)] == hash) {
            replay++;
            findings.duplicateRows++;
            return DUPLICATE;
        }
        replay = -1;
        held += step == 0 ? 1 : 0;
        if (count > 0
                && (step < 0 || (step == 0 && !coarse && !isPowerOfTen(time)))
                && goesBack(step, hash, findings)) {
            return DUPLICATE;
        }
        keep(hash);
        previous = time;
        if (step == 0) {
            oddSteps = 0;
            return 0;
        }
        boolean isGap = step > longestStep && !isRounding(step, findings);

        held = 1;
        lastStep = step > 0 && !isGap ? step : lastStep;
        oddSteps = Math.abs(step - period) > 0.4 * period && count > 1 ? followRate(step) : 0;
        return isGap && step > longestStep ? gap(step, findings) : 0;
    }

    /** Whether the rows that shared the last time fill a long step, as where times are printed with too few digits. */
    private boolean isRounding(long step, RecordFindings findings) {
        boolean lostDigit = RowSpacing.losesDigit(step, held, lastStep, period);
        boolean filled = held > 1 && step <= (held + 1.5) * period;
        if (!coarse && (lostDigit || filled)) {
            findings.repeatedTimes -= isPowerOfTen(previous - step) ? 0 : Math.min(findings.repeatedTimes, held - 1);
            coarse = lostDigit || ++filledSteps == STEPS_FOR_A_RATE;
        }
        return lostDigit || filled || (coarse && step <= lastStep);
    }

    /** From such a time on, ten seconds or more, a time that is printed to a fixed number of digits may repeat. */
    private static boolean isPowerOfTen(long time) {
        return time >= 10 * CellTime.SECOND && Math.pow(10, Math.rint(Math.log10((double) time))) == (double) time;
    }

    /** Counts a step that is unlike the usual one, and takes it for the usual one once enough such have come in a row. */
    private int followRate(long step) {
        if (coarse || !spacing.even() || step > MAX_RATE_CHANGE * period || step < period / MAX_RATE_CHANGE) {
            return 0;
        } else if (oddSteps == 0 || Math.abs(step - oddStep) > 0.25 * oddStep) {
            oddStep = step;
            return 1;
        } else if (oddSteps + 1 < STEPS_FOR_A_RATE) {
            return oddSteps + 1;
        }
        longestStep = Math.round(longestStep * (step / period));
        period = (double) step;
        return 0;
    }

    private boolean goesBack(long step, long hash, RecordFindings findings) {
        findings.repeatedTimes += step == 0 ? 1 : 0;
        findings.backwardTimes += step < 0 ? 1 : 0;
        // The budget keeps a file whose every row goes back from taking time as the square of its length.
        long reach = Math.min(Math.min(count, step == 0 ? 1 : kept.length), Math.max(16, searchBudget));
        for (long row = count - 1; row >= count - reach; row--) {
            if (kept[(int) row & (kept.length - 1)] == hash) {
                replay = row + 1;
                findings.duplicateRows++;
                return true;
            }
            searchBudget--;
        }
        return false;
    }

    private void keep(long hash) {
        if (count == kept.length && count < REMEMBERED) {
            kept = Arrays.copyOf(kept, 2 * kept.length);
        }
        kept[(int) count++ & (kept.length - 1)] = hash;
        searchBudget += 4;
    }

    private long gap(long step, RecordFindings findings) {
        if (step > MAX_GAP) {
            findings.note("the time jumps ahead by more than a year, which is taken as a clock being set");
            return 0;
        }
        long gap = Math.max(1, step - Math.round(period));
        findings.gaps++;
        findings.gapSeconds += gap / 1e9;
        return gap;
    }
}
