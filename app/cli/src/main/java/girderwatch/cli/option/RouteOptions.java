package girderwatch.cli.option;

import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.Wording;
import girderwatch.notify.MessageWriter;
import girderwatch.notify.NotifyRoute;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that list or try the routes of a site's file or a fleet's. */
public final class RouteOptions {
    @Option(names = "--test", description = "Send a test message on each route. The exit status is 1 if any fails.")
    private boolean test;

    @Option(names = "--route", paramLabel = "ID", description = "Only this route.")
    private @Nullable String only;

    /** @param ok whether the test message left; null if none was sent */
    private record Result(
            String id,
            String to,
            String toldOf,
            @Nullable Boolean ok,
            @Nullable String problem) {}

    /** Lists or tries the routes of a file, and gives the exit status. */
    public int run(Path file, List<NotifyRoute> routes, MessageWriter writer, OutputOptions output) {
        if (routes.isEmpty() && test) {
            throw InputException.in(file, "there is no route to try; add one under 'notify'");
        }
        List<String> ids = routes.stream().map(NotifyRoute::id).toList();
        if (only != null && !ids.contains(only)) {
            throw new InputException("--route: " + NameHints.noSuch("route", only, ids));
        }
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
