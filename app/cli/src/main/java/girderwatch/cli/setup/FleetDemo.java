package girderwatch.cli.setup;

import girderwatch.cli.fleet.FleetService;
import girderwatch.cli.text.AlarmText;
import girderwatch.common.DaemonThreads;
import girderwatch.common.ScratchFolder;
import girderwatch.config.SiteConfig;
import girderwatch.config.remote.OperatorKeys;
import girderwatch.fleet.FleetConfig;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.service.Service;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code demo --fleet}: several whole gateways, a broker, PostgreSQL and a collector, all on loopback and all thrown away. */
final class FleetDemo {
    private static final String SITE = """
            site: %1$s
            data-dir: %1$s
            units: %2$s
            archive: {size: 20 MB}
            sources:
              - {id: track, type: simulator, trains: [%3$s], speed: [35 mph, 45 mph], lead-in: 30 s, quiet: 3 min, pace: 40}
            channels: [{id: q1, input: q1}, {id: mid, input: mid}, {id: q3, input: q3}]
            details:
              - {id: midspan-rivet, channel: mid, dead-load: 1.24 ksi, sn: {curve: "%4$s", stress-factor: 1.104, prior-damage: %5$s}}
              - {id: quarter-rivet, channel: q1, dead-load: 0.93 ksi, sn: {curve: "%4$s", stress-factor: 1.104, prior-damage: 0.1}}
            traffic:
              span: 55.5 ft
              girders: 2
              section-modulus: 2641.04 in3
              gauges: [{channel: q1, at: 13.875 ft}, {channel: mid, at: 27.75 ft}, {channel: q3, at: 41.625 ft}]
            alarms:
              - {id: heavy-train, detail: midspan-rivet, watch: stress, above: 61.5 MPa, action: Check the train's weight in the log.}
            mqtt: {url: "%6$s", commands: true, heartbeat: 10 s}
            operators: [{id: demo, public-key: demo.pub}]
            """;

    /** The last has a poor link, and so shows a command waiting. */
    private static final List<Bridge> BRIDGES = List.of(
            new Bridge("cedar-creek", "hal-263, hal-286", "arema:B", 0.05),
            new Bridge("mill-race", "hal-315, hal-286", "arema:D", 0.62),
            new Bridge("old-viaduct", "hal-286, hal-263", "arema:D", 1),
            new Bridge("north-yard", "hal-263", "arema:B", 0.3),
            new Bridge("lone-pine", "hal-315", "arema:C", 0.2));

    private static final int OFFLINE_SECONDS = 60;

    private final PrintWriter out;
    private final UnitSystem units;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final CountDownLatch trainsLeft;

    private record Bridge(String site, String trains, String curve, double priorDamage) {}

    /** With null for the number of trains, it runs until a signal stops it. */
    FleetDemo(PrintWriter out, UnitSystem units, @Nullable Integer trains) {
        this.out = out;
        this.units = units;
        trainsLeft = new CountDownLatch(trains == null ? Integer.MAX_VALUE : trains);
    }

    void run(int mqttPort, int httpPort, int databasePort)
            throws IOException, InterruptedException, GeneralSecurityException {
        Thread onSignal = new Thread(() -> {
            stop();
            Runtime.getRuntime().halt(0);
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            start(mqttPort, httpPort, databasePort);
            ended.get();
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getMessage()), e);
        } finally {
            stop();
            Runtime.getRuntime().removeShutdownHook(onSignal);
        }
    }

    private void start(int mqttPort, int httpPort, int databasePort)
            throws IOException, InterruptedException, GeneralSecurityException {
        ScratchPostgres postgres = kept(ScratchPostgres.start(databasePort));
        EmbeddedBroker broker = kept(EmbeddedBroker.start(mqttPort));
        Path folder = kept(ScratchFolder.create("demo")).path();
        String token = UUID.randomUUID().toString().replace("-", "");
        Files.writeString(folder.resolve("token"), token);
        OperatorKeys.create(folder.resolve("demo.key"), folder.resolve("demo.pub"));
        Path file = Files.writeString(
                folder.resolve("fleet.yaml"),
                postgres.configuration() + "units: " + units + "\nmqtt: {url: \"" + broker.url() + "\"}\nhttp: {port: "
                        + httpPort + ", token-file: token}\n");
        FleetService fleet = new FleetService(FleetConfig.load(file, warning -> {}));
        kept((AutoCloseable) fleet::stop);
        inBackground("collect", () -> {
            fleet.run();
            return true;
        });
        while (!fleet.collecting() && !ended.isDone()) {
            Thread.sleep(50);
        }
        out.println("Trains are crossing " + BRIDGES.size() + " simulated bridges. Ctrl-C stops them.\n");
        out.println("  Page:      http://127.0.0.1:" + httpPort + "/#token=" + token);
        out.println("  Commands:  girderwatch fleet " + file);
        out.println("  A change:  girderwatch fleet set " + file + " --key " + folder.resolve("demo.key")
                + " --all --why trying 'alarms.heavy-train.above=55 MPa'\n");
        for (Bridge bridge : BRIDGES) {
            Path site = Files.writeString(
                    folder.resolve(bridge.site + ".yaml"),
                    SITE.formatted(bridge.site, units, bridge.trains, bridge.curve, bridge.priorDamage, broker.url()));
            Service service = startGateway(site);
            if (bridge.equals(BRIDGES.get(BRIDGES.size() - 1))) {
                inBackground("outage", () -> interrupt(service, site));
            }
        }
    }

    private boolean interrupt(Service service, Path site) throws InterruptedException {
        TimeUnit.SECONDS.sleep(OFFLINE_SECONDS / 3);
        service.stop();
        out.println(BRIDGES.get(BRIDGES.size() - 1).site + " is offline for a minute. A command for it waits.");
        TimeUnit.SECONDS.sleep(OFFLINE_SECONDS);
        if (!ended.isDone()) {
            startGateway(site);
        }
        return true;
    }

    private Service startGateway(Path site) {
        Service service = new Service(SiteConfig.load(site), this::tell);
        kept((AutoCloseable) service::stop);
        inBackground("gateway", () -> {
            service.run(false);
            return true;
        });
        return service;
    }

    private synchronized void tell(Commit commit) {
        for (SiteEvent event : commit.events()) {
            String line = "";
            if (event instanceof SiteEvent.TrainPassed train && trainsLeft.getCount() > 0) {
                line = "Train " + train.passage().number() + ", "
                        + units.format(train.passage().grossTonnes(), Dimension.MASS);
                trainsLeft.countDown();
            } else if (event instanceof SiteEvent.AlarmChanged changed) {
                line = AlarmText.change(changed.alarm());
            }
            if (!line.isEmpty()) {
                out.println(
                        String.format(Locale.ROOT, "%-12s %s", commit.status().site(), line));
            }
        }
        if (trainsLeft.getCount() == 0) {
            ended.complete(true);
        }
    }

    /** A failure there ends the demo. */
    private void inBackground(String name, Callable<Boolean> work) {
        DaemonThreads.start(name, () -> {
            try {
                work.call();
            } catch (Exception e) {
                ended.completeExceptionally(e);
            }
        });
    }

    private <T extends AutoCloseable> T kept(T resource) {
        synchronized (started) {
            started.push(resource);
        }
        return resource;
    }

    /** Stops what was started, the latest first. */
    private void stop() {
        synchronized (started) {
            while (!started.isEmpty()) {
                try {
                    started.pop().close();
                } catch (Exception e) {
                    out.println("warning: something was left behind: " + e.getMessage());
                }
            }
        }
    }
}
