package girderwatch.records;

import girderwatch.records.Ledger.Entry;
import girderwatch.records.Ledger.Prefix;
import girderwatch.records.Ledger.Span;
import girderwatch.records.Rows.Timing;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reading of one file, in runs of consecutive rows with no gap among them. Rows that were counted before are read
 * again and passed over, so that every later row is judged just as in an unbroken reading.
 */
final class FileReading implements Closeable {
    final Chunk chunk;
    final MarkerScreen[] screens;
    /** The latest run is the chunk's rows from here... */
    int from;
    /** ...up to, but not including, here. */
    int to;
    /** The nanoseconds without rows before the run. */
    long gap;

    private final Rows rows;
    private final @Nullable Timeline timeline;
    private final boolean fingerprinted;
    private final long counted;
    private final double factor;
    private final long[] hashes;
    private final long[] verdicts;
    private final Findings unreported = new Findings();
    private int length;
    /** The rows before this chunk. */
    private long before;

    private long hash;
    private long hashBeforeLast;
    private int head;
    private long first = Chunk.NO_TIME;
    private long last = Chunk.NO_TIME;
    private float value;

    /**
     * @param counted the rows to pass over
     * @param latest the time of the last row of earlier files
     * @param fingerprinted whether {@link #entry} will be asked for
     */
    FileReading(ChosenColumns chosen, RowSpacing spacing, long counted, long latest, boolean fingerprinted)
            throws IOException {
        this.rows = chosen.open();
        this.chunk = new Chunk(chosen.indexes().size());
        this.timeline = rows.timing() == Timing.NONE ? null : new Timeline(spacing, latest);
        this.counted = counted;
        this.factor = chosen.factor();
        this.fingerprinted = fingerprinted;
        hashes = new long[chunk.capacity()];
        verdicts = new long[chunk.capacity()];
        screens = new MarkerScreen[chunk.values.length];
        Arrays.setAll(screens, column -> new MarkerScreen());
    }

    Rows rows() {
        return rows;
    }

    /** The rows read so far, those passed over included. */
    long done() {
        return before + to;
    }

    /** Moves to the next run of at most so many rows, or gives false at the end of the file. */
    boolean next(int most, Findings findings) throws IOException {
        while (to < length || fill(findings)) {
            from = to;
            boolean old = done() < counted;
            int limit = from + (int) Math.min(length - from, old ? counted - done() : most);
            gap = verdicts[from];
            to = timeline == null ? limit : from + 1;
            while (to < limit && gap != Timeline.DUPLICATE && verdicts[to] == 0) {
                to++;
            }
            if (fingerprinted) {
                fingerprint();
            }
            if (gap != Timeline.DUPLICATE) {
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
    Entry entry(FileStamp stamp, boolean whole, Ledger.View view) {
        boolean unfinished = to == length && done() > 1 && rows.endsUnfinished();
        Prefix prefix = new Prefix(done(), head, unfinished ? hashBeforeLast : hash, unfinished);
        Timing timing = first == Chunk.NO_TIME ? Timing.NONE : rows.timing();
        return new Entry(stamp, whole, view, prefix, new Span(timing, first, last, value), List.of());
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private boolean fill(Findings findings) throws IOException {
        before += length;
        from = 0;
        to = 0;
        length = 0;
        length = rows.read(chunk);
        if (fingerprinted || timeline != null) {
            Fingerprint.ofRows(chunk, length, timeline != null, hashes);
        }
        for (int i = 0; timeline != null && i < length; i++) {
            verdicts[i] = timeline.judge(chunk.times[i], hashes[i], before + i < counted ? unreported : findings);
        }
        return length > 0;
    }

    private void fingerprint() {
        for (int i = from; i < to; i++) {
            hashBeforeLast = hash;
            hash = Fingerprint.chain(hash, hashes[i]);
            head = before + i < Fingerprint.HEAD_ROWS ? (int) hash : head;
            if (timeline != null && chunk.times[i] != Chunk.NO_TIME && gap != Timeline.DUPLICATE) {
                first = first == Chunk.NO_TIME ? chunk.times[i] : first;
                last = chunk.times[i];
                value = (float) (factor * chunk.values[0][i]);
            }
        }
    }
}
