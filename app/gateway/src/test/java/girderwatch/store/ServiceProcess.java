package girderwatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Await;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;

/** A process of the product. Its output goes through a pipe, which no fault of a disk can block, into a log. */
final class ServiceProcess implements AutoCloseable {
    private final Process process;
    private final Path log;
    private final Thread copier;

    ServiceProcess(ProcessBuilder builder, Path log) throws IOException {
        this.log = log;
        OutputStream out = Files.newOutputStream(log, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        process = builder.redirectErrorStream(true).start();
        copier = new Thread(() -> {
            try (out) {
                process.getInputStream().transferTo(out);
            } catch (IOException killed) {
                // The rest of the output went with the process.
            }
        });
        copier.start();
    }

    long pid() {
        return process.pid();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** Waits for something that the process must bring about before it ends. */
    void await(String what, Callable<Boolean> condition) throws Exception {
        Await.until(what, () -> condition.call() || !process.isAlive());
        assertThat(condition.call()).as("%s, with: %s", what, output()).isTrue();
    }

    /** Waits for the end, and gives the exit status. */
    int end() throws Exception {
        Await.until("the process ends", () -> !process.isAlive());
        copier.join();
        return process.exitValue();
    }

    void succeeds() throws Exception {
        assertThat(end()).as("exit status, with: %s", output()).isZero();
    }

    /** Sends SIGTERM. */
    void stop() {
        process.toHandle().destroy();
    }

    /** Sends SIGKILL. */
    void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
