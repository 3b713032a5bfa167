package girderwatch.query;

import girderwatch.common.InputException;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.StoreReader;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/** The status of a store's last commit, whether or not the service is running. */
public final class StoredStatus {
    /** A running service commits at least every 10 minutes. */
    private static final Duration FRESH = Duration.ofMinutes(15);

    private StoredStatus() {}

    public static SiteStatus read(Path dataDir, String site) {
        try (StoreReader store = StoreReader.open(dataDir, site)) {
            return store.status()
                    .orElseThrow(() ->
                            InputException.in(dataDir, "nothing has been counted yet; start with 'girderwatch run'"));
        }
    }

    /** The same, with a warning if it is too old to say how the gauges and alarms stand now. */
    public static SiteStatus read(Path dataDir, String site, Consumer<String> warnings) {
        SiteStatus status = read(dataDir, site);
        if (status.clock().set()) {
            staleness(status.time(), Instant.now()).ifPresent(warnings);
        }
        return status;
    }

    public static Optional<String> staleness(Instant committed, Instant now) {
        Duration age = Duration.between(committed, now);
        return age.compareTo(FRESH) <= 0
                ? Optional.empty()
                : Optional.of("this status is " + UnitSystem.SI.format((double) age.toSeconds(), Dimension.TIME)
                        + " old: the service is not running, or cannot write to its store");
    }
}
