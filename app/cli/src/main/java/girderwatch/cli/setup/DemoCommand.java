package girderwatch.cli.setup;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.text.AlarmText;
import girderwatch.cli.text.FigureText;
import girderwatch.common.InputException;
import girderwatch.common.ScratchFolder;
import girderwatch.config.ExampleConfigs;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.Passage;
import girderwatch.service.Service;
import girderwatch.traffic.Train;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = {
            "Watch a simulated bridge, with no set-up.",
            "Heavy-axle trains cross a riveted girder at 100 times real time. An MQTT broker and the dashboard run on"
                    + " loopback, and the state is thrown away at the end."
        },
        footer = {"", "Example:", "  girderwatch demo --trains 5"})
final class DemoCommand implements Callable<Integer> {
    private static final int MQTT_PORT = 18830;
    private static final int HTTP_PORT = 8080;

    @Spec
    private CommandSpec command;

    @Option(names = "--trains", paramLabel = "N", description = "End after so many trains. Default: run until Ctrl-C.")
    private @Nullable Integer trains;

    @Option(
            names = "--fleet",
            description = "Several bridges and the fleet's page. It needs PostgreSQL installed, but not set up.")
    private boolean fleet;

    @Option(names = "--units", paramLabel = "si|us", description = "The units of text. Default: si.")
    private UnitSystem units = UnitSystem.SI;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "The dashboard's port. Default: 8080, or any free one.")
    private @Nullable Integer askedHttpPort;

    @Option(
            names = "--mqtt-port",
            paramLabel = "PORT",
            description = "The broker's port. Default: 18830, or any free one.")
    private @Nullable Integer askedMqttPort;

    @Override
    public Integer call() throws IOException, InterruptedException, GeneralSecurityException {
        if (trains != null && trains < 1) {
            throw new InputException("--trains: must be 1 or more");
        }
        PrintWriter out = command.commandLine().getOut();
        // The demo tells its own story, so the service's routine lines would only be in the way.
        System.setProperty("org.slf4j.simpleLogger.log.girderwatch", "warn");
        if (fleet) {
            new FleetDemo(out, units, trains)
                    .run(
                            port("--mqtt-port", askedMqttPort, MQTT_PORT),
                            port("--http-port", askedHttpPort, HTTP_PORT),
                            freePort(0));
            return 0;
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(port("--mqtt-port", askedMqttPort, MQTT_PORT))) {
            int httpPort = port("--http-port", askedHttpPort, HTTP_PORT);
            ScratchFolder scratch = ScratchFolder.create("demo");
            Path folder = scratch.path();

            String token = UUID.randomUUID().toString().replace("-", "");
            Files.writeString(
                    Files.createFile(
                            folder.resolve("token"),
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))),
                    token);
            Path file = Files.writeString(folder.resolve("site.yaml"), site(broker.url(), httpPort));
            out.println("Heavy-axle trains are crossing a simulated 55.5 ft riveted girder. Ctrl-C stops them.\n");
            out.println("  Dashboard:  http://127.0.0.1:" + httpPort + "/#token=" + token);
            out.println("  Messages:   mosquitto_sub -h 127.0.0.1 -p " + broker.port() + " -t 'girderwatch/#' -v");
            out.println("  Commands:   girderwatch status " + file + "\n");
            ForegroundService.run(
                    new Service(SiteConfig.load(file), commit -> tell(out, commit)).onSimulatedTime(),
                    trains != null,
                    () -> discard(scratch));
        }
        return 0;
    }

    private String site(String broker, int httpPort) {
        String source = "type: simulator\n";
        return ExampleConfigs.text("demo")
                        .replace(source, trains == null ? source : source + "    count: " + trains + "\n")
                + "units: " + units + "\nmqtt: {url: \"" + broker + "\"}\nhttp: {port: " + httpPort
                + ", token-file: token}\n";
    }

    private void tell(PrintWriter out, Commit commit) {
        for (SiteEvent event : commit.events()) {
            if (event instanceof SiteEvent.TrainPassed train) {
                out.println(line(train.passage(), commit.status().details().get(0)));
            } else if (event instanceof SiteEvent.AlarmChanged changed) {
                out.println((changed.alarm().active() ? "  ALARM  " : "         ") + AlarmText.change(changed.alarm()));
            }
        }
    }

    private String line(Passage passage, DetailStatus detail) {
        DetailStatus.Miner miner = Objects.requireNonNull(detail.miner());
        DetailStatus.Crack crack = Objects.requireNonNull(detail.crack());
        return String.format(
                Locale.ROOT,
                "Train %-3d %s at %s | damage %.7f, life %s | crack %.6f %s deep, life %s",
                passage.number(),
                units.format(passage.grossTonnes(), Dimension.MASS),
                units.format(passage.speedKmh() * Train.KMH, Dimension.SPEED),
                miner.damage(),
                FigureText.life(miner.remainingYears()),
                units.unit(Dimension.LENGTH).fromBase(crack.depthMm()),
                units.unit(Dimension.LENGTH),
                FigureText.life(crack.remainingYears()));
    }

    private static int port(String option, @Nullable Integer asked, int usual) throws IOException {
        int free = freePort(asked == null ? usual : OptionValues.within(option, asked, 0, 65_535));
        if (asked != null && asked != 0 && asked != free) {
            throw new InputException(option + ": port " + asked + " is taken, or is not for this user");
        }
        return free;
    }

    /** The usual port, or any free one if that is taken. */
    private static int freePort(int usual) throws IOException {
        try (ServerSocket probe = new ServerSocket(usual, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException taken) {
            if (usual == 0) {
                throw taken;
            }
            return freePort(0);
        }
    }

    private void discard(ScratchFolder scratch) {
        try {
            scratch.close();
        } catch (IOException e) {
            command.commandLine()
                    .getErr()
                    .println("warning: " + scratch.path() + " was left behind: " + e.getMessage());
        }
    }
}
