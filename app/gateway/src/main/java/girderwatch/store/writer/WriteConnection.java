package girderwatch.store.writer;

import girderwatch.store.file.DataDir;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreLock;
import girderwatch.store.file.StoredState;
import girderwatch.store.history.LogChain;
import girderwatch.store.recovery.SnapshotFile;
import girderwatch.store.recovery.StoreRecovery;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The writer's hold on the database. It builds, migrates or rebuilds the file when that is needed and possible, and notices
 * when the file is deleted or replaced under it. For one thread at a time.
 */
public final class WriteConnection implements AutoCloseable {
    private final DataDir dir;
    private final Schema schema;
    private final StoreLock lock;
    private final ReadConnection reads;
    private @Nullable StoreRecovery unbuilt;
    private @Nullable Sql sql;
    private @Nullable Object identity;

    public WriteConnection(DataDir dir, Schema schema, StoreLock lock, ReadConnection reads, StoreRecovery recovered) {
        this.dir = dir;
        this.schema = schema;
        this.lock = lock;
        this.reads = reads;
        if (recovered.mustBeBuilt()) {
            rebuildFrom(recovered);
        }
    }

    boolean isOpen() {
        return sql != null;
    }

    boolean awaitsBuilding() {
        return unbuilt != null;
    }

    /** At the next opening, the file is set aside and built anew. */
    void rebuildFrom(StoreRecovery recovered) {
        close();
        unbuilt = recovered;
        reads.redirect(() -> recovered.openSubstitute(dir, schema));
    }

    /** Whether the file that is open here has been deleted. */
    boolean isDeleted() {
        return sql != null && !Files.exists(dir.store());
    }

    /** A deleted file can still be read through this connection. It becomes the snapshot that the rebuild starts from. */
    void salvage() {
        try {
            lock.requireExclusive();
            SnapshotFile.takeFrom(Objects.requireNonNull(sql), dir, schema);
        } catch (IOException | StoreException e) {
            LoggerFactory.getLogger(WriteConnection.class)
                    .warn("the deleted store could not be copied: {}", e.getMessage());
        }
    }

    Sql open() {
        if (sql != null && !Files.exists(dir.writeAheadLog())) {
            // The deleted log is still open here, so its commits can be moved into the file.
            sql.script("PRAGMA wal_checkpoint(TRUNCATE)");
            close();
        }
        if (sql != null && !DataDir.identity(dir.store()).equals(identity)) {
            throw StoreException.damaged("the file was deleted or replaced");
        }
        if (sql != null) {
            dir.requireStore();
        }
        if (sql == null) {
            lock.requireExclusive();
            build();
            dir.requireStore();
            identity = DataDir.identity(dir.store());
            sql = migrated();
        }
        return sql;
    }

    /** Closing the last connection moves the log into the file. */
    @Override
    public void close() {
        if (unbuilt == null) {
            reads.redirect(null);
        }
        if (sql != null) {
            sql.close();
            sql = null;
        }
    }

    private void build() {
        if (unbuilt != null) {
            if (unbuilt.state().head().recovery() == null && Files.exists(dir.store())) {
                throw new IllegalStateException("a store has appeared since the start; restart to use it");
            }
            unbuilt.build(dir, schema);
            unbuilt = null;
            reads.redirect(null);
        }
    }

    private Sql migrated() {
        Sql opened = Sql.writing(dir.store());
        try {
            int format = Schema.formatOf(opened);
            if (format < schema.format()) {
                DataDir.install(dir.path().resolve("format-" + format + ".db"), draft -> schema.copy(opened, draft));
                opened.atomically(() -> {
                    schema.migrate(opened);
                    LogChain.extend(opened);
                    StoredState state = StoredState.read(opened);
                    state.with(state.head().inNewLineage()).write(opened);
                });
            }
            return opened;
        } catch (RuntimeException e) {
            opened.close();
            // It has passed its check, so this is no reason to set it aside.
            throw new IllegalStateException("the store could not be migrated: " + e.getMessage(), e);
        }
    }
}
