package girderwatch.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @Test
    void takesItsPortsAndDatesAnAnswerByTheSimulationsClock(@TempDir Path folder) throws Exception {
        int port = Mosquitto.freePort();
        Path log = folder.resolve("log");
        Process demo = Cli.start(log, "demo", "--http-port", port, "--mqtt-port", 0);
        try {
            Await.until("a train has passed", () -> Files.readString(log).contains("Train 1 "));
            assertThat(Cli.run("demo", "--http-port", port, "--mqtt-port", 0).refusal())
                    .contains("--http-port", "is taken");
            String site = Pattern.compile("girderwatch status (\\S+)")
                    .matcher(Files.readString(log))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            Cli.run("shelve", site, "worn", "--for", "1 day").text();

            JsonNode train = get(port, "trains?order=oldest").get(0);
            JsonNode shelved = get(port, "alarms")
                    .valueStream()
                    .filter(change -> change.get("id").asText().equals("worn"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Instant.parse(shelved.get("time").asText()))
                    .isAfter(Instant.parse(train.get("end").asText()));
        } finally {
            demo.destroy();
            demo.waitFor();
        }
    }

    @Test
    void theFleetDemoNeedsNoSetUpAndLeavesNothingBehind(@TempDir Path folder) throws Exception {
        assumeTrue(
                Files.isDirectory(Path.of("/usr/lib/postgresql")) || "true".equals(System.getenv("CI")),
                "PostgreSQL is not installed");
        int port = Mosquitto.freePort();
        Path log = folder.resolve("log");
        Process demo = Cli.start(log, "demo", "--fleet", "--http-port", port, "--mqtt-port", 0);
        List<ProcessHandle> database;
        try {
            Await.until("the page is announced", () -> Files.readString(log).contains("#token=") || !demo.isAlive());
            Await.until("five bridges have a verdict", () -> {
                Thread.sleep(200);
                return get(port, "fleet")
                                .get("bridges")
                                .valueStream()
                                .filter(bridge -> bridge.hasNonNull("detail"))
                                .count()
                        == 5;
            });
            assertThat(get(port, "fleet").at("/bridges/0/site").asText()).isEqualTo("old-viaduct");
            database = demo.children().toList();
        } finally {
            demo.destroy();
            demo.waitFor();
        }
        assertThat(database).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(Path.of(Files.readString(log).replaceFirst("(?s).*girderwatch fleet (/\\S+).*", "$1")))
                .isAbsolute()
                .doesNotExist();
    }

    @Test
    void withoutPostgresqlTheFleetDemoSaysInOneLineHowToGetIt(@TempDir Path folder) {
        assertThatThrownBy(() -> ScratchPostgres.programs(folder, folder.toString()))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(".*apt install postgresql.*");
    }

    private static JsonNode get(int port, String path) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/" + path))
                .build();
        return Json.published()
                .readTree(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.ofString())
                        .body());
    }
}
