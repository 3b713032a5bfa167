package girderwatch.store.archive;

import girderwatch.store.file.DataDir;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Knows the archive's files and their sizes, and drops those that there is no room for. For one thread at a time. */
final class ArchiveIndex {
    /** A file takes whole blocks of the disk. */
    private static final long DISK_BLOCK = 4096;

    private final ArchiveFolder folder;

    /** The bytes of each, oldest first. */
    private final NavigableMap<ArchiveEntry, Long> files =
            new TreeMap<>(Comparator.comparingLong(ArchiveEntry::serial));

    private long bytes;
    private long lastSerial;

    ArchiveIndex(ArchiveFolder folder) {
        this.folder = folder;
        folder.entries().forEach(this::add);
    }

    long bytes() {
        return bytes;
    }

    long nextSerial() {
        return lastSerial + 1;
    }

    void add(ArchiveEntry entry) {
        long size = onDisk(folder.file(entry).toFile().length());
        files.put(entry, size);
        bytes += size;
        lastSerial = Math.max(lastSerial, entry.serial());
    }

    static long onDisk(long length) {
        return (length + DISK_BLOCK - 1) / DISK_BLOCK * DISK_BLOCK;
    }

    /** Marks the source's recordings that reach beyond this sample. They stay as evidence. */
    void markUncounted(String source, long index) throws IOException {
        for (ArchiveEntry entry : List.copyOf(files.descendingKeySet())) {
            if (entry.isOf(source) && !entry.uncounted()) {
                try {
                    if (folder.open(entry).label().span().to() <= index) {
                        return;
                    }
                } catch (UncheckedIOException damaged) {
                    continue;
                }
                DataDir.rename(folder.file(entry), folder.file(entry.asUncounted()));
                files.put(entry.asUncounted(), files.remove(entry));
            }
        }
    }

    /**
     * Drops the oldest files until the rest take no more than this. Half of it is spared for those behind an alarm, newest
     * first, and the most damaging. Each kind is sure of a quarter, and may use what the other leaves.
     */
    void trimTo(long limit) throws IOException {
        if (bytes <= limit) {
            return;
        }
        List<ArchiveEntry> alarms =
                files.descendingKeySet().stream().filter(ArchiveEntry::alarm).toList();
        List<ArchiveEntry> damaging = files.keySet().stream()
                .filter(entry -> entry.damage() > 0)
                .sorted(Comparator.comparingDouble(ArchiveEntry::damage).reversed())
                .toList();
        Set<ArchiveEntry> spared = new HashSet<>();
        long used = spare(alarms, spared, 0, limit / 4);
        used = spare(damaging, spared, used, used + limit / 4);
        used = spare(alarms, spared, used, limit / 2);
        spare(damaging, spared, used, limit / 2);
        for (ArchiveEntry entry : List.copyOf(files.keySet())) {
            if (bytes > limit && !spared.contains(entry)) {
                Files.deleteIfExists(folder.file(entry));
                bytes -= Objects.requireNonNull(files.remove(entry));
            }
        }
    }

    private long spare(List<ArchiveEntry> ranked, Set<ArchiveEntry> spared, long alreadyUsed, long limit) {
        long used = alreadyUsed;
        for (ArchiveEntry entry : ranked) {
            long size = spared.contains(entry) ? 0 : files.getOrDefault(entry, 0L);
            if (used + size > limit) {
                break;
            }
            spared.add(entry);
            used += size;
        }
        return used;
    }
}
