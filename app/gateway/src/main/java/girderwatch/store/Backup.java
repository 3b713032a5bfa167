package girderwatch.store;

import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.store.archive.ArchiveFolder;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.file.StoreLock;
import girderwatch.store.file.StoredState;
import girderwatch.store.history.LogTable;
import girderwatch.store.recovery.SnapshotFile;
import girderwatch.store.recovery.SnapshotScheduler;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies a store out to one file, and moves such a file in. */
public final class Backup {
    /**
     * What a backup holds.
     *
     * @param time of its last commit
     * @param seq the number of its last event
     * @param replaced after a restore, the folder that holds the store which was there before
     */
    public record Summary(
            String site,
            String file,
            long sizeBytes,
            Instant time,
            long seq,
            @Nullable String replaced) {}

    private Backup() {}

    /** Writes a verified copy of the last commit, whether or not the service is running. */
    public static Summary create(Path dataDir, String site, Path target, boolean overwrite) {
        DataDir dir = new DataDir(dataDir);
        checkTarget(dir, target, overwrite);
        StoreReader.open(dataDir, site).close();
        try (Sql sql = new ReadConnection(dir).openOnce()) {
            DataDir.install(target, draft -> Schema.CURRENT.copy(sql, draft));
        } catch (StoreException e) {
            throw new IllegalStateException(
                    "no backup of " + dir.store() + " was written to " + target + ": " + e.getMessage(), e);
        }
        try (Sql sql = Sql.readingOffline(target)) {
            return summary(StoredState.read(sql).head(), target, null);
        }
    }

    /**
     * Makes the backup this site's store, under a new epoch.
     *
     * @param replace whether a store that is there may be set aside
     * @param renameSite whether the backup may be of a site with another name
     */
    public static Summary restore(Path backup, Path dataDir, String site, boolean replace, boolean renameSite) {
        DataDir dir = new DataDir(dataDir);
        dir.requireUsable();
        StoredState state = verified(backup);
        if (!renameSite && !state.head().site().equals(site)) {
            throw InputException.in(
                    backup,
                    "this is a backup of site '" + state.head().site() + "', not of '" + site
                            + "'; if the site has been renamed, add --rename-site");
        }
        try (StoreLock lock = new StoreLock(dir)) {
            lock.requireExclusive();
            List<Path> present = Stream.concat(Stream.of(dir.snapshots()), dir.storeFiles().stream())
                    .filter(Files::exists)
                    .toList();
            if (!replace && !present.isEmpty()) {
                throw InputException.in(
                        dataDir,
                        "there is a store here already, and what it has counted since the backup would no longer"
                                + " count; add --replace to set it aside");
            }
            Path aside = dir.setAsideFolder("replaced");
            StoreHeader head = state.head().branched(site, state.head().recovery());
            Summary summary = summary(head, backup, present.isEmpty() ? null : aside);
            DataDir.install(
                    dir.store(),
                    draft -> fill(draft, backup, state.with(head), dir),
                    () -> DataDir.moveInto(aside, present));
            lock.lastStoredSeq(head.seq());
            new SnapshotScheduler(dir, Schema.CURRENT, Runnable::run, damage -> {}).close(head);
            restoreArchive(backup, dir, aside);
            return summary;
        } catch (StoreException e) {
            throw new IllegalStateException("nothing was restored to " + dataDir + ": " + e.getMessage(), e);
        }
    }

    /** Where the archive that goes with a backup is. */
    public static ArchiveFolder archiveOf(Path backup) {
        return new ArchiveFolder(backup.resolveSibling(backup.getFileName() + ".archive"));
    }

    /** Adds the site's recordings to those beside a backup, and gives the number that are there. */
    public static int copyArchive(Path dataDir, Path backup) {
        try {
            return ArchiveFolder.in(dataDir).copyTo(archiveOf(backup));
        } catch (StoreException e) {
            throw new IllegalStateException(backup + " was written, but not all of its archive: " + e.getMessage(), e);
        }
    }

    private static void fill(Path draft, Path backup, StoredState state, DataDir dir) {
        try (Sql sql = Sql.readingOffline(backup)) {
            Schema.CURRENT.copy(sql, draft);
        }
        try (Sql sql = Sql.building(draft)) {
            Schema.CURRENT.migrate(sql);
            state.write(sql);
            StoreHeader head = state.head();
            String message = "Restored from " + backup.getFileName() + ", whose last commit was at "
                    + Wording.time(head.time()) + ".";
            LogTable.add(
                    sql, new LogEntry(Instant.now(), true, LogTable.STORAGE, head.site(), message), head.revision());
        }
        dir.giveToOwner(draft);
    }

    /** The archive that was there goes aside with its store, if the backup brings its own. */
    private static void restoreArchive(Path backup, DataDir dir, Path aside) {
        ArchiveFolder target = ArchiveFolder.in(dir.path());
        if (Files.isDirectory(archiveOf(backup).path())) {
            try {
                DataDir.moveInto(aside, List.of(target.path()));
                var unused = archiveOf(backup).copyTo(target);
                dir.giveToOwner(target.path());
            } catch (StoreException e) {
                throw new IllegalStateException(
                        "the store was restored, but not all of its archive: " + e.getMessage(), e);
            }
        }
    }

    private static StoredState verified(Path backup) {
        if (!Files.isRegularFile(backup)) {
            throw InputException.in(backup, Files.exists(backup) ? "this is not a file" : "no such file");
        }
        try {
            return Schema.CURRENT.verifyOffline(backup);
        } catch (StoreException e) {
            throw InputException.in(
                    backup,
                    SnapshotFile.isNamedAsIncremental(backup)
                            ? "this is a small snapshot, which needs its full one; restore that, or copy both into"
                                    + " 'snapshots' in an empty data-dir and start the service"
                            : "this is not a usable backup: " + e.getMessage());
        }
    }

    private static void checkTarget(DataDir dir, Path target, boolean overwrite) {
        File folder = target.toAbsolutePath().resolveSibling("").toFile();
        if (Files.isDirectory(target)) {
            throw InputException.in(target, "this is a folder; name the file to write");
        }
        if (!folder.isDirectory()) {
            throw InputException.in(target, "the folder " + folder + " does not exist");
        }
        if (DataDir.canonical(target).startsWith(DataDir.canonical(dir.snapshots()))
                || Stream.concat(dir.storeFiles().stream(), Stream.of(dir.lock()))
                        .anyMatch(own -> DataDir.canonical(own).equals(DataDir.canonical(target)))) {
            throw InputException.in(target, "this belongs to the store itself; write the backup to another disk");
        }
        if (Files.exists(target) && !overwrite) {
            throw InputException.in(target, "the file exists; add --replace to overwrite it");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw InputException.in(target, "this is not an ordinary file");
        }
    }

    private static Summary summary(StoreHeader head, Path file, @Nullable Path replaced) {
        return new Summary(
                head.site(),
                file.toString(),
                file.toFile().length(),
                head.time().truncatedTo(ChronoUnit.SECONDS),
                head.seq(),
                replaced == null ? null : replaced.toString());
    }
}
