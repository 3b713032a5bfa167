package girderwatch.cli.fleet;

import girderwatch.fleet.FleetConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "collect",
        description = {
            "Take every site's messages into PostgreSQL, and serve the fleet's page.",
            "Runs until it is stopped, and waits for a broker or database that is away. Each event is stored once, and"
                    + " acknowledged only then. Any number of collectors may run on one configuration; when one"
                    + " stops, another takes over what the broker kept for it. One of them sends the commands and notifications."
        },
        footer = {
            "",
            "Example:",
            "  girderwatch collect fleet.yaml",
            "",
            "where fleet.yaml holds:",
            "  mqtt: {url: \"tcp://127.0.0.1:1883\"}",
            "  database:",
            "    url: postgresql://127.0.0.1/fleet",
            "    username: collector",
            "    password-file: db.secret",
            "  http: {port: 8080, token-file: page.token}",
            "  metrics: {port: 9464}"
        })
final class CollectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "CONFIG", description = "The fleet's configuration.")
    private Path file;

    @Override
    public Integer call() throws IOException, InterruptedException {
        FleetConfig config =
                FleetConfig.load(file, warning -> command.commandLine().getErr().println("warning: " + warning));
        FleetService service = new FleetService(config);
        Thread onSignal = new Thread(() -> {
            service.stop();
            Runtime.getRuntime().halt(0);
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            service.run();
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            // Only a signal is a clean stop.
            Runtime.getRuntime().removeShutdownHook(onSignal);
            throw e;
        }
        return 0;
    }
}
