package girderwatch.benchmarks;

import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The tables of trains on a full log: 150,000 trains of 458 axles, 300 a day, with 16 details. One simulated train is repeated
 * with other times, speeds and weights. The commands and the service are started by the launcher.
 */
public final class TablesBenchmark {
    private static final int TRAINS = 150_000;
    private static final int DETAILS = 16;
    private static final int TRAINS_IN_A_COMMIT = 500;
    private static final int SECONDS_APART = 288;
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
    private static final double COMMAND_SECONDS = 2;
    private static final double HTTP_SECONDS = 0.3;
    private static final int RUNS = 5;

    private static final String SITE = """
    site: tables
    time-zone: America/Denver
    day-starts: "12:00"
    sources:
      - id: track
        type: simulator
        pace: max
        count: 1
        gauges: [{id: q1, at: 14 ft}, {id: mid, at: 28 ft}, {id: q3, at: 42 ft}, {id: rail, at: 10 ft, axle-detector: 0.6 m}]
    channels: [{id: q1}, {id: mid}, {id: q3}, {id: rail}]
    traffic:
      span: 55.5 ft
      section-modulus: 2641.04 in3
      gauges:
        [{channel: q1, at: 14 ft}, {channel: mid, at: 28 ft}, {channel: q3, at: 42 ft}, {channel: rail, at: 10 ft, axle-detector: 0.6 m}]
    details:
    """;

    private TablesBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Verdicts verdicts = new Verdicts();
        try (Scratch scratch = Scratch.create()) {
            int port;
            try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = probe.getLocalPort();
            }
            String details = IntStream.rangeClosed(1, DETAILS)
                    .mapToObj(n -> "  - {id: g" + n + ", channel: mid, sn: {curve: \"arema:D\"}}\n")
                    .collect(Collectors.joining());
            String site = scratch.write("site.yaml", SITE + details + "http: {port: " + port + "}\n");
            Product.run(scratch, Product.girderwatch("run", site, "--exit-at-end"));
            fill(scratch.folder().resolve("state"));
            for (String call : List.of(
                    "trains --by day",
                    "trains --by speed",
                    "trains --daily",
                    "trains --last 50",
                    "trains --number 75000",
                    "compare --before ..2024-08-31 --after 2024-09-01..",
                    "export daily")) {
                List<String> words = new ArrayList<>(List.of(call.split(" ", -1)));
                words.add(1, site);
                double seconds = Product.median(scratch, RUNS, Product.girderwatch(words.toArray(String[]::new)))
                        .seconds();
                verdicts.target(seconds < COMMAND_SECONDS, "%s: %.2f s (under %.0f)", call, seconds, COMMAND_SECONDS);
            }
            try (Product service = new Product(scratch, Product.girderwatch("run", site))) {
                service.awaitStart();
                for (String path : List.of(
                        "traffic?by=day",
                        "traffic?by=speed",
                        "trains?limit=50&days=2024-06-01..2024-06-30",
                        "trains?number=75000",
                        "compare?before=..2024-08-31&after=2024-09-01..",
                        "details/g8/damage?by=week",
                        "trains/75000/laps?car=89")) {
                    time(verdicts, port, path);
                }
            }
        }
        verdicts.exit();
    }

    private static void time(Verdicts verdicts, int port, String path) throws IOException, InterruptedException {
        HttpClient client = HttpClient.newHttpClient();
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/" + path))
                .build();
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
            seconds[run] = (System.nanoTime() - start) / 1e9;
            if (response.statusCode() != 200) {
                throw new IllegalStateException(path + " gave " + response.body());
            }
        }
        double first = seconds[0];
        Arrays.sort(seconds);
        verdicts.target(
                seconds[RUNS / 2] < HTTP_SECONDS,
                "/api/%s: %.3f s (under %.1f); the first call %.3f s",
                path,
                seconds[RUNS / 2],
                HTTP_SECONDS,
                first);
    }

    private static void fill(Path state) {
        Passage first;
        SiteStatus status;
        try (StoreReader reader = StoreReader.open(state)) {
            first = reader.passages(RowSelection.newest(1)).get(0).value();
            status = reader.status().orElseThrow();
        }
        Random random = new Random(1);
        try (Store store = Store.open(state, status.site())) {
            List<SiteEvent> events = new ArrayList<>();
            for (int number = 2; number <= TRAINS; number++) {
                events.add(new SiteEvent.TrainPassed(varied(first, number, random), null));
                if (number % TRAINS_IN_A_COMMIT == 0) {
                    store.commit(new Commit(status, Map.of(), List.copyOf(events), List.of(), List.of(), Map.of()))
                            .join();
                    store.outbox().delivered(Long.MAX_VALUE);
                    events.clear();
                }
            }
        }
    }

    private static Passage varied(Passage train, int number, Random random) {
        Instant start = START.plusSeconds((long) SECONDS_APART * number);
        double load = 0.9 + 0.2 * random.nextDouble();
        List<Passage.Detail> details = train.details().stream()
                .map(did -> new Passage.Detail(
                        did.id(),
                        did.damage() * Math.pow(load, 3),
                        did.maxRangeMpa() * load,
                        did.peakMpa(),
                        did.cycles(),
                        Double.NaN,
                        Double.NaN))
                .toList();
        return new Passage(
                train.source(),
                number,
                start,
                start.plusSeconds(100),
                true,
                30 + 50 * random.nextDouble(),
                random.nextBoolean() ? 1 : -1,
                null,
                train.grossTonnes() * load,
                train.impactFactor(),
                train.codeImpactFactor(),
                train.axles(),
                train.cars(),
                null,
                details);
    }
}
