package girderwatch.config.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.bridge.coap.CoapClient;
import girderwatch.bridge.node.NodeSource;
import girderwatch.bridge.node.SenmlPacks;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole sites with live sources. */
class HardwareSitesTest {
    private static final String KEY = "0123456789abcdef";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"pi-ads1263", "pi-ads131m04", "pi-ads1256", "pi-nau7802", "iio", "front-end", "nodes"})
    void eachExampleIsValidWithoutWarnings(String name) throws IOException {
        Files.writeString(folder.resolve("pier.key"), KEY);
        Path site = Files.copy(Needs.project("config/" + name + ".yaml"), folder.resolve("site.yaml"));
        Wiring wiring = Wiring.forService(SiteConfig.load(site));
        assertThat(wiring.feeds()).isNotEmpty();
        assertThat(wiring.warnings()).isEmpty();
    }

    @Test
    void theBlockInTheManualIsTaken() throws Exception {
        String page = Files.readString(Needs.project("docs/nodes.md"));
        String block = page.substring(page.indexOf("```json") + 7, page.indexOf("```\n", page.indexOf("```json")));
        ConfigNode site = YamlReader.parse(
                folder,
                "{source: {id: pier, type: coap, rate: 200 Hz, key: " + KEY + "}, channels: [{id: g1}, {id: g2}]}");
        try (NodeSource source = (NodeSource)
                HardwareSection.parse(site.get("source"), site.get("channels").items())
                        .opener()
                        .open(null)) {
            assertThatCode(() -> source.offer(block.getBytes(UTF_8))).doesNotThrowAnyException();
        }
    }

    @Test
    void theServiceCountsANodeOnceAcrossARestartWhileOtherSourcesAreAbsent() throws Exception {
        CoapClient node = new CoapClient(folder, CoapClient.freePort(), "pier", KEY);
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: mixed
                data-dir: state
                sources:
                  - {id: pier, type: coap, address: 127.0.0.1, port: %d, key: %s, rate: 200 Hz}
                  - {id: adc, type: ads131m04, path: /dev/spidev6.2}
                  - {id: usb, type: serial, path: unplugged}
                channels:
                  - {id: g1, source: pier, unit: MPa, zero: none}
                  - {id: a, source: adc, input: 0, modulus: 200 GPa}
                  - {id: b, source: usb, input: 0, modulus: 200 GPa}
                details:
                  - {id: d, channel: g1, sn: {curve: "en1993:71"}}
                """.formatted(node.port(), KEY));
        for (int run = 1; run <= 2; run++) {
            Process service = Cli.start(folder.resolve("log"), "run", site);
            try {
                for (int block = 0; block < run; block++) {
                    byte[] pack = SenmlPacks.cbor(1, 2000L * block, Map.of("g1", tenCycles()));
                    Await.until("the node is heard", () -> node.post(pack, 112).startsWith("2.04"));
                }
                long samples = 2000L * run;
                Await.until(
                        "the blocks are counted",
                        () -> status(site).at("/channels/0/samples").asLong() >= samples);
            } finally {
                service.destroy();
                service.waitFor();
            }
        }
        JsonNode status = status(site);
        assertThat(status.at("/channels/0/samples").asLong()).isEqualTo(4000);
        assertThat(status.at("/details/0/miner/damage").asDouble()).isCloseTo(20 / 2e6, within(0.02 * 20 / 2e6));
        assertThat(Files.readString(folder.resolve("log")))
                .contains("turn SPI on", "plug the front end in")
                .doesNotContain("\tat ");
    }

    private static JsonNode status(Path site) {
        return Cli.run("status", site, "--json").json();
    }

    /** Of 71 MPa, the range that category 71 bears two million times, with a little noise. */
    private static double[] tenCycles() {
        Random noise = new Random(1);
        return IntStream.range(0, 2000)
                .mapToDouble(i -> 35.5 * (1 - Math.cos(Math.PI * i / 100)) + 0.02 * noise.nextGaussian())
                .toArray();
    }
}
