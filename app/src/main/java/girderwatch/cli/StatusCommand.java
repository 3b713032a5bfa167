package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.common.Nearest;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.DetailStatus;
import girderwatch.monitor.Status;
import girderwatch.store.StoreReader;
import girderwatch.units.UnitSystem;
import java.util.List;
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
final class StatusCommand implements Runnable {
    @Mixin
    private ConfigFile config;

    @Option(names = "--detail", paramLabel = "ID", description = "Show one detail in full.")
    private @Nullable String detail;

    @Mixin
    private Output output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        Status status = stored(site);
        UnitSystem units = output.units(site.units());
        if (detail == null) {
            output.print(status, () -> StatusText.of(status, units));
            return;
        }
        String id = detail;
        List<String> ids = status.details().stream().map(DetailStatus::id).toList();
        if (!ids.contains(id)) {
            throw new InputException("--detail: there is no detail '" + id + "'; " + Nearest.hint(id, ids));
        }
        DetailStatus chosen = status.details().get(ids.indexOf(id));
        output.print(chosen, () -> DetailText.of(chosen, units));
    }

    static Status stored(SiteConfig site) {
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            return store.status()
                    .orElseThrow(() -> InputException.in(
                            site.dataDir(), "nothing has been counted yet; start with 'girderwatch run'"));
        }
    }
}
