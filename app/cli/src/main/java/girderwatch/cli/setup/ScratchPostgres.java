package girderwatch.cli.setup;

import girderwatch.common.InputException;
import girderwatch.common.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A PostgreSQL server from the programs that are installed, on loopback and in a folder of its own that closing deletes. It
 * touches no server that the machine already runs. PostgreSQL refuses to run as root, so root runs it as nobody.
 */
public final class ScratchPostgres implements AutoCloseable {
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    /** Where Debian keeps each version's programs, off the path. */
    private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

    private final Path programs;
    private final ScratchFolder scratch;
    private final int port;
    private final Process server;

    private ScratchPostgres(Path programs, ScratchFolder scratch, int port) throws IOException, InterruptedException {
        this.programs = programs;
        this.scratch = scratch;
        this.port = port;
        Files.writeString(passwordFile(), UUID.randomUUID().toString());
        if (ROOT) {
            finish(List.of("chown", "-R", "nobody", "."));
        }
        finish(command(
                "initdb",
                "-D",
                "data",
                "-U",
                "demo",
                "--pwfile=password",
                "--auth=scram-sha-256",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync"));
        server =
                start(command("postgres", "-D", "data", "-h", "127.0.0.1", "-p", String.valueOf(port), "-k", "", "-F"));
        while (!log().contains("ready to accept connections")) {
            if (!server.isAlive()) {
                throw new IOException("PostgreSQL did not start: " + log().strip());
            }
            Thread.sleep(50);
        }
    }

    /** Starts one on this port. If PostgreSQL is not installed, the {@link InputException} says in one line how to get it. */
    public static ScratchPostgres start(int port) throws IOException, InterruptedException {
        Path programs = programs(VERSIONS, Objects.requireNonNullElse(System.getenv("PATH"), ""));
        ScratchFolder scratch = ScratchFolder.create("postgres");
        try {
            return new ScratchPostgres(programs, scratch, port);
        } catch (IOException | InterruptedException e) {
            scratch.close();
            throw e;
        }
    }

    static Path programs(Path versions, String searchPath) throws IOException {
        try (Stream<Path> installed = Files.isDirectory(versions) ? Files.list(versions) : Stream.empty()) {
            return Stream.concat(
                            installed.sorted(Comparator.reverseOrder()).map(version -> version.resolve("bin")),
                            Arrays.stream(searchPath.split(":", -1))
                                    .map(Path::of)
                                    .filter(Path::isAbsolute))
                    .filter(folder -> Files.isExecutable(folder.resolve("initdb"))
                            && Files.isExecutable(folder.resolve("postgres")))
                    .findFirst()
                    .orElseThrow(
                            () -> new InputException(
                                    "the fleet needs PostgreSQL's programs, with no set-up: run 'sudo apt install postgresql' and try again"));
        }
    }

    /** The line of a fleet's file that leads to it. */
    public String configuration() {
        return "database: {url: \"postgresql://127.0.0.1:" + port + "/postgres\", username: demo, password-file: \""
                + passwordFile() + "\"}\n";
    }

    @Override
    public void close() throws IOException {
        try {
            if (server.isAlive()) {
                start(command("pg_ctl", "stop", "-D", "data", "-m", "immediate"))
                        .onExit()
                        .join();
                server.destroy();
                server.onExit().join();
            }
        } finally {
            scratch.close();
        }
    }

    private Path passwordFile() {
        return scratch.path().resolve("password");
    }

    private List<String> command(String program, String... args) {
        List<String> words = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups") : List.of());
        words.add(programs.resolve(program).toString());
        words.addAll(List.of(args));
        return words;
    }

    private Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .directory(scratch.path().toFile())
                .redirectErrorStream(true)
                .redirectOutput(scratch.path().resolve("log").toFile())
                .start();
    }

    private void finish(List<String> command) throws IOException, InterruptedException {
        if (start(command).waitFor() != 0) {
            throw new IOException("PostgreSQL could not be set up: " + log().strip());
        }
    }

    private String log() throws IOException {
        return Files.readString(scratch.path().resolve("log"));
    }
}
