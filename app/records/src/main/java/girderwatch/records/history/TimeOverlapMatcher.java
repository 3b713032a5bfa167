package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.CountedLedger.Entry;
import girderwatch.records.history.CountedLedger.Span;
import girderwatch.records.input.RecordInput;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.RowSpacing;
import java.io.Closeable;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/**
 * Finds by their times the first rows of a file that a counted one has given already, as when a logger's memory is
 * collected twice. Times alone prove nothing, since a clock that was set back, or that has no date, shows them again. So
 * the values must agree too: all along where the counted file is still there, and otherwise at its last row.
 */
final class TimeOverlapMatcher {
    /** A logger's text and binary files of the same rows agree to six digits. */
    private static final double SAME_VALUE = 1e-5;
    /** A copy may differ in one row of so many, where a spike was taken out or a row was lost. */
    private static final int ROWS_FOR_A_DIFFERENCE = 100;

    private final PendingRecord pending;
    private final ChosenColumns chosen;
    private final RecordCatalogue catalogue;
    /** Two times within so many nanoseconds are those of one row. */
    private final long near;

    TimeOverlapMatcher(PendingRecord pending, ChosenColumns chosen, RowSpacing spacing, RecordCatalogue catalogue) {
        this.pending = pending;
        this.chosen = chosen;
        this.catalogue = catalogue;
        this.near = spacing.coarse() || Double.isNaN(spacing.rateHz()) ? 0 : (long) (0.45e9 / spacing.rateHz());
    }

    /** The number of this file's first rows that one of these entries has given. */
    long in(List<Entry> entries) throws IOException {
        List<Overlap> overlaps = entries.stream()
                .filter(entry -> mayOverlap(entry.span()))
                .map(Overlap::new)
                .toList();
        if (overlaps.isEmpty()) {
            return 0;
        }
        long end = overlaps.stream()
                        .mapToLong(overlap -> overlap.span.last())
                        .max()
                        .orElseThrow()
                + near;
        try (Walk own = new Walk(chosen)) {
            while (own.next() && own.time <= end) {
                for (Overlap overlap : overlaps) {
                    overlap.see(own);
                }
            }
        }
        return overlaps.stream()
                .sorted(Comparator.comparingLong(Overlap::rows).reversed())
                .filter(overlap -> overlap.rows() > 0 && overlap.isBorneOut())
                .mapToLong(Overlap::rows)
                .findFirst()
                .orElse(0);
    }

    /** A file that starts when another did, with other rows, is another record, unless both lie in a folder with dates. */
    private boolean mayOverlap(Span span) {
        if (span.timing() != pending.timing() || span.timing() == Timing.NONE || pending.start() > span.last()) {
            return false;
        } else if (span.timing() == Timing.RELATIVE) {
            return pending.start() > span.first();
        }
        return catalogue.many() || pending.start() != span.first();
    }

    /** Seconds that start near the start of another record's are a clock of their own, as with a trigger's lead time. */
    private boolean startsWithin(Span span) {
        return pending.timing() == Timing.DATED
                ? pending.start() >= span.first()
                : catalogue.many() && pending.start() > Math.max(0, span.first() + (span.last() - span.first()) / 20);
    }

    /**
     * Whether the counted file has the times and values of this one's first rows, from its own start on. A row that it
     * lacks proves nothing, but a file that mostly fills its gaps is no repeat.
     */
    private boolean repeats(RecordInput counted, Span span, long rows) throws IOException {
        try (Walk own = new Walk(chosen);
                Walk earlier = new Walk(catalogue.selection().in(counted))) {
            boolean more = earlier.next();
            long latest = span.first() - near;
            long same = 0;
            long differing = 0;
            long lacking = 0;
            while (differing <= rows / ROWS_FOR_A_DIFFERENCE && own.next() && own.row <= rows) {
                if (own.time < latest || !Double.isFinite(own.value)) {
                    continue;
                }
                latest = own.time;
                boolean met = false;
                // Coarse stamps give many rows one time, so a row with another value is passed too.
                while (more && earlier.time <= own.time + near && !isSameRow(own, earlier)) {
                    met |= earlier.time >= own.time - near && Double.isFinite(earlier.value);
                    more = earlier.next();
                }
                if (more && isSameRow(own, earlier)) {
                    same++;
                } else if (met) {
                    differing++;
                } else {
                    lacking++;
                }
            }
            return differing <= (same + differing) / ROWS_FOR_A_DIFFERENCE && lacking <= same;
        }
    }

    private boolean isSameRow(Walk own, Walk earlier) {
        return Math.abs(own.time - earlier.time) <= near && isSame(own.value, earlier.value);
    }

    private static boolean isSame(double value, double other) {
        return Math.abs(value - other) <= SAME_VALUE * Math.abs(value)
                || Float.compare((float) value, (float) other) == 0;
    }

    /** How this file lies against the end of one entry. */
    private final class Overlap {
        private final Entry entry;
        private final Span span;
        /** The last row that is no later than the entry's end. */
        private long within;
        /** Whether a row has the time of the entry's end. */
        private boolean met;
        /** The last row that has both that time and the entry's last value. */
        private long confirmed;

        Overlap(Entry entry) {
            this.entry = entry;
            this.span = entry.span();
        }

        void see(Walk own) {
            if (own.time <= span.last() + near) {
                within = own.row;
                if (own.time >= span.last() - near) {
                    met = true;
                    // A value is unscaled in a position that was saved before the heading's unit was recognised.
                    boolean same = isSame(own.value, span.value()) || isSame(own.value / own.factor, span.value());
                    confirmed = same ? own.row : confirmed;
                }
            }
        }

        long rows() {
            return met || !startsWithin(span) ? confirmed : within;
        }

        boolean isBorneOut() {
            return catalogue
                    .counted()
                    .ask(entry, counted -> repeats(counted, span, rows()))
                    .orElse(met || span.timing() == Timing.DATED);
        }
    }

    /** The rows of a file that have a time, one by one, with the first column's value in base units. */
    private static final class Walk implements Closeable {
        private final RowReader rows;
        private final double factor;
        private final RowChunk chunk = new RowChunk(1);
        private int length;
        private int next;
        /** The row's number, from 1. */
        private long row;

        private long time;
        private double value;

        Walk(ChosenColumns chosen) throws IOException {
            factor = chosen.factor();
            rows = chosen.openFirst();
        }

        boolean next() throws IOException {
            do {
                if (next == length) {
                    next = 0;
                    length = rows.timing() == Timing.NONE ? 0 : rows.read(chunk);
                    if (length == 0) {
                        return false;
                    }
                }
                row++;
                time = chunk.times[next];
                value = factor * chunk.values[0][next++];
            } while (time == RowChunk.NO_TIME);
            return true;
        }

        @Override
        public void close() throws IOException {
            rows.close();
        }
    }
}
