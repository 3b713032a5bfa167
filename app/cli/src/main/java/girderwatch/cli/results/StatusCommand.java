package girderwatch.cli.results;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.DetailText;
import girderwatch.cli.text.StatusText;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.StoreReader;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = {
            "Show a site's damage, cracks, gauges and alarms.",
            "It reads the last commit from the store, whether or not the service is running."
        },
        footer = {"", "Example:", "  girderwatch status site.yaml --units us"})
public final class StatusCommand implements Runnable {
    /** A running service commits at least every 10 minutes. */
    private static final Duration FRESH = Duration.ofMinutes(15);

    @Mixin
    private ConfigArgument config;

    @Option(names = "--detail", paramLabel = "ID", description = "Show one detail in full.")
    private @Nullable String detail;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        SiteStatus status = latest(site, output);
        UnitSystem units = output.units(site.units());
        if (detail == null) {
            output.print(status, () -> StatusText.of(status, units));
            return;
        }
        List<String> ids = status.details().stream().map(DetailStatus::id).toList();
        DetailStatus chosen = status.details().get(DetailOption.indexOf(detail, ids));
        output.print(chosen, () -> DetailText.of(chosen, units));
    }

    /** The stored status, with a warning if it is too old to say how the gauges and alarms stand now. */
    public static SiteStatus latest(SiteConfig site, OutputOptions output) {
        SiteStatus status = stored(site);
        if (status.clock().set()) {
            staleness(status.time(), Instant.now()).ifPresent(output::warn);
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

    static SiteStatus stored(SiteConfig site) {
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            return store.status()
                    .orElseThrow(() -> InputException.in(
                            site.dataDir(), "nothing has been counted yet; start with 'girderwatch run'"));
        }
    }
}
