package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.Status;
import girderwatch.store.StoreReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

    @Mixin
    private Output output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        Status status = stored(site);
        output.print(status, () -> StatusText.of(status, output.units(site.units())));
    }

    static Status stored(SiteConfig site) {
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            return store.status()
                    .orElseThrow(() -> InputException.in(
                            site.dataDir(), "nothing has been counted yet; start with 'girderwatch run'"));
        }
    }
}
