package girderwatch.fleet;

import static org.junit.jupiter.api.Assertions.fail;

import girderwatch.common.Secret;
import girderwatch.testing.Await;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import girderwatch.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Debian's PostgreSQL on loopback, in a folder of its own. It refuses to run as root, so root runs it as nobody. */
final class Postgres implements AutoCloseable {
    static final String PASSWORD = "for-this-test-only";

    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path programs = programs();
    private final Path folder = Files.createTempDirectory("postgres");
    private final int port = Mosquitto.freePort();
    private Process process;
    private String database = "postgres";
    private int databases;

    Postgres() throws Exception {
        Files.writeString(folder.resolve("password"), PASSWORD);
        if (ROOT) {
            Tool.run(folder, "chown", "-R", "nobody", folder);
        }
        run(
                "initdb",
                "-D",
                "data",
                "-U",
                "owner",
                "--pwfile=password",
                "--auth=scram-sha-256",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync");
        start();
    }

    void start() throws Exception {
        Path log = folder.resolve("log");
        process = new ProcessBuilder(command("postgres", "-D", "data", "-h", "127.0.0.1", "-p", "" + port, "-k", ""))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Await.until("PostgreSQL runs", () -> {
            if (!process.isAlive()) {
                fail("PostgreSQL ended: " + Files.readString(log));
            }
            return Files.readString(log).contains("ready to accept connections");
        });
    }

    /** Stops as in a crash, with no checkpoint. */
    void crash() throws IOException, InterruptedException {
        if (process.isAlive()) {
            run("pg_ctl", "stop", "-D", "data", "-m", "immediate");
            process.waitFor();
        }
    }

    /** Makes an empty database, which the other methods then use. */
    void newDatabase() throws SQLException {
        String name = "fleet" + ++databases;
        execute("CREATE DATABASE " + name);
        database = name;
    }

    FleetDatabase.Address address() {
        return new FleetDatabase.Address(
                "postgresql://127.0.0.1:" + port + "/" + database, "owner", new Secret(PASSWORD));
    }

    /** Writes a fleet's configuration for this database. */
    Path configuration(Path into, String brokerUrl, boolean share) throws IOException {
        Files.writeString(into.resolve("database.secret"), PASSWORD + "\n");
        return Files.writeString(into.resolve("fleet.yaml"), """
                mqtt: {url: "%s", share: %s, longest-retry: 1 s}
                database: {url: "%s", username: owner, password-file: database.secret}
                """.formatted(
                        brokerUrl, share, address().url()));
    }

    void execute(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Each row as its values with spaces between. */
    List<String> rows(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                StringJoiner line = new StringJoiner(" ");
                for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                    line.add(rows.getString(i));
                }
                lines.add(line.toString());
            }
            return lines;
        }
    }

    long count(String table) throws SQLException {
        return Long.parseLong(rows("SELECT count(*) FROM " + table).get(0));
    }

    /** Waits until a table, with any condition after it, has so many rows. */
    void await(String table, long rows) throws Exception {
        Await.until(table + " has " + rows + " rows", () -> {
            Thread.sleep(100);
            return count(table) >= rows;
        });
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:" + address().url() + "?currentSchema=girderwatch", "owner", PASSWORD);
    }

    @Override
    public void close() throws IOException {
        try {
            crash();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private void run(String program, String... args) throws IOException, InterruptedException {
        List<String> words = command(program, args);
        Tool.run(folder, words.get(0), words.subList(1, words.size()).toArray());
    }

    private List<String> command(String program, String... args) {
        List<String> words = new ArrayList<>();
        if (ROOT) {
            words.addAll(List.of(Needs.program("setpriv"), "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
        }
        words.add(programs.resolve(program).toString());
        words.addAll(List.of(args));
        return words;
    }

    private static Path programs() throws IOException {
        Path versions = Path.of("/usr/lib/postgresql");
        try (Stream<Path> found = Files.isDirectory(versions) ? Files.list(versions) : Stream.empty()) {
            return found.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                    .max(Comparator.naturalOrder())
                    .orElseGet(() -> Path.of(Needs.program("initdb")).getParent());
        }
    }
}
