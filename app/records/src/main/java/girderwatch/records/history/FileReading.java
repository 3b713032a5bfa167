package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.CountedLedger.Entry;
import girderwatch.records.history.CountedLedger.Prefix;
import girderwatch.records.history.CountedLedger.Span;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.MarkerScreen;
import girderwatch.records.quality.RecordFindings;
import girderwatch.records.quality.RowSpacing;
import girderwatch.records.quality.RowTimeline;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reading of one file, in runs of consecutive rows with no gap among them. Rows that were counted before are read
 * again and passed over, so that every later row is judged just as in an unbroken reading.
 */
public final class FileReading implements Closeable {
    public final RowChunk chunk;
    public final MarkerScreen[] screens;
    /** The latest run is the chunk's rows from here... */
    public int from;
    /** ...up to, but not including, here. */
    public int to;
    /** The nanoseconds without rows before the run. */
    long gap;

    private final RowReader rows;
    private final @Nullable RowTimeline timeline;
    private final boolean fingerprinted;
    private final long counted;
    private final double factor;
    private final long[] hashes;
    private final long[] verdicts;
    private final RecordFindings unreported = new RecordFindings();
    private int length;
    /** The rows before this chunk. */
    private long before;

    private long hash;
    private long hashBeforeLast;
    private int head;
    private long first = RowChunk.NO_TIME;
    private long last = RowChunk.NO_TIME;
    private float value;

    /**
     * @param counted the rows to pass over
     * @param latest the time of the last row of earlier files
     * @param fingerprinted whether {@link #entry} will be asked for
     */
    FileReading(ChosenColumns chosen, RowSpacing spacing, long counted, long latest, boolean fingerprinted)
            throws IOException {
        this.rows = chosen.open();
        this.chunk = new RowChunk(chosen.indexes().size());
        this.timeline = rows.timing() == Timing.NONE ? null : new RowTimeline(spacing, latest);
        this.counted = counted;
        this.factor = chosen.factor();
        this.fingerprinted = fingerprinted;
        hashes = new long[chunk.capacity()];
        verdicts = new long[chunk.capacity()];
        screens = new MarkerScreen[chunk.values.length];
        Arrays.setAll(screens, column -> new MarkerScreen());
    }

    RowReader rows() {
        return rows;
    }

    /** The rows read so far, those passed over included. */
    long done() {
        return before + to;
    }

    /** Moves to the next run of at most so many rows, or gives false at the end of the file. */
    boolean next(int most, RecordFindings findings) throws IOException {
        while (to < length || fill(findings)) {
            from = to;
            boolean old = done() < counted;
            int limit = from + (int) Math.min(length - from, old ? counted - done() : most);
            gap = verdicts[from];
            to = timeline == null ? limit : from + 1;
            while (to < limit && gap != RowTimeline.DUPLICATE && verdicts[to] == 0) {
                to++;
            }
            if (fingerprinted) {
                fingerprint();
            }
            if (gap != RowTimeline.DUPLICATE) {
                for (int column = 0; column < screens.length; column++) {
                    screens[column].apply(chunk.values[column], from, to, old ? unreported : findings);
                }
                if (!old) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The ledger's entry for the rows read so far, of which there is at least one. */
    Entry entry(FileStamp stamp, boolean whole, CountedLedger.View view) {
        boolean unfinished = to == length && done() > 1 && rows.endsUnfinished();
        Prefix prefix = new Prefix(done(), head, unfinished ? hashBeforeLast : hash, unfinished);
        Timing timing = first == RowChunk.NO_TIME ? Timing.NONE : rows.timing();
        return new Entry(stamp, whole, view, prefix, new Span(timing, first, last, value), List.of());
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private boolean fill(RecordFindings findings) throws IOException {
        before += length;
        from = 0;
        to = 0;
        length = 0;
        length = rows.read(chunk);
        if (fingerprinted || timeline != null) {
            RowHashes.ofRows(chunk, length, timeline != null, hashes);
        }
        for (int i = 0; timeline != null && i < length; i++) {
            verdicts[i] = timeline.judge(chunk.times[i], hashes[i], before + i < counted ? unreported : findings);
        }
        return length > 0;
    }

    private void fingerprint() {
        for (int i = from; i < to; i++) {
            hashBeforeLast = hash;
            hash = RowHashes.chain(hash, hashes[i]);
            head = before + i < RowHashes.HEAD_ROWS ? (int) hash : head;
            if (timeline != null && chunk.times[i] != RowChunk.NO_TIME && gap != RowTimeline.DUPLICATE) {
                first = first == RowChunk.NO_TIME ? chunk.times[i] : first;
                last = chunk.times[i];
                value = (float) (factor * chunk.values[0][i]);
            }
        }
    }
}
