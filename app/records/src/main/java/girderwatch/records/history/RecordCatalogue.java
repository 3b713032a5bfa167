package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.history.RecordHistory.Purpose;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.Unpacker;
import girderwatch.records.quality.ChosenColumns;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds a selection's files against the ledger: finds the records that are new or have changed, and puts them in the
 * order of time. A file that the ledger has done with is not opened.
 */
final class RecordCatalogue {
    private final Purpose purpose;
    private final Consumer<String> notes;
    private final FileProblems problems = new FileProblems();

    /** Where the ledger's files lie, by the hash of their name, so that a new file can be compared with their rows. */
    private final Map<Long, Place> places = new HashMap<>();

    private RecordSelection selection;
    private CountedLedger ledger;
    private boolean many;
    private boolean lookedBefore;
    private Map<Path, FileStamp> seen = new HashMap<>();

    /** A file on the disk, and the name of a record that it holds. */
    private record Place(Path file, String name) {}

    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    RecordCatalogue(RecordSelection selection, Purpose purpose, CountedLedger ledger, Consumer<String> notes) {
        this.selection = selection;
        this.purpose = purpose;
        this.ledger = ledger;
        this.notes = notes;
    }

    /** The selection, with the order of day and month that its files have shown. */
    RecordSelection selection() {
        return selection;
    }

    /** Whether the selection is, or has been, several records. */
    boolean many() {
        return many;
    }

    /** Whether files are met again later, so that a name which the ledger knows is that same file. */
    boolean resumes() {
        return purpose == Purpose.REPLAY || purpose == Purpose.FOLLOW;
    }

    CountedLedger ledger() {
        return ledger;
    }

    FileProblems problems() {
        return problems;
    }

    /** Enters a file in the ledger. */
    void counted(RecordInput input, FileStamp stamp, CountedFile file, @Nullable CountedFile continued) {
        ledger = ledger.with(file, continued);
        places.put(file.id().name(), new Place(input.file(), stamp.name()));
    }

    /** Opens a counted file again; null if it has gone, has changed or cannot be read now. */
    @Nullable
    ChosenColumns reopen(CountedFile file) {
        Place place = places.get(file.id().name());
        try {
            if (place == null || !FileStamp.of(place.name, place.file).id().equals(file.id())) {
                return null;
            }
            for (RecordInput input : Unpacker.unpack(RecordInput.of(place.file))) {
                if (place.name.endsWith(memberName(input))) {
                    return selection.in(input);
                }
            }
            return null;
        } catch (IOException | InputException | NoDataException e) {
            return null;
        }
    }

    /** The records that have appeared or changed since the last call, but for those that the ledger has done with. */
    List<PendingRecord> changes() {
        Map<Path, FileStamp> now = new HashMap<>();
        for (Path path : selection.paths()) {
            try {
                now.putAll(RecordFolder.files(path));
            } catch (InputException e) {
                if (purpose != Purpose.FOLLOW) {
                    throw e;
                } else if (problems.add(path, String.valueOf(e.getMessage()), false)) {
                    notes.accept(e.getMessage() + "; no new file is counted meanwhile");
                }
                seen.clear();
                return List.of();
            }
        }
        problems.keepOnly(now::containsKey);
        Map<Path, FileStamp> changed = new HashMap<>(now);
        changed.entrySet().removeIf(file -> Objects.equals(seen.get(file.getKey()), file.getValue()));
        seen = now;
        if (now.isEmpty() && purpose != Purpose.FOLLOW) {
            throw InputException.in(selection.paths().get(0), "no files are there");
        } else if (ledger.isOverfull()) {
            ledger = ledger.thinned(now.values().stream().map(FileStamp::id).collect(Collectors.toSet()));
            places.values().removeIf(place -> !now.containsKey(place.file));
        }
        List<PendingRecord> changes = changed.isEmpty() ? List.of() : recordsIn(changed);
        lookedBefore = true;
        return changes;
    }

    /** The uncounted records in these files, in their order. */
    List<PendingRecord> recordsIn(Map<Path, FileStamp> files) {
        boolean folder = selection.many();
        // One file is cheap to read again, and is then known by its rows even if it was replaced by stealth.
        Set<FileStamp.Id> finished = folder ? ledger.finished() : Set.of();
        List<PendingRecord> found = new ArrayList<>();
        List<CountedFile> settled = new ArrayList<>();
        files.forEach((file, stamp) -> {
            if (!isFinished(file, stamp, finished)) {
                guarded(file, () -> unpack(file, stamp, finished, found, settled));
            }
        });
        found.sort(Comparator.comparing(pending -> pending.input().name()));
        many |= folder;
        List<PendingRecord> placed = found.size() == 1 && purpose == Purpose.COUNT ? found : place(found, folder);
        placed.removeIf(pending -> folder && isUnlisted(pending, settled));
        ledger = settled.isEmpty() ? ledger : ledger.withOlder(settled);
        many |= placed.size() > 1;
        return inOrder(placed);
    }

