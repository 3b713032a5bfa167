package girderwatch.store.writer;

import girderwatch.common.InputException;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreLock;
import girderwatch.store.recovery.SnapshotScheduler;
import girderwatch.store.recovery.StoreRecovery;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The store's own thread: it writes what is pending, one transaction at a time, and after a failure tries again until
 * the disk works.
 */
public final class StoreWriter implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(StoreWriter.class);
    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(2);
    private static final Duration FIRST_RETRY_INTERVAL = Duration.ofMillis(100);

    /** With less free space than this a failed disk is not tried again, so that its alarm does not chatter. */
    private static final long MIN_FREE_BYTES = 256 << 10;

    /** A card that spoils all that is written to it must not be filled with broken stores. */
    private static final double SECONDS_BETWEEN_REBUILDS = 600;

    private final DataDir dir;
    private final Schema schema;
    private final WriteConnection file;
    private final StoreLock lock;
    private final CommitQueue queue;
    private final TransactionWriter transactions;
    private final SnapshotScheduler snapshots;
    private final AtomicReference<StoreException> damage;
    private volatile @Nullable String recovery;

    private volatile long sizeBytes;
    private volatile long freeBytes;
    private long failures;
    private double nextRebuild;

    /** Other threads put into {@code damage} what they find wrong with the file. */
    public StoreWriter(
            DataDir dir,
            Schema schema,
            WriteConnection file,
            StoreLock lock,
            CommitQueue queue,
            TransactionWriter transactions,
            SnapshotScheduler snapshots,
            AtomicReference<StoreException> damage) {
        this.dir = dir;
        this.schema = schema;
        this.file = file;
        this.lock = lock;
        this.queue = queue;
        this.transactions = transactions;
        this.damage = damage;
        this.snapshots = snapshots;
        recovery = transactions.state().head().recovery();
    }

    /** Opens the file on the caller's thread, so that the store's health is known from the start. */
    public void prepare() {
        try {
            connect();
            lock.lastStoredSeq(Math.max(0, lock.lastStoredSeq()));
        } catch (RuntimeException e) {
            fail(e);
        }
        measure();
    }

    @Override
    public void run() {
        try {
            while (!queue.isClosing()) {
                offerSnapshot();
                queue.await(failures == 1 ? FIRST_RETRY_INTERVAL : RETRY_INTERVAL);
                writeWhileOpen();
            }
            writeTheRest();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            finish();
        }
    }

    /** Any thread may call it. */
    public @Nullable String recovery() {
        return recovery;
    }

    /** Any thread may call it. */
    public SiteStatus.Storage health() {
        String failure = queue.failure();
        String problem = failure == null
                ? snapshots.problem()
                : "The store in " + dir.path() + " cannot be written: " + failure
                        + ". Counting and alarms go on in memory, and a restart before the disk works again loses what was counted meanwhile.";
        return new SiteStatus.Storage(failure == null, problem, sizeBytes, freeBytes, null);
    }

    private void writeWhileOpen() {
        boolean due = isDue();
        while (due && write() && !queue.isClosing()) {
            offerSnapshot();
            due = !queue.isEmpty();
        }
        measure();
    }

    /** A second round tries again after a failure, or notes what the broker has confirmed meanwhile. */
    private void writeTheRest() {
        for (int round = 0; round < 2; round++) {
            boolean due = isDue();
            while (due && write()) {
                due = !queue.isEmpty();
            }
        }
        measure();
    }

    private boolean isDue() {
        return !queue.isEmpty() || queue.failure() != null || transactions.isBehind() || damage.get() != null;
    }

    private void offerSnapshot() {
        if (queue.failure() == null) {
            snapshots.offer(transactions.state().head(), transactions.runningSeconds());
        }
    }

    private boolean write() {
        boolean failing = queue.failure() != null;
        CommitBatch batch = queue.begin();
        try {
            if (file.isDeleted()) {
                snapshots.pause();
                file.salvage();
            }
            StoreException found = damage.getAndSet(null);
            if (found != null && !file.awaitsBuilding()) {
                throw found;
            }
            if (failing && isFull()) {
                throw StoreException.full();
            }
            transactions.write(connect(), batch, failing);
            lock.lastStoredSeq(transactions.state().head().seq());
        } catch (RuntimeException | OutOfMemoryError e) {
            fail(e);
            return false;
        }
        if (failing) {
            snapshots.retry();
        }
        failures = 0;
        queue.written(batch);
        return true;
    }

    private Sql connect() {
        boolean reopening = !file.isOpen();
        Sql sql = file.open();
        if (reopening) {
            transactions.resume(sql);
        }
        return sql;
    }

    private void fail(Throwable e) {
        LOG.debug("a write failed", e);
        failures++;
        file.close();
        boolean damaged = e instanceof StoreException fault && fault.isDamage();
        queue.abandon(!damaged && isFull() ? "the disk is full" : Objects.toString(e.getMessage(), e.toString()));
        if (damaged && !file.awaitsBuilding() && transactions.runningSeconds() >= nextRebuild) {
            nextRebuild = transactions.runningSeconds() + SECONDS_BETWEEN_REBUILDS;
            rebuild(String.valueOf(e.getMessage()));
        }
    }

    /** The state is safe in memory, so damage found while running costs only history. */
    private void rebuild(String fault) {
        snapshots.pause();
        damage.set(null);
        try {
            StoreRecovery recovered =
                    StoreRecovery.recover(dir, transactions.state().head().site(), schema, fault);
            file.rebuildFrom(recovered);
            transactions.branch();
            recovery = recovered.historyLost(fault, dir, transactions.state().head());
            LOG.error("{}", recovery);
        } catch (InputException foreignSnapshot) {
            queue.abandon(String.valueOf(foreignSnapshot.getMessage()));
        }
    }

    private boolean isFull() {
        return Files.isWritable(dir.path()) && dir.freeBytes() < MIN_FREE_BYTES;
    }

    private void measure() {
        sizeBytes = dir.storeBytes();
        freeBytes = dir.freeBytes();
    }

    private void finish() {
        String failure = queue.failure();
        if (failure != null) {
            LOG.error(
                    "the store could not be written ({}); what was counted since {} is not saved",
                    failure,
                    transactions.state().head().time());
        }
        snapshots.close(failure == null ? transactions.state().head() : null);
        file.close();
        lock.close();
    }
}
