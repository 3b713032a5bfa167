package girderwatch.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.InputException;
import girderwatch.common.Secret;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** One connection to the fleet's schema in PostgreSQL, for one thread. Nothing is kept until {@link #commit}. */
public final class FleetDatabase implements AutoCloseable {
    /** Advisory locks are taken as (this, number): 0 to migrate, and from 1 for the broker's sessions. */
    static final int LOCKS = 0x67697264;

    private static final int VERSION = 2;
    private static final int OLDEST_POSTGRESQL = 14;

    private final Address address;
    private final Connection connection;

    /** Where the database is. The URL is {@code postgresql://HOST:PORT/DATABASE?OPTIONS}, with no password in it. */
    public record Address(
            String url, @Nullable String username, @Nullable Secret password) {}

    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private FleetDatabase(Address address, Connection connection) {
        this.address = address;
        this.connection = connection;
    }

    /** For a collector: creates or migrates the schema. */
    public static FleetDatabase forWriting(Address address) throws SQLException {
        FleetDatabase database = connect(address);
        try {
            database.prepareForWriting();
            return database;
        } catch (SQLException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    /** A view of one instant, which changes nothing. An older schema is read through a migration that is never committed. */
    public static FleetDatabase forReading(Address address) throws SQLException {
        FleetDatabase database = connect(address);
        try {
            database.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET TIME ZONE 'UTC'");
            int found = database.version();
            if (found == 0 || (found < VERSION && !database.ownsTheTables())) {
                throw new InputException(address.url() + " holds no fleet of this version that this user may read;"
                        + " 'girderwatch collect' sets it up");
            }
            database.migrate(found);
            database.execute("SET TRANSACTION READ ONLY");
            return database;
        } catch (SQLException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    private static FleetDatabase connect(Address address) throws SQLException {
        Properties properties = new Properties();
        if (address.username() != null) {
            properties.setProperty("user", address.username());
        }
        if (address.password() != null) {
            properties.setProperty("password", address.password().reveal());
        }
        properties.setProperty("ApplicationName", "girderwatch");
        properties.setProperty("currentSchema", "girderwatch");
        properties.setProperty("connectTimeout", "10");
        properties.setProperty("socketTimeout", "120");
        Connection connection = new Driver().connect("jdbc:" + address.url(), properties);
        if (connection == null) {
            throw new InputException(address.url() + " is not the URL of a PostgreSQL database");
        }
        connection.setAutoCommit(false);
        return new FleetDatabase(address, connection);
    }

    private void prepareForWriting() throws SQLException {
        if (connection.getMetaData().getDatabaseMajorVersion() < OLDEST_POSTGRESQL) {
            throw new InputException(address.url() + ": PostgreSQL " + OLDEST_POSTGRESQL + " or later is needed");
        }
        // An acknowledgement promises that the event is on disk. Keep-alives free the locks of a collector whose
        // machine has vanished. Compiling a statement would take longer than running it.
        execute("""
                SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
                SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3;
                SET jit = off;
                SELECT pg_advisory_xact_lock(%d, 0)""".formatted(LOCKS));
        int found = version();
        if (found == 0 && one("SELECT to_regnamespace('girderwatch') IS NULL", row -> row.getBoolean(1))) {
            execute("CREATE SCHEMA girderwatch");
        }
        migrate(found);
        commit();
    }

    private void migrate(int found) throws SQLException {
        // Indexing years of events takes longer than any other statement may.
        int timeout = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, 0);
        for (int next = found + 1; next <= VERSION; next++) {
            execute(script("schema-" + next));
            if (next == 2) {
                execute(script("schema-2-care"));
            }
            update("UPDATE fleet SET version = ?", next);
        }
        connection.setNetworkTimeout(Runnable::run, timeout);
        if (found < VERSION) {
            RankedVerdict.fillIn(this);
        }
    }

    private boolean ownsTheTables() throws SQLException {
        return one(
                "SELECT pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid = 'girderwatch.fleet'::regclass",
                row -> row.getBoolean(1));
    }

    private int version() throws SQLException {
        // A query of the catalogue, unlike a cached look-up, sees what another collector has only just created.
        if (query("SELECT 1 FROM pg_tables WHERE schemaname = 'girderwatch' AND tablename = 'fleet'", row -> true)
                .isEmpty()) {
            return 0;
        }
        int version = one("SELECT version FROM girderwatch.fleet", row -> row.getInt(1));
        if (version > VERSION) {
            throw new InputException(address.url() + " was written by a newer Girderwatch (schema " + version
                    + "; this one knows " + VERSION + "); upgrade this one");
        }
        return version;
    }

    /** The SQL of this name among the package's resources. */
    static String script(String name) {
        try (InputStream in = Objects.requireNonNull(FleetDatabase.class.getResourceAsStream(name + ".sql"), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public <T> List<T> query(String sql, Row<T> reader, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet rows = statement.executeQuery()) {
            List<T> read = new ArrayList<>();
            while (rows.next()) {
                read.add(reader.read(rows));
            }
            return read;
        }
    }

    /** Each row as a record whose components are named as its columns. A number that is null becomes NaN. */
    public <T> List<T> records(Class<T> type, String sql, Object... values) throws SQLException {
        return query(
                "SELECT to_json(r) FROM (" + sql + ") AS r", row -> Checkpoint.read(row.getString(1), type), values);
    }

    public <T> T one(String sql, Row<T> reader, Object... values) throws SQLException {
        return query(sql, reader, values).get(0);
    }

    public void update(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values)) {
            statement.executeUpdate();
        }
    }

    public void commit() throws SQLException {
        connection.commit();
    }

    public void rollback() throws SQLException {
        connection.rollback();
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private PreparedStatement prepare(String sql, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }
}