    /** Notes that a file has been read as it now is. */
    void seen(Path file, FileStamp stamp) {
        seen.put(file, stamp);
    }

    /** Does something with a file. While following, a faulty file is a problem, and waits until it changes. */
    void guarded(Path file, Action action) {
        try {
            action.run();
        } catch (IOException e) {
            if (!(e instanceof NoSuchFileException) || purpose != Purpose.FOLLOW) {
                fault(file, RecordInput.unreadable(file, e));
            }
        } catch (InputException e) {
            fault(file, e);
        }
    }

    /** Throws the fault, unless following. */
    void fault(Path file, InputException e) {
        if (purpose != Purpose.FOLLOW) {
            throw e;
        }
        problems.add(file, String.valueOf(e.getMessage()), true);
        notes.accept(e.getMessage() + "; the rest of it is not counted until it changes");
    }

    private boolean isFinished(Path file, FileStamp stamp, Set<FileStamp.Id> finished) {
        FileStamp.Id id = stamp.id();
        if (finished.contains(id)) {
            places.put(id.name(), new Place(file, stamp.name()));
        }
        return finished.contains(id);
    }

    /** Whether a position of format 1 has the file among those that it knows only by their age. */
    private boolean isUnlisted(PendingRecord pending, List<CountedFile> settled) {
        if (!ledger.unlisted().covers(pending)) {
            return false;
        } else if (pending.stamp().modified() > ledger.unlisted().listedUntil()) {
            notes.accept(
                    pending.input().name() + " starts among files that an earlier release counted and did not list,"
                            + " so it is taken as counted and left out");
        }
        return settled.add(CountedFile.byStamp(pending.stamp()));
    }

    private void unpack(
            Path file,
            FileStamp stamp,
            Set<FileStamp.Id> finished,
            List<PendingRecord> found,
            List<CountedFile> settled)
            throws IOException {
        List<RecordInput> inputs = Unpacker.unpack(RecordInput.of(file));
        if (inputs.isEmpty() && !selection.many()) {
            throw InputException.in(file, "the zip file holds no records");
        }
        int before = found.size();
        for (RecordInput input : inputs) {
            FileStamp own = stamp.named(stamp.name() + memberName(input));
            if (!isFinished(file, own, finished)) {
                found.add(new PendingRecord(input, own));
            }
        }
        if (found.size() == before) {
            settled.add(CountedFile.byStamp(stamp));
        }
    }

    /** What a record's name adds to that of its file: nothing, unless it is a member of a zip file. */
    private static String memberName(RecordInput input) {
        return input.name().toString().substring(input.file().toString().length());
    }

    /** Finds when each record starts. One file that shows the order of day and month settles it for all. */
    private List<PendingRecord> place(List<PendingRecord> records, boolean folder) {
        List<PendingRecord> placed = new ArrayList<>();
        List<PendingRecord> ambiguous = new ArrayList<>();
        for (PendingRecord pending : records) {
            guarded(pending.input().file(), () -> {
                try {
                    PendingRecord known = place(pending, false);
                    (known == null ? ambiguous : placed).add(known == null ? pending : known);
                } catch (NoDataException e) {
                    if (!folder && records.size() == 1 && purpose != Purpose.FOLLOW) {
                        throw e.refusal();
                    } else if (purpose != Purpose.FOLLOW) {
                        notes.accept(e.getMessage() + ", and is left out");
                    }
                }
            });
        }
        for (PendingRecord pending : ambiguous) {
            guarded(pending.input().file(), () -> {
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
        ChosenColumns.Start start = selection.start(pending.input(), pending.id(), !lookedBefore && many);
        if (start.order() != null && selection.options().dates() == null) {
            selection = selection.with(selection.options().with(start.order()));
            return place(pending, lastTry);
        } else if (start.ambiguous() == null) {
            return pending.startingAt(start.timing(), start.time());
        } else if (lastTry) {
            throw pending.input().error(TimeParser.ambiguity(start.ambiguous()));
        }
        return null;
    }

    /** By time where the records share a clock, and otherwise by name: seconds that each start from 0 are no clock. */
    private static List<PendingRecord> inOrder(List<PendingRecord> records) {
        boolean dated = records.stream().allMatch(pending -> pending.timing() == Timing.DATED);
        long starts =
                records.stream().mapToLong(PendingRecord::start).distinct().count();
        boolean running = records.stream().allMatch(pending -> pending.timing() == Timing.RELATIVE)
                && 2 * starts > records.size() + (records.size() > 2 ? 1 : 0);
        Map<Path, String> names = new HashMap<>();
        Comparator<PendingRecord> byName = Comparator.comparing(pending ->
                names.computeIfAbsent(pending.input().name(), name -> RecordFolder.sortKey(name.toString())));
        return records.stream()
                .sorted(
                        dated || running
                                ? Comparator.comparingLong(PendingRecord::start).thenComparing(byName)
                                : byName)
                .toList();
    }
}
