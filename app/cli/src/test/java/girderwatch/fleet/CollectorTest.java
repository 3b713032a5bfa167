package girderwatch.fleet;

import static girderwatch.fleet.Messages.NOON;
import static girderwatch.fleet.Messages.active;
import static girderwatch.fleet.Messages.detail;
import static girderwatch.fleet.Messages.health;
import static girderwatch.fleet.Messages.miner;
import static girderwatch.fleet.Messages.status;
import static girderwatch.fleet.Messages.train;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.mqtt.ScriptedSite;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.publish.SitePublisher;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import girderwatch.testing.Tool;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Collectors between a real Mosquitto and a real PostgreSQL, either of which may go away. */
class CollectorTest extends OnPostgres {

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Collector> collectors = new ArrayList<>();
    private Mosquitto broker;

    @BeforeEach
    void start() throws Exception {
        postgres.newDatabase();
        broker = Mosquitto.start(folder);
    }

    @AfterEach
    void stop() {
        collectors.forEach(Collector::stop);
        threads.shutdownNow();
        if (broker != null) {
            broker.close();
        }
    }

    @Test
    void nothingIsAcknowledgedThatTheDatabaseHasNotCommitted() throws Exception {
        Collector collector = collect(false);
        try (Connection blocker = postgres.connect();
                Statement lock = blocker.createStatement()) {
            lock.execute("BEGIN; LOCK events");
            sendTrains(1, 50);
            postgres.await("pg_locks WHERE NOT granted", 1);
            postgres.crash();
        }
        Await.until("it has noticed", () -> !collector.collecting());
        sendTrains(51, 60);

        postgres.start();

        postgres.await("events", 60);
        assertThat(postgres.rows("SELECT trains FROM tonnage")).containsExactly("60");
    }

    @Test
    void byDefaultNothingIsLostAcrossARestartOfTheBroker() throws Exception {
        collect(false).stop();
        sendTrains(1, 5);
        broker.stop();
        broker.start();
        sendTrains(6, 10);
        sendRetained(health("a", NOON, 1, active("worn", "warning", "")));

        collect(false);

        postgres.await("events", 10);
        postgres.await("open_alarms", 1);
        assertThat(postgres.count("sessions")).isEqualTo(1);
    }

    @Test
    void whatABrokersCrashLostIsAskedForAndStoredOnce() throws Exception {
        try (ScriptedSite site = new ScriptedSite(folder, "bridge")) {
            Collector first = collect(false);
            SitePublisher publisher = site.publish(broker.url());
            site.trains(2);
            postgres.await("events", 2);
            first.stop();
            site.alarm("overload", true);
            site.trains(30);
            assertThat(publisher.awaitDrained(ScriptedSite.PATIENCE)).isTrue();
            broker.kill();
            broker.start();

            collect(false);

            postgres.await("events", 33);
            assertThat(postgres.rows("SELECT count(*), count(DISTINCT seq), max(seq) FROM events"))
                    .containsExactly("33 33 33");
            assertThat(postgres.rows("SELECT alarm, seq FROM alarm_history")).containsExactly("overload 3");
            assertThat(postgres.rows("SELECT sum(trains) FROM tonnage")).containsExactly("32");
            assertThat(postgres.count("gaps") + postgres.count("rejected")).isZero();
        }
    }

    @Test
    void aTopicThatPahoCannotReadIsSetAsideAndStopsNothing() throws Exception {
        collect(false);

        send(List.of(Messages.on("a", "alarms/🌉", "{}"), train("%EF%BC%91号橋", "e", 1)));

        postgres.await("events", 1);
        assertThat(postgres.rows("SELECT topic FROM rejected")).containsExactly("girderwatch/a/alarms/????");
        assertThat(postgres.rows("SELECT site FROM tonnage")).containsExactly("１号橋");
    }

    @Test
    void twoShareTheLoadAndOneTakesOverFromTheOther() throws Exception {
        sendRetained(detail("earlier", "g1", NOON, 1, miner(0.5, "finite", 9.0)));
        Collector first = collect(true);
        Collector second = collect(true);
        sendTrains(1, 100);
        Await.until("all are stored", () -> first.newEvents() + second.newEvents() == 100);
        assertThat(List.of(first.newEvents(), second.newEvents())).containsExactly(50L, 50L);
        assertThat(postgres.rows("SELECT site FROM worst_details")).containsExactly("earlier");

        first.stop();
        sendTrains(101, 200);
        sendRetained(detail("later", "g1", NOON, 1, miner(0.5, "finite", 9.0)));
        sendRetained(detail("later", "g2", NOON, 1, miner(0.5, "finite", 9.0)));

        postgres.await("events", 200);
        postgres.await("details", 3);
        Await.until("the session is retired", () -> postgres.count("sessions") == 1);
        sendTrains(201, 210);
        postgres.await("events", 210);
        assertThat(postgres.rows("SELECT * FROM gaps")).isEmpty();
    }

