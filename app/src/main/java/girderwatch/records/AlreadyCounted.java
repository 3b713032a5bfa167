package girderwatch.records;

import girderwatch.records.Ledger.Entry;
import girderwatch.records.Ledger.Span;
import girderwatch.records.Ledger.View;
import girderwatch.records.Rows.Timing;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of a file's start has been counted before.
 *
 * @param continued the entry whose rows the file begins with, as a copy or a file that has grown does; null if its first
 *     rows only overlap the end of another record
 */
record AlreadyCounted(long rows, @Nullable Entry continued) {
    static final AlreadyCounted NOTHING = new AlreadyCounted(0, null);

    /** Fewer rows than this could begin another file by chance. */
    private static final int TELLING_ROWS = 8;

    /**
     * Compares a file with the ledger, first by its rows and then by its times.
     *
     * @param many whether the file is one of a folder, and so cannot be the replacement of an earlier one
     */
    static AlreadyCounted find(
            PendingRecord pending,
            ChosenColumns chosen,
            RowSpacing spacing,
            Ledger ledger,
            ReadOptions options,
            boolean many)
            throws IOException {
        AlreadyCounted longest = NOTHING;
        for (View view : ledger.entries().stream().map(Entry::view).distinct().toList()) {
            Recording recording = view.zone().equals(options.zone().getId())
                    ? chosen.recording()
                    : Formats.open(pending.input(), options.with(ZoneId.of(view.zone())));
            List<Column> columns = recording.columns();
            if (view.columns().stream()
                    .allMatch(i -> i < columns.size() && columns.get(i).holdsValues())) {
                List<Entry> entries = ledger.entries().stream()
                        .filter(entry -> entry.view().equals(view))
                        .flatMap(Entry::versions)
                        .toList();
                AlreadyCounted found = prefix(pending, recording, view, entries);
                longest = found.rows > longest.rows ? found : longest;
            }
        }
        Entry continued = longest.continued;
        List<Span> spans = ledger.entries().stream()
                .filter(entry -> !entry.equals(continued) && mayOverlap(pending, entry.span(), many))
                .map(Entry::span)
                .toList();
        long overlap = spans.isEmpty() ? 0 : overlap(pending, chosen, spacing, spans, many);
        return new AlreadyCounted(Math.max(overlap, longest.rows), continued);
    }

    private static AlreadyCounted prefix(PendingRecord pending, Recording recording, View view, List<Entry> entries)
            throws IOException {
        List<Entry> open = new ArrayList<>(entries);
        AlreadyCounted longest = NOTHING;
        Chunk chunk = new Chunk(view.columns().size());
        long[] hashes = new long[chunk.capacity()];
        try (Rows rows = recording.open(view.columns().stream().mapToInt(i -> i).toArray())) {
            long done = 0;
            long hash = 0;
            for (int count; !open.isEmpty() && (count = rows.read(chunk)) > 0; done += count) {
                Fingerprint.ofRows(chunk, count, rows.timing() != Timing.NONE, hashes);
                for (int i = 0; i < count; i++) {
                    hash = Fingerprint.chain(hash, hashes[i]);
                    hashes[i] = hash;
                }
                for (Entry entry : List.copyOf(open)) {
                    long head = Fingerprint.HEAD_ROWS - 1 - done;
                    long last = entry.prefix().hashed() - 1 - done;
                    if (last < count) {
                        open.remove(entry);
                        boolean telling = entry.prefix().rows() >= TELLING_ROWS
                                || entry.stamp().name().equals(pending.stamp().name())
                                || entry.prefix().rows() == count;
                        if (telling
                                && hashes[(int) last] == entry.prefix().hash()
                                && entry.prefix().rows() > longest.rows) {
                            longest = new AlreadyCounted(entry.prefix().rows(), entry);
                        }
                    } else if (head >= 0
                            && head < count
                            && (int) hashes[(int) head] != entry.prefix().head()) {
                        open.remove(entry);
                    }
                }
            }
        }
        return longest;
    }

    /** A file that starts when another did, with other rows, is another record, unless both lie in a folder with dates. */
    private static boolean mayOverlap(PendingRecord pending, Span span, boolean many) {
        if (span.timing() != pending.timing() || span.timing() == Timing.NONE || pending.start() > span.last()) {
            return false;
        } else if (span.timing() == Timing.RELATIVE) {
            return pending.start() > span.first();
        }
        return many || pending.start() != span.first();
    }

    /**
     * The rows up to the end of a span that the file starts within. Where the file has a row at that very time, its value
     * decides: another value means another record, from a clock that was set back.
     */
    private static long overlap(
            PendingRecord pending, ChosenColumns chosen, RowSpacing spacing, List<Span> spans, boolean many)
            throws IOException {
        long near = spacing.coarse() || Double.isNaN(spacing.rateHz()) ? 0 : (long) (0.45e9 / spacing.rateHz());
        List<Overlap> overlaps =
                spans.stream().map(span -> new Overlap(span, near)).toList();
        long end = spans.stream().mapToLong(Span::last).max().orElseThrow() + near;
        double factor = chosen.factor();
        Chunk chunk = new Chunk(1);
        try (Rows rows = chosen.recording().open(chosen.indexes().get(0))) {
            long row = 0;
            boolean past = false;
            for (int count; !past && (count = rows.read(chunk)) > 0; ) {
                for (int i = 0; i < count && !past; i++) {
                    row++;
                    past = chunk.times[i] > end;
                    for (Overlap overlap : overlaps) {
                        overlap.see(row, chunk.times[i], factor * chunk.values[0][i]);
                    }
                }
            }
        }

        return overlaps.stream()
                .mapToLong(overlap -> overlap.rows(startsWithin(pending, overlap.span, many)))
                .max()
                .orElse(0);
    }

    /** Seconds that start near the start of another record's are a clock of their own, as with a trigger's lead time. */
    private static boolean startsWithin(PendingRecord pending, Span span, boolean many) {
        return pending.timing() == Timing.DATED
                ? pending.start() >= span.first()
                : many && pending.start() > Math.max(0, span.first() + (span.last() - span.first()) / 20);
    }

    private static final class Overlap {
        private final Span span;
        private final long near;
        private long within;
        private long confirmed;
        private boolean met;

        Overlap(Span span, long near) {
            this.span = span;
            this.near = near;
        }

        void see(long row, long time, double value) {
            if (time != Chunk.NO_TIME && time <= span.last() + near) {
                within = row;
                if (time >= span.last() - near) {
                    met = true;
                    // A logger's text and binary files of the same rows agree to six digits.
                    boolean same = Math.abs(value - span.value()) <= 1e-5 * Math.abs(value)
                            || Float.compare((float) value, span.value()) == 0;
                    confirmed = same ? row : confirmed;
                }
            }
        }

        long rows(boolean startsWithin) {
            return met || !startsWithin ? confirmed : within;
        }
    }
}
