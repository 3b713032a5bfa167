package girderwatch.store.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/** One SQLite connection, for one thread at a time. Every failure is a {@link StoreException}. */
public final class Sql implements AutoCloseable {
    private static final int BUSY_MILLIS = 5000;

    private final Connection connection;

    /** Makes a value of the current row. */
    public interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    /** Takes the current row. */
    public interface Visitor {
        void visit(ResultSet row) throws SQLException;
    }

    private Sql(Path file, String parameters, List<String> pragmas) {
        SqliteLibrary.load(file.toAbsolutePath().resolveSibling(""));
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_MILLIS);
        config.setGetGeneratedKeys(false);
        try {
            connection = config.createConnection("jdbc:sqlite:" + uri(file, parameters));
        } catch (SQLException e) {
            throw new StoreException(e);
        }
        try {
            pragmas.forEach(pragma -> script("PRAGMA " + pragma));
            script("PRAGMA temp_store = MEMORY; PRAGMA cache_size = -1024; PRAGMA trusted_schema = OFF");
            number("SELECT count(*) FROM sqlite_schema");
        } catch (StoreException e) {
            close();
            throw e;
        }
    }

    /**
     * The live store. Each commit is synced to the write-ahead log before it counts. The log is long, 16 MB, because
     * moving it into the store writes its pages a second time, and most of them are soon outdated.
     */
    public static Sql writing(Path file) {
        return new Sql(
                file,
                "mode=rw",
                List.of(
                        "journal_mode = WAL",
                        "synchronous = FULL",
                        "secure_delete = OFF",
                        "wal_autocheckpoint = 16000",
                        "journal_size_limit = 33554432"));
    }

    /** A file under construction, which is synced once and renamed when it is whole. */
    public static Sql building(Path file) {
        return new Sql(file, "mode=rwc", List.of("journal_mode = MEMORY", "synchronous = OFF"));
    }

    /** A copy of the store that is changed in place. Opening it undoes a transaction that was cut short. */
    public static Sql updating(Path file) {
        return new Sql(file, "mode=rw", List.of("journal_mode = DELETE", "synchronous = FULL", "secure_delete = OFF"));
    }

    /** The live store, beside its writer if there is one. */
    public static Sql reading(Path file) {
        return new Sql(file, "mode=ro", List.of());
    }

    /**
     * A file that nobody is writing: a snapshot, a backup, or the store on a disk that has no room or no permission for
     * SQLite's shared index of the log. The index is then built in memory.
     */
    public static Sql readingOffline(Path file) {
        return Files.exists(file.resolveSibling(file.getFileName() + "-wal"))
                ? new Sql(file, "mode=ro&vfs=unix-none", List.of("locking_mode = EXCLUSIVE"))
                : new Sql(file, "immutable=1&mode=ro", List.of());
    }

    /** An empty database that touches no file. */
    public static Sql inMemory(Path name) {
        return new Sql(name, "mode=memory", List.of());
    }

    static String uri(Path file, String parameters) {
        return file.toAbsolutePath().toUri().toASCIIString() + "?" + parameters;
    }

    /** Opens a second file, whose tables are then {@code name.table}. */
    public void attach(String name, Path file, String parameters) {
        update("ATTACH ? AS " + name, uri(file, parameters));
    }

    public void script(String statements) {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(statements);
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    /** Runs one statement, and gives the number of rows that it changed. */
    public int update(String sql, Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    public void each(String sql, Visitor visitor, Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    visitor.visit(rows);
                }
            }
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    public <T> List<T> list(String sql, Mapper<T> mapper, Object... values) {
        List<T> all = new ArrayList<>();
        each(sql, row -> all.add(mapper.map(row)), values);
        return all;
    }

    public <T> Optional<T> first(String sql, Mapper<T> mapper, Object... values) {
        return list(sql, mapper, values).stream().findFirst();
    }

    /** The first value of the first row; 0 if there is none. */
    public long number(String sql, Object... values) {
        return first(sql, row -> row.getLong(1), values).orElse(0L);
    }

    /** Does all of the work or none, and sees one state of the file throughout. Calls may nest. */
    public <T> T transaction(Supplier<T> work) {
        script("SAVEPOINT work");
        try {
            T result = work.get();
            script("RELEASE work");
            return result;
        } catch (RuntimeException e) {
            try {
                script("ROLLBACK");
            } catch (StoreException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        }
    }

    public void atomically(Runnable work) {
        transaction(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(Sql.class).debug("a connection did not close", e);
        }
    }

    /** SQLite keeps NaN as NULL. */
    public static double real(ResultSet row, int column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? Double.NaN : value;
    }

    public static Instant time(ResultSet row, int column) throws SQLException {
        return Instant.ofEpochMilli(row.getLong(column));
    }

    private static void bind(PreparedStatement statement, Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof Instant time ? time.toEpochMilli() : values[i]);
        }
    }
}
