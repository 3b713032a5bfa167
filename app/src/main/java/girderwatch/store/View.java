package girderwatch.store;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Read access to the store that outlasts a full or read-only disk. Any thread may call it; calls take turns, and none
 * waits for the writer.
 */
final class View implements AutoCloseable {
    private final DataDir dir;
    private @Nullable Supplier<Sql> standIn;
    private @Nullable Sql shared;
    private List<Object> opened = List.of();
    private boolean closed;

    View(DataDir dir) {
        this.dir = dir;
    }

    /** Reads something else while the store has yet to be built, or with null the store again. */
    synchronized void redirect(@Nullable Supplier<Sql> other) {
        disconnect();
        standIn = other;
    }

    /** Runs the query on one state of the store. */
    synchronized <T> T read(Function<Sql, T> query) {
        Sql sql = standIn == null && !closed ? connect() : null;
        if (sql == null) {
            try (Sql once = standIn != null ? standIn.get() : openOnce()) {
                return once.transaction(() -> query.apply(once));
            }
        }
        try {
            return sql.transaction(() -> query.apply(sql));
        } catch (StoreException e) {
            disconnect();
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        disconnect();
    }

    /** A connection for the caller to close. */
    Sql openOnce() {
        Sql sql = openShared();
        return sql != null ? sql : Sql.readingAlone(dir.store());
    }

    private @Nullable Sql connect() {
        if (shared == null || !files().equals(opened)) {
            disconnect();
            shared = openShared();
            opened = files();
        }
        return shared;
    }

    /** A recovery or a restore puts other files in their place, which an open connection would never see. */
    private List<Object> files() {
        return List.of(DataDir.identity(dir.store()), DataDir.identity(dir.log()));
    }

    private @Nullable Sql openShared() {
        dir.requireStore();
        try {
            return Sql.reading(dir.store());
        } catch (StoreException e) {
            if (e.isDamage() || e.isBusy()) {
                throw e;
            }
            return null;
        }
    }

    private void disconnect() {
        if (shared != null) {
            shared.close();
            shared = null;
        }
    }
}
