package girderwatch.cli.fleet;

import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.RouteOptions;
import girderwatch.fleet.FleetConfig;
import girderwatch.fleet.care.FleetNotifier;
import girderwatch.notify.MessageWriter;
import girderwatch.web.HttpSettings;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "notify",
        description = "List the routes of the fleet's file, or try them.",
        footer = {"", "Example:", "  girderwatch fleet notify fleet.yaml --test"})
final class FleetNotifyCommand implements Callable<Integer> {
    @Mixin
    private FleetOptions fleet;

    @Mixin
    private RouteOptions routes;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        FleetConfig config = fleet.load(output);
        HttpSettings http = config.http();
        return routes.run(
                config.file(),
                config.routes(http == null ? "" : http.link()),
                new MessageWriter(FleetNotifier.NAME, config.calendar().zone()),
                output);
    }
}
