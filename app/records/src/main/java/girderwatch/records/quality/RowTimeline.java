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

    private final RowSpacing spacing;
    /** A ring of the hashes of the rows kept, each over its time and values. */
    private long[] kept = new long[1024];

    private long count;
    private long previous;
    /** The kept row that the next one should repeat, while rows are being repeated. */
    private long replay = -1;

    private long searchBudget = 64L * REMEMBERED;

    /** @param before the time of the last row of earlier files, or {@link RowChunk#NO_TIME} */
    public RowTimeline(RowSpacing spacing, long before) {
        this.spacing = spacing;
        this.previous = before;
    }

    /** Gives {@link #DUPLICATE}, or else the nanoseconds of the gap before the row: 0 for none. */
    public long judge(long time, long hash, RecordFindings findings) {
        if (time == RowChunk.NO_TIME) {
            findings.untimedRows++;
            boolean stepped = previous != RowChunk.NO_TIME && spacing.even() && !spacing.coarse();
            previous += stepped ? Math.round(1e9 / spacing.rateHz()) : 0;
            return 0;
        }
        long step = previous == RowChunk.NO_TIME ? 1 : time - previous;
        if (replay >= 0 && replay < count && kept[(int) replay & (kept.length - 1)] == hash) {
            replay++;
            findings.duplicateRows++;
            return DUPLICATE;
        }
        replay = -1;
        if (count > 0 && (step < 0 || (step == 0 && !spacing.coarse())) && goesBack(step, hash, findings)) {
            return DUPLICATE;
        }
        keep(hash);
        previous = time;
        return step > spacing.longestStep() ? gap(step, findings) : 0;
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
        long gap = Math.max(1, step - Math.round(1e9 / spacing.rateHz()));
        findings.gaps++;
        findings.gapSeconds += gap / 1e9;
        return gap;
    }
}
