package girderwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Await;
import girderwatch.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemdWatchdogTest {
    @Test
    void isFedOnlyWhileSamplesAreCounted(@TempDir Path folder) throws Exception {
        Needs.program("systemd-notify");
        Path socket = folder.resolve("notify");
        Path heard = folder.resolve("heard");
        Process systemd = new ProcessBuilder(Needs.program("socat"), "-u", "UNIX-RECV:" + socket, "-")
                .redirectOutput(heard.toFile())
                .start();
        AtomicLong counted = new AtomicLong();
        AtomicLong looks = new AtomicLong();
        try (SystemdWatchdog watchdog =
                new SystemdWatchdog(Map.of("NOTIFY_SOCKET", socket.toString(), "WATCHDOG_USEC", "40000"), () -> {
                    looks.incrementAndGet();
                    return counted.get();
                })) {
            Await.until("the socket is there", () -> Files.exists(socket));
            watchdog.start();
            Await.until(
                    "it has looked many times",
                    () -> looks.get() > 10 && Files.readString(heard).contains("READY=1"));
            assertThat(Files.readString(heard)).doesNotContain("WATCHDOG");

            counted.set(1);
            Await.until("it is fed", () -> Files.readString(heard).contains("WATCHDOG=1"));
            long fedAt = looks.get();
            Await.until("it has looked many times more", () -> looks.get() > fedAt + 10);
            assertThat(Files.readString(heard)).containsOnlyOnce("WATCHDOG=1");
        } finally {
            systemd.destroy();
        }
    }
}
