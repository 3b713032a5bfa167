package girderwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import girderwatch.common.Json;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import girderwatch.testing.Subscriber;
import girderwatch.testing.Tool;
import girderwatch.units.Units;
import girderwatch.web.Browser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.junit.jupiter.api.Test;

/**
 * One running service, read through every outlet. Its record is 2400 cycles of 100 MPa, one a second: on category 100 a
 * damage of 0.0012, and from new a life of 23.1 days.
 */
class OneVerdictTest extends OnPostgres {
    private static final String SITE = """
            site: east
            sources: [{id: logger, type: file, path: sine.csv, pace: max}]
            channels: [{id: g1, zero: none}]
            details:
              - {id: idle, channel: g1, stress-factor: 0.1, sn: {curve: "en1993:100", prior-damage: 0.9996}}
              - {id: counted, channel: g1}
              - {id: old, channel: g1, sn: {curve: "en1993:100", prior-damage: 0.5}}
              - {id: cracked, channel: g1, stress-factor: 0.1, sn: {curve: "en1993:100", prior-damage: 0.1}}
              - {id: spent, channel: g1, stress-factor: 0.1, sn: {curve: "en1993:100", prior-damage: 1.0003},
                 crack: {geometry: edge, length: 1 mm, width: 200 mm}}
            """;

    /** Worst first: each detail's level, life and findings. */
    private static final List<Expected> EXPECTED = List.of(
            new Expected("spent", "critical", "used up", "life_used_up,crack_found"),
            new Expected("cracked", "critical", "unknown", "crack_not_modelled,crack_found"),
            new Expected("old", "warning", "11 days", "life_short"),
            new Expected("counted", "unknown", "unknown", "no_model"),
            new Expected("idle", "ok", "unlimited", ""));

    private record Expected(String id, String level, String life, String codes) {}

    private final Map<String, JsonNode> verdicts = new HashMap<>();

    @Test
    void everyOutletGivesTheSameVerdictsInTheSameOrder() throws Exception {
        int http = Mosquitto.freePort();
        int coap = Mosquitto.freePort();
        try (Mosquitto broker = Mosquitto.start(folder);
                Subscriber heard = broker.subscribe("#")) {
            Path site = site("mqtt: {url: '%s', sparkplug: {group: line}}%nhttp: {port: %d}%ncoap: {port: %d}%n"
                    .formatted(broker.url(), http, coap));
            Cli.run("run", site(""), "--exit-at-end").text();
            Cli.run("inspect", site(""), "--detail", "cracked", "--length", "30 mm")
                    .text();
            Cli.run("inspect", site(""), "--detail", "spent", "--length", "1 mm")
                    .text();
            Process service = Cli.start(folder.resolve("log"), "run", site);
            try {
                heard.await("girderwatch/east/details/+", EXPECTED.size());
                status(site);
                broker(heard, broker);
                http("http://127.0.0.1:" + http);
                coap("coap://127.0.0.1:" + coap);
                report(site);
            } finally {
                service.destroyForcibly().waitFor();
            }
        }
    }

    private void status(Path site) {
        Cli.run("status", site, "--json")
                .json()
                .get("details")
                .forEach(detail -> verdicts.put(detail.get("id").asText(), detail.get("verdict")));
        assertThat(verdicts.get("old").get("remaining_years").asDouble() * 365.25)
                .isCloseTo((0.5 - 0.0012) * 2e6 / 86_400, withinPercentage(0.1));
        assertThat(squeezed(Cli.run("status", site).text()))
                .containsSubsequence(rows())
                .contains("condition-spent", "condition-cracked");
        JsonNode analyzed = Cli.run("analyze", site, "--json").json();
        for (int uninspected = 0; uninspected < 3; uninspected++) {
            assertSame(analyzed.at("/details/" + uninspected + "/id").asText(), analyzed.at("/details/" + uninspected));
        }
    }

    private void broker(Subscriber heard, Mosquitto broker) throws Exception {
        List<Subscriber.Received> details = heard.on("girderwatch/east/details/+");
        try (FleetDatabase database = FleetDatabase.forWriting(postgres.address())) {
            new MessageIntake(database, new LongAdder(), true)
                    .store(details.stream()
                            .map(message -> BrokerMessage.of(
                                    message.topic(), new String(message.bytes(), StandardCharsets.UTF_8), false))
                            .toList());
        }
        Path fleet = postgres.configuration(folder, broker.url(), false);
        assertThat(squeezed(Cli.run("fleet", fleet).text())).containsSubsequence(rows());
        Cli.run("fleet", fleet, "--json")
                .json()
                .get("worst_details")
                .forEach(detail -> assertSame(detail.get("detail").asText(), detail));

        Map<String, Payload.Metric> born =
                Payload.parseFrom(heard.await("spBv1.0/line/NBIRTH/east").bytes()).getMetricsList().stream()
                        .collect(Collectors.toMap(Payload.Metric::getName, metric -> metric));
        for (Expected detail : EXPECTED) {
            assertSame(detail.id, heard.await("girderwatch/east/details/" + detail.id, any -> true));
            String under = "Details/" + detail.id + "/Verdict/";
            assertThat(born.get(under + "Level").getStringValue()).isEqualTo(detail.level);
            assertThat(born.get(under + "Findings").getStringValue()).isEqualTo(detail.codes);
            assertSameYears(detail.id, born.get(under + "Remaining").getDoubleValue());
        }
    }

