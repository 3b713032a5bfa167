package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.RecordFormats;
import girderwatch.records.history.CountedFile.Prefix;
import girderwatch.records.history.CountedFile.View;
import girderwatch.records.input.RecordInput;
import girderwatch.records.quality.ChosenColumns;
import java.io.Closeable;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Knows a file by its rows: as a counted one under another name, one that has grown, or the first part of one. */
final class RepeatedRowMatcher {
    /** Fewer rows than this could begin another file by chance. */
    private static final int TELLING_ROWS = 8;

    /** Files without noise may all have one head. */
    private static final int MAX_OLDER_CANDIDATES = 1024;

    private final PendingRecord pending;
    private final OpenedRecord recording;
    private final ReadOptions options;
    private final RecordCatalogue catalogue;

    RepeatedRowMatcher(PendingRecord pending, OpenedRecord recording, RecordCatalogue catalogue) {
        this.pending = pending;
        this.recording = recording;
        this.options = catalogue.selection().options();
        this.catalogue = catalogue;
    }

    AlreadyCounted find() throws IOException {
        List<CountedFile> known = candidates(catalogue.ledger());
        AlreadyCounted longest = AlreadyCounted.NOTHING;
        for (View view : known.stream().map(CountedFile::view).distinct().toList()) {
            OpenedRecord viewed = view.zone().equals(options.zone().getId()) ? recording : open(pending.input(), view);
            if (hasColumns(viewed, view)) {
                List<CountedFile> entries = known.stream()
                        .filter(entry -> entry.view().equals(view))
                        .flatMap(CountedFile::versions)
                        .toList();
                for (OpenedRecord.Opener reading : viewed.readings()) {
                    AlreadyCounted found = among(entries, reading, view);
                    longest = found.rows() > longest.rows() ? found : longest;
                }
            }
        }
        return longest;
    }

    /** The recent files, and the older undated ones that have this file's name or its head. Dates find the others. */
    private List<CountedFile> candidates(CountedLedger ledger) throws IOException {
        List<CountedFile> known = new ArrayList<>(ledger.recent());
        known.removeIf(file -> file.prefix().rows() == 0);
        if (pending.timing() == Timing.DATED
                || (ledger.pages().isEmpty() && ledger.loose().isEmpty())
                || known.isEmpty()) {
            return known;
        }
        View view = known.get(known.size() - 1).view();
        int head = hasColumns(recording, view) ? head(view) : 0;
        ledger
                .latestFirst(
                        page -> page.hasHead(head) || page.hasName(pending.id().name()))
                .stream()
                .skip(ledger.recent().size())
                .filter(file -> file.prefix().rows() > 0
                        && (file.prefix().head() == head
                                || file.id().name() == pending.id().name()))
                .limit(MAX_OLDER_CANDIDATES)
                .forEach(known::add);
        return known;
    }

    private int head(View view) throws IOException {
        try (Hashes hashes = new Hashes(recording.opener(), view)) {
            boolean more = true;
            while (more && hashes.rows() < RowHashes.HEAD_ROWS) {
                more = hashes.next();
            }
            return (int) (more ? hashes.ofFirst(RowHashes.HEAD_ROWS) : hashes.ofAll());
        }
    }

    private AlreadyCounted among(List<CountedFile> entries, OpenedRecord.Opener reading, View view) throws IOException {
        List<CountedFile> undecided = new ArrayList<>(entries);
        AlreadyCounted longest = AlreadyCounted.NOTHING;
        try (Hashes hashes = new Hashes(reading, view)) {
            while (!undecided.isEmpty() && hashes.next()) {
                for (CountedFile entry : List.copyOf(undecided)) {
                    Prefix prefix = entry.prefix();
                    if (prefix.hashed() <= hashes.rows()) {
                        undecided.remove(entry);
                        if (prefix.rows() > longest.rows() && begins(entry, hashes)) {
                            longest = new AlreadyCounted(prefix.rows(), entry);
                        }
                    } else if (hashes.holds(RowHashes.HEAD_ROWS)
                            && (int) hashes.ofFirst(RowHashes.HEAD_ROWS) != prefix.head()) {
                        undecided.remove(entry);
                    }
                }
            }
            // What is still undecided has the same head as this file, and more rows.
            boolean shortened = hashes.rows() >= RowHashes.HEAD_ROWS
                    && undecided.stream().anyMatch(entry -> beginsWith(entry, hashes.rows(), hashes.ofAll()));
            return shortened ? longest.atLeast(hashes.rows()) : longest;
        }
    }

    /** Whether this file begins with the entry's rows, the last of which is among the latest hashes. */
    private boolean begins(CountedFile entry, Hashes hashes) {
        Prefix prefix = entry.prefix();
        boolean telling = prefix.rows() >= TELLING_ROWS
                || entry.id().name() == pending.id().name()
                || prefix.rows() == hashes.rows();
        return telling && hashes.ofFirst(prefix.hashed()) == prefix.hash();
    }

    /** Whether the entry's file is still there, and begins with so many rows that have this hash. */
    private boolean beginsWith(CountedFile entry, long rows, long hash) {
        ChosenColumns counted = catalogue.reopen(entry);
        try {
            return counted != null
                    && beginsWith(open(counted.recording().input(), entry.view()), entry.view(), rows, hash);
        } catch (IOException | InputException e) {
            return false;
        }
    }

    private static boolean beginsWith(OpenedRecord counted, View view, long rows, long hash) throws IOException {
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

    private static boolean hasColumns(OpenedRecord recording, View view) {
        List<RecordColumn> columns = recording.columns();
        return view.columns().stream()
                .allMatch(i -> i < columns.size() && columns.get(i).holdsValues());
    }

    private OpenedRecord open(RecordInput input, View view) throws IOException {
        return RecordFormats.open(input, options.with(ZoneId.of(view.zone())));
    }

    /** The hash of a record up to each of its rows, a chunk at a time. */
    private static final class Hashes implements Closeable {
        private final RowReader source;
        private final RowChunk chunk;
        private final long[] chained;
        private long before;
        private int count;
        private long latest;

        Hashes(OpenedRecord.Opener reading, View view) throws IOException {
            chunk = new RowChunk(view.columns().size());
            chained = new long[chunk.capacity()];
            source = reading.open(view.columns().stream().mapToInt(i -> i).toArray());
        }

        boolean next() throws IOException {
            before += count;
            count = source.read(chunk);
            RowHashes.ofRows(chunk, count, source.timing() != Timing.NONE, chained);
            for (int i = 0; i < count; i++) {
                latest = RowHashes.chain(latest, chained[i]);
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
