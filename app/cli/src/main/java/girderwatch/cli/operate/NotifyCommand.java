package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.RouteOptions;
import girderwatch.config.SiteConfig;
import girderwatch.notify.MessageWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "notify",
        description = {
            "List the routes by which alarms reach people, or try them.",
            "A test is sent at once, whatever a route's severity, hours and delay, and whether or not the service is running."
        },
        footer = {"", "Example:", "  girderwatch notify site.yaml --test"})
final class NotifyCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Mixin
    private RouteOptions routes;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        SiteConfig site = config.load();
        return routes.run(
                site.file(),
                site.outlets().routes(),
                new MessageWriter(site.site(), site.calendar().zone()),
                output);
    }
}
