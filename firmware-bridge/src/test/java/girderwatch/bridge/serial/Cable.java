package girderwatch.bridge.serial;

import girderwatch.bridge.emulator.Programs;
import girderwatch.testing.Await;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** A pseudo-terminal that appears at a path, as a USB serial adapter does, and vanishes when closed. */
public final class Cable implements AutoCloseable {
    private final Process socat;

    public Cable(Path device) throws Exception {
        socat = Programs.command("socat", "-u", "STDIN", "PTY,raw,echo=0,link=" + device)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Await.until("the pseudo-terminal exists", () -> Files.exists(device));
    }

    /** Sends from another thread, since the terminal holds little until it is read. Open the port first. */
    public void send(byte[] bytes) {
        CompletableFuture<?> unused = CompletableFuture.runAsync(
                () -> {
                    try {
                        OutputStream line = socat.getOutputStream();
                        line.write(bytes);
                        line.flush();
                    } catch (IOException e) {
                        // The cable was pulled; the test notices what did not arrive.
                    }
                },
                job -> new Thread(job, "front-end").start());
    }

    @Override
    public void close() {
        socat.destroy();
        socat.onExit().join();
    }
}