    private void http(String url) throws Exception {
        Json.published()
                .readTree(get(url + "/api/status"))
                .get("details")
                .forEach(detail -> assertSame(detail.get("id").asText(), detail));
        String metrics = get(url + "/metrics");
        for (Expected detail : EXPECTED) {
            assertThat(metrics)
                    .contains("girderwatch_verdict_level{detail=\"%s\",level=\"%s\"} 1"
                            .formatted(detail.id, detail.level));
        }
        assertThat(metrics)
                .contains(
                        "girderwatch_verdict_remaining_years{detail=\"cracked\"} NaN",
                        "girderwatch_miner_remaining_years{detail=\"cracked\"} NaN",
                        "girderwatch_verdict_remaining_years{detail=\"spent\"} 0",
                        "girderwatch_verdict_finding{detail=\"cracked\",code=\"crack_found\"");
        try (Browser browser = new Browser()) {
            browser.open(url, 1280);
            browser.await(".details", "idle");
            List<String> shown = browser.texts(".details tbody tr");
            for (int i = 0; i < EXPECTED.size(); i++) {
                Expected detail = EXPECTED.get(i);
                assertThat(shown.get(i))
                        .startsWithIgnoringCase(detail.id + " " + detail.level.replace("ok", "within limits"))
                        .contains(
                                detail.life,
                                verdicts.get(detail.id).get("damage_text").asText(""));
            }
        }
    }

    private void coap(String url) throws Exception {
        Path answer = folder.resolve("answer");
        for (Expected detail : EXPECTED) {
            Tool.run(folder, Needs.program("coap-client-openssl"), "-o", answer, url + "/details/" + detail.id);
            assertSame(detail.id, Json.published().readTree(answer.toFile()));
            Tool.run(
                    folder,
                    Needs.program("coap-client-openssl"),
                    "-A",
                    112,
                    "-o",
                    answer,
                    url + "/details/" + detail.id);
            Map<String, JsonNode> pack = new CBORMapper()
                    .readTree(answer.toFile())
                    .valueStream()
                    .collect(Collectors.toMap(entry -> entry.get("0").asText(), entry -> entry));
            assertThat(pack.get("verdict/level").get("3").asText()).isEqualTo(detail.level);
            assertThat(pack.get("verdict/findings").get("3").asText()).isEqualTo(detail.codes);
            assertSameYears(
                    detail.id,
                    pack.containsKey("verdict/remaining")
                            ? pack.get("verdict/remaining").get("2").asDouble() / Units.YEAR
                            : 0);
        }
    }

    private void report(Path site) throws IOException {
        for (String data : List.of("store", "records")) {
            Cli.run("report", site, "--out", folder.resolve("report.html"), "--data", data)
                    .text();
            assertThat(squeezed(Files.readString(folder.resolve("report.html")).replaceAll("<[^>]*>", " ")))
                    .containsSubsequence(rows())
                    .contains("0.9996");
        }
    }

    /** A forecast that was made again from the stored spectra differs in its last digits. */
    private void assertSame(String id, JsonNode detail) {
        JsonNode verdict = detail.get("verdict");
        for (String key : List.of(
                "level", "outlook", "governed_by", "at_most", "findings", "action", "life_text", "damage_text")) {
            assertThat(verdict.get(key))
                    .as("%s of %s", key, id)
                    .isNotNull()
                    .isEqualTo(verdicts.get(id).get(key));
        }
        assertSameYears(id, verdict.get("remaining_years").asDouble());
    }

    private void assertSameYears(String id, double years) {
        assertThat(years).isCloseTo(verdicts.get(id).get("remaining_years").asDouble(), withinPercentage(0.01));
    }

    private static List<String> rows() {
        return EXPECTED.stream()
                .map(detail -> detail.id + " " + detail.level + " " + detail.life)
                .toList();
    }

    private static String get(String url) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static String squeezed(String text) {
        return text.replaceAll("\\s+", " ");
    }

    private Path site(String outlets) throws IOException {
        if (!Files.exists(folder.resolve("sine.csv"))) {
            Files.writeString(
                    folder.resolve("sine.csv"),
                    IntStream.rangeClosed(0, 2400 * 20)
                            .mapToObj(i -> String.format(
                                    Locale.ROOT, "%.2f,%.6f%n", i / 20.0, 50 - 50 * Math.cos(Math.PI * i / 10)))
                            .collect(Collectors.joining("", "time (s),g1 (MPa)\n", "")));
        }
        return Files.writeString(folder.resolve(outlets.isEmpty() ? "alone.yaml" : "site.yaml"), SITE + outlets);
    }
}
