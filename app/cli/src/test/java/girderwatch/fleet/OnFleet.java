package girderwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.cli.fleet.FleetService;
import girderwatch.config.SiteConfig;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.notify.Hooks;
import girderwatch.service.Service;
import girderwatch.store.StoreReader;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.LiveBridge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a broker, an empty database, and in this process collectors and the live gateway {@code hal}. */
abstract class OnFleet extends OnPostgres {
    LiveBridge bridge;
    Hooks hooks;
    Path fleet;
    Path site;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<FleetService, Future<?>> collectors = new LinkedHashMap<>();
    private Service gateway;

    @BeforeEach
    void startBroker() throws Exception {
        postgres.newDatabase();
        bridge = new LiveBridge(folder);
        hooks = new Hooks();
        fleet = postgres.configuration(folder, bridge.broker.url(), false);
        site = folder.resolve("site.yaml");
    }

    @AfterEach
    void stopAll() throws Exception {
        if (gateway != null) {
            gateway.stop();
        }
        for (FleetService collector : List.copyOf(collectors.keySet())) {
            stop(collector);
        }
        threads.shutdownNow();
        if (bridge != null) {
            hooks.close();
            bridge.close();
        }
    }

    void addToFleet(String yaml) throws IOException {
        Files.writeString(fleet, yaml, StandardOpenOption.APPEND);
    }

    FleetService collect() throws Exception {
        FleetService service = new FleetService(FleetConfig.load(fleet, warning -> {}));
        collectors.put(service, threads.submit(() -> {
            service.run();
            return true;
        }));
        Await.until("it collects", service::collecting);
        return service;
    }

    void stop(FleetService collector) throws Exception {
        collector.stop();
        collectors.remove(collector).get();
    }

    /** The detail {@code flange} has the critical alarm {@code overload} above 100 MPa. */
    void describeSite(String moreAlarms, String more) throws IOException {
        Files.writeString(site, bridge.site() + """
                details: [{id: flange, channel: g, sn: {curve: "en1993:71", prior-damage: 0.5}}]
                alarms:
                  - {id: overload, detail: flange, watch: stress, above: 100 MPa, severity: critical, clear-delay: 0 s}
                """ + moreAlarms + more);
    }

    void startGateway() throws Exception {
        Service service = new Service(SiteConfig.load(site), commit -> {});
        gateway = service;
        Future<?> running = threads.submit(() -> {
            service.run(false);
            return true;
        });
        Await.until("the gateway is heard, and counts", () -> {
            if (running.isDone()) {
                running.get();
            }
            Thread.sleep(100);
            return postgres.count("sites WHERE site = 'hal' AND online AND health #>> '{sources,0,state}' = 'running'")
                    == 1;
        });
    }

    void stopGateway() throws Exception {
        assertThat(gateway.stop()).isTrue();
        gateway = null;
        postgres.await("sites WHERE site = 'hal' AND NOT online", 1);
    }

    /** Stores messages as if they had come from the broker. */
    void store(BrokerMessage... messages) throws Exception {
        try (FleetDatabase database = FleetDatabase.forWriting(postgres.address())) {
            new MessageIntake(database, new LongAdder(), true).store(List.of(messages));
        }
    }

    JsonNode alarmAtGateway(String id) {
        return Cli.run("status", site, "--json")
                .json()
                .get("alarms")
                .valueStream()
                .filter(alarm -> alarm.get("id").asText().equals(id))
                .findFirst()
                .orElseThrow();
    }

    List<String> gatewayLog(String kind) {
        List<String> lines = new ArrayList<>();
        try (StoreReader store = StoreReader.open(folder.resolve("state"))) {
            store.logOfKind(kind, entry -> lines.add(entry.message()));
        }
        return lines;
    }
}
