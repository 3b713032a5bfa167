package girderwatch.store.writer;

import girderwatch.store.file.Sql;
import girderwatch.store.file.StateWriter;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.file.StoredState;
import girderwatch.store.history.FigureTable;
import girderwatch.store.history.HistoryRow;
import girderwatch.store.history.LogTable;
import girderwatch.store.outbox.Epochs;
import girderwatch.store.outbox.Outbox;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Turns batches into transactions, and knows the state that the last one left. Only the writer's thread may write. */
public final class TransactionWriter {
    private static final int ROWS_BETWEEN_PRUNING = 256;

    private final Outbox outbox;
    private final StoreLimits limits;
    private final LongSupplier nanos;
    private final long openedAt;
    private final double runningAtOpening;
    private volatile StoredState state;

    /** The outcome of a write that reported a failure, and may have reached the disk all the same. */
    private @Nullable StoredState unconfirmed;

    private @Nullable CommitBatch unconfirmedBatch;
    private @Nullable CommitBatch alreadyWritten;
    private @Nullable Epochs epochs;
    private StateWriter rows = new StateWriter();

    /** The revision that the file is known to have reached. */
    private long onDisk = -1;

    private long rowsSincePruning = ROWS_BETWEEN_PRUNING;
    private boolean epochWasWritten;

    public TransactionWriter(StoredState state, Outbox outbox, StoreLimits limits, LongSupplier nanos) {
        this.state = state;
        this.outbox = outbox;
        this.limits = limits;
        this.nanos = nanos;
        openedAt = nanos.getAsLong();
        runningAtOpening = state.head().runningSeconds();
    }

    public StoredState state() {
        return state;
    }

    double runningSeconds() {
        return runningAtOpening + (nanos.getAsLong() - openedAt) / 1e9;
    }

    /** Whether there is bookkeeping to write although nothing has been committed. */
    boolean isBehind() {
        StoreHeader head = state.head();
        return Math.min(head.seq(), outbox.lastDelivered()) > head.delivered()
                || (head.renewEpoch() && epochWasWritten);
    }

    /** The file is about to be rebuilt from a snapshot, and the state in memory goes on in it. */
    void branch() {
        state = state.with(state.head().inNewLineage());
        onDisk = -1;
        unconfirmed = null;
        alreadyWritten = null;
    }

    /** Finds out, on a new connection, what became of the last write. */
    void resume(Sql sql) {
        StoreHeader found = StoredState.read(sql).head();
        epochs = null;
        rows = new StateWriter();
        if (unconfirmed != null && found.equals(unconfirmed.head())) {
            state = unconfirmed;
            alreadyWritten = unconfirmedBatch;
        } else if (found.revision() > state.head().revision() + (onDisk < 0 ? 1 : 0)) {
            throw new IllegalStateException("another process has written to the store; restart to use it");
        } else if (found.revision() < onDisk) {
            throw StoreException.damaged("the file has lost commits");
        } else if (!found.lineage().equals(state.head().lineage())) {
            state = state.with(state.head().inNewLineage());
        }
        onDisk = found.revision();
        unconfirmed = null;
    }

    /**
     * Writes the batch, or with none only the bookkeeping.
     *
     * @param failing whether events are being published from memory meanwhile
     */
    @SuppressWarnings("ReferenceEquality") // It is the very batch, tried again.
    void write(Sql sql, @Nullable CommitBatch batch, boolean failing) {
        CommitBatch fresh = batch == alreadyWritten ? null : batch;
        Epochs current = outbox.epochs();
        StoredState next = sql.transaction(() -> {
            if (!current.equals(epochs)) {
                current.write(sql);
            }
            StoredState written = fresh == null ? state.with(head(null, false, failing)) : apply(sql, fresh, failing);
            rows.write(sql, written);
            unconfirmed = written;
            unconfirmedBatch = batch;
            return written;
        });
        state = next;
        onDisk = next.head().revision();
        epochs = current;
        epochWasWritten = true;
        unconfirmed = null;
        unconfirmedBatch = null;
        alreadyWritten = null;
    }

    private StoredState apply(Sql sql, CommitBatch batch, boolean failing) {
        StoredState next = batch.applyTo(state);
        outbox.unwritten(batch.lastSeq()).forEach(event -> event.insert(sql));

        boolean moved = batch.write(sql, state.head().revision() + 1, limits);
        FigureTable.catchUp(sql);
        StoreHeader head = head(batch, moved, failing);
        rowsSincePruning += batch.rows();
        if (rowsSincePruning >= Math.min(ROWS_BETWEEN_PRUNING, limits.passages() / 10)) {
            rowsSincePruning = 0;
            prune(sql, head.delivered());
        }
        return next.with(head);
    }

    private StoreHeader head(@Nullable CommitBatch batch, boolean moved, boolean failing) {
        StoreHeader last = state.head();
        long seq = batch == null ? last.seq() : batch.lastSeq();
        return new StoreHeader(
                last.site(),
                last.revision() + 1,
                moved ? StoreHeader.randomId() : last.lineage(),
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
        FigureTable.prune(sql, limits.passages() + limits.worstPassages());
        LogTable.prune(sql, limits.rows());
        HistoryRow.thin(sql, limits.historyRows());
    }
}
