package girderwatch.records;

import girderwatch.common.InputException;
import girderwatch.records.PendingRecord.Stamp;
import girderwatch.records.ReadOptions.DateOrder;
import girderwatch.records.Rows.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the records of a selection that are new or have changed, and puts them in the order of time. */
final class Catalogue {
    private final History.Purpose purpose;
    private final Consumer<String> notes;
    private Selection selection;
    private Map<Path, Stamp> seen = new HashMap<>();

    Catalogue(Selection selection, History.Purpose purpose, Consumer<String> notes) {
        this.selection = selection;
        this.purpose = purpose;
        this.notes = notes;
    }

    /** The selection, with the order of day and month that its files have shown. */
    Selection selection() {
        return selection;
    }

    /** The records that have appeared or changed since the last call, but for those that the ledger has done with. */
    List<PendingRecord> changes(Ledger ledger) {
        boolean many = selection.many();
        Map<Path, Stamp> now = new HashMap<>();
        List<PendingRecord> found = new ArrayList<>();
        for (Path path : selection.paths()) {
            for (Path file : Folder.files(path)) {
                guarded(file, () -> {
                    Stamp stamp = Stamp.of(name(path, file), file);
                    if (now.put(file, stamp) == null && !stamp.equals(seen.get(file))) {
                        add(file, stamp, many ? ledger : Ledger.EMPTY, found);
                    }
                });
            }
        }
        seen = now;
        if (now.isEmpty() && purpose != History.Purpose.FOLLOW) {
            throw InputException.in(selection.paths().get(0), "no files are there");
        }
        List<PendingRecord> placed = found.size() == 1 && purpose == History.Purpose.COUNT ? found : place(found, many);
        return inOrder(placed.stream()
                .filter(pending -> !many || !ledger.older().covers(pending))
                .toList());
    }

    /** Notes that a file has been read as it now is. */
    void seen(Path file, Stamp stamp) {
        seen.put(file, stamp);
    }

    /** Does something with a file. While following, a faulty file is reported and waits until it changes. */
    void guarded(Path file, Action action) {
        try {
            action.run();
        } catch (IOException e) {
            if (!(e instanceof NoSuchFileException) || purpose != History.Purpose.FOLLOW) {
                fault(Input.unreadable(file, e));
            }
        } catch (InputException e) {
            fault(e);
        }
    }

    /** Throws the fault, unless following. */
    void fault(InputException e) {
        if (purpose != History.Purpose.FOLLOW) {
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

    private void add(Path file, Stamp stamp, Ledger ledger, List<PendingRecord> found) throws IOException {
        List<Input> inputs = Packing.unpack(Input.of(file));
        if (inputs.isEmpty() && !selection.many()) {
            throw InputException.in(file, "the zip file holds no records");
        }
        for (Input input : inputs) {
            Stamp own = stamp.named(stamp.name()
                    + input.name().toString().substring(file.toString().length()));
            if (!ledger.finished(own)) {
                found.add(new PendingRecord(input, own, Timing.NONE, Chunk.NO_TIME));
            }
        }
    }

    /** Finds when each record starts. One file that shows the order of day and month settles it for all. */
    private List<PendingRecord> place(List<PendingRecord> members, boolean many) {
        List<PendingRecord> placed = new ArrayList<>();
        List<PendingRecord> ambiguous = new ArrayList<>();
        for (PendingRecord pending : members) {
            guarded(pending.input().name(), () -> {
                try {
                    PendingRecord known = place(pending, false);
                    (known == null ? ambiguous : placed).add(known == null ? pending : known);
                } catch (NoDataException e) {
                    if (!many && members.size() == 1 && purpose != History.Purpose.FOLLOW) {
                        throw e.refusal();
                    } else if (purpose != History.Purpose.FOLLOW) {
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

    private @Nullable PendingRecord place(PendingRecord pending, boolean lastTry) throws IOException {
        ChosenColumns chosen = selection.in(pending.input());
        Chunk chunk = new Chunk(1);
        try (Rows rows = chosen.recording().open(chosen.indexes().get(0))) {
            int count = rows.timing() == Timing.NONE ? 0 : rows.read(chunk);
            long start = Chunk.NO_TIME;
            for (int i = count - 1; i >= 0; i--) {
                start = chunk.times[i] == Chunk.NO_TIME ? start : chunk.times[i];
            }
            while (count > 0 && rows.ambiguousDate() != null) {
                count = rows.read(chunk);
            }
            DateOrder shown = rows.dateOrder();
            String ambiguous = rows.ambiguousDate();
            if (shown != null && selection.options().dates() == null) {
                selection = selection.with(selection.options().with(shown));
                return place(pending, lastTry);
            } else if (ambiguous != null && lastTry) {
                throw pending.input().error(History.ambiguity(ambiguous));
            }
            Timing timing = start == Chunk.NO_TIME ? Timing.NONE : rows.timing();
            return ambiguous != null ? null : new PendingRecord(pending.input(), pending.stamp(), timing, start);
        }
    }

    /** By time where the records share a clock, and otherwise by name: seconds that each start from 0 are no clock. */
    private static List<PendingRecord> inOrder(List<PendingRecord> members) {
        boolean dated = members.stream().allMatch(pending -> pending.timing() == Timing.DATED);
        long starts =
                members.stream().mapToLong(PendingRecord::start).distinct().count();
        boolean running = members.stream().allMatch(pending -> pending.timing() == Timing.RELATIVE)
                && 2 * starts > members.size() + (members.size() > 2 ? 1 : 0);
        Map<PendingRecord, String> names = new HashMap<>();
        members.forEach(pending ->
                names.put(pending, Folder.sortKey(pending.input().name().toString())));
        Comparator<PendingRecord> byName = Comparator.comparing(pending -> names.getOrDefault(pending, ""));
        return members.stream()
                .sorted(
                        dated || running
                                ? Comparator.comparingLong(PendingRecord::start).thenComparing(byName)
                                : byName)
                .toList();
    }
}
