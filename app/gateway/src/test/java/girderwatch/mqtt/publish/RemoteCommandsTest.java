package girderwatch.mqtt.publish;

import static girderwatch.mqtt.ScriptedSite.PATIENCE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.mqtt.Loopback;
import girderwatch.mqtt.SiteAndBroker;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import girderwatch.testing.Await;
import girderwatch.testing.Subscriber;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What reaches the monitor. That it runs an id once and only before its expiry is shown on the whole service. */
class RemoteCommandsTest extends SiteAndBroker {
    private static final String COMMANDS = "girderwatch/bridge/commands";
    private static final String REPLIES = "girderwatch/bridge/replies";

    private Subscriber desk;

    @BeforeEach
    void subscribe() throws Exception {
        desk = broker.subscribe(REPLIES);
    }

    @Test
    void areOffUnlessAskedFor() throws Exception {
        SitePublisher publisher = site.publish(broker.url());
        assertThat(publisher.awaitDrained(PATIENCE)).isTrue();

        desk.publish(COMMANDS, ack("a"));

        assertThat(publisher.awaitDrained(PATIENCE)).isTrue();
        publisher.close();
        desk.catchUp();
        assertThat(site.requests).isEmpty();
        assertThat(desk.all()).isEmpty();
    }

    @Test
    void stayOffThoughTheBrokerSendsThemUnasked() throws Exception {
        RemoteCommands off = new RemoteCommands(new Topics("bridge"), site, () -> {}, message -> {});

        try (MqttSession session = Loopback.session(broker.port(), "gateway")) {
            Await.until("it is subscribed", session.subscribe(COMMANDS, 1)::arrived);
            desk.publish(COMMANDS, ack("a"));

            // More round trips than a command needs to be checked and run.
            for (int trip = 0; trip < 5; trip++) {
                Await.until("the broker has answered", session.roundTrip()::arrived);
                off.serve(session);
            }
        }

        assertThat(site.requests).isEmpty();
    }

    @Test
    void reachTheMonitorInOrderAndAreAnswered() throws Exception {
        listen();

        desk.publish(COMMANDS, ack("a"));
        desk.publish(COMMANDS, ack("b").replace("\"ack\"", "\"shelve\", \"duration_s\": 3600"));
        desk.publish(COMMANDS, ack("c").replace("\"ack\"", "\"unshelve\""));

        desk.await(REPLIES, 3);
        assertThat(reply("a")).hasToString("{\"id\":\"a\",\"ok\":true,\"message\":\"done\"}");
        Instant expiry = Instant.parse("2030-01-01T10:00:00Z");
        assertThat(site.requests)
                .containsExactly(
                        new CommandRequest(
                                new OperatorCommand.Acknowledge("worn"),
                                "control room",
                                "seen",
                                CommandRequest.Via.MQTT,
                                "a",
                                expiry),
                        new CommandRequest(
                                new OperatorCommand.Shelve("worn", 3600),
                                "control room",
                                "seen",
                                CommandRequest.Via.MQTT,
                                "b",
                                expiry),
                        new CommandRequest(
                                new OperatorCommand.Unshelve("worn"),
                                "control room",
                                "seen",
                                CommandRequest.Via.MQTT,
                                "c",
                                expiry));
    }

    @Test
    void aRetainedOneIsRefusedWhetherItCameBeforeOrAfterTheGateway() throws Exception {
        broker.publish(COMMANDS, ack("before").getBytes(UTF_8), true);
        listen();
        assertThat(reply("before").get("message").asText()).contains("retained");

        broker.publish(COMMANDS, ack("after").getBytes(UTF_8), true);
        assertThat(reply("after").get("message").asText()).contains("retained");

        desk.publish(COMMANDS, ack("plain"));
        assertThat(reply("plain").get("ok").asBoolean()).isTrue();
        assertThat(site.requests).map(CommandRequest::id).containsExactly("plain");
        assertThat(desk.on(REPLIES)).hasSize(3);
    }

    @Test
    void aMalformedOrOversizedOneIsRefusedWithItsCause() throws Exception {
        listen();
        String good = ack("a");
        List<Map.Entry<String, String>> cases = List.of(
                Map.entry("ack worn", "not valid JSON"),
                Map.entry("  ", "not a JSON object"),
                Map.entry("[".repeat(4000), "not valid JSON"),
                Map.entry(good + good, "not valid JSON"),
                Map.entry(good.replace("{", "{\"alarm\": \"other\", "), "a key twice"),
                Map.entry(good + " ".repeat(5_000_000), "larger than 4096 bytes"),
                Map.entry(good.replace("\"id\": \"a\",", ""), "id: is required"),
                Map.entry(ack("a/#"), "id: use up to 64"),
                Map.entry(good.replace("expires", "expiry"), "did you mean 'expires'"),
                Map.entry(good.replace("+01:00", ""), "expires: expected a time"),
                Map.entry(good.replace("control room", " "), "by: is required"),
                Map.entry(good.replace("seen", "seen\\nINFO forged"), "why: expected one line"),
                Map.entry(good.replace("\"ack\"", "\"shelve\""), "duration_s: expected"),
                Map.entry(good.replace("\"ack\"", "\"shelve\", \"duration_s\": 1e999"), "duration_s: expected"),
                Map.entry(good.replace("\"ack\"", "\"inspect\""), "takes only ack, shelve, unshelve"),
                Map.entry(good.replace("\"ack\"", "\"zero\""), "takes only ack, shelve, unshelve"));

        for (int i = 0; i < cases.size(); i++) {
            desk.publish(COMMANDS, cases.get(i).getKey());
            JsonNode reply = desk.await(REPLIES, i + 1).get(i).json();
            assertThat(reply.get("ok").asBoolean()).isFalse();
            assertThat(reply.get("message").asText()).contains(cases.get(i).getValue());
        }

        assertThat(site.requests).isEmpty();
    }

    @Test
    void moreThanSixtyInAMinuteAreRefused() throws Exception {
        listen();

        for (int i = 1; i <= 70; i++) {
            desk.publish(COMMANDS, ack("n" + i));
        }

        desk.await(REPLIES, 70);
        assertThat(site.requests).hasSize(60);
        assertThat(reply("n61").get("message").asText()).contains("more than 60 commands in a minute");
    }

    private void listen() {
        assertThat(site.publish(broker.url(), "commands: true").awaitDrained(PATIENCE))
                .isTrue();
    }

    private JsonNode reply(String id) throws Exception {
        return desk.await(REPLIES, reply -> reply.get("id").asText().equals(id));
    }

    private static String ack(String id) {
        return """
                {"id": "%s", "expires": "2030-01-01T11:00:00+01:00", "command": "ack", "alarm": "worn",
                 "by": "control room", "why": "seen"}""".formatted(id);
    }
}
