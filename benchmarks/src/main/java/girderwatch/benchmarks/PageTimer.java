package girderwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Headless Chromium, which times pages from an empty cache until all their data is on the screen. Needs {@code chromedriver}. */
final class PageTimer implements AutoCloseable {
    private static final int RUNS = 5;

    private static final String MILLIS_UNTIL_DRAWN = """
            const [last, done] = arguments;
            const drawn = () => document.querySelector(last) && !document.body.textContent.includes('Loading');
            const look = () => requestAnimationFrame(drawn() ? () => done(performance.now()) : look);
            look();""";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final int driverPort = LocalBroker.freePort();

    private final Process driver = new ProcessBuilder("chromedriver", "--silent", "--port=" + driverPort)
            .inheritIO()
            .start();
    private final String session;

    PageTimer() throws IOException, InterruptedException {
        try {
            session = "/session/" + launch().get("sessionId").asText();
        } catch (IOException e) {
            driver.destroy();
            throw e;
        }
    }

    /** The milliseconds of each of five loads in a window so wide, until an element matches the selector. */
    long[] millis(String url, String last, int width) throws IOException, InterruptedException {
        long[] millis = new long[RUNS];
        for (int run = 0; run < RUNS; run++) {
            post(session + "/url", Map.of("url", "about:blank"));
            devTools(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
            devTools("Network.clearBrowserCache", Map.of());
            post(session + "/url", Map.of("url", url));
            millis[run] = post(session + "/execute/async", Map.of("script", MILLIS_UNTIL_DRAWN, "args", List.of(last)))
                    .asLong();
        }
        return millis;
    }

    @Override
    public void close() throws IOException {
        try {
            send(request(session).DELETE());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            driver.destroy();
        }
    }

    private void devTools(String command, Map<String, Object> parameters) throws IOException, InterruptedException {
        post(session + "/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private JsonNode launch() throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        for (int attempt = 1; ; attempt++) {
            try {
                return post(
                        "/session",
                        Map.of(
                                "capabilities",
                                Map.of("alwaysMatch", Map.of("goog:chromeOptions", Map.of("args", flags)))));
            } catch (ConnectException notYet) {
                if (attempt == 100) {
                    throw notYet;
                }
                Thread.sleep(200);
            }
        }
    }

    private JsonNode post(String path, Object body) throws IOException, InterruptedException {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofString(Json.write(body))));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + driverPort + path));
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> answer = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException("chromedriver: " + answer.body());
        }
        return Json.published().readTree(answer.body()).get("value");
    }
}
