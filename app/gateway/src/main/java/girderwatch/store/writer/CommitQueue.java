package girderwatch.store.writer;

import girderwatch.monitor.commit.Commit;
import girderwatch.store.history.LogTable;
import girderwatch.store.outbox.Outbox;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Where the monitor's thread and the writer meet: the commits that are not yet on the disk, and whether the disk works.
 * No method waits for the disk.
 */
public final class CommitQueue {
    private static final Logger LOG = LoggerFactory.getLogger(CommitQueue.class);

    private final Outbox outbox;
    private final Duration stall;
    private final Deque<CommitBatch> batches = new ArrayDeque<>();
    private @Nullable String failure;
    private @Nullable String note;
    private long hour = Long.MIN_VALUE;
    private boolean writing;
    private long writingSince;
    private boolean closing;

    public CommitQueue(Outbox outbox, Duration stall) {
        this.outbox = outbox;
        this.stall = stall;
    }

    public CompletableFuture<Void> add(Commit commit) {
        CommitBatch batch = enqueue(commit);
        if (failure() != null) {
            release();
        }
        return batch.done().copy();
    }

    public synchronized void logWithNextCommit(String message) {
        note = message;
    }

    /** Why the disk cannot be written. Asking is also what notices a write that hangs. */
    @Nullable
    String failure() {
        if (isStalled()) {
            failed("the disk has not answered for " + stall.toSeconds() + " s");
        }
        synchronized (this) {
            return failure;
        }
    }

    public synchronized boolean isStalled() {
        return writing && System.nanoTime() - writingSince > stall.toNanos();
    }

    synchronized boolean isClosing() {
        return closing;
    }

    public synchronized void close() {
        closing = true;
        notifyAll();
    }

    /** Waits so long, or until the store is closed, or, if the disk works, until there is a commit. */
    synchronized void await(Duration most) throws InterruptedException {
        long end = System.nanoTime() + most.toNanos();
        while (!closing && (failure != null || batches.isEmpty()) && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }

    synchronized boolean isEmpty() {
        return batches.isEmpty();
    }

    /** Starts a write: of the oldest batch, which stays the oldest until it has been written, or of bookkeeping alone. */
    synchronized @Nullable CommitBatch begin() {
        writing = true;
        writingSince = System.nanoTime();
        CommitBatch oldest = batches.peekFirst();
        if (oldest != null) {
            oldest.seal();
        }
        return oldest;
    }

    /** Ends a write that succeeded. */
    void written(@Nullable CommitBatch batch) {
        synchronized (this) {
            writing = false;
            if (batch != null) {
                batches.removeFirst();
                outbox.written(batch.lastSeq());
            }
            if (failure != null && batches.isEmpty()) {
                LOG.info("the store can be written again, and has caught up");
                failure = null;
                outbox.caughtUp();
            }
        }
        if (outbox.backlog() > 0) {
            outbox.announce();
        }
        if (batch != null) {
            batch.done().complete(null);
        }
    }

    /** Ends a write that failed. */
    void abandon(String why) {
        synchronized (this) {
            writing = false;
        }
        failed(why);
    }

    private void failed(String why) {
        synchronized (this) {
            if (failure == null) {
                LOG.warn("the store cannot be written ({}); counting goes on in memory", why);
            }
            failure = why;
        }
        release();
    }

    private void release() {
        List<CommitBatch> held;
        boolean news;
        synchronized (this) {
            if (failure == null) {
                return;
            }
            news = outbox.seq() < outbox.numbered();
            outbox.releaseUnwritten();
            held = List.copyOf(batches);
        }
        if (news) {
            outbox.announce();
        }
        held.forEach(batch -> batch.done().complete(null));
    }

    private synchronized CommitBatch enqueue(Commit commit) {
        if (closing) {
            throw new IllegalStateException("the store is closed");
        }
        CommitBatch batch = batches.peekLast();
        if (batch == null || !batch.accepts(commit)) {
            batch = new CommitBatch(commit, outbox.numbered());
            batches.add(batch);
        }
        if (note != null) {
            batch.addLine(LogTable.aboutStore(commit.status(), note));
            note = null;
        }
        Instant time = commit.status().time();
        commit.events().forEach(event -> outbox.add(event, time));
        long before = hour;
        hour = Math.floorDiv(time.getEpochSecond(), 3600);
        batch.add(commit, hour != before);
        notifyAll();
        return batch;
    }
}
