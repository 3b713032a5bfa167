package girderwatch.cli.fleet;

import girderwatch.common.InputException;
import girderwatch.fleet.Collector;
import girderwatch.fleet.FleetConfig;
import girderwatch.fleet.FleetMetrics;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "collect",
        description = {
            "Take every site's messages from the broker into PostgreSQL.",
            "Runs until it is stopped, and waits for a broker or database that is away. Each event is stored once, and"
                    + " acknowledged only then. Any number of collectors may run on one configuration; when one"
                    + " stops, another takes over what the broker kept for it."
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
        Collector collector = config.collector();
        FleetMetrics metrics = serveMetrics(config, collector);
        Thread onSignal = new Thread(() -> {
            collector.stop();
            Runtime.getRuntime().halt(0);
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (metrics) {
            collector.run();
        } catch (InterruptedException | RuntimeException | Error e) {
            // Only a signal is a clean stop.
            Runtime.getRuntime().removeShutdownHook(onSignal);
            throw e;
        }
        return 0;
    }

    private @Nullable FleetMetrics serveMetrics(FleetConfig config, Collector collector) throws IOException {
        InetSocketAddress address = config.metrics();
        if (address == null) {
            return null;
        }
        try {
            return new FleetMetrics(address, collector, config.database());
        } catch (BindException e) {
            throw InputException.in(
                    file, "metrics: cannot listen on port " + address.getPort() + ": " + e.getMessage());
        }
    }
}
