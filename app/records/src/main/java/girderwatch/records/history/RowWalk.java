package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.quality.ChosenColumns;
import java.io.Closeable;
import java.io.IOException;

/** The rows of a file one by one, to compare them with another's. In a file with no times, a row's number is its time. */
final class RowWalk implements Closeable {
    private final RowReader rows;
    private final RowChunk chunk;
    private final RowProbes sums;
    private int length;
    private int at = -1;
    private long row;
    private long time;

    RowWalk(ChosenColumns chosen) throws IOException {
        chunk = new RowChunk(chosen.indexes().size());
        sums = new RowProbes(chosen);
        rows = chosen.open();
    }

    /** Moves to the next row that has a time. */
    boolean next() throws IOException {
        do {
            if (++at >= length) {
                at = 0;
                length = rows.read(chunk);
                if (length == 0) {
                    return false;
                }
            }
            row++;
            time = rows.timing() == Timing.NONE ? row : chunk.times[at];
        } while (time == RowChunk.NO_TIME);
        sums.add(chunk, at, time);
        return true;
    }

    /** The row's number, from 1. */
    long row() {
        return row;
    }

    /** The rows so far, without a last one whose line may yet grow. */
    long finishedRows() {
        return rows.endsUnfinished() ? row - 1 : row;
    }

    long time() {
        return time;
    }

    RowProbes sums() {
        return sums;
    }

    /** Whether every column that has a value in both rows has the same one. So a dead channel decides nothing. */
    boolean hasValuesOf(RowWalk other) {
        for (int column = 0; column < chunk.values.length; column++) {
            double own = sums.inBaseUnits(chunk, column, at);
            double theirs = other.sums.inBaseUnits(other.chunk, column, other.at);
            if (Double.isFinite(own) && Double.isFinite(theirs) && !isSame(own, theirs)) {
                return false;
            }
        }
        return true;
    }

    /** Whether this row could be the one that a span ends with. Format 1 kept the first value, and at first unscaled. */
    boolean endsSpan(CountedFile.Span span) {
        return sums.hasRowSum(span.value())
                || isSame(sums.inBaseUnits(chunk, 0, at), span.value())
                || isSame(chunk.values[0][at], span.value());
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private static boolean isSame(double value, double other) {
        return Math.abs(value - other) <= RowProbes.SAME_VALUE * Math.abs(value)
                || Float.compare((float) value, (float) other) == 0;
    }
}
