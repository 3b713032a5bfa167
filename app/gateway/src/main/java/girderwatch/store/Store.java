package girderwatch.store;

import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.Schema;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.file.StoreLock;
import girderwatch.store.outbox.Outbox;
import girderwatch.store.recovery.SnapshotScheduler;
import girderwatch.store.recovery.StoreRecovery;
import girderwatch.store.writer.CommitQueue;
import girderwatch.store.writer.StoreLimits;
import girderwatch.store.writer.StoreWriter;
import girderwatch.store.writer.TransactionWriter;
import girderwatch.store.writer.WriteConnection;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site's durable state, held open for writing by one process. A thread of its own writes the commits; while the disk
 * takes none they are held in memory. Any thread may call it.
 */
public final class Store implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);

    private final DataDir dir;
    private final ReadConnection view;
    private final Outbox outbox;
    private final CommitQueue pending;
    private final TransactionWriter transactions;
    private final StoreWriter writer;
    private final Thread thread;
    private final boolean isNew;

    /**
     * How snapshots are scheduled.
     *
     * @param nanos the monotonic clock
     * @param executor takes them
     */
    private record SnapshotTiming(LongSupplier nanos, Executor executor) {
        static final SnapshotTiming REAL = new SnapshotTiming(System::nanoTime, job -> start("snapshots", job));
    }

    private Store(DataDir dir, String site, StoreLock lock, Schema schema, StoreLimits limits, SnapshotTiming timing) {
        this.dir = dir;
        StoreRecovery origin = StoreRecovery.find(dir, site, schema, lock.lastStoredSeq());
        StoreHeader head = origin.state().head();
        if (head.recovery() != null) {
            LOG.error("{}", head.recovery());
        }
        isNew = origin.state().status() == null && head.recovery() == null;
        AtomicReference<StoreException> damage = new AtomicReference<>();
        view = new ReadConnection(dir);
        WriteConnection file = new WriteConnection(dir, schema, lock, view, origin);
        outbox = new Outbox(view, head, limits.heldBytes(), e -> damage.set(e.isDamage() ? e : damage.get()));
        pending = new CommitQueue(outbox, limits.stall());
        transactions = new TransactionWriter(origin.state(), outbox, limits, timing.nanos());
        SnapshotScheduler snapshots = new SnapshotScheduler(dir, schema, timing.executor(), damage::set);
        writer = new StoreWriter(dir, schema, file, lock, pending, transactions, snapshots, damage);
        writer.prepare();
        thread = start("store", writer);
    }

    /**
     * Locks and checks the store, and creates, migrates or recovers it as needed. A disk that cannot be written is no
     * failure: {@link #health} reports it.
     *
     * @throws InputException if the store is in use, of another site, or of a newer release
     */
    public static Store open(Path dataDir, String site) {
        return open(dataDir, site, Schema.CURRENT, StoreLimits.STANDARD);
    }

    /** The same under a simulated monotonic clock. Commits wait for snapshots, so none is skipped however fast it runs. */
    public static Store open(Path dataDir, String site, LongSupplier nanos) {
        return open(dataDir, site, Schema.CURRENT, StoreLimits.STANDARD, new SnapshotTiming(nanos, Runnable::run));
    }

    public static Store open(Path dataDir, String site, Schema schema, StoreLimits limits) {
        return open(dataDir, site, schema, limits, SnapshotTiming.REAL);
    }

    private static Store open(Path dataDir, String site, Schema schema, StoreLimits limits, SnapshotTiming timing) {
        DataDir dir = new DataDir(dataDir);
        dir.requireUsable();
        StoreLock lock = new StoreLock(dir);
        try {
            return new Store(dir, site, lock, schema, limits, timing);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /**
     * If nothing has been stored yet, says so now, and for good in the site's log with the first commit. A data folder
     * that was deleted, or whose disk is not mounted, cannot be told from a first start.
     */
    public void announceIfNew() {
        if (isNew) {
            String message =
                    "A new store was started in " + dir.path() + ", so all sums begin at zero. If this site has"
                            + " been monitored before, stop the service and restore a backup.";
            LOG.info(message);
            pending.logWithNextCommit(message);
        }
    }

    /** What has been written so far. */
    public SavedSite saved() {
        return new SavedState(transactions::state, view);
    }

    /**
     * Numbers the commit's events and queues it, without waiting for the disk. The future completes, perhaps on the
     * store's thread, once the commit is durable or {@link #health} says that it is held in memory.
     */
    public CompletableFuture<Void> commit(Commit commit) {
        return pending.add(commit);
    }

    /** Cheap, and never waits for the disk. After {@link #close} it tells whether everything was saved. */
    public SiteStatus.Storage health() {
        return writer.health();
    }

    /**
     * The latest recovery, in words that name the period lost; null if there has been none. One that was made at the
     * start is reported again at every start until a commit has been written, which should hold its alarm.
     */
    public @Nullable String recovery() {
        return writer.recovery();
    }

    public Outbox outbox() {
        return outbox;
    }

    /** Writes what is pending, takes a snapshot and gives up the lock. It does not wait for a disk that hangs. */
    @Override
    public void close() {
        view.close();
        pending.close();
        boolean interrupted = false;
        while (thread.isAlive() && !pending.isStalled()) {
            try {
                thread.join(100);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static Thread start(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
