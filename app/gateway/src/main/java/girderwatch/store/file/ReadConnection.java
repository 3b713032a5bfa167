package girderwatch.store.file;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Read access to the store that outlasts a full or read-only disk. Any thread may call it; calls take turns, and none
 * waits for the writer.
 */
public final class ReadConnection implements AutoCloseable {
    private final DataDir dir;
    private @Nullable Supplier<Sql> substitute;
    private @Nullable Sql shared;
    private List<Object> opened = List.of();
    private boolean closed;

    public ReadConnection(DataDir dir) {
        this.dir = dir;
    }

    /** Reads something else while the store has yet to be built, or with null the store again. */
    public synchronized void redirect(@Nullable Supplier<Sql> other) {
        disconnect();
        substitute = other;
    }

    /** Runs the query on one state of the store. */
    public synchronized <T> T read(Function<Sql, T> query) {
        Sql sql = substitute == null && !closed ? connect() : null;
        if (sql == null) {
            try (Sql once = substitute != null ? substitute.get() : openOnce()) {
                return run(once, query);
            }
        }
        try {
            return run(sql, query);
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
    public Sql openOnce() {
        Sql sql = openShared();
        return sql != null ? sql : Sql.readingOffline(dir.store());
    }

    private static <T> T run(Sql sql, Function<Sql, T> query) {
        return sql.transaction(() -> {
            Schema.CURRENT.addMissingTables(sql);
            return query.apply(sql);
        });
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
        return List.of(DataDir.identity(dir.store()), DataDir.identity(dir.writeAheadLog()));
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
