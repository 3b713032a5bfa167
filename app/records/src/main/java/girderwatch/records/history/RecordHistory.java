package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.history.CountedLedger.Entry;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.RecordFindings;
import girderwatch.records.quality.RowSpacing;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The files of a selection as one history: in the order of time, with each row given once. One thread at a time. */
public final class RecordHistory implements Closeable {
    /** A file whose first bytes are unchanged, and which is longer, has been appended to. */
    private static final int HEAD_BYTES = 4096;

    private final RecordCatalogue catalogue;
    private final Purpose purpose;
    private final Listener listener;
    private final Deque<PendingRecord> waiting = new ArrayDeque<>();
    private CountedLedger ledger;
    private List<ColumnHeading> headings = List.of();
    private int opened;
    private @Nullable OpenFile open;

    public enum Purpose {
        /** To be counted once, with no position kept. */
        COUNT,
        /** To be read as a replay is, but with no position kept. */
        ANALYSIS,
        /** To be read as it is now, from a position. */
        REPLAY,
        /** To be read as it is now and as it grows. */
        FOLLOW
    }

    /** Told of each file, and where findings go. */
    public interface Listener {
        RecordFindings findings();

        default void note(String note) {
            findings().note(note);
        }

        /** A file is about to give rows. An {@link InputException} refuses it. */
        void begin(ChosenColumns chosen, RowSpacing spacing);

        default void end(RecordInput input) {}
    }

    /** The file being read. */
    private static final class OpenFile {
        final RecordInput input;
        final FileReading reading;
        final AlreadyCounted counted;
        final CountedLedger.View view;
        final byte[] head;
        final @Nullable Object key;
        FileStamp stamp;
        /** Whether its end was reached, and nothing is known to have been appended since. */
        boolean idle;

        OpenFile(
                RecordInput input,
                FileStamp stamp,
                AlreadyCounted counted,
                CountedLedger.View view,
                FileReading reading)
                throws IOException {
            this.input = input;
            this.stamp = stamp;

            this.counted = counted;
            this.reading = reading;
            this.view = view;
            try {
                this.head = input.head(HEAD_BYTES);
                this.key = key();
            } catch (IOException e) {
                reading.close();
                throw e;
            }
        }

        @Nullable
        Object key() throws IOException {
            return Files.readAttributes(input.file(), BasicFileAttributes.class).fileKey();
        }

        /** Whether reading may simply go on. A file that has only repeated another so far must be judged anew. */
        boolean wasAppendedTo(FileStamp now) throws IOException {
            return input.plain()
                    && reading.rows().grows()
                    && reading.done() > Math.max(RowHashes.HEAD_ROWS, counted.rows())
                    && now.size() > stamp.size()
                    && Objects.equals(key, key())
                    && Arrays.equals(head, input.head(head.length));
        }
    }

    public RecordHistory(RecordSelection selection, Purpose purpose, CountedLedger ledger, Listener listener) {
        this.catalogue = new RecordCatalogue(selection, purpose, listener::note);
        this.purpose = purpose;
        this.ledger = ledger;
        this.listener = listener;

        waiting.addAll(catalogue.changes(ledger));
    }

    /** The files that have been begun. */
    public int opened() {
        return opened;
    }

    public int files() {
        return opened + waiting.size();
    }

    /** Moves to the next run of at most so many rows, which the reading holds; null if there is none for now. */
    public @Nullable FileReading next(int most) {
        while (true) {
            OpenFile file = open;
            if (file == null) {
                PendingRecord pending = waiting.poll();
                if (pending == null) {
                    return null;
                }
                catalogue.guarded(pending.input().name(), () -> begin(pending));
            } else if (file.idle && waiting.isEmpty()) {
                return null;
            } else if (read(file, most)) {
                return file.reading;
            } else if (purpose == Purpose.FOLLOW && waiting.isEmpty()) {
                file.idle = true;
            } else if (open != null) {
                end(file, true);
            }
        }
    }

    /** The position after the latest run. It may be encoded later, by any thread. */
    Supplier<byte[]> position() {
        OpenFile file = Objects.requireNonNull(open);
        CountedLedger before = ledger;
        Entry entry = file.reading.entry(file.stamp, false, file.view);
        Entry continued = file.counted.continued();
        return () -> before.with(entry, continued).toBytes();
    }

    /** Looks for rows appended to the open file, and gives whether there may be any. */
    boolean lookAtOpenFile() {
        OpenFile file = open;
        if (file != null) {
            catalogue.guarded(file.input.name(), () -> {
                FileStamp now = FileStamp.of(file.stamp.name(), file.input.file());
                if (file.wasAppendedTo(now)) {
                    file.idle = false;
                    file.stamp = now;
                    catalogue.seen(file.input.file(), now);
                }
            });
        }
        return file != null && !file.idle;
    }

    /** Looks for files that are new or have changed. */
    void lookAtFolder() {
        catalogue.guarded(catalogue.selection().paths().get(0), () -> waiting.addAll(catalogue.changes(ledger)));

        OpenFile file = open;
        if (file != null
                && waiting.stream().anyMatch(pending -> pending.input().file().equals(file.input.file()))) {
            end(file, false);
        }
    }

    @Override
    public void close() throws IOException {
        if (open != null) {
            open.reading.close();
        }
    }

