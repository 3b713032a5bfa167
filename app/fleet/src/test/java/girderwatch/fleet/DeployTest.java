package girderwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.testing.Authority;
import girderwatch.testing.Await;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import girderwatch.testing.Tool;
import girderwatch.tls.TlsFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files under deploy/, each checked by the program that reads it. */
class DeployTest {
    private static final Path PROMETHEUS = Needs.project("deploy/prometheus");

    @TempDir
    Path folder;

    private int port;

    static List<String> metricsIn(String rules) throws IOException {
        return Pattern.compile("girderwatch_[a-z_]+")
                .matcher(Files.readString(PROMETHEUS.resolve(rules)))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void prometheusAcceptsTheRulesAndTheyFireWhenTheyShould() throws Exception {
        String promtool = Needs.program("promtool");

        assertThat(Tool.run(PROMETHEUS, promtool, "check", "config", "prometheus.yml"))
                .contains("2 rule files found");
        assertThat(Tool.run(PROMETHEUS, promtool, "test", "rules", "rules.test.yml"))
                .contains("SUCCESS");
    }

    @Test
    void alertmanagerSendsEachAlertToTheRightPeople() throws Exception {
        assertThat(Tool.run(PROMETHEUS, Needs.program("amtool"), "check-config", "alertmanager.yml"))
                .contains("SUCCESS");
        assertThat(receiver("BridgeAlarm", "critical")).endsWith("on-call");
        assertThat(receiver("BridgeAlarm", "warning")).endsWith("bridge-engineers");
        assertThat(receiver("SiteSilent", "warning")).endsWith("maintenance");
    }

    @Test
    void theFleetExampleLoadsWithoutAWarning() throws Exception {
        Authority.create(folder, "ca").client("collector");
        Files.writeString(folder.resolve("database.secret"), "secret");
        List<String> warnings = new ArrayList<>();

        FleetConfig config = FleetConfig.load(
                Files.copy(Needs.project("deploy/fleet/fleet.yaml"), folder.resolve("fleet.yaml")), warnings::add);

        assertThat(config.collector().collecting()).isFalse();
        assertThat(config.metrics().getPort()).isEqualTo(9464);
        assertThat(warnings).isEmpty();
    }

    @Test
    void theBrokerConfinesEachGatewayToItsOwnTopics() throws Exception {
        try (Mosquitto broker = shippedBroker()) {
            broker.start();
            try (MqttSession east = connect("east");
                    MqttSession west = connect("west");
                    MqttSession collector = connect("role:collector");
                    MqttSession desk = connect("role:control-room");
                    MqttSession scada = connect("role:scada")) {
                for (MqttSession session : List.of(east, west, desk, scada)) {
                    await(session.subscribe("#", 1));
                }
                await(collector.subscribe("$share/fleet/girderwatch/#", 1));
                List<String> own = List.of("status", "health", "details/g1", "alarms/worn", "trains", "replies");

                for (String topic : own) {
                    publish(east, "girderwatch/east/" + topic, "girderwatch/west/" + topic);
                    publish(collector, "girderwatch/west/" + topic);
                    publish(desk, "girderwatch/west/" + topic);
                }
                publish(east, "girderwatch/east/commands", "girderwatch/west/commands", "spBv1.0/STATE/scada");
                publish(east, "spBv1.0/line/NBIRTH/east", "spBv1.0/line/NBIRTH/west", "spBv1.0/line/NCMD/west");
                publish(desk, "girderwatch/west/commands");
                publish(scada, "spBv1.0/line/NCMD/west");

                List<String> expected = new ArrayList<>();
                own.forEach(topic -> expected.add("girderwatch/east/" + topic));
                expected.add("girderwatch/west/commands");
                assertThat(received(collector)).isEqualTo(expected);
                assertThat(received(east)).containsExactly("girderwatch/east/status");
                assertThat(received(west)).containsExactly("girderwatch/west/commands", "spBv1.0/line/NCMD/west");
                assertThat(received(scada)).containsExactly("spBv1.0/line/NBIRTH/east", "spBv1.0/line/NCMD/west");
            }
            assertThatThrownBy(() -> open(null, "plain", "plain")).isInstanceOf(IOException.class);
            assertThatThrownBy(
                            () -> open(new TlsFiles(folder.resolve("ca.crt"), null, null, null), "anonymous", "east"))
                    .isInstanceOf(IOException.class);
        }
    }

    /** As shipped, but for its folder and that it listens on loopback. */
    private Mosquitto shippedBroker() throws Exception {
        Authority.create(folder, "ca").issue("broker", "subjectAltName=IP:127.0.0.1");
        port = Mosquitto.freePort();
        Files.copy(Needs.project("deploy/mosquitto/girderwatch.acl"), folder.resolve("girderwatch.acl"));
        String shipped = Files.readString(Needs.project("deploy/mosquitto/girderwatch.conf"));
        assertThat(shipped).contains("listener 8883\n");
        return Mosquitto.configured(
                folder,
                port,
                shipped.replace("listener 8883\n", "listener " + port + " 127.0.0.1\n")
                        .replaceAll("/etc/mosquitto(/certs)?", folder.toString()));
    }

    /** Each also claims to be west, which the certificate must overrule. */
    private MqttSession connect(String name) throws Exception {
        Path certificate = new Authority(folder, "ca").client(name);
        return open(
                new TlsFiles(folder.resolve("ca.crt"), certificate, folder.resolve(name + ".key"), null), name, "west");
    }

    private MqttSession open(TlsFiles tls, String clientId, String username) throws IOException {
        Broker broker = new Broker("127.0.0.1", port, tls, username, null, Broker.KEEP_ALIVE, Broker.MAX_RETRY_DELAY);
        return MqttSession.open(broker, new MqttSession.Options(clientId, false, null, 100), Duration.ofMinutes(1));
    }

    private static void publish(MqttSession session, String... topics) throws Exception {
        for (String topic : topics) {
            await(session.publish(BrokerMessage.of(topic, "{}", false)));
        }
    }

    private static List<String> received(MqttSession session) throws Exception {
        MqttSession.Answer end = session.roundTrip();
        List<String> topics = new ArrayList<>();
        Await.until("all has come", () -> {
            for (BrokerMessage message = session.poll(); message != null; message = session.poll()) {
                topics.add(message.topic());
            }
            return end.caughtUp();
        });
        return topics;
    }

    private static void await(MqttSession.Answer answer) throws Exception {
        Await.until("the broker has answered", answer::arrived);
    }

    private static String receiver(String alert, String severity) throws Exception {
        return Tool.run(
                        PROMETHEUS,
                        Needs.program("amtool"),
                        "config",
                        "routes",
                        "test",
                        "--config.file=alertmanager.yml",
                        "alertname=" + alert,
                        "severity=" + severity)
                .strip();
    }
}
