package girderwatch.records;

import girderwatch.records.Ledger.Entry;
import girderwatch.records.Ledger.Prefix;
import girderwatch.records.Ledger.View;
import girderwatch.records.Rows.Timing;
import java.io.Closeable;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Knows a file by its rows: as a counted one under another name, one that has grown, or the first part of one. */
final class RowMatch {
    /** Fewer rows than this could begin another file by chance. */
    private static final int TELLING_ROWS = 8;

    private final PendingRecord pending;
    private final Recording recording;
    private final ReadOptions options;
    private final CountedFiles files;

    RowMatch(PendingRecord pending, Recording recording, ReadOptions options, CountedFiles files) {
        this.pending = pending;
        this.recording = recording;
        this.options = options;
        this.files = files;
    }

    AlreadyCounted in(Ledger ledger) throws IOException {
        AlreadyCounted longest = AlreadyCounted.NOTHING;
        for (View view : ledger.entries().stream().map(Entry::view).distinct().toList()) {
            Recording viewed = view.zone().equals(options.zone().getId()) ? recording : open(pending.input(), view);
            if (hasColumns(viewed, view)) {
                List<Entry> entries = ledger.entries().stream()
                        .filter(entry -> entry.view().equals(view))
                        .flatMap(Entry::versions)
                        .toList();
                for (Recording.Opener reading : viewed.readings()) {
                    AlreadyCounted found = among(entries, reading, view);
                    longest = found.rows() > longest.rows() ? found : longest;
                }
            }
        }
        return longest;
    }

    private AlreadyCounted among(List<Entry> entries, Recording.Opener reading, View view) throws IOException {
        List<Entry> undecided = new ArrayList<>(entries);
        AlreadyCounted longest = AlreadyCounted.NOTHING;
        try (Hashes hashes = new Hashes(reading, view)) {
            while (!undecided.isEmpty() && hashes.next()) {
                for (Entry entry : List.copyOf(undecided)) {
                    Prefix prefix = entry.prefix();
                    if (prefix.hashed() <= hashes.rows()) {
                        undecided.remove(entry);
                        if (prefix.rows() > longest.rows() && begins(entry, hashes)) {
                            longest = new AlreadyCounted(prefix.rows(), entry);
                        }
                    } else if (hashes.holds(Fingerprint.HEAD_ROWS)
                            && (int) hashes.ofFirst(Fingerprint.HEAD_ROWS) != prefix.head()) {
                        undecided.remove(entry);
                    }
                }
            }
            // What is still undecided has the same head as this file, and more rows.
            boolean shortened = hashes.rows() >= Fingerprint.HEAD_ROWS
                    && undecided.stream().anyMatch(entry -> beginsWith(entry, hashes.rows(), hashes.ofAll()));
            return shortened ? longest.atLeast(hashes.rows()) : longest;
        }
    }

    /** Whether this file begins with the entry's rows, the last of which is among the latest hashes. */
    private boolean begins(Entry entry, Hashes hashes) {
        Prefix prefix = entry.prefix();
        boolean telling = prefix.rows() >= TELLING_ROWS
                || entry.stamp().name().equals(pending.stamp().name())
                || prefix.rows() == hashes.rows();
        return telling && hashes.ofFirst(prefix.hashed()) == prefix.hash();
    }

    /** Whether the entry's file is still there, and begins with so many rows that have this hash. */
    private boolean beginsWith(Entry entry, long rows, long hash) {
        return files.ask(entry, counted -> beginsWith(open(counted, entry.view()), entry.view(), rows, hash))
                .orElse(false);
    }

    private static boolean beginsWith(Recording counted, View view, long rows, long hash) throws IOException {
        if (!hasColumns(counted, view)) {
            return false;
        }
        try (Hashes hashes = new Hashes(counted.opener(), view)) {
            while (hashes.next()) {
                if (hashes.holds(rows)) {
                    return hashes.ofFirst(rows) == hash;
                }
            }
            return false;
        }
    }

    private static boolean hasColumns(Recording recording, View view) {
        List<Column> columns = recording.columns();
        return view.columns().stream()
                .allMatch(i -> i < columns.size() && columns.get(i).holdsValues());
    }

    private Recording open(Input input, View view) throws IOException {
        return Formats.open(input, options.with(ZoneId.of(view.zone())));
    }

    /** The hash of a record up to each of its rows, a chunk at a time. */
    private static final class Hashes implements Closeable {
        private final Rows source;
        private final Chunk chunk;
        private final long[] chained;
        private long before;
        private int count;
        private long latest;

        Hashes(Recording.Opener reading, View view) throws IOException {
            chunk = new Chunk(view.columns().size());
            chained = new long[chunk.capacity()];
            source = reading.open(view.columns().stream().mapToInt(i -> i).toArray());
        }

        boolean next() throws IOException {
            before += count;
            count = source.read(chunk);
            Fingerprint.ofRows(chunk, count, source.timing() != Timing.NONE, chained);
            for (int i = 0; i < count; i++) {
                latest = Fingerprint.chain(latest, chained[i]);
                chained[i] = latest;
            }
            return count > 0;
        }

        long rows() {
            return before + count;
        }

        /** Whether the row with this number, from 1, is in the latest chunk. */
        boolean holds(long row) {
            return row > before && row <= rows();
        }

        long ofFirst(long rows) {
            return chained[(int) (rows - 1 - before)];
        }

        long ofAll() {
            return latest;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
