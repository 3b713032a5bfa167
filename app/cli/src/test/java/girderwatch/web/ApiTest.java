package girderwatch.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import girderwatch.testing.Tool;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    @TempDir
    static Path folder;

    static RunningSite site;

    /** Three trains at one source, and at another the history of ASTM E1049's example, in tens of MPa. */
    @BeforeAll
    static void start() throws Exception {
        Files.writeString(folder.resolve("astm.csv"), "s (MPa)\n-20\n10\n-30\n50\n-10\n30\n-40\n40\n-20\n");
        site = new RunningSite(folder, """
                site: yard
                sources:
                  - {id: track, type: simulator, trains: [hal-263, hal-315, hal-286], count: 3, rate: 50 Hz, pace: max}
                  - {id: bench, type: file, path: astm.csv, rate: 1 Hz, pace: max}
                channels: [{id: mid, source: track}, {id: s, source: bench, zero: none}]
                details:
                  - id: flänge
                    channel: mid
                    dead-load: 10 MPa
                    sn: {curve: "en1993:71", prior-damage: 0.25}
                    crack: {geometry: corner-at-hole, depth: 2 mm, length: 3 mm, thickness: 16 mm, hole-diameter: 23 mm,
                            width: 127 mm, cracks: 1}
                  - {id: astm, channel: s, stress-factor: 2, dead-load: 100 MPa, sn: {curve: "en1993:71"}}
                alarms: [{id: heavy, detail: flänge, watch: stress, above: 58 MPa, severity: critical, latch: true}]
                """).start();
        Await.until("both records have ended, and the store says so", () -> {
            Cli stored = Cli.run("status", site.config, "--json");
            return stored.status() == 0
                    && stored.json().get("sources").findValuesAsText("state").equals(List.of("ended", "ended"))
                    && stored.json()
                            .get("details")
                            .equals(site.json("/api/status").get("details"))
                    && stored.json().at("/details/0/crack/outlook").asText().equals("finite")
                    && trackTrains("").size() == 3;
        });
    }

    @AfterAll
    static void stop() {
        site.stop();
    }

    @Test
    void theStatusIsThatOfTheCommand() throws Exception {
        JsonNode served = site.json("/api/status");
        JsonNode printed = Cli.run("status", site.config, "--json").json();
        assertThat(served.fieldNames()).toIterable().containsExactlyElementsOf(printed::fieldNames);
        for (String key : List.of("site", "channels", "alarms")) {
            assertThat(served.get(key)).isEqualTo(printed.get(key));
        }
        assertThat(served.at("/details/0/miner/damage")).isEqualTo(printed.at("/details/0/miner/damage"));
        assertThat(site.json("/healthz").get("ok").asBoolean()).isTrue();
    }

    @Test
    void theOverviewLeavesOutTheBandsThatADetailHas() throws Exception {
        JsonNode overview = site.json("/api/overview");
        assertThat(overview.findValues("band")).isEmpty();
        assertThat(overview.at("/status/details/0/miner/uncertainty/p5_years").asDouble())
                .isPositive();
        assertThat(overview.get("acknowledging").asBoolean()).isFalse();

        JsonNode view = site.json("/api/details/fl%C3%A4nge");
        assertThat(view.at("/detail/crack/uncertainty/band/years")).isNotEmpty();
        assertThat(view.get("plate"))
                .hasToString("{\"geometry\":\"corner-at-hole\",\"width_mm\":127.0,\"thickness_mm\":16.0,"
                        + "\"hole_diameter_mm\":23.0,\"cracks\":1}");
        assertThat(view.at("/limits/0/limit").asDouble()).isEqualTo(58);
        assertThat(view.at("/curve/limit_mpa").asDouble()).isCloseTo(0.737 * 71, within(0.05));
    }

    @Test
    void theSpectrumIsTheStandardsCountInTheDetailsStress() throws Exception {
        Map<List<Long>, Double> cycles = new HashMap<>();
        for (JsonNode cell : site.json("/api/details/astm/spectrum").get("cells")) {
            List<Long> key = List.of(
                    Math.round(cell.get("range_mpa").asDouble()),
                    Math.round(cell.get("mean_mpa").asDouble()));
            cycles.merge(key, cell.get("cycles").asDouble(), Double::sum);
        }
        assertThat(cycles)
                .isEqualTo(Map.of(
                        List.of(60L, 90L), 0.5,
                        List.of(80L, 80L), 0.5,
                        List.of(80L, 120L), 1.0,
                        List.of(160L, 120L), 0.5,
                        List.of(180L, 110L), 0.5,
                        List.of(160L, 100L), 0.5,
                        List.of(120L, 120L), 0.5));
    }

    @Test
    void theTraceAndTheHistoryEndAtThePresent() throws Exception {
        assertThat(site.json("/api/details/astm/trace").get("max_mpa"))
                .map(JsonNode::asDouble)
                .containsExactly(60.0, 120.0, 40.0, 200.0, 80.0, 160.0, 20.0, 180.0, 60.0);
        JsonNode history = site.json("/api/details/fl%C3%A4nge/history");
        assertThat(history.get(history.size() - 1).get("damage"))
                .isEqualTo(site.json("/api/status").at("/details/0/miner/damage"));
    }

    @Test
    void trainsAreListedByOrderAndDateEachWithItsWaveform() throws Exception {
        List<JsonNode> newest = trackTrains("");
        assertThat(newest).map(train -> train.get("number").asInt()).containsExactly(3, 2, 1);
        JsonNode heaviest = newest.get(1);
        assertThat(trackTrains("?order=worst")).containsExactly(heaviest, newest.get(0), newest.get(2));
        assertThat(site.json("/api/trains?limit=2")).hasSize(2);
        assertThat(trackTrains("?from=" + newest.get(0).get("start").asText())).containsExactly(newest.get(0));
        assertThat(site.json("/api/trains?to=2001-01-01T00:00+02:00")).isEmpty();

        JsonNode train = site.json("/api/trains/" + heaviest.get("seq"));
        double peak = 0;
        for (JsonNode value : train.at("/waveform/channels/mid")) {
            peak = Math.max(peak, value.asDouble());
        }
        assertThat(10 + peak).isCloseTo(train.at("/details/0/peak_mpa").asDouble(), within(0.02));
        assertThat(site.json("/api/alarms").findValuesAsText("change")).containsExactly("raised");
    }

    @Test
    void metricsPassPromtoolAndHoldAllThatTheShippedRulesUse() throws Exception {
        String text = site.get("/metrics").body();
        Files.writeString(folder.resolve("metrics.txt"), text);
        assertThat(Tool.run(folder, "sh", "-c", "\"$0\" check metrics < metrics.txt", Needs.program("promtool")))
                .isEmpty();

        Map<String, String> samples = new TreeMap<>();
        text.lines()
                .filter(line -> !line.startsWith("#"))
                .forEach(line -> samples.put(line.split(" ", 2)[0], line.split(" ", 2)[1]));
        JsonNode detail = site.json("/api/status").at("/details/0");
        assertThat(Double.parseDouble(samples.get("girderwatch_miner_damage{detail=\"flänge\"}")))
                .isEqualTo(detail.at("/miner/damage").asDouble());
        assertThat(Double.parseDouble(samples.get("girderwatch_crack_length_meters{detail=\"flänge\"}")))
                .isCloseTo(0.003, within(1e-5));
        assertThat(samples)
                .containsEntry("girderwatch_miner_remaining_years{detail=\"astm\"}", "NaN")
                .containsEntry("girderwatch_alarm_active{alarm=\"heavy\",severity=\"critical\"}", "1")
                .containsEntry("girderwatch_channel_samples_total{channel=\"s\"}", "9")
                .containsEntry("girderwatch_site_info{site=\"yard\"}", "1")
                .doesNotContainKey("girderwatch_crack_depth_meters{detail=\"astm\"}");

        String rules = Files.readString(Needs.project("deploy/prometheus/gateway.rules.yml"));
        assertThat(Pattern.compile("girderwatch_[a-z_]+")
                        .matcher(rules)
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(text).contains("# TYPE " + name + " "));
    }

    @ParameterizedTest
    @CsvSource({
        "/api/trains?limit=0, 400, from 1 to 500",
        "/api/trains?limit=501, 400, from 1 to 500",
        "/api/trains?limit=99999999999999999999, 400, from 1 to 500",
        "/api/trains?limt=5, 400, did you mean 'limit'",
        "/api/alarms?order=best, 400, newest",
        "/api/alarms?from=yesterday, 400, expected a date",
        "/api/trains/999, 404, no such train",
        "/api/trains/first, 404, no such train",
        "/api/details/web, 404, no such detail",
        "/api/details/astm/photo, 404, no such path",
        "/api/alarms/heavy/acknowledge, 405, POST",
        "/missing.js, 404, no such path",
        "/../simplelogger.properties, 404, no such path",
        "/%2e%2e/web/index.html, 404, no such path",
    })
    void aWrongRequestIsToldItsFault(String path, int status, String cause) throws Exception {
        assertThat(site.raw("GET", path, "localhost"))
                .startsWith("HTTP/1.1 " + status)
                .contains("{\"error\":", cause);
    }

    @Test
    void thePageComesUnderAPolicyAndIsCachedAndCompressed() throws Exception {
        HttpResponse<String> page = site.get("/");
        assertThat(page.body()).contains("<title>Girderwatch</title>");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(site.get(
                                "/",
                                "If-None-Match",
                                page.headers().firstValue("ETag").orElseThrow())
                        .statusCode())
                .isEqualTo(304);
        assertThat(site.get("/", "Accept-Encoding", "gzip;q=0").body()).isEqualTo(page.body());
        assertThat(site.raw("HEAD", "/", "localhost"))
                .startsWith("HTTP/1.1 200")
                .endsWith("\r\n\r\n");

        URLConnection zipped = URI.create(site.url("/")).toURL().openConnection();
        zipped.setRequestProperty("Accept-Encoding", "br, gzip");
        try (InputStream in = new GZIPInputStream(zipped.getInputStream())) {
            assertThat(in).hasContent(page.body());
        }
    }

    @Test
    void withNoTokenNobodyCanAcknowledge() throws Exception {
        HttpResponse<String> answer =
                site.post("/api/alarms/heavy/acknowledge", "{\"by\": \"crew\"}", "Authorization", "Bearer x");
        assertThat(answer.statusCode()).isEqualTo(403);
        assertThat(answer.body()).contains("http.token-file");
    }

    @Test
    void aTakenPortIsNamed(@TempDir Path other) throws Exception {
        Path second = Files.writeString(other.resolve("site.yaml"), """
                site: second
                sources: [{id: track, type: simulator}]
                channels: [{id: mid}]
                details: [{id: flange, channel: mid}]
                http: {port: %s}
                """.formatted(site.port));
        assertThat(Cli.run("run", second).refusal()).contains("port " + site.port, "http.port");
    }

    private static List<JsonNode> trackTrains(String query) throws Exception {
        return site.json("/api/trains" + query).findParents("source").stream()
                .filter(train -> train.get("source").asText().equals("track"))
                .toList();
    }
}
