package girderwatch.cli.results;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.DetailText;
import girderwatch.cli.text.StatusText;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.service.control.ControlClient;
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
            "It asks the running service, or else reads the last commit from the store."
        },
        footer = {"", "Example:", "  girderwatch status site.yaml --units us"})
final class StatusCommand implements Runnable {

    @Mixin
    private ConfigArgument config;

    @Option(names = "--detail", paramLabel = "ID", description = "Show one detail in full.")
    private @Nullable String detail;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        SiteStatus status = ControlClient.latestStatus(site, output::warn);
        UnitSystem units = output.units(site.units());
        if (detail == null) {
            output.print(status, () -> StatusText.of(status, units, site.calendar()));
            return;
        }
        List<String> ids = status.details().stream().map(DetailStatus::id).toList();
        DetailStatus chosen = status.details().get(DetailOption.indexOf(detail, ids));
        output.print(chosen, () -> DetailText.of(chosen, units, site.calendar()));
    }
}
