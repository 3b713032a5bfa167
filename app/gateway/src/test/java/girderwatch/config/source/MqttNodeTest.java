package girderwatch.config.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.Programs;
import girderwatch.bridge.node.NodeSource;
import girderwatch.bridge.node.SenmlPacks;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.testing.Await;
import girderwatch.testing.Mosquitto;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A node played by mosquitto_pub, through a real broker. */
class MqttNodeTest {
    static final String LOG_SUBSCRIPTIONS = "log_type all";

    @TempDir
    Path folder;

    static void publish(Path folder, Mosquitto broker, String topic, byte[] pack, String... options) throws Exception {
        Path file = Files.write(Files.createTempFile(folder, "pack", ""), pack);
        ProcessBuilder command = Programs.command(
                "mosquitto_pub", "-h", "127.0.0.1", "-p", broker.port(), "-q", 1, "-t", topic, "-f", file);
        command.command().addAll(List.of(options));
        Programs.run(command);
    }

    static void awaitSubscriber(Mosquitto broker) throws Exception {
        Await.until("the source has subscribed", () -> broker.log().contains("Sending SUBACK to gw-node-"));
    }

    private Source open(String url, String unit) throws Exception {
        ConfigNode site = YamlReader.parse(folder.resolve("site.yaml"), """
                source: {id: pier, type: mqtt, url: "%s", rate: 100 Hz, reorder-wait: 60 s, longest-retry: 1 s}
                channels: [{id: g1, unit: %s}]
                """.formatted(url, unit));
        return HardwareSection.parse(site.get("source"), site.get("channels").items())
                .opener()
                .open(null);
    }

    private static byte[] block(int seq, int length) {
        return SenmlPacks.cbor(1, seq, SenmlPacks.counting(seq, length));
    }

    @Test
    void takesItsOwnNodesBlocksOnceAndInOrderAndOutlivesTheBroker() throws Exception {
        try (Mosquitto broker = Mosquitto.start(folder, LOG_SUBSCRIPTIONS);
                Source source = open(broker.url(), "m/m")) {
            publish(folder, broker, "strain/pier", SenmlPacks.cbor(9, 0, SenmlPacks.counting(777, 5)), "-r");
            CapturedReadings recording = new CapturedReadings(source, 1);
            recording.read();
            awaitSubscriber(broker);
            publish(folder, broker, "strain/stranger", SenmlPacks.cbor(1, 0, SenmlPacks.counting(777, 5)));
            publish(folder, broker, "strain/pier", SenmlPacks.cbor(1, 0, SenmlPacks.counting(777, 17_000)));
            publish(folder, broker, "strain/pier", "not SenML".getBytes(UTF_8));
            publish(folder, broker, "strain/pier", block(100, 100));
            publish(folder, broker, "strain/pier", SenmlPacks.json(1, 0, 100, SenmlPacks.counting(0, 100)));
            publish(folder, broker, "strain/pier", block(100, 100));
            recording.until("both blocks came", () -> recording.values(0).length >= 200);

            broker.stop();
            recording.until("the loss is noticed", () -> !recording.failures.isEmpty());
            assertThat(recording.failures.get(0)).startsWith("no connection to " + broker.url());
            broker.start();
            awaitSubscriber(broker);
            publish(folder, broker, "strain/pier", block(200, 100));
            recording.until("the third block came", () -> recording.values(0).length >= 300);
            assertThat(recording.values(0))
                    .isEqualTo(SenmlPacks.counting(0, 300).get("g1"));
        }
    }

    @ParameterizedTest
    @CsvSource({"m/m, /, ppm", "microstrain, ppm, /", "microstrain, µε, µV/V", "mV/V, mV/V, V/V", "°C, Cel, K"})
    void aStatedUnitMustBeTheChannels(String unit, String same, String other) throws Exception {
        String pack = "[{'n':'boot','v':1},{'n':'seq','v':0},{'n':'g1','u':'%s','v':1}]".replace('\'', '"');
        try (NodeSource source = (NodeSource) open("tcp://127.0.0.1:1", unit)) {
            source.offer(pack.replace("%s", same).getBytes(UTF_8));
            assertThatThrownBy(() -> source.offer(pack.replace("%s", other).getBytes(UTF_8)))
                    .hasMessageContaining("unit");
        }
    }
}
