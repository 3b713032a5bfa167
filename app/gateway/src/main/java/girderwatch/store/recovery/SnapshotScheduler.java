package girderwatch.store.recovery;

import girderwatch.store.file.DataDir;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes, verifies and rotates snapshots. One is due every hour of running time, or less often where that would write
 * more than a fixed number of bytes a day. Only the writer's thread may call it, except for {@link #problem}.
 */
public final class SnapshotScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(SnapshotScheduler.class);
    private static final double HOUR = 3600;
    private static final double DAY = 24 * HOUR;
    private static final double RETRY_SECONDS = 60;

    /** A store of this size or more has a full snapshot once a day, and a smaller one more often. */
    private static final double DAILY_FULL_BYTES = 15e6;

    private static final double INCREMENTAL_BYTES_PER_DAY = 8e6;

    /** Up to this size, every snapshot is a new copy of the whole store. */
    private static final long SMALL_BYTES = 512 << 10;

    private static final long HEADROOM_BYTES = 8 << 20;
    private static final int KEPT = 2;

    private final DataDir dir;
    private final Schema schema;
    private final Executor executor;
    private final Consumer<StoreException> damaged;
    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
    private volatile double due;
    private volatile @Nullable String problem;

    /** Tells {@code damaged}, from the executor's thread, when the store turns out to be damaged. */
    public SnapshotScheduler(DataDir dir, Schema schema, Executor executor, Consumer<StoreException> damaged) {
        this.dir = dir;
        this.schema = schema;
        this.executor = executor;
        this.damaged = damaged;
    }

    /** Why the last snapshot failed, or why the next full one will. */
    public @Nullable String problem() {
        return problem;
    }

    /** Starts a snapshot if one is due. The first call always finds one due. */
    public void offer(StoreHeader head, double runningSeconds) {
        if (running.isDone() && runningSeconds >= due) {
            running = CompletableFuture.runAsync(() -> attempt(head, runningSeconds, false), executor);
        }
    }

    /** The disk works again, so a problem may be over. */
    public void retry() {
        if (problem != null) {
            due = 0;
        }
    }

    /** Waits for the one that is being taken, and makes the next one due. */
    public void pause() {
        running.join();
        due = 0;
    }

    /** Takes a last snapshot, if the store's head is given. */
    public void close(@Nullable StoreHeader head) {
        running.join();

        if (head != null) {
            attempt(head, head.runningSeconds(), true);
        }
    }

    private void attempt(StoreHeader head, double now, boolean closing) {
        try {
            take(head, now, closing);
            List<SnapshotFile> all = SnapshotFile.in(dir);
            long bytes = all.isEmpty() || all.get(0).isFull() ? 0 : all.get(0).bytes();
            due = now + Math.max(HOUR, DAY * (double) bytes / INCREMENTAL_BYTES_PER_DAY);
            problem = hasRoom()
                    ? null
                    : "The disk of " + dir.path() + " is nearly full: it has no room for a copy of the store.";
        } catch (IOException | RuntimeException e) {
            due = now + (e instanceof StoreException fault && !fault.isFull() ? HOUR : RETRY_SECONDS);
            if (problem == null) {
                LOG.warn("no snapshot of the store could be taken: {}", e.getMessage());
            }
            problem = "No snapshot of the store could be taken: " + e.getMessage()
                    + ". The store itself is still being written.";
            if (e instanceof StoreException fault && fault.isDamage()) {
                checkStore();
            }
        }
    }

    /** A bad copy may be the fault of the copying. */
    private void checkStore() {
        try {
            verifyStore();
        } catch (StoreException e) {
            if (e.isDamage()) {
                damaged.accept(e);
            }
        }
    }

    private void verifyStore() {
        try (Sql sql = Sql.reading(dir.store())) {
            schema.verify(sql, dir.store());
        }
    }

    private void take(StoreHeader head, double now, boolean closing) throws IOException {
        List<SnapshotFile> all = SnapshotFile.in(dir);
        Optional<SnapshotFile> newest = all.stream().findFirst();
        Optional<StoreHeader> base = newest.flatMap(snapshot -> snapshot.full().head())
                .filter(full -> full.lineage().equals(head.lineage()));
        if (base.isPresent()
                && newest.flatMap(SnapshotFile::head)
                        .filter(last -> last.revision() == head.revision())
                        .isPresent()) {
            return;
        }
        DataDir.createFolder(dir.snapshots());
        dir.giveToOwner(dir.snapshots());
        long number = newest.map(SnapshotFile::number).orElse(0L) + 1;
        if (base.isEmpty()
                || isFullDue(now - base.get().runningSeconds(), closing)
                || !takeIncremental(
                        new SnapshotFile(dir, number, newest.orElseThrow().base()), base.get())) {
            takeFull(new SnapshotFile(dir, number, number));
        }
        rotate();
    }

    /** False if only a full snapshot will do, as when a commit has just begun a new lineage. */
    private boolean takeIncremental(SnapshotFile next, StoreHeader base) {
        try {
            DataDir.install(next.file(), draft -> {
                IncrementalSnapshot.write(dir.store(), base, draft);
                IncrementalSnapshot.verify(draft, base);
            });
            return true;
        } catch (StoreException e) {
            if (!e.isDamage()) {
                throw e;
            }
            return false;
        }
    }

    private boolean isFullDue(double age, boolean closing) {
        double interval = DAY * Math.min(1, (double) copyBytes() / DAILY_FULL_BYTES);
        return hasRoom() && (isSmall() || (!closing && age >= interval));
    }

    private boolean isSmall() {
        return copyBytes() <= SMALL_BYTES;
    }

    /** The size of the store with the pages that only its log holds so far. */
    private long copyBytes() {
        try (Sql sql = Sql.reading(dir.store())) {
            return sql.number("PRAGMA page_count") * sql.number("PRAGMA page_size");
        }
    }

    /** A snapshot must not be what fills the disk. */
    private boolean hasRoom() {
        long bytes = dir.storeBytes();
        return dir.freeBytes() > bytes + Math.min(HEADROOM_BYTES, 4 * bytes);
    }

    private void takeFull(SnapshotFile next) throws IOException {
        if (!hasRoom()) {
            throw StoreException.full();
        }
        if (!isSmall() && renewOlder(next)) {
            return;
        }
        DataDir.discard(dir.spareSnapshot());
        DataDir.install(next.file(), draft -> {
            try (Sql sql = Sql.reading(dir.store())) {
                schema.copy(sql, draft);
            }
        });
    }

    /**
     * Makes the older full snapshot the next one; false if there is none that can be spared and brought up to date.
     * Meanwhile the newer one stands alone, so it is checked first. So is the store, whose wrong rows would pass into a copy
     * that builds its own indexes and looks sound.
     */
    private boolean renewOlder(SnapshotFile next) throws IOException {
        verifyStore();
        List<SnapshotFile> full =
                SnapshotFile.in(dir).stream().filter(SnapshotFile::isFull).toList();
        Path spare = dir.spareSnapshot();
        try {
            if (!Files.exists(spare)) {
                if (full.size() < KEPT) {
                    return false;
                }
                full.get(0).verify(schema);
                DataDir.discard(spare);
                DataDir.rename(full.get(1).file(), spare);
            }
            SnapshotUpdater.update(spare, dir.store(), schema);
        } catch (StoreException e) {
            LOG.debug("the older snapshot could not be renewed", e);
            return false;
        }
        DataDir.rename(spare, next.file());
        return true;
    }

    /** Keeps the newest full snapshots, each with its newest incremental ones. */
    private void rotate() throws IOException {
        List<SnapshotFile> all = SnapshotFile.in(dir);
        Set<Path> kept = new HashSet<>();
        all.stream().filter(SnapshotFile::isFull).limit(KEPT).forEach(full -> {
            kept.add(full.file());
            all.stream()
                    .filter(other -> !other.isFull() && other.base() == full.number())
                    .limit(KEPT)
                    .forEach(other -> kept.add(other.file()));
        });
        for (SnapshotFile snapshot : all) {
            if (!kept.contains(snapshot.file())) {
                Files.deleteIfExists(snapshot.file());
            }
        }
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(dir.snapshots(), "*.db.part*")) {
            for (Path draft : drafts) {
                Files.delete(draft);
            }
        }
    }
}
