package girderwatch.store.archive;

import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.status.Passage;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.StoreException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a site's archive, whether or not the service is writing to it. Any thread may call it. */
public record ArchiveFolder(Path path) {
    public static ArchiveFolder in(Path dataDir) {
        return new ArchiveFolder(dataDir.resolve("archive"));
    }

    /** The recordings that hold this passage: one, or more if it was interrupted, or none if it is not kept whole. */
    public List<ArchiveFile> of(Passage passage) {
        List<ArchiveEntry> entries = new ArrayList<>(entries());
        Collections.reverse(entries);
        entries.removeIf(entry -> !entry.isOf(passage.source()));
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).train() == passage.number()
                    && holds(open(entries.get(i)).label(), passage)) {
                return backToOpening(entries.subList(i, entries.size()));
            }
        }
        return List.of();
    }

    private List<ArchiveFile> backToOpening(List<ArchiveEntry> newestFirst) {
        List<ArchiveFile> files = new ArrayList<>(List.of(open(newestFirst.get(0))));
        long opened = Objects.requireNonNull(files.get(0).label().train()).opened();
        for (ArchiveEntry entry : newestFirst.subList(1, newestFirst.size())) {
            long from = files.get(0).label().span().from();
            if (from > opened && !entry.uncounted()) {
                ArchiveFile earlier = open(entry);
                if (earlier.label().span().to() != from) {
                    break;
                }
                files.add(0, earlier);
            }
        }
        return files.get(0).label().span().from() <= opened ? files : List.of();
    }

    /** A restored store gives its numbers again, to other trains. */
    public static boolean holds(RecordingLabel label, Passage passage) {
        RecordingLabel.Train train = label.train();
        return train != null
                && train.number() == passage.number()
                && train.start().equals(passage.start());
    }

    /**
     * Gives the recordings that are in the sums, oldest first.
     *
     * @param damaged told of each one that cannot be read, which is then left out
     */
    public void forEach(Consumer<ArchiveFile> action, Consumer<String> damaged) {
        forEach(entry -> true, action, damaged);
    }

    private void forEach(Predicate<ArchiveEntry> wanted, Consumer<ArchiveFile> action, Consumer<String> damaged) {
        for (ArchiveEntry entry : entries()) {
            if (entry.uncounted() || !wanted.test(entry)) {
                continue;
            }
            try {
                action.accept(open(entry));
            } catch (UncheckedIOException e) {
                // One that is gone was dropped meanwhile to make room.
                if (Files.exists(file(entry))) {
                    damaged.accept(String.valueOf(e.getMessage()));
                }
            }
        }
    }

    /** Gives the recordings in which some of a source's trains end, and opens no others. One that cannot be read is left out. */
    public void forEachOf(String source, Set<Long> trainNumbers, Consumer<ArchiveFile> action) {
        forEach(entry -> entry.isOf(source) && trainNumbers.contains(entry.train()), action, damaged -> {});
    }

    /** The numbers of a source's trains that end in a recording. */
    public Set<Long> trainNumbers(String source) {
        return entries().stream()
                .filter(entry -> entry.isOf(source) && entry.train() > 0 && !entry.uncounted())
                .map(ArchiveEntry::train)
                .collect(Collectors.toSet());
    }

    public long bytes() {
        return entries().stream()
                .mapToLong(entry -> file(entry).toFile().length())
                .sum();
    }

    /** Copies and checks each recording that the other folder lacks, and gives the number of recordings there. */
    public int copyTo(ArchiveFolder target) {
        for (ArchiveEntry entry : entries()) {
            if (file(entry).toFile().length() != target.file(entry).toFile().length()) {
                try {
                    DataDir.install(target.file(entry), draft -> copy(entry, draft));
                } catch (StoreException e) {
                    // One that is gone was dropped meanwhile to make room.
                    if (Files.exists(file(entry))) {
                        throw e;
                    }
                }
            }
        }
        return target.entries().size();
    }

    private void copy(ArchiveEntry entry, Path draft) {
        try {
            DataDir.createFolder(draft.resolveSibling(""));
            Files.copy(file(entry), draft);
            if (Files.mismatch(file(entry), draft) >= 0) {
                throw StoreException.damaged("the copy of " + entry.name() + " differs from it");
            }
        } catch (IOException e) {
            throw new StoreException(e);
        }
    }

    /** Oldest first. */
    List<ArchiveEntry> entries() {
        return Stream.of(Objects.requireNonNullElse(path.toFile().list(), new String[0]))
                .flatMap(name -> ArchiveEntry.parse(name).stream())
                .sorted(Comparator.comparingLong(ArchiveEntry::serial))
                .toList();
    }

    Path file(ArchiveEntry entry) {
        return path.resolve(entry.name());
    }

    ArchiveFile open(ArchiveEntry entry) {
        return new ArchiveFile(file(entry));
    }
}
