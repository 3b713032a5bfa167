package girderwatch.web;

import static girderwatch.web.RunningSite.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.testing.Authority;
import girderwatch.testing.Await;
import girderwatch.tls.TlsFiles;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final String SITE = """
            site: yard
            sources: [{id: track, type: simulator, count: 1, rate: 50 Hz, pace: max}]
            channels: [{id: mid}]
            details: [{id: flange, channel: mid}]
            alarms: [{id: heavy, detail: flange, watch: stress, above: 20 MPa, latch: true}]
            """;
    private static final String ACKNOWLEDGE = "/api/alarms/heavy/acknowledge";
    private static final String BODY = "{\"by\": \"track crew 4\", \"why\": \"seen\"}";

    @TempDir
    Path folder;

    @Test
    void onlyTheTokenFromTheGatewaysOwnPageAcknowledgesAndThatIsLogged() throws Exception {
        try (RunningSite site = new RunningSite(folder, SITE, "token-file: token").start()) {
            Await.until("the alarm is raised", () -> alarm(site).get("active").asBoolean());

            assertThat(site.post(ACKNOWLEDGE, BODY, "Content-Type", "application/json")
                            .statusCode())
                    .isEqualTo(401);
            assertThat(post(site, BODY, "Authorization", "Bearer " + TOKEN + "x"))
                    .isEqualTo(401);
            assertThat(post(site, BODY, "Origin", "http://localhost:1")).isEqualTo(403);
            assertThat(post(site, BODY, "Origin", "null")).isEqualTo(403);
            assertThat(post(site, BODY, "Sec-Fetch-Site", "same-site")).isEqualTo(403);
            assertThat(post(site, BODY, "Content-Type", "text/plain")).isEqualTo(415);
            assertThat(post(site, "{\"by\": \"" + "x".repeat(9000) + "\"}")).isEqualTo(413);
            for (String body : List.of(
                    "",
                    "[]",
                    "{",
                    "{\"by\": \" \"}",
                    "{\"by\": 4}",
                    "{\"by\": \"a\\u0000\"}",
                    "{\"by\": \"crew\", \"wyh\": \"\"}")) {
                assertThat(post(site, body)).as(body).isEqualTo(400);
            }
            assertThat(site.raw("OPTIONS", ACKNOWLEDGE, "localhost"))
                    .startsWith("HTTP/1.1 405")
                    .doesNotContainIgnoringCase("access-control");
            assertThat(alarm(site).get("acknowledged").asBoolean()).isFalse();

            assertThat(post(site, BODY, "Origin", site.url(""))).isEqualTo(200);
            assertThat(alarm(site).get("by").asText()).isEqualTo("track crew 4");
            try (StoreReader store = StoreReader.open(folder.resolve("state"))) {
                assertThat(store.log(RowSelection.ALL))
                        .map(LogEntry::toString)
                        .anyMatch(line -> line.contains("Acknowledge by track crew 4 (http), \"seen\""));
            }
            assertThat(post(site, BODY)).isEqualTo(409);
        }
    }

    @Test
    void aReadTokenGuardsEveryFigureAndDoesNotAcknowledge() throws Exception {
        String reader = "Bearer 0123456789abcdef-reader";
        Files.writeString(folder.resolve("reader"), reader.substring("Bearer ".length()));
        try (RunningSite site = new RunningSite(folder, SITE, "token-file: token", "read-token-file: reader").start()) {
            for (String path :
                    List.of("/metrics", "/api/status", "/api/overview", "/api/trains", "/api/details/flange/trace")) {
                assertThat(site.get(path).statusCode()).as(path).isEqualTo(401);
                assertThat(site.get(path, "Authorization", reader).statusCode()).isEqualTo(200);
                assertThat(site.get(path, "Authorization", "bearer " + TOKEN).statusCode())
                        .isEqualTo(200);
            }
            assertThat(site.get("/").body() + site.json("/healthz")).doesNotContain("yard", "flange");
            assertThat(post(site, BODY, "Authorization", reader)).isEqualTo(401);
        }
    }

    @Test
    void onLoopbackItAnswersOnlyToItsOwnNames() throws Exception {
        try (RunningSite site = new RunningSite(folder, SITE, "hosts: [Span7.example]").start()) {
            for (String host :
                    List.of("localhost", "LOCALHOST:80", "127.0.0.1:9", "[::1]:8080", "span7.example.:443")) {
                assertThat(site.raw("GET", "/api/status", host)).as(host).startsWith("HTTP/1.1 200");
            }
            for (String host : List.of("other.example", "localhost.other.example", "127.0.0.1.other.example:8080")) {
                assertThat(site.raw("GET", "/api/status", host))
                        .as(host)
                        .startsWith("HTTP/1.1 421")
                        .doesNotContain("yard");
            }
        }
    }

    @Test
    void servesTlsFromPemFiles() throws Exception {
        Authority authority = Authority.create(folder, "ca");
        authority.issue("gateway", "subjectAltName=IP:127.0.0.1");
        try (RunningSite site =
                new RunningSite(folder, SITE, "tls: {certificate: gateway.crt, key: gateway.key}").start()) {
            HttpClient client = HttpClient.newBuilder()
                    .sslContext(new TlsFiles(authority.certificate(), null, null, null).context())
                    .build();
            HttpRequest request = HttpRequest.newBuilder(
                            URI.create(site.url("/api/status").replace("http:", "https:")))
                    .build();
            assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("\"site\":\"yard\"");
            assertThatIOException().isThrownBy(() -> site.get("/api/status"));
        }
    }

    /** A sound request, but for these headers. */
    private static int post(RunningSite site, String body, String... headers) throws Exception {
        Stream<String> sound = Stream.of("Authorization", "Bearer " + TOKEN, "Content-Type", "application/json");
        return site.post(
                        ACKNOWLEDGE,
                        body,
                        Stream.concat(sound, Stream.of(headers)).toArray(String[]::new))
                .statusCode();
    }

    private static JsonNode alarm(RunningSite site) throws Exception {
        return site.json("/api/status").at("/alarms/0");
    }
}
