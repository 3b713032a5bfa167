package girderwatch.store;

import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.evidence.SignalArchive;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.archive.ArchiveWriter;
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
import java.util.Objects;
import java.util.Optional;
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
    private final ReadConnection reads;
    private final Outbox outbox;
    private final CommitQueue queue;
    private final TransactionWriter transactions;
    private final StoreWriter writer;
    private final Thread thread;
    private volatile @Nullable ArchiveWriter archive;
    private final boolean startedEmpty;

    private Store(
            DataDir dir,
            String site,
            StoreLock lock,
            Schema schema,
            StoreLimits limits,
            @Nullable LongSupplier simulatedNanos) {
        this.dir = dir;
        StoreRecovery recovered = StoreRecovery.find(dir, site, schema, lock.lastStoredSeq());
        StoreHeader head = recovered.state().head();
        if (head.recovery() != null) {
            LOG.error("{}", head.recovery());
        }
        startedEmpty = recovered.state().status() == null;
        AtomicReference<StoreException> damage = new AtomicReference<>();
        reads = new ReadConnection(dir);
        WriteConnection file = new WriteConnection(dir, schema, lock, reads, recovered);
        outbox = new Outbox(reads, head, limits.heldBytes(), e -> damage.set(e.isDamage() ? e : damage.get()));
        queue = new CommitQueue(outbox, limits.stall());
        transactions = new TransactionWriter(
                recovered.state(), outbox, limits, Objects.requireNonNullElse(simulatedNanos, System::nanoTime));
        Executor snapshotThread = simulatedNanos == null ? job -> start("snapshots", job) : Runnable::run;
        SnapshotScheduler snapshots = new SnapshotScheduler(dir, schema, snapshotThread, damage::set);
        writer = new StoreWriter(dir, schema, file, lock, queue, transactions, snapshots, damage);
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
        return open(dataDir, site, Schema.CURRENT, StoreLimits.STANDARD, nanos);
    }

    public static Store open(Path dataDir, String site, Schema schema, StoreLimits limits) {
        return open(dataDir, site, schema, limits, null);
    }

    private static Store open(
            Path dataDir, String site, Schema schema, StoreLimits limits, @Nullable LongSupplier nanos) {
        DataDir dir = new DataDir(dataDir);
        dir.requireUsable();
        StoreLock lock = new StoreLock(dir);
        try {
            return new Store(dir, site, lock, schema, limits, nanos);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Whether the sums started from zero: on a new store, or after a recovery that found no snapshot. */
    public boolean startedEmpty() {
        return startedEmpty;
    }

    /** If the store is new, says so now, and for good in the site's log with the first commit. */
    public void announceIfNew() {
        if (startedEmpty && recovery() == null) {
            String message =
                    "A new store was started in " + dir.path() + ", so all sums begin at zero. If this site has"
                            + " been monitored before, stop the service and restore a backup.";
            LOG.info(message);
            queue.logWithNextCommit(message);
        }
    }

    /** What has been written so far. */
    public SavedSite saved() {
        return new SavedState(transactions::state, reads);
    }

    /**
     * Numbers the commit's events and queues it, without waiting for the disk. The future completes, perhaps on the
     * store's thread, once the commit is durable or {@link #health} says that it is held in memory.
     */
    public CompletableFuture<Void> commit(Commit commit) {
        return queue.add(commit);
    }

    /** Cheap, and never waits for the disk. After {@link #close} it tells whether everything was saved. */
    public SiteStatus.Storage health() {
        SiteStatus.Storage health = writer.health();
        ArchiveWriter samples = archive;
        return samples == null
                ? health
                : new SiteStatus.Storage(
                        health.ok(), health.problem(), health.sizeBytes(), health.freeBytes(), samples.problem());
    }

    /**
     * The latest recovery, in words that name the period lost; null if there has been none. One that was made at the
     * start is reported again at every start until a commit has been written, which should hold its alarm.
     */
    public @Nullable String recovery() {
        return writer.recovery();
    }

    /** Starts the archive of raw samples beside the store, which closes it too. */
    public SignalArchive openArchive(long maxBytes) {
        ArchiveWriter opened = new ArchiveWriter(dir.path(), maxBytes);
        archive = opened;
        return opened;
    }

    /** Waits until the recordings that have ended can be read. */
    public void awaitArchive() {
        Optional.ofNullable(archive).ifPresent(ArchiveWriter::awaitWritten);
    }

    public Outbox outbox() {
        return outbox;
    }

    /** Writes what is pending, takes a snapshot and gives up the lock. It does not wait for a disk that hangs. */
    @Override
    public void close() {
        Optional.ofNullable(archive).ifPresent(ArchiveWriter::close);
        reads.close();
        queue.close();
        boolean interrupted = false;
        while (thread.isAlive() && !queue.isStalled()) {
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
