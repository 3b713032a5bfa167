package girderwatch.store.file;

import girderwatch.common.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/** The files of one site's store, and changes to them that a power cut leaves either done or not begun. */
public record DataDir(Path path) {
    private static final DateTimeFormatter IN_NAMES =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    public Path store() {
        return path.resolve("girderwatch.db");
    }

    public Path writeAheadLog() {
        return path.resolve("girderwatch.db-wal");
    }

    public Path lock() {
        return path.resolve("girderwatch.lock");
    }

    public Path snapshots() {
        return path.resolve("snapshots");
    }

    /** The older full snapshot, while it is being made the newest. */
    public Path spareSnapshot() {
        return snapshots().resolve("spare.db");
    }

    /** The store with the files that SQLite keeps beside it. The store comes first: a log must never be lost from under it. */
    public List<Path> storeFiles() {
        return List.of(
                store(), writeAheadLog(), path.resolve("girderwatch.db-shm"), path.resolve("girderwatch.db-journal"));
    }

    /** Refuses a place that could never hold a store, or that may hold one which cannot be seen. */
    public void requireUsable() {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = parent(existing);
        }
        if (!Files.isDirectory(existing)) {
            throw InputException.in(existing, "'data-dir' needs a folder here, but this is a file");
        }
        if (!Files.isExecutable(existing) || (Files.exists(path) && !Files.isReadable(path))) {
            throw InputException.in(existing, "'data-dir' cannot be read; check this folder's owner and permissions");
        }
    }

    /** To be called before SQLite opens the store: beside an empty file it would delete the log. */
    public void requireStore() {
        try {
            if (Files.size(store()) == 0) {
                throw StoreException.damaged("the file is empty");
            }
        } catch (NoSuchFileException e) {
            throw StoreException.damaged("the file is missing");
        } catch (IOException e) {
            throw new StoreException(e);
        }
    }

    /** A value that changes when the file is deleted or another takes its name. */
    public static Object identity(Path file) {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), "unknown");
        } catch (IOException e) {
            return "absent";
        }
    }

    public long storeBytes() {
        return storeFiles().stream().mapToLong(file -> file.toFile().length()).sum();
    }

    public long freeBytes() {
        return path.toFile().getUsableSpace();
    }

    /** A name for a folder of files that are set aside, such as {@code broken-20310102T030405Z}. */
    public Path setAsideFolder(String why) {
        String name = why + "-" + IN_NAMES.format(Instant.now());
        Path folder = path.resolve(name);
        for (int n = 2; Files.exists(folder); n++) {
            folder = path.resolve(name + "-" + n);
        }
        return folder;
    }

    /** Moves those of the files that exist. Nothing of a store is ever deleted to make way for another. */
    public static void moveInto(Path folder, List<Path> files) {
        try {
            for (Path file : files) {
                if (Files.exists(file)) {
                    createFolder(folder);
                    Files.move(file, folder.resolve(file.getFileName()));
                    syncFolder(folder);
                    syncFolder(parent(file));
                }
            }
        } catch (IOException e) {
            throw new StoreException(e);
        }
    }

    /** Has {@code builder} fill a file beside the target, then syncs it and renames it into place. */
    public static void install(Path target, Consumer<Path> builder) {
        install(target, builder, () -> {});
    }

    /** The same, with a step between the syncing and the renaming. */
    public static void install(Path target, Consumer<Path> builder, Runnable makeWay) {
        Path draft = target.resolveSibling(target.getFileName() + ".part");
        try {
            discard(draft);
            builder.accept(draft);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            makeWay.run();
            rename(draft, target);
        } catch (IOException e) {
            throw new StoreException(e);
        } finally {
            draft.toFile().delete();
        }
    }

    /** Renames a file within its folder. */
    public static void rename(Path file, Path target) throws IOException {
        Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        syncFolder(parent(target));
    }

    /** Deletes a database, and first its journal, which would otherwise be applied to the next file of that name. */
    public static void discard(Path database) throws IOException {
        Files.deleteIfExists(database.resolveSibling(database.getFileName() + "-journal"));
        Files.deleteIfExists(database);
    }

    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            syncFolder(parent(folder));
        }
    }

    /** Gives what root has made to the data folder's owner, so that a command under sudo does not lock the service out. */
    public void giveToOwner(Path file) {
        try {
            Files.setOwner(file, Files.getOwner(path));
        } catch (IOException | UnsupportedOperationException e) {
            // Only root may give files away, and only root needs to.
        }
    }

    public static Path canonical(Path file) {
        try {
            return file.toFile().getCanonicalFile().toPath();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize();
        }
    }

    private static Path parent(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }

    private static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            // Some file systems, such as network shares, cannot sync a folder.
        }
    }
}