    @Test
    void whatARealGatewayPublishesReachesTheViews() throws Exception {
        collect(false);
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: hal
                data-dir: state
                sources: [{id: track, type: simulator, count: 2, pace: max}]
                channels: [{id: mid, source: track, input: mid}]
                details: [{id: flange, channel: mid, sn: {curve: "arema:D", prior-damage: 0.9}}]
                alarms: [{id: worn, detail: flange, watch: miner.damage, above: 0.8, severity: warning}]
                mqtt: {url: "%s"}
                """.formatted(broker.url()));

        Process gateway = Cli.start(folder.resolve("log"), "run", site, "--exit-at-end");

        assertThat(gateway.waitFor()).isZero();
        postgres.await("silent_sites", 1);
        JsonNode fleet =
                Cli.run("fleet", folder.resolve("fleet.yaml"), "--json").json();
        JsonNode status = Cli.run("status", site, "--json").json();
        assertThat(fleet.at("/worst_details/0/damage").asDouble())
                .isGreaterThan(0.9)
                .isEqualTo(status.at("/details/0/miner/damage").asDouble());
        assertThat(fleet.get("open_alarms").findValuesAsText("alarm")).containsExactly("worn");
        assertThat(fleet.at("/tonnage/0/trains").asInt()).isEqualTo(2);
        assertThat(fleet.get("gaps")).isEmpty();
        assertThat(fleet.get("rejected").asInt()).isZero();
    }

    @Test
    void servesTheMetricsThatTheRulesUse() throws Exception {
        Collector collector = collect(false);
        String shelved = active("noisy", "info", "").replace("{", "{\"shelved_until\": \"2999-01-01T00:00:00Z\", ");
        send(List.of(
                train("a", "e", 1),
                train("a", "e", 4),
                detail("a", "g1", NOON, 1, miner(1.2, "finite", 0.0)),
                health("a", NOON, 1, active("overload", "critical", "\\\"G1\\\" \\\\ 130 MPa\\nstop"), shelved),
                status("b", false)));
        postgres.await("silent_sites", 1);
        int port = Mosquitto.freePort();

        FleetMetrics metrics = new FleetMetrics(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port), collector, postgres.address());
        try (metrics) {
            String page = get(port, "/metrics").body();

            assertThat(page.lines())
                    .contains(
                            "girderwatch_collector_up 1",
                            "girderwatch_fleet_sites 2",
                            "girderwatch_fleet_verdict_finding{site=\"a\",detail=\"g1\",code=\"life_used_up\",level=\"critical\"} 1",
                            "girderwatch_fleet_alarm_active{site=\"a\",alarm=\"overload\",severity=\"critical\"} 1",
                            "girderwatch_fleet_missing_events{site=\"a\"} 2");
            assertThat(page)
                    .contains("girderwatch_fleet_site_silent_seconds{site=\"b\"}")
                    .doesNotContain("noisy");
            assertThat(DeployTest.metricsIn("fleet.rules.yml")).allMatch(name -> page.contains("\n" + name));
            assertPromtoolAccepts(page);
            assertThat(get(port, "/other").statusCode()).isEqualTo(404);

            postgres.crash();
            String without = get(port, "/metrics").body();
            postgres.start();
            assertThat(without).contains("girderwatch_collector_up 0").doesNotContain("girderwatch_fleet");
        }
    }

    private void assertPromtoolAccepts(String page) throws Exception {
        Files.writeString(folder.resolve("page"), page);
        assertThat(Tool.run(folder, "sh", "-c", "\"$0\" check metrics < page", Needs.program("promtool")))
                .isEmpty();
    }

    private static HttpResponse<String> get(int port, String path) throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private Collector collect(boolean share) throws Exception {
        Collector collector = FleetConfig.load(postgres.configuration(folder, broker.url(), share), warning -> {})
                .collector();
        collectors.add(collector);
        Future<?> running = threads.submit(() -> {
            collector.run();
            return null;
        });
        Await.until("it collects", () -> running.isDone() ? running.get() == null : collector.collecting());
        return collector;
    }

    private void sendRetained(BrokerMessage message) throws Exception {
        broker.publish(message.topic(), message.payload(), true);
    }

    private void sendTrains(int first, int last) throws Exception {
        List<BrokerMessage> trains = new ArrayList<>();
        for (int seq = first; seq <= last; seq++) {
            trains.add(train("a", "e", seq));
        }
        send(trains);
    }

    private void send(List<BrokerMessage> messages) throws Exception {
        try (SimulatedGateway gateway = new SimulatedGateway(broker.port(), "sender")) {
            for (BrokerMessage message : messages) {
                gateway.publish(message, false);
            }
            gateway.awaitConfirmations();
        }
    }
}
