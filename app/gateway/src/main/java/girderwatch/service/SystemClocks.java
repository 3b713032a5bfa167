package girderwatch.service;

import girderwatch.monitor.clock.Clocks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** The clocks of the machine that the service runs on. */
public enum SystemClocks implements Clocks {
    INSTANCE;

    @Override
    public Instant now() {
        return Instant.ofEpochMilli(System.currentTimeMillis());
    }

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public boolean awaitsTimeServer() {
        Path timesyncd = Path.of("/run/systemd/timesync");
        return Files.isDirectory(timesyncd)
                && !Files.exists(timesyncd.resolve("synchronized"))
                && !Files.exists(Path.of("/sys/class/rtc/rtc0"));
    }
}
