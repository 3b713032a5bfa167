package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.Unpacker;
import girderwatch.records.quality.ChosenColumns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the records of a selection that are new or have changed, and puts them in the order of time. */
final class RecordCatalogue {
    private final RecordHistory.Purpose purpose;
    private final Consumer<String> notes;
    private final CountedFiles counted = new CountedFiles();
    private RecordSelection selection;
    private boolean many;
    private boolean lookedBefore;
    private Map<Path, FileStamp> seen = new HashMap<>();

    RecordCatalogue(RecordSelection selection, RecordHistory.Purpose purpose, Consumer<String> notes) {
        this.selection = selection;
        this.purpose = purpose;
        this.notes = notes;
    }

    /** The selection, with the order of day and month that its files have shown. */
    RecordSelection selection() {
        return selection;
    }

    /** Whether the selection is, or has been, several records, so that a file cannot be the replacement of another. */
    boolean many() {
        return many;
    }

    CountedFiles counted() {
        return counted;
    }

    /** The records that have appeared or changed since the last call, but for those that the ledger has done with. */
    List<PendingRecord> changes(CountedLedger ledger) {
        boolean folder = selection.many();
        Map<Path, FileStamp> now = new HashMap<>();
        List<PendingRecord> found = new ArrayList<>();
        for (Path path : selection.paths()) {
            for (Path file : RecordFolder.files(path)) {
                guarded(file, () -> {
                    FileStamp stamp = FileStamp.of(name(path, file), file);
                    if (now.put(file, stamp) == null && !Objects.equals(seen.get(file), stamp)) {
                        add(file, stamp, folder ? ledger : CountedLedger.EMPTY, found);
                    }
                });
            }
        }
        seen = now;
        if (now.isEmpty() && purpose != RecordHistory.Purpose.FOLLOW) {
            throw InputException.in(selection.paths().get(0), "no files are there");
        }
        List<PendingRecord> placed =
                found.size() == 1 && purpose == RecordHistory.Purpose.COUNT ? found : place(found, folder);
        List<PendingRecord> changes = inOrder(folder ? withoutOld(placed, ledger) : placed);
        many |= folder || changes.size() > 1;
        lookedBefore = true;
        return changes;
    }

    /** Leaves out what the ledger knows only by its age, and names any such file that seems to have just arrived. */
    private List<PendingRecord> withoutOld(List<PendingRecord> records, CountedLedger ledger) {
        List<PendingRecord> kept = new ArrayList<>();
        for (PendingRecord pending : records) {
            if (!ledger.older().covers(pending)) {
                kept.add(pending);
            } else if (lookedBefore || pending.stamp().modified() > ledger.lastModified()) {
                notes.accept(pending.input().name() + " is older than the latest " + CountedLedger.MAX_ENTRIES
                        + " files, so it is taken as counted and left out");
            }
        }
        return kept;
    }

    /** Notes that a file has been read as it now is. */
    void seen(Path file, FileStamp stamp) {
        seen.put(file, stamp);
    }

    /** Does something with a file. While following, a faulty file is reported and waits until it changes. */
    void guarded(Path file, Action action) {
        try {
            action.run();
        } catch (IOException e) {
            if (!(e instanceof NoSuchFileException) || purpose != RecordHistory.Purpose.FOLLOW) {
                fault(RecordInput.unreadable(file, e));
            }
        } catch (InputException e) {
            fault(e);
        }
    }

    /** Throws the fault, unless following. */
    void fault(InputException e) {
        if (purpose != RecordHistory.Purpose.FOLLOW) {
            throw e;
        }
        notes.accept(e.getMessage() + "; the rest of it is not counted until it changes");
    }

    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    private static String name(Path asked, Path file) {
        Path base = asked;
        while (base != null && (!Files.isDirectory(base) || base.equals(file))) {
            base = base.getParent();
        }
        return (base == null ? file : base.relativize(file)).toString();
    }

    private void add(Path file, FileStamp stamp, CountedLedger ledger, List<PendingRecord> found) throws IOException {
        List<RecordInput> inputs = Unpacker.unpack(RecordInput.of(file));
        if (inputs.isEmpty() && !selection.many()) {
            throw InputException.in(file, "the zip file holds no records");
        }
        for (RecordInput input : inputs) {
            FileStamp own = stamp.named(stamp.name()
                    + input.name().toString().substring(file.toString().length()));
            if (ledger.finished(own)) {
                counted.add(own, input);
            } else {
                found.add(new PendingRecord(input, own, Timing.NONE, RowChunk.NO_TIME));
            }
        }
    }

    /** Finds when each record starts. One file that shows the order of day and month settles it for all. */
    private List<PendingRecord> place(List<PendingRecord> records, boolean folder) {
        List<PendingRecord> placed = new ArrayList<>();
        List<PendingRecord> ambiguous = new ArrayList<>();
        for (PendingRecord pending : records) {
            guarded(pending.input().name(), () -> {
                try {
                    PendingRecord known = place(pending, false);
                    (known == null ? ambiguous : placed).add(known == null ? pending : known);
                } catch (NoDataException e) {
                    if (!folder && records.size() == 1 && purpose != RecordHistory.Purpose.FOLLOW) {
                        throw e.refusal();
                    } else if (purpose != RecordHistory.Purpose.FOLLOW) {
                        notes.accept(e.getMessage() + ", and is left out");
                    }
                }
            });
        }
        for (PendingRecord pending : ambiguous) {
            guarded(pending.input().name(), () -> {
                PendingRecord known = place(pending, true);
                if (known != null) {
                    placed.add(known);
                }
            });
        }
        return placed;
    }

    /** The record with its start; null if that waits for another file to show the order of day and month. */
    private @Nullable PendingRecord place(PendingRecord pending, boolean lastTry) throws IOException {
        ChosenColumns.Start start = selection.in(pending.input()).start();
        if (start.order() != null && selection.options().dates() == null) {
            selection = selection.with(selection.options().with(start.order()));
            return place(pending, lastTry);
        } else if (start.ambiguous() == null) {
            return new PendingRecord(pending.input(), pending.stamp(), start.timing(), start.time());
        } else if (lastTry) {
            throw pending.input().error(TimeParser.ambiguity(start.ambiguous()));
        }
        return null;
    }

    /** By time where the records share a clock, and otherwise by name: seconds that each start from 0 are no clock. */
    private static List<PendingRecord> inOrder(List<PendingRecord> records) {
        if (records.size() < 2) {
            return records;
        }
        boolean dated = records.stream().allMatch(pending -> pending.timing() == Timing.DATED);
        long starts =
                records.stream().mapToLong(PendingRecord::start).distinct().count();
        boolean running = records.stream().allMatch(pending -> pending.timing() == Timing.RELATIVE)
                && 2 * starts > records.size() + (records.size() > 2 ? 1 : 0);
        Map<PendingRecord, String> names = new HashMap<>();
        records.forEach(pending ->
                names.put(pending, RecordFolder.sortKey(pending.input().name().toString())));
        Comparator<PendingRecord> byName = Comparator.comparing(pending -> names.getOrDefault(pending, ""));
        return records.stream()
                .sorted(
                        dated || running
                                ? Comparator.comparingLong(PendingRecord::start).thenComparing(byName)
                                : byName)
                .toList();
    }
}
