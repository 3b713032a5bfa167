package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.notify.MessageWriter;
import girderwatch.notify.NotifyRoute;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

    @Option(names = "--test", description = "Send a test message on each route. The exit status is 1 if any fails.")
    private boolean test;

    @Option(names = "--route", paramLabel = "ID", description = "Only this route.")
    private @Nullable String only;

    @Mixin
    private OutputOptions output;

    /** @param ok whether the test message left; null if none was sent */
    private record Result(
            String id,
            String to,
            String toldOf,
            @Nullable Boolean ok,
            @Nullable String problem) {}

    @Override
    public Integer call() {
        SiteConfig site = config.load();
        List<NotifyRoute> routes = site.outlets().routes();
        if (routes.isEmpty() && test) {
            throw InputException.in(site.file(), "there is no route to try; add one under 'notify'");
        }
        List<String> ids = routes.stream().map(NotifyRoute::id).toList();
        if (only != null && !ids.contains(only)) {
            throw new InputException("--route: " + NameHints.noSuch("route", only, ids));
        }
        MessageWriter writer = new MessageWriter(site.site(), site.calendar().zone());
        List<Result> results = routes.stream()
                .filter(route -> only == null || route.id().equals(only))
                .map(route -> attempt(route, writer))
                .toList();
        TextTable table = new TextTable("Route", "To", test ? "Test" : "Told of");
        results.forEach(result -> table.row(
                result.id(),
                result.to(),
                !test ? result.toldOf() : result.problem() == null ? "sent" : "FAILED: " + result.problem()));
        output.print(
                results,
                () -> results.isEmpty() ? "No route is configured, so nobody is told of alarms." : table.toString());
        return results.stream().anyMatch(result -> result.problem() != null) ? 1 : 0;
    }

    private Result attempt(NotifyRoute route, MessageWriter writer) {
        String problem = null;
        try {
            if (test) {
                route.transport().send(writer.test(route));
            }
        } catch (IOException e) {
            problem = Wording.printable(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            problem = "interrupted";
        }
        return new Result(
                route.id(), route.transport().recipients(), route.describe(), test ? problem == null : null, problem);
    }
}
