package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.input.NoDataException;
import girderwatch.records.quality.ChosenColumns;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares the rows of a new file that lie within a counted file's period with that file: row by row while it is still
 * there, and otherwise at the probes and the last row that the ledger has kept of it.
 */
final class FileComparison implements Closeable {
    /** A copy may differ in one changing row of so many, where a spike was taken out. */
    private static final int ROWS_FOR_A_DIFFERENCE = 100;

    /** Row numbers from {@code first} to {@code last}, both included. */
    record Rows(long first, long last) {}

    /** How many of the probes that the new file has reached agree with it, and how many do not. */
    record Votes(int agreeing, int differing) {
        boolean none() {
            return agreeing + differing == 0;
        }
    }

    private final CountedFile counted;
    private final long near;
    private final boolean[] met;
    private final boolean[] agreed;
    private final List<Rows> shared = new ArrayList<>();
    private @Nullable RowWalk earlier;
    private boolean earlierGoesOn;
    private long earlierPassed = Long.MIN_VALUE / 2;
    private long firstRow;
    private long lastRow;
    private long sharedFrom;
    private long confirmedRow;
    private boolean endMet;
    private float previousSum = Float.NaN;
    private long changing;
    private long differing;

    /**
     * Begins a comparison.
     *
     * @param file the counted file as it lies in the folder, or null if it has gone or changed
     * @param near two times within so many nanoseconds are those of one row
     */
    FileComparison(CountedFile counted, @Nullable ChosenColumns file, long near) {
        this.counted = counted;
        this.near = near;
        met = new boolean[counted.probes().size()];
        agreed = new boolean[met.length];
        try {
            earlier = file == null ? null : new RowWalk(file);
            earlierGoesOn = earlier != null && earlier.next();
        } catch (IOException | InputException | NoDataException e) {
            close();
        }
    }

    CountedFile counted() {
        return counted;
    }

    /** Takes the new file's next row within the period. */
    void see(RowWalk own) {
        firstRow = firstRow == 0 ? own.row() : firstRow;
        probe(own);
        try {
            if (earlier != null) {
                share(own, compare(own, earlier));
            }
        } catch (IOException | InputException e) {
            close();
        }
        lastRow = own.row();
    }

    /** Whether every row could be compared with the counted file itself. */
    boolean byRows() {
        return earlier != null;
    }

    /** The rows that the counted file has too; none if the two differ. Rows that fill its gaps are new. */
    List<Rows> sharedRows() {
        if (differing > changing / ROWS_FOR_A_DIFFERENCE) {
            return List.of();
        }
        List<Rows> all = new ArrayList<>(shared);
        if (sharedFrom > 0) {
            all.add(new Rows(sharedFrom, lastRow));
        }
        return all;
    }

    /** All rows within the period. Where coarse stamps give many rows its last time, the last value says where it ends. */
    Rows period() {
        return new Rows(firstRow, confirmedRow > 0 ? confirmedRow : lastRow);
    }

    /** The evidence of the probes. The last row is weaker evidence, since it may be any bridge's rest. */
    Votes votes(boolean withLastRow) {
        int agreeing = withLastRow && confirmedRow > 0 ? 1 : 0;
        int reached = withLastRow && endMet ? 1 : 0;
        for (int i = 0; i < met.length; i++) {
            agreeing += agreed[i] ? 1 : 0;
            reached += met[i] ? 1 : 0;
        }
        return new Votes(agreeing, reached - agreeing);
    }

    @Override
    public void close() {
        RowWalk open = earlier;
        earlier = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            // It was only read, and the comparison no longer needs it.
        }
    }

    private void probe(RowWalk own) {
        for (int i = 0; i < met.length; i++) {
            RowProbes.Probe probe = counted.probes().get(i);
            if (Math.abs(own.time() - probe.time()) <= near) {
                agreed[i] |= own.sums().agreesWith(probe);
                met[i] |= agreed[i] || own.row() > RowProbes.SETTLING_ROWS;
            }
        }
        if (own.time() >= counted.span().last() - near) {
            endMet = true;
            confirmedRow = own.endsSpan(counted.span()) ? own.row() : confirmedRow;
        }
    }

    /** Whether the counted file has a row at this one's time. */
    private boolean compare(RowWalk own, RowWalk other) throws IOException {
        boolean same = false;
        // Coarse stamps give many rows one time, so a row with other values is passed too.
        while (!same && earlierGoesOn && other.time() <= own.time() + near) {
            same = other.time() >= own.time() - near && own.hasValuesOf(other);
            earlierPassed = other.time();
            earlierGoesOn = other.next();
        }
        boolean beyondItsEnd = near == 0 && !earlierGoesOn && confirmedRow > 0;
        boolean has = same || (Math.abs(own.time() - earlierPassed) <= near && !beyondItsEnd);
        differing += has && !same ? 1 : 0;
        changing += has && (!same || own.sums().rowSum() != previousSum) ? 1 : 0;
        previousSum = own.sums().rowSum();
        return has;
    }

    private void share(RowWalk own, boolean has) {
        if (has && sharedFrom == 0) {
            sharedFrom = own.row();
        } else if (!has && sharedFrom > 0) {
            shared.add(new Rows(sharedFrom, lastRow));
            sharedFrom = 0;
        }
    }
}
