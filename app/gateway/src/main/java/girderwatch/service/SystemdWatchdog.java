package girderwatch.service;

import java.io.IOException;
import java.util.Map;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the service is ready, and feeds its watchdog only while a source works. Java 17 has no
 * datagram Unix sockets, so the messages go through {@code systemd-notify}. Does nothing outside systemd.
 */
final class SystemdWatchdog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SystemdWatchdog.class);
    private static final int FEEDS_PER_TIMEOUT = 4;

    private final Map<String, String> environment;
    private final LongSupplier aliveNanos;
    private final Thread thread = new Thread(this::watch, "watchdog");

    SystemdWatchdog(Map<String, String> environment, LongSupplier aliveNanos) {
        this.environment = environment;
        this.aliveNanos = aliveNanos;
    }

    void start() {
        if (environment.containsKey("NOTIFY_SOCKET")) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void watch() {
        long timeoutMillis = Long.parseLong(environment.getOrDefault("WATCHDOG_USEC", "0")) / 1000;
        try {
            tell("READY=1");
            if (timeoutMillis == 0) {
                return;
            }
            long fedFor = aliveNanos.getAsLong();
            while (true) {
                Thread.sleep(timeoutMillis / FEEDS_PER_TIMEOUT);
                long alive = aliveNanos.getAsLong();
                if (alive != fedFor) {
                    fedFor = alive;
                    tell("WATCHDOG=1");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void tell(String message) throws InterruptedException {
        try {
            ProcessBuilder notify = new ProcessBuilder("systemd-notify", message).inheritIO();
            notify.environment().putAll(environment);
            notify.start().waitFor();
        } catch (IOException e) {
            LOG.warn("systemd was not told {}: {}", message, e.getMessage());
        }
    }
}
