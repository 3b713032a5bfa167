package girderwatch.store;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Turns batches into transactions, and knows the state that the last one left. Only the writer's thread may write. */
final class Transactions {
    private static final int ROWS_BETWEEN_PRUNING = 256;

    private final Outbox outbox;
    private final Limits limits;
    private final LongSupplier nanos;
    private final long openedAt;
    private final double runningAtOpening;
    private volatile StoredState state;

    /** The outcome of a write that reported a failure, and may have reached the disk all the same. */
    private @Nullable StoredState doubtful;

    private @Nullable Batch doubtfulBatch;
    private @Nullable Batch alreadyWritten;
    private @Nullable Epochs epochs;
    private StateRows rows = new StateRows();

    /** The revision that the file is known to have reached. */
    private long onDisk = -1;

    private long rowsSincePruning = ROWS_BETWEEN_PRUNING;
    private boolean renewalIsSpent;

    Transactions(StoredState state, Outbox outbox, Limits limits, LongSupplier nanos) {
        this.state = state;
        this.outbox = outbox;
        this.limits = limits;
        this.nanos = nanos;
        openedAt = nanos.getAsLong();
        runningAtOpening = state.head().runningSeconds();
    }

    StoredState state() {
        return state;
    }

    double runningSeconds() {
        return runningAtOpening + (nanos.getAsLong() - openedAt) / 1e9;
    }

    /** Whether there is bookkeeping to write although nothing has been committed. */
    boolean isBehind() {
        Head head = state.head();
        return Math.min(head.seq(), outbox.lastDelivered()) > head.delivered() || (head.renewEpoch() && renewalIsSpent);
    }

    /** The file is about to be rebuilt from a snapshot, and the state in memory goes on in it. */
    void branch() {
        state = state.with(state.head().inNewLineage());
        onDisk = -1;
        doubtful = null;
        alreadyWritten = null;
    }

    /** Finds out, on a new connection, what became of the last write. */
    void resume(Sql sql) {
        Head found = StoredState.read(sql).head();
        epochs = null;
        rows = new StateRows();
        if (doubtful != null && found.equals(doubtful.head())) {
            state = doubtful;
            alreadyWritten = doubtfulBatch;
        } else if (found.revision() > state.head().revision() + (onDisk < 0 ? 1 : 0)) {
            throw new IllegalStateException("another process has written to the store; restart to use it");
        } else if (found.revision() < onDisk) {
            throw StoreException.damaged("the file has lost commits");
        } else if (!found.lineage().equals(state.head().lineage())) {
            state = state.with(state.head().inNewLineage());
        }
        onDisk = found.revision();
        doubtful = null;
    }

    /**
     * Writes the batch, or with none only the bookkeeping.
     *
     * @param failing whether events are being published from memory meanwhile
     */
    @SuppressWarnings("ReferenceEquality") // It is the very batch, tried again.
    void write(Sql sql, @Nullable Batch batch, boolean failing) {
        Batch fresh = batch == alreadyWritten ? null : batch;
        Epochs current = outbox.epochs();
        StoredState next = sql.transaction(() -> {
            if (!current.equals(epochs)) {
                current.write(sql);
            }
            StoredState written = fresh == null ? state.with(head(null, false, failing)) : apply(sql, fresh, failing);
            rows.write(sql, written);
            doubtful = written;
            doubtfulBatch = batch;
            return written;
        });
        state = next;
        onDisk = next.head().revision();
        epochs = current;
        renewalIsSpent = true;
        doubtful = null;
        doubtfulBatch = null;
        alreadyWritten = null;
    }

    private StoredState apply(Sql sql, Batch batch, boolean failing) {
        StoredState next = batch.applyTo(state);
        outbox.unwritten(batch.lastSeq()).forEach(event -> event.insert(sql));
        boolean moved = batch.write(sql, state.head().revision() + 1, limits);
        Head head = head(batch, moved, failing);
        rowsSincePruning += batch.rows();
        if (rowsSincePruning >= Math.min(ROWS_BETWEEN_PRUNING, limits.passages() / 10)) {
            rowsSincePruning = 0;
            prune(sql, head.delivered());
        }
        return next.with(head);
    }

    private Head head(@Nullable Batch batch, boolean moved, boolean failing) {
        Head last = state.head();
        long seq = batch == null ? last.seq() : batch.lastSeq();
        return new Head(
                last.site(),
                last.revision() + 1,
                moved ? Head.randomId() : last.lineage(),
                seq,
                Math.min(seq, outbox.lastDelivered()),
                runningSeconds(),
                batch == null ? last.time() : batch.time(),
                failing,
                batch == null ? last.recovery() : null);
    }

    /** Passages live on in the daily totals. An alarm change stays until it has been delivered, whatever its age. */
    private void prune(Sql sql, long delivered) {
        long surplus = sql.number("SELECT count(*) FROM passage") - limits.passages() - limits.worstPassages();
        if (surplus > 0) {
            sql.update("""
                    DELETE FROM passage WHERE seq IN (SELECT seq FROM passage WHERE seq NOT IN
                    (SELECT seq FROM passage ORDER BY damage DESC LIMIT ?) ORDER BY seq LIMIT ?)""", limits.worstPassages(), surplus);
        }
        surplus = sql.number("SELECT count(*) FROM alarm") - limits.rows();
        if (surplus > 0) {
            sql.update("""
                    DELETE FROM alarm WHERE seq IN (SELECT seq FROM alarm WHERE seq <= ? AND seq NOT IN
                    (SELECT max(seq) FROM alarm GROUP BY id) ORDER BY seq LIMIT ?)""", delivered, surplus);
        }
        LogTable.prune(sql, limits.rows());
        Moment.thin(sql, limits.moments());
    }
}
