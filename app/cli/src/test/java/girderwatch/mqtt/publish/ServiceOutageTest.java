package girderwatch.mqtt.publish;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Subscriber;
import girderwatch.testing.Subscriber.Received;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole service as a process of its own, killed and started again, against a broker that comes and goes. */
class ServiceOutageTest {
    private static final String SITE = "girderwatch/bridge/";
    private static final int TRAINS_A_DAY = 60;
    private static final int HEADWAY_SECONDS = 86_400 / TRAINS_A_DAY;

    @TempDir
    Path folder;

    private final Random random = new Random(30);
    private Mosquitto broker;
    private Subscriber seen;
    private Process service;

    @BeforeEach
    void startBroker() throws Exception {
        broker = Mosquitto.start(folder);
        seen = broker.subscribe(SITE + "#");
    }

    @AfterEach
    void stop() {
        kill();
        if (broker != null) {
            broker.close();
        }
    }

    @Test
    void everyEventOfThirtyDaysWithoutABrokerArrivesInOrderBehindTheNewestState() throws Exception {
        Path site = site("");
        broker.stop();
        for (int days = 10; days <= 30; days += 10) {
            long samples = days * 86_400L;
            record(10 * TRAINS_A_DAY);
            start(site);
            Await.until("the days are counted", () -> counted() == samples);
            kill();
        }

        broker.start();
        start(site);
        seen.await(SITE + "health", health -> health.at("/outbox/backlog").asInt() == 0);

        seen.catchUp();
        List<Received> all = seen.all();
        assertThat(all.subList(0, 3))
                .map(Received::topic)
                .containsExactly(SITE + "status", SITE + "health", SITE + "details/flange");
        assertThat(all.get(1).json().get("alarms").findValuesAsText("id")).contains("worn");
        // Category D has N = 22e8 / S^3 in ksi, and each train is one cycle of 100 MPa or, once a day, 150 MPa.
        double damage = 30 * (59 * Math.pow(100 / 6.894757, 3) + Math.pow(150 / 6.894757, 3)) / 22e8;
        assertThat(all.get(2).json().at("/miner/damage").asDouble()).isBetween(0.98 * damage, 1.02 * damage);
        List<JsonNode> events =
                all.stream().map(Received::json).filter(json -> json.has("seq")).toList();
        assertThat(events.stream().map(event -> event.get("seq").asLong()))
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, events.size()).boxed().toList());
        assertThat(events.stream().map(event -> event.get("epoch")).distinct()).hasSize(1);
        assertThat(seen.on(SITE + "trains")).hasSize(30 * TRAINS_A_DAY);
        assertThat(seen.on(SITE + "alarms/overload"))
                .as("raised and cleared each day")
                .hasSize(60);
    }

    @Test
    void aCommandRunsOnceEvenAcrossAKillAndOnlyBeforeItsExpiry() throws Exception {
        Path site = site(", commands: true");
        record(1);
        start(site);
        seen.await(SITE + "alarms/overload");
        awaitListening(1);
        String shelve = "\"shelve\", \"duration_s\": 3600";

        assertThat(command("late", shelve, -1).get("message").asText()).contains("expired");
        assertThat(command("wrong", "\"zero\"", 10).get("ok").asBoolean()).isFalse();
        assertThat(command("first", shelve, 10).get("ok").asBoolean()).isTrue();
        JsonNode shelved = seen.await(SITE + "alarms/overload", alarm -> alarm.hasNonNull("shelved_until"));
        assertThat(shelved.get("by").asText()).isEqualTo("control room");
        assertThat(command("second", "\"unshelve\"", 10).get("ok").asBoolean()).isTrue();

        kill();
        seen.await(SITE + "status", status -> !status.get("online").asBoolean());
        assertThat(broker.retained(SITE + "status")).map(Received::text).containsExactly("{\"online\": false}");
        start(site);
        awaitListening(2);

        assertThat(command("first", shelve, 10).get("message").asText()).contains("already");
        assertThat(Cli.run("status", site, "--json").json().get("alarms").findValues("shelved_until"))
                .isNotEmpty()
                .allMatch(JsonNode::isNull);
        try (StoreReader store = StoreReader.open(folder.resolve("state"))) {
            assertThat(store.log(RowSelection.ALL))
                    .map(LogEntry::message)
                    .anyMatch(line -> line.contains("control room") && line.contains("gauge being replaced"))
                    .anyMatch(line -> line.contains("expired"))
                    .anyMatch(line ->
                            line.startsWith("A command (mqtt, id wrong) was refused: command: MQTT takes only"));
        }
    }

    @Test
    void aDetailThatWasRenamedOrRemovedWhileTheBrokerWasAwayIsNoLongerRetained() throws Exception {
        Path site = site("");
        String one = Files.readString(site);
        Files.writeString(
                site, one.replace("details: [", "details: [{id: web, channel: g1}, {id: cleat, channel: g1}, "));
        record(1);
        Cli.run("run", site, "--exit-at-end").text();
        assertThat(broker.retained(SITE + "details/+")).hasSize(3);

        String changed = one.replace("details: [", "details: [{id: plate, renamed-from: web, channel: g1}, ");
        Files.writeString(site, changed.replaceAll("mqtt:.*", ""));
        Cli.run("run", site, "--exit-at-end").text();
        Files.writeString(site, changed.replace("renamed-from: web, ", ""));
        Cli.run("run", site, "--exit-at-end").text();

        assertThat(broker.retained(SITE + "details/+"))
                .map(Received::topic)
                .containsExactlyInAnyOrder(SITE + "details/flange", SITE + "details/plate");
    }

    /** The gateway subscribes to its commands before it says that it is online. */
    private void awaitListening(int connections) throws Exception {
        Await.until(
                "it is online",
                () -> seen.on(SITE + "status").stream()
                                .filter(status -> status.json().get("online").asBoolean())
                                .count()
                        >= connections);
    }

    private JsonNode command(String id, String command, int validMinutes) throws Exception {
        int before = seen.on(SITE + "replies").size();
        seen.publish(
                SITE + "commands", """
                {"id": "%s", "expires": "%s", "command": %s, "alarm": "overload",
                 "by": "control room", "why": "gauge being replaced"}""".formatted(id, Instant.now().plus(Duration.ofMinutes(validMinutes)), command));
        JsonNode reply = seen.await(SITE + "replies", before + 1).get(before).json();
        assertThat(reply.get("id").asText()).isEqualTo(id);
        return reply;
    }

    private Path site(String moreMqtt) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), """
                site: bridge
                data-dir: state
                sources: [{id: logger, type: file, path: record.txt, rate: 1 Hz, pace: max}]
                channels: [{id: g1, source: logger, input: 1, unit: MPa, zero: none}]
                details: [{id: flange, channel: g1, sn: {curve: "arema:D"}}]
                alarms:
                  - {id: overload, detail: flange, watch: stress, above: 120 MPa, severity: critical}
                  - {id: worn, detail: flange, watch: miner.damage, above: 0.002, severity: warning}
                mqtt: {url: "%s"%s}
                """.formatted(broker.url(), moreMqtt));
    }

    /** Adds trains to a record of one sample a second: each a half sine of 40 s, and the day's first the heaviest. */
    private void record(int trains) throws IOException {
        try (Writer out = Files.newBufferedWriter(folder.resolve("record.txt"), CREATE, APPEND)) {
            for (int train = 0; train < trains; train++) {
                double peak = train % TRAINS_A_DAY == 0 ? 150 : 100;
                for (int second = -600; second < HEADWAY_SECONDS - 600; second++) {
                    double load = second > 0 && second < 40 ? peak * Math.sin(Math.PI * second / 40) : 0;
                    out.write((Math.round(100 * load) + random.nextInt(-10, 11)) + "e-2\n");
                }
            }
        }
    }

    private long counted() throws InterruptedException, IOException {
        Thread.sleep(100);
        assertThat(service.isAlive())
                .as(Files.readString(folder.resolve("log")))
                .isTrue();
        if (!StoreReader.exists(folder.resolve("state"))) {
            return 0;
        }
        try (StoreReader store = StoreReader.open(folder.resolve("state"))) {
            return store.status()
                    .map(status -> status.channels().get(0).samples())
                    .orElse(0L);
        }
    }

    private void start(Path site) throws IOException {
        service = Cli.start(folder.resolve("log"), "run", site);
    }

    private void kill() {
        if (service != null) {
            service.destroyForcibly().onExit().join();
        }
    }
}
