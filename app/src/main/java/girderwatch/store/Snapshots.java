package girderwatch.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes, verifies and rotates snapshots, on a thread of its own so that no commit waits for one. They are due every
 * hour of running time, or less often where that would write more than a fixed number of bytes a day.
 */
final class Snapshots {
    private static final Logger LOG = LoggerFactory.getLogger(Snapshots.class);
    private static final double HOUR = 3600;
    private static final double RETRY_SECONDS = 60;
    private static final double FULL_BYTES_PER_SECOND = 15e6 / 86_400;
    private static final double DIFFERENCE_BYTES_PER_SECOND = 8e6 / 86_400;
    private static final long ALWAYS_FULL_BYTES = 512 << 10;
    private static final long SPARE_BYTES = 8 << 20;
    private static final int KEPT = 2;

    private final DataDir dir;
    private final Schema schema;
    private final Consumer<StoreException> damaged;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(job -> {
        Thread worker = new Thread(job, "snapshots");
        worker.setDaemon(true);
        return worker;
    });
    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
    private volatile double due;
    private volatile @Nullable String problem;

    /** Tells {@code damaged}, from its own thread, when the store turns out to be damaged. */
    Snapshots(DataDir dir, Schema schema, Consumer<StoreException> damaged) {
        this.dir = dir;
        this.schema = schema;
        this.damaged = damaged;
    }

    /** Why the last snapshot failed, or why the next full one will. */
    @Nullable
    String problem() {
        return problem;
    }

    /** Starts a snapshot if one is due. The first call always finds one due. */
    void offer(Head head, double runningSeconds) {
        if (running.isDone() && runningSeconds >= due) {
            running = CompletableFuture.runAsync(() -> attempt(head, runningSeconds, false), thread);
        }
    }

    /** The disk works again, so a problem may be over. */
    void retry() {
        if (problem != null) {
            due = 0;
        }
    }

    /** Waits for the one that is being taken, and makes the next one due. */
    void pause() {
        running.join();
        due = 0;
    }

    /** Takes a last snapshot, if the store's head is given. */
    void close(@Nullable Head head) {
        running.join();
        thread.shutdown();
        if (head != null) {
            attempt(head, head.runningSeconds(), true);
        }
    }

    private void attempt(Head head, double now, boolean closing) {
        try {
            take(head, closing);
            List<Snapshot> all = Snapshot.in(dir);
            long bytes = all.isEmpty() || all.get(0).isFull() ? 0 : all.get(0).bytes();
            due = now + Math.max(HOUR, bytes / DIFFERENCE_BYTES_PER_SECOND);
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
        try (Sql sql = Sql.reading(dir.store())) {
            schema.verify(sql, dir.store());
        } catch (StoreException e) {
            if (e.isDamage()) {
                damaged.accept(e);
            }
        }
    }

    private void take(Head head, boolean closing) throws IOException {
        List<Snapshot> all = Snapshot.in(dir);
        Optional<Snapshot> newest = all.stream().findFirst();
        Optional<Head> base = newest.flatMap(snapshot -> snapshot.full().head())
                .filter(full -> full.lineage().equals(head.lineage()));
        if (base.isPresent()
                && newest.flatMap(Snapshot::head)
                        .filter(last -> last.revision() == head.revision())
                        .isPresent()) {
            return;
        }
        DataDir.createFolder(dir.snapshots());
        dir.adopt(dir.snapshots());
        long number = newest.map(Snapshot::number).orElse(0L) + 1;
        if (base.isEmpty()
                || isFullDue(head, base.get(), closing)
                || !takeDifference(
                        new Snapshot(dir, number, newest.orElseThrow().base()), base.get())) {
            takeFull(new Snapshot(dir, number, number));
        }
        rotate();
    }

    /** False if only a full snapshot will do, as when a commit has just begun a new lineage. */
    private boolean takeDifference(Snapshot next, Head base) {
        try {
            DataDir.install(next.file(), draft -> {
                Difference.write(dir.store(), base, draft);
                Difference.verify(draft, base);
            });
            return true;
        } catch (StoreException e) {
            if (!e.isDamage()) {
                throw e;
            }
            return false;
        }
    }

    private boolean isFullDue(Head head, Head full, boolean closing) {
        long bytes = dir.store().toFile().length();
        double age = head.runningSeconds() - full.runningSeconds();
        return hasRoom() && (bytes <= ALWAYS_FULL_BYTES || (!closing && age >= bytes / FULL_BYTES_PER_SECOND));
    }

    /** A snapshot must not be what fills the disk. */
    private boolean hasRoom() {
        long bytes = dir.storeBytes();
        return dir.freeBytes() > bytes + Math.min(SPARE_BYTES, 4 * bytes);
    }

    private void takeFull(Snapshot next) {
        if (!hasRoom()) {
            throw StoreException.full();
        }
        DataDir.install(next.file(), draft -> {
            try (Sql sql = Sql.reading(dir.store())) {
                Backup.copy(sql, draft, schema);
            }
        });
    }

    /** Keeps the newest full snapshots, each with its newest differences. */
    private void rotate() throws IOException {
        List<Snapshot> all = Snapshot.in(dir);
        Set<Path> kept = new HashSet<>();
        all.stream().filter(Snapshot::isFull).limit(KEPT).forEach(full -> {
            kept.add(full.file());
            all.stream()
                    .filter(other -> !other.isFull() && other.base() == full.number())
                    .limit(KEPT)
                    .forEach(other -> kept.add(other.file()));
        });
        for (Snapshot snapshot : all) {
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
