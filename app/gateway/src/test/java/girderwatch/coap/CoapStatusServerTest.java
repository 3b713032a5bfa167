package girderwatch.coap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import girderwatch.bridge.coap.CoapClient;
import girderwatch.bridge.emulator.Programs;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.config.outlet.CoapSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server as libcoap's client sees it, on loopback. */
class CoapStatusServerTest {
    private static final String KEY = "0123456789abcdef0123456789abcdef";
    private static final String CLIENTS = "clients: [{id: office, key-file: office.key}]";

    @TempDir
    Path folder;

    private PlayedGateway gateway = new PlayedGateway(List.of("g1", "träger"));
    private CoapSettings settings;
    private CoapStatusServer server;

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void givesJsonUnlessAskedOtherwiseAndListsItsResources() throws Exception {
        start("");
        JsonNode status = json("/status");
        assertThat(status.at("/site").asText()).isEqualTo("east");
        assertThat(status.at("/details/0/miner/damage").asDouble()).isCloseTo(0.25, within(1e-9));
        assertThat(status.at("/details/0/crack/remaining_years").isNull()).isTrue();
        JsonNode detail = json("/details/tr%C3%A4ger");
        assertThat(detail.at("/id").asText()).isEqualTo("träger");
        assertThat(detail.at("/time").asText()).startsWith("2030-01-01T");
        assertThat(ask("/.well-known/core"))
                .contains("</status>;ct=\"50 112\";obs;rt=\"girderwatch.status\"", "</details/tr%C3%A4ger>");
        assertThat(ask("/.well-known/core?rt=girderwatch.detail"))
                .contains("</details/g1>")
                .doesNotContain("</status>");
    }

    @Test
    void refusesWhatItDoesNotServe() throws Exception {
        start("");
        assertThat(ask("/details/g9")).startsWith("4.04");
        assertThat(ask("/status", "-A", "0")).startsWith("4.06").contains("112");
        assertThat(ask("/status", "-m", "delete")).startsWith("4.05");
        Path large = Files.write(folder.resolve("large"), new byte[20_000]);
        assertThat(ask("/status", "-m", "put", "-b", "1024", "-f", large.toString()))
                .startsWith("4.05");
    }

    @Test
    void writesSenmlWithTheLabelsAndUnitsOfRfc8428() throws Exception {
        start("");
        byte[] pack = body("/status", "-A", "112");
        // A map of five pairs, whose first keys are the integers -3 (base time) and -2 (base name).
        assertThat(HexFormat.of().formatHex(pack)).contains("a522" + "1a70dbd880" + "21");
        Map<String, String> values = new HashMap<>();
        String base = "";
        for (JsonNode record : new CBORMapper().readTree(pack)) {
            base = record.path("-2").asText(base);
            String value = record.path("2")
                    .asText(record.path("3").asText(record.path("4").asText()));
            values.put(
                    base + record.get("0").asText(),
                    (value + " " + record.path("1").asText()).strip());
        }
        assertThat(values.keySet()).allMatch(name -> name.matches("[A-Za-z0-9][A-Za-z0-9:./_-]*"));
        assertThat(values)
                .containsEntry("girderwatch/east/active_alarms", "0 count")
                .containsEntry("girderwatch/east/channels/c1/health", "ok")
                .containsEntry("girderwatch/east/details/g1/max_range", "50000000 Pa")
                .containsEntry("girderwatch/east/details/g1/miner/remaining", "63115200 s")
                .containsEntry("girderwatch/east/details/g1/crack/growing", "false")
                .containsEntry("girderwatch/east/details/g1/crack/outlook", "unlimited")
                .containsEntry("girderwatch/east/details/tr:c3:a4ger/crack/depth", "0.0025 m")
                .doesNotContainKeys(
                        "girderwatch/east/details/g1/crack/remaining", "girderwatch/east/details/g1/effective_range");
        assertThat(new CBORMapper()
                        .readTree(body("/details/g1", "-A", "112"))
                        .at("/0/-2")
                        .asText())
                .isEqualTo("girderwatch/east/details/g1/");
    }

    @Test
    void notifiesOnlyOfRealChange() throws Exception {
        start("interval: 0.1 s");
        try (CoapObserver status = new CoapObserver(folder, settings.url() + "/status");
                CoapObserver first = new CoapObserver(folder, settings.url() + "/details/g1");
                CoapObserver second = new CoapObserver(folder, settings.url() + "/details/tr%C3%A4ger")) {
            for (CoapObserver observer : List.of(status, first, second)) {
                observer.await(body -> true);
            }
            long looks = gateway.looks.get();
            Await.until("the server has looked a few times", () -> gateway.looks.get() > looks + 5);
            gateway.health = "stuck";
            assertThat(status.await(
                            body -> body.at("/channels/0/health").asText().equals("stuck")))
                    .hasSize(2);
            gateway.damage = 0.250001;
            assertThat(first.await(body -> body.at("/miner/damage").asDouble() >= 0.250001))
                    .hasSize(2);
            assertThat(second.seen()).hasSize(1);
        }
    }

