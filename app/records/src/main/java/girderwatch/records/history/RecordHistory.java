package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.TimeParser;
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

    /** The ledger that the latest position was built on. */
    private CountedLedger told;

    private boolean looked;
    private List<ColumnHeading> headings = List.of();
    private int opened;
    private @Nullable OpenFile open;

    enum Purpose {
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
        final CountedFile.View view;
        final byte[] head;
        final @Nullable Object key;
        FileStamp stamp;
        /** Whether its end was reached, and nothing is known to have been appended since. */
        boolean idle;

        /** Whether it starts before the end of a file that was counted before it. */
        boolean goesBack;

        OpenFile(RecordInput input, FileStamp stamp, AlreadyCounted counted, CountedFile.View view, FileReading reading)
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

    /** A history that is read once, from its beginning. */
    public RecordHistory(RecordSelection selection, Listener listener) {
        this(selection, Purpose.COUNT, CountedLedger.EMPTY, listener);
    }

    /** No file is touched before the first call of {@link #next}. */
    RecordHistory(RecordSelection selection, Purpose purpose, CountedLedger ledger, Listener listener) {
        this.catalogue = new RecordCatalogue(selection, purpose, ledger, listener::note);
        this.purpose = purpose;
        this.told = ledger;
        this.listener = listener;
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
        if (!looked) {
            lookAtFolder();
        }
        while (true) {
            OpenFile file = open;
            if (file == null) {
                PendingRecord pending = waiting.poll();
                if (pending == null) {
                    return null;
                }
                catalogue.guarded(pending.input().file(), () -> begin(pending));
            } else if (file.idle && waiting.isEmpty()) {
                return null;
            } else if (read(file, most)) {
                return file.reading;
            } else if (open != null && purpose == Purpose.FOLLOW && waiting.isEmpty()) {
                file.idle = true;
                catalogue.problems().solved(file.input.file());
            } else if (open != null) {
                end(file, true);
            }
        }
    }

    /** The position after the latest run. It may be encoded later, by any thread. */
    Supplier<byte[]> position() {
        OpenFile file = open;
        CountedLedger before = catalogue.ledger();
        told = before;
        if (file == null || file.reading.done() < Math.max(1, file.counted.rows())) {
            return () -> LedgerCodec.encode(before);
        }
        CountedFile entry = file.reading.entry(file.stamp.id(), false, file.view);
        CountedFile continued = file.counted.continued();
        return () -> LedgerCodec.encode(before.with(entry, continued));
    }

    /** Whether the ledger has changed since the latest position, as it does when a file ends or gives no new row. */
    @SuppressWarnings("ReferenceEquality") // Each change makes a new one.
    boolean hasNewPosition() {
        return told != catalogue.ledger();
    }

    /** What keeps a followed file or folder from being counted, or null. Any thread may call it. */
    @Nullable
    String problem() {
        return catalogue.problems().summary();
    }

    /** Looks for rows appended to the open file, and gives whether there may be any. */
    boolean lookAtOpenFile() {
        OpenFile file = open;
        if (file != null) {
            catalogue.guarded(file.input.file(), () -> {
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
        looked = true;
        waiting.addAll(catalogue.changes());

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
        CountedFile.View view = new CountedFile.View(
                chosen.indexes(), catalogue.selection().options().zone().getId());
        AlreadyCounted counted = new RepeatedRowMatcher(pending, chosen.recording(), catalogue).find();
        TimeOverlapMatcher overlap =
                new TimeOverlapMatcher(pending, chosen, spacing, view, catalogue, counted.continued());
        if (counted.rows() == 0 && overlap.replacesCountedValues()) {
            throw pending.input()
                    .error(
                            "it now has other values for dates that were counted from it. If it was edited, move it"
                                    + " out of the source's path; if it is a new record from a clock that was set back, give it another name");
        } else if (overlap.edited()) {
            listener.note(pending.input().name()
                    + " has changed since it was counted; only what lies outside the counted part is added");
        }
        noteColumns(chosen);
        long latest = catalogue.ledger().latest(pending.timing());
        open = new OpenFile(
                chosen.recording().input(),
                pending.stamp(),
                counted,
                view,
                new FileReading(chosen, spacing, counted.rows(), overlap, latest, keepsLedger()));
        open.reading.reportsFirstGap = purpose == Purpose.COUNT;
        open.goesBack = catalogue.many() && pending.timing() == Timing.DATED && pending.start() <= latest;
    }

    /** One file that is counted once can repeat no other, so its rows need no hashes. */
    private boolean keepsLedger() {
        return catalogue.many() || catalogue.resumes();
    }

    /** A column that is chosen by its number, or as the only one, may be another gauge's in the next file. */
    private void noteColumns(ChosenColumns chosen) {
        Path file = chosen.recording().input().name();
        List<ColumnHeading> before = headings;
        List<ColumnHeading> current = chosen.headings();
        for (int i = 0; i < before.size(); i++) {
            String name = before.get(i).name();
            ColumnHeading now = current.get(i);
            if (!name.isEmpty()
                    && !now.name().isEmpty()
                    && !now.isCalled(name)
                    && !before.get(i).isCalled(now.name())) {
                listener.note(file + ": column " + chosen.label(i) + " is counted on from " + TextDecoding.quote(name)
                        + " of the file before; check that they are one gauge");
            } else if (now.isOtherGaugeThan(before.get(i))) {
                throw chosen.recording()
                        .input()
                        .error(
                                "its rows are labelled " + TextDecoding.quote(now.gauge())
                                        + ", and those of the file before "
                                        + TextDecoding.quote(before.get(i).gauge())
                                        + ". Give the files of one gauge; or, if these are one, --gauge-column none ('gauge-column: none' in a source)");
            }
        }
        headings = current;
        chosen.recording().doubts().forEach(doubt -> listener.note(file + ": " + doubt));
    }

    private boolean read(OpenFile file, int most) {
        // The last line of a file that is being followed is finished only once its logger has begun another.
        file.reading.rows().holdUnfinished(purpose == Purpose.FOLLOW && waiting.isEmpty());
        try {
            return file.reading.next(most, listener.findings());
        } catch (IOException e) {
            catalogue.fault(file.input.file(), RecordInput.unreadable(file.input.name(), e));
        } catch (InputException e) {
            catalogue.fault(file.input.file(), e);
        }
        end(file, false);
        return false;
    }

    private void end(OpenFile file, boolean whole) {
        open = null;
        FileReading reading = file.reading;
        CountedFile continued = file.counted.continued();
        FileStamp.Id id = file.stamp.id();
        if (keepsLedger() && reading.done() > 0 && (whole || reading.done() >= file.counted.rows())) {
            catalogue.counted(file.input, file.stamp, reading.entry(id, whole, file.view), continued);
        }
        if (whole) {
            catalogue.problems().solved(file.input.file());
            report(file, continued != null && continued.id().name() == id.name());
        }
        catalogue.guarded(file.input.file(), reading::close);
        listener.end(file.input);
    }

    private void report(OpenFile file, boolean resumed) {
        RowReader rows = file.reading.rows();
        String cut = rows.cutShort();
        if (cut != null) {
            listener.findings().cutShort++;
            listener.note(file.input.name() + ": " + cut + "; what is incomplete is left out");
        }
        rows.remarks().forEach(remark -> listener.note(file.input.name() + ": " + remark));
        String ambiguous = rows.ambiguousDate();
        if (ambiguous != null) {
            listener.note(
                    file.input.name() + ": " + TimeParser.ambiguity(ambiguous) + ". The count does not depend on it");
        }
        long passedOver = file.reading.passedOver();
        listener.findings().overlappingRows += passedOver - (resumed ? Math.min(passedOver, file.counted.rows()) : 0);
        if (passedOver > 0 && passedOver == file.reading.done()) {
            listener.note(file.input.name() + " has been counted already");
        } else if (passedOver == 0 && file.goesBack) {
            listener.note(file.input.name() + " goes back in time, but repeats no earlier file; it is counted in full");
        }
    }

    /** The first record that a selection holds, if there is one. */
    public static Optional<ChosenColumns> first(RecordSelection selection) throws IOException {
        RecordCatalogue catalogue = new RecordCatalogue(selection, Purpose.COUNT, CountedLedger.EMPTY, note -> {});
        return firstOf(catalogue.changes(), catalogue);
    }

    static Optional<ChosenColumns> firstOf(List<PendingRecord> records, RecordCatalogue catalogue) throws IOException {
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
