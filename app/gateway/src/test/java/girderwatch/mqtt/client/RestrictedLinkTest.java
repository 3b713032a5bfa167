package girderwatch.mqtt.client;

import static girderwatch.mqtt.ScriptedSite.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.config.outlet.MqttSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.ScriptedSite;
import girderwatch.testing.Authority;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Subscriber;
import girderwatch.tls.TlsFiles;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links that allow only the web's port, and brokers that admit only some client ids. */
class RestrictedLinkTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ws", "wss"})
    void eventsAndLargeMessagesCrossAWebSocket(String scheme) throws Exception {
        boolean tls = scheme.equals("wss");
        if (tls) {
            Authority.create(folder, "ca").issue("broker", "subjectAltName=IP:127.0.0.1");
        }
        int port = Mosquitto.freePort();
        String listener = "listener " + port + " 127.0.0.1\nsocket_domain ipv4\nprotocol websockets"
                + (tls ? "\ncertfile %1$s/broker.crt\nkeyfile %1$s/broker.key".formatted(folder) : "");
        try (Mosquitto broker = Mosquitto.start(folder, listener);
                ScriptedSite site = new ScriptedSite(folder, "bridge")) {
            Subscriber seen = broker.subscribe("girderwatch/bridge/#");
            site.trains(50);
            assertThat(site.publish(
                                    scheme + "://127.0.0.1:" + port + "/mqtt",
                                    "commands: true",
                                    tls ? "tls: {ca: ca.crt}" : "")
                            .awaitDrained(PATIENCE))
                    .isTrue();

            broker.publish("girderwatch/bridge/commands", "x".repeat(100_000));

            assertThat(seen.await("girderwatch/bridge/replies").text()).contains("larger than 4096 bytes");
            assertThat(seen.on("girderwatch/bridge/trains")).hasSize(50);
        }
    }

    @Test
    void theProtocolIsNamedInTheHandshake() throws Exception {
        Authority.create(folder, "ca").issue("broker", "subjectAltName=IP:127.0.0.1");
        TlsFiles files = new TlsFiles(null, folder.resolve("broker.crt"), folder.resolve("broker.key"), null);
        try (SSLServerSocket server = (SSLServerSocket)
                files.context().getServerSocketFactory().createServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            Broker broker = parse("url: 'ssl://127.0.0.1:" + server.getLocalPort()
                            + "', tls: {ca: ca.crt}, alpn: x-amzn-mqtt-ca")
                    .broker();
            CompletableFuture<List<String>> check = CompletableFuture.supplyAsync(() -> findings(broker, null));
            try (SSLSocket client = (SSLSocket) server.accept()) {
                SSLParameters parameters = client.getSSLParameters();
                parameters.setApplicationProtocols(new String[] {"h2", "x-amzn-mqtt-ca"});
                client.setSSLParameters(parameters);
                client.startHandshake();

                assertThat(client.getApplicationProtocol()).isEqualTo("x-amzn-mqtt-ca");
            }
            assertThat(check.join()).hasSize(1);
        }
    }

    @Test
    void theCheckUsesTheGatewaysIdOnlyIfItMustAndTheServiceIsStopped() throws Exception {
        try (Mosquitto strict = Mosquitto.start(folder, "clientid_prefixes thing-7")) {
            Broker broker = parse("url: '" + strict.url() + "'").broker();

            assertThat(findings(broker, null)).singleElement().asString().contains("only while the service is stopped");
            assertThat(strict.log()).doesNotContain("as thing-7");
            assertThat(findings(broker, "thing-7")).isEmpty();
        }
    }

    @Test
    void aWebSocketKeepsItsPathAndShowsNoQuery() {
        Broker broker = parse("url: 'WSS://Broker.example/Mqtt?Token=hunter2'").broker();

        assertThat(broker.webSocketPath()).isEqualTo("/Mqtt?Token=hunter2");
        assertThat(broker.url()).isEqualTo("wss://broker.example:443/Mqtt");
    }

    private static List<String> findings(Broker broker, String idleClientId) {
        return BrokerCheck.of(broker, idleClientId, Instant.now(), Duration.ofMinutes(1));
    }

    private MqttSettings parse(String keys) {
        return MqttSection.parse(YamlReader.parse(folder.resolve("site.yaml"), "{" + keys + "}"));
    }
}