    @Test
    void boundsTheRateAndStillSendsTheLastChange() throws Exception {
        start("interval: 1 s");
        try (CoapObserver observer = new CoapObserver(folder, settings.url() + "/details/g1")) {
            observer.await(body -> true);
            long began = System.nanoTime();
            for (int i = 1; i <= 100; i++) {
                gateway.damage = 1 + i;
                Thread.sleep(15);
            }
            int bodies = observer.await(body -> body.at("/miner/damage").asDouble() >= 101)
                    .size();
            assertThat((double) bodies).isLessThanOrEqualTo(2 + (System.nanoTime() - began) / 1e9);
        }
    }

    @Test
    void servesALargeSiteInBlocksOverDtlsToItsClientsAlone() throws Exception {
        gateway =
                new PlayedGateway(IntStream.range(0, 64).mapToObj(i -> "g" + i).toList());
        start(CLIENTS);
        assertThat(settings.url()).startsWith("coaps://127.0.0.1:");
        try (CoapObserver observer = new CoapObserver(folder, settings.url() + "/status", "-u", "office", "-k", KEY)) {
            assertThat(observer.await(body -> true).get(0).get("details")).hasSize(64);
            gateway.damage = 0.5;
            observer.await(body -> body.at("/details/0/miner/damage").asDouble() >= 0.5);
        }
        assertThat(ask("/details/g1", "-B", "1", "-u", "office", "-k", KEY + "0"))
                .doesNotContain("miner");
        assertThat(ask("/details/g1", "-B", "1", "-u", "other", "-k", KEY)).doesNotContain("miner");
        assertThat(run(settings.url().replace("coaps", "coap") + "/details/g1", "-B", "1"))
                .doesNotContain("miner");
    }

    @Test
    void namesATakenPortAndFreesItsOwn() throws Exception {
        start("");
        assertThatThrownBy(() -> CoapStatusServer.start(settings, gateway))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("coap", "port " + settings.address().getPort(), "in use");
        server.close();
        server = CoapStatusServer.start(settings, gateway);
        assertThat(json("/status").has("site")).isTrue();
    }

    @Test
    void keepsPlainCoapOnLoopbackUnlessAsked() throws Exception {
        assertThat(parse("{}").url()).isEqualTo("coap://127.0.0.1:5683");
        assertThat(parse("port: 5683").warnings()).isEmpty();
        assertThat(parse(CLIENTS).url()).isEqualTo("coaps://127.0.0.1:5684");
        assertThat(parse(CLIENTS + "\naddress: 0.0.0.0").toString()).doesNotContain(KEY);
        assertThat(parse("address: 0.0.0.0\nallow-plain: true").warnings())
                .singleElement()
                .asString()
                .contains("anyone");
        Map.of(
                        "address: 0.0.0.0", "allow-plain",
                        "address: gateway", "not an IP address",
                        "clients: []", "is empty",
                        "clients: [{id: a}]", "key-file",
                        "clients: [{id: a, key: short}]", "16 to 64",
                        "interval: 5", "unit",
                        "interval: 2 h", "1 h",
                        "prot: 1", "port")
                .forEach((yaml, cause) -> assertThatThrownBy(() -> parse(yaml))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll("line 1", cause));
    }

    private CoapSettings parse(String yaml) throws IOException {
        Files.writeString(folder.resolve("office.key"), KEY + "\n");
        return CoapSection.parse(YamlReader.parse(folder.resolve("site.yaml"), yaml));
    }

    private void start(String keys) throws IOException {
        settings = parse("port: " + CoapClient.freePort() + "\n" + keys);
        server = CoapStatusServer.start(settings, gateway);
    }

    private JsonNode json(String path) throws Exception {
        return Json.published().readTree(body(path));
    }

    private byte[] body(String path, String... options) throws Exception {
        Path file = Files.createTempFile(folder, "body", "");
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(List.of("-o", file.toString()));
        ask(path, all.toArray(String[]::new));
        return Files.readAllBytes(file);
    }

    private String ask(String path, String... options) throws Exception {
        return run(settings.url() + path, options);
    }

    private static String run(String url, String... options) throws Exception {
        List<Object> arguments = new ArrayList<>(List.of(options));
        arguments.add(url);
        return Programs.run(Programs.command("coap-client-openssl", arguments.toArray()));
    }
}