    private void begin(PendingRecord pending) throws IOException {
        opened++;
        ChosenColumns chosen = columnsIn(pending, catalogue);
        RowSpacing spacing = chosen.spacing();
        listener.begin(chosen, spacing);
        ReadOptions options = catalogue.selection().options();
        AlreadyCounted byRows =
                new RepeatedRowMatcher(pending, chosen.recording(), options, catalogue.counted()).in(ledger);
        List<Entry> others = ledger.entries().stream()
                .filter(entry -> !entry.equals(byRows.continued()))
                .toList();
        AlreadyCounted counted = byRows.atLeast(new TimeOverlapMatcher(pending, chosen, spacing, catalogue).in(others));
        long latest = pending.timing() == Timing.NONE ? RowChunk.NO_TIME : ledger.latest(pending.timing());
        noteOverlap(pending, counted, latest);
        noteColumns(chosen);
        open = new OpenFile(
                chosen.recording().input(),
                pending.stamp(),
                counted,
                new CountedLedger.View(chosen.indexes(), options.zone().getId()),
                new FileReading(chosen, spacing, counted.rows(), latest, keepsLedger()));
    }

    /** One file that is counted once can repeat no other, so its rows need no hashes. */
    private boolean keepsLedger() {
        return catalogue.many() || purpose == Purpose.REPLAY || purpose == Purpose.FOLLOW;
    }

    private void noteOverlap(PendingRecord pending, AlreadyCounted counted, long latest) {
        Path name = pending.input().name();
        boolean dated = pending.timing() == Timing.DATED;
        if (counted.rows() == 0 && catalogue.many() && dated && pending.start() <= latest) {
            listener.note(
                    name + " goes back in time, but does not repeat the end of an earlier file; it is counted in full");
        }
        if (counted.rows() == 0 && ledger.lists(pending.stamp().name())) {
            listener.note(
                    name
                            + " no longer begins with all the rows that were counted from it, so it is taken as a new record and counted in full");
        }
        if (counted.rows() > 0 && counted.continued() == null && dated && pending.start() < ledger.earliestDate()) {
            listener.note(
                    name
                            + " starts before all that has been counted, and then repeats it; the earlier rows are left out too");
        }
    }

    /** A column that is chosen by its number, or as the only one, may be another gauge's in the next file. */
    private void noteColumns(ChosenColumns chosen) {
        Path file = chosen.recording().input().name();
        List<ColumnHeading> before = headings;
        headings = chosen.headings();
        for (int i = 0; i < before.size(); i++) {
            String name = before.get(i).name();
            ColumnHeading now = headings.get(i);
            if (!name.isEmpty()
                    && !now.name().isEmpty()
                    && !now.isCalled(name)
                    && !before.get(i).isCalled(now.name())) {
                listener.note(file + ": column " + chosen.label(i) + " is counted on from " + TextDecoding.quote(name)
                        + " of the file before; check that they are one gauge");
            }
        }
        chosen.recording().doubts().forEach(doubt -> listener.note(file + ": " + doubt));
    }

    private boolean read(OpenFile file, int most) {
        // The last line of a file that is being followed is finished only once its logger has begun another.
        file.reading.rows().holdUnfinished(purpose == Purpose.FOLLOW && waiting.isEmpty());
        try {
            return file.reading.next(most, listener.findings());
        } catch (IOException e) {
            catalogue.fault(RecordInput.unreadable(file.input.name(), e));
        } catch (InputException e) {
            catalogue.fault(e);
        }
        end(file, false);
        return false;
    }

    private void end(OpenFile file, boolean whole) {
        open = null;
        FileReading reading = file.reading;
        Entry continued = file.counted.continued();
        boolean same = continued != null && continued.stamp().name().equals(file.stamp.name());
        if (keepsLedger()
                && reading.done() > 0
                && (continued == null
                        || reading.done() > continued.prefix().rows()
                        || (same && reading.done() == continued.prefix().rows()))) {
            ledger = ledger.with(reading.entry(file.stamp, whole, file.view), continued);
            catalogue.counted().add(file.stamp, file.input);
            catalogue.counted().keepOnly(ledger);
        }
        if (whole) {
            report(file, same);
        }
        catalogue.guarded(file.input.name(), reading::close);
        listener.end(file.input);
    }

    private void report(OpenFile file, boolean resumed) {
        RowReader rows = file.reading.rows();
        String cut = rows.cutShort();
        if (cut != null) {
            listener.findings().cutShort++;
            listener.note(file.input.name() + ": " + cut + "; what is incomplete is left out");
        }
        String ambiguous = rows.ambiguousDate();
        if (ambiguous != null) {
            listener.note(
                    file.input.name() + ": " + TimeParser.ambiguity(ambiguous) + ". The count does not depend on it");
        }
        long passedOver = Math.min(file.counted.rows(), file.reading.done());
        listener.findings().overlappingRows += resumed ? 0 : passedOver;
        if (passedOver > 0 && passedOver == file.reading.done()) {
            listener.note(file.input.name() + " has been counted already");
        }
    }

    /** The first record that a selection holds, if there is one yet. */
    public static Optional<ChosenColumns> first(RecordSelection selection, Purpose purpose) throws IOException {
        RecordCatalogue catalogue = new RecordCatalogue(selection, purpose, note -> {});
        List<PendingRecord> records = catalogue.changes(CountedLedger.EMPTY);
        return records.isEmpty() ? Optional.empty() : Optional.of(columnsIn(records.get(0), catalogue));
    }

    private static ChosenColumns columnsIn(PendingRecord pending, RecordCatalogue catalogue) throws IOException {
        try {
            return catalogue.selection().in(pending.input());
        } catch (NoDataException e) {
            throw e.refusal();
        }
    }
}
