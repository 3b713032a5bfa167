package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.CountedFile.Prefix;
import girderwatch.records.history.CountedFile.Span;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.MarkerScreen;
import girderwatch.records.quality.RecordFindings;
import girderwatch.records.quality.RowSpacing;
import girderwatch.records.quality.RowTimeline;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One reading of one file, in runs of consecutive rows with no gap among them. Rows that were counted before are read
 * again and passed over, so that every later row is judged just as in an unbroken reading.
 */
public final class FileReading implements Closeable {
    /** A step back by less than this is a clock that wavers. */
    private static final long WAVER_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A longer step is never the usual one. */
    private static final long MAX_STEP_NANOS = TimeUnit.DAYS.toNanos(1);

    public final RowChunk chunk;
    public final MarkerScreen[] screens;
    /** The latest run is the chunk's rows from here... */
    public int from;
    /** ...up to, but not including, here. */
    public int to;
    /** The nanoseconds without rows before the run. */
    long gap;

    /** A longer step from the row before the run is a gap, or a clock being set. */
    long maxStep;

    /** Whether a gap before the file is among its findings. A source keeps its own account of those. */
    boolean reportsFirstGap = true;

    private final RowReader rows;
    private final @Nullable RowTimeline timeline;
    private final boolean fingerprinted;

    private final long counted;
    private final TimeOverlapMatcher overlap;
    private final RowProbes probes;
    private final long usualMaxStep;

    /** For each row of the chunk, whether it has been counted before. */
    private final boolean[] old;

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
    private long passedOver;
    /** Whether no row of this chunk can have been counted before. */
    private boolean allNew;

    /**
     * @param counted how many of the first rows to pass over
     * @param overlap finds the later rows to pass over
     * @param latest the time of the last row of earlier files
     * @param fingerprinted whether {@link #entry} will be asked for
     */
    FileReading(
            ChosenColumns chosen,
            RowSpacing spacing,
            long counted,
            TimeOverlapMatcher overlap,
            long latest,
            boolean fingerprinted)
            throws IOException {
        this.rows = chosen.open();
        this.chunk = new RowChunk(chosen.indexes().size());
        this.timeline = rows.timing() == Timing.NONE ? null : new RowTimeline(spacing, latest);
        this.counted = counted;
        this.overlap = overlap;
        this.probes = new RowProbes(chosen);
        this.usualMaxStep = Math.min(spacing.longestStep(), MAX_STEP_NANOS);
        old = new boolean[chunk.capacity()];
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

    /** The rows so far that had been counted before. */
    long passedOver() {
        return passedOver;
    }

    /** Moves to the next run of at most so many rows, or gives false at the end of the file. */
    boolean next(int most, RecordFindings findings) throws IOException {
        while (to < length || fill(findings)) {
            from = to;
            int limit = from + Math.min(length - from, most);
            gap = verdicts[from];
            long step =
                    last == RowChunk.NO_TIME || chunk.times[from] == RowChunk.NO_TIME ? 0 : chunk.times[from] - last;
            maxStep = gap > 0
                    ? Math.min(usualMaxStep, step > 0 ? step - 1 : usualMaxStep)
                    : Math.max(usualMaxStep, Math.min(step, MAX_STEP_NANOS));
            to = allNew && timeline == null ? limit : from + 1;
            while (to < limit
                    && gap != RowTimeline.DUPLICATE
                    && old[to] == old[from]
                    && (timeline == null || follows(to))) {
                to++;
            }
            passedOver += old[from] ? to - from : 0;
            if (fingerprinted) {
                fingerprint();
            }
            if (timeline != null && gap != RowTimeline.DUPLICATE) {
                noteTimes();
            }
            if (gap != RowTimeline.DUPLICATE) {
                for (int column = 0; column < screens.length; column++) {
                    screens[column].apply(chunk.values[column], from, to, length, old[from] ? unreported : findings);
                }
                if (!old[from]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The ledger's entry for the rows read so far, of which there is at least one. */
    CountedFile entry(FileStamp.Id id, boolean whole, CountedFile.View view) {
        boolean unfinished = to == length && done() > 1 && rows.endsUnfinished();
        Prefix prefix = new Prefix(done(), head, unfinished ? hashBeforeLast : hash, unfinished);
        Span span = first == RowChunk.NO_TIME
                ? new Span(Timing.NONE, 1, done(), probes.rowSum())
                : new Span(rows.timing(), first, last, probes.rowSum());
        return new CountedFile(id, whole, view, prefix, span, probes.probes(), List.of());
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
        boolean overlaps = overlap.hasCandidates();
        allNew = before >= counted && !overlaps;
        if (allNew && timeline == null) {
            Arrays.fill(old, false);
            return length > 0;
        }
        for (int i = 0; i < length; i++) {
            long row = before + i + 1;
            old[i] = row <= counted || (overlaps && overlap.repeats(row, timeline == null ? row : chunk.times[i]));
            if (timeline != null) {
                verdicts[i] = timeline.judge(
                        chunk.times[i], hashes[i], old[i] || (row == 1 && !reportsFirstGap) ? unreported : findings);
            }
        }
        return length > 0;
    }

    private void noteTimes() {
        for (int i = from; i < to && first == RowChunk.NO_TIME; i++) {
            first = chunk.times[i];
        }
        int latest = to - 1;
        while (latest > from && chunk.times[latest] == RowChunk.NO_TIME) {
            latest--;
        }
        last = chunk.times[latest] == RowChunk.NO_TIME ? last : chunk.times[latest];
    }

    /** Whether a row follows the one before with no gap, and with no clock being set between them. */
    private boolean follows(int row) {
        long time = chunk.times[row];
        long previous = chunk.times[row - 1];
        boolean timed = time != RowChunk.NO_TIME && previous != RowChunk.NO_TIME;
        return verdicts[row] == 0 && (!timed || (time - previous > -WAVER_NANOS && time - previous <= MAX_STEP_NANOS));
    }

    private void fingerprint() {
        for (int i = from; i < to; i++) {
            hashBeforeLast = hash;
            hash = RowHashes.chain(hash, hashes[i]);
            head = before + i < RowHashes.HEAD_ROWS ? (int) hash : head;
            if (timeline == null || (chunk.times[i] != RowChunk.NO_TIME && gap != RowTimeline.DUPLICATE)) {
                probes.add(chunk, i, timeline == null ? before + i + 1 : chunk.times[i]);
            }
        }
    }
}
