package girderwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.store.StoreReader;
import girderwatch.web.HttpSettings;
import girderwatch.web.WebServer;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * How long Chromium takes, from an empty cache, until each page of the dashboard has all its data on the screen.
 *
 * <p>Argument: the folder that {@link StoreBenchmark} has filled. Its years lie in the future, so the store's last
 * status stands in for a running monitor. Needs {@code chromedriver}.
 */
public final class DashboardBenchmark {
    private static final int RUNS = 5;

    /** Each page, with what it shows last. */
    private static final List<List<String>> PAGES =
            List.of(List.of("#/", ".latest tbody"), List.of("#/details/g8", ".matrix"), List.of("#/trains", "tbody"));

    private static final String MILLIS_UNTIL_DRAWN = """
            const [last, done] = arguments;
            const drawn = () => document.querySelector(last) && !document.body.textContent.includes('Loading');
            const look = () => requestAnimationFrame(drawn() ? () => done(performance.now()) : look);
            look();""";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final int driverPort = LocalBroker.freePort();

    private record LastStatus(SiteStatus last) implements Gateway {
        @Override
        public SiteStatus status() {
            return last.withInputsOf(last, feed -> feed);
        }

        @Override
        public Optional<StressTrace> trace(String detail) {
            float[] high = new float[1200];
            Arrays.fill(high, 50);
            return Optional.of(new StressTrace(0.25, new float[high.length], high));
        }

        @Override
        public CompletableFuture<CommandReply> submit(CommandRequest request) {
            return CompletableFuture.completedFuture(new CommandReply(false, "no monitor is running"));
        }
    }

    private DashboardBenchmark() throws IOException {}

    @SuppressWarnings("try") // The server need only be closed.
    public static void main(String[] args) throws IOException, InterruptedException {
        SiteConfig site = SiteConfig.load(Path.of(args[0], "site.yaml"));
        HttpSettings http = new HttpSettings(
                InetAddress.getLoopbackAddress(), LocalBroker.freePort(), List.of(), null, null, null, List.of());
        DashboardBenchmark benchmark = new DashboardBenchmark();
        Process driver = new ProcessBuilder("chromedriver", "--silent", "--port=" + benchmark.driverPort)
                .inheritIO()
                .start();
        try (StoreReader store = StoreReader.open(site.dataDir());
                WebServer web = WebServer.start(
                        http,
                        new LastStatus(store.status().orElseThrow()),
                        site.dataDir(),
                        site.details(),
                        site.alarms(),
                        site.units(),
                        site.calendar(),
                        () -> 0)) {
            benchmark.measure(http.url());
        } finally {
            driver.destroy();
        }
    }

    private void measure(String url) throws IOException, InterruptedException {
        String session = "/session/" + launch().get("sessionId").asText();
        try {
            for (List<String> page : PAGES) {
                long[] millis = new long[RUNS];
                for (int run = 0; run < RUNS; run++) {
                    post(session + "/url", Map.of("url", "about:blank"));
                    post(session + "/goog/cdp/execute", Map.of("cmd", "Network.clearBrowserCache", "params", Map.of()));
                    post(session + "/url", Map.of("url", url + page.get(0)));
                    millis[run] = post(
                                    session + "/execute/async",
                                    Map.of("script", MILLIS_UNTIL_DRAWN, "args", List.of(page.get(1))))
                            .asLong();
                }
                System.out.printf(Locale.ROOT, "%-14s %s ms%n", page.get(0), Arrays.toString(millis));
            }
        } finally {
            send(request(session).DELETE());
        }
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
