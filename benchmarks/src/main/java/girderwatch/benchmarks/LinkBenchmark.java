package girderwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * What a site of 16 cracked details sends with the default settings, through TLS and a counting proxy. The arguments are
 * the number of trains before and after a restart (3) and the pace (20); at a pace of 1 they come 24 minutes apart.
 */
public final class LinkBenchmark {
    private static final int DETAILS = 16;
    private static final double MONTH_SECONDS = 31 * 86_400.0;
    private static final double HEADWAY_SECONDS = 86_400.0 / 60;

    /** The most that the gateway lets details take between trains, and a ping with its answer each minute, in TLS. */
    private static final double IDLE_BYTES_PER_SECOND = 2 + 48 / 60.0;

    private static final int FRAMING_BYTES = 120;

    private record Seen(String topic, int bytes, JsonNode json) {}

    /** What was sent around one train, and its bytes at the proxy. */
    private record Period(List<Seen> messages, long wire) {}

    private LinkBenchmark() {}

    public static void main(String[] args) throws Exception {
        int trains = Math.max(2, args.length > 0 ? Integer.parseInt(args[0]) : 3);
        int pace = args.length > 1 ? Integer.parseInt(args[1]) : 20;
        Verdicts verdicts = new Verdicts();
        int plain = LocalBroker.freePort();
        int secure = LocalBroker.freePort();
        try (Scratch scratch = Scratch.create();
                Product broker = broker(scratch, plain, secure);
                CountingProxy proxy = new CountingProxy(List.of(secure));
                MqttClient watcher = new MqttClient("tcp://127.0.0.1:" + plain, "watcher", new MemoryPersistence())) {
            broker.awaitLog(" running");
            BlockingQueue<Seen> seen = new LinkedBlockingQueue<>();
            watcher.connect();
            watcher.subscribe(
                    "girderwatch/#",
                    1,
                    (topic, message) -> seen.add(new Seen(
                            topic, message.getPayload().length, Json.published().readTree(message.getPayload()))));
            try {
                String site = site(scratch, proxy.port(), pace);
                reportTrains("a new store", run(scratch, site, seen, proxy, trains, pace), verdicts);
                // Only now has every detail a forecast, which doubles its size.
                List<Period> later = run(scratch, site, seen, proxy, trains, pace);
                reportTrains("after a restart", later, verdicts);
                reportMonth(later, verdicts);
            } finally {
                watcher.disconnect();
            }
        }
        verdicts.exit();
    }

    /** Runs the service for so many trains, and gives what each sent. */
    private static List<Period> run(
            Scratch scratch, String site, BlockingQueue<Seen> seen, CountingProxy proxy, int trains, int pace)
            throws Exception {
        List<Period> periods = new ArrayList<>();
        try (Product service = new Product(scratch, Product.girderwatch("run", site))) {
            service.awaitStart();
            for (long before = proxy.bytes();
                    periods.size() < trains;
                    before += periods.get(periods.size() - 1).wire()) {
                List<Seen> messages = new ArrayList<>();
                Seen message;
                do {
                    message = Objects.requireNonNull(seen.poll(1, TimeUnit.HOURS), "no train came");
                    messages.add(message);
                } while (!message.topic().endsWith("/trains"));
                // All that follows the passage is the train's too, until half-way to the next.
                Thread.sleep((long) (500 * HEADWAY_SECONDS / pace));
                seen.drainTo(messages);
                periods.add(new Period(messages, proxy.bytes() - before));
            }
        }
        Thread.sleep(1000);
        seen.clear();
        return periods;
    }

    /** The first message of each topic is the start's. All else counts against a train. */
    private static void reportTrains(String store, List<Period> periods, Verdicts verdicts) {
        Set<String> topics = new HashSet<>();
        long start = 0;
        for (Seen message : periods.get(0).messages()) {
            start += !message.topic().endsWith("/trains") && topics.add(message.topic()) ? message.bytes() : 0;
        }
        verdicts.note("%s, the start: %.1f kB of payload", store, start / 1e3);
        for (int i = 0; i < periods.size(); i++) {
            long payload =
                    periods.get(i).messages().stream().mapToLong(Seen::bytes).sum() - (i == 0 ? start : 0);
            verdicts.target(
                    payload < 100_000, "%s, train %d: %.1f kB of payload (under 100 kB)", store, i + 1, payload / 1e3);
        }
    }

    private static void reportMonth(List<Period> periods, Verdicts verdicts) {
        Seen health = periods.get(0).messages().stream()
                .filter(message -> message.topic().endsWith("/health"))
                .findFirst()
                .orElseThrow();
        double perTrain =
                periods.stream().skip(1).mapToLong(Period::wire).average().orElseThrow();
        double heartbeat = health.json().path("heartbeat_s").asDouble();
        double trains = perTrain * MONTH_SECONDS / HEADWAY_SECONDS;
        double idle = ((health.bytes() + FRAMING_BYTES) / heartbeat + IDLE_BYTES_PER_SECOND) * MONTH_SECONDS;
        verdicts.note(
                "a later train takes %.1f kB on the wire; health is %d bytes every %.0f s",
                perTrain / 1e3, health.bytes(), heartbeat);
        verdicts.target(
                trains + idle < 200e6,
                "31 days of 60 trains: %.0f MB, of which at most %.0f MB between trains (under 200 MB)",
                (trains + idle) / 1e6,
                idle / 1e6);
    }

    private static Product broker(Scratch scratch, int plain, int secure) throws Exception {
        Product.run(
                scratch,
                List.of(("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -subj /CN=broker"
                                + " -addext subjectAltName=IP:127.0.0.1 -keyout broker.key -out broker.crt")
                        .split(" ", -1)));
        return new Product(scratch, List.of("mosquitto", "-c", scratch.write("mosquitto.conf", """
                user %s
                allow_anonymous true
                listener %s 127.0.0.1
                listener %s 127.0.0.1
                certfile broker.crt
                keyfile broker.key
                """.formatted(
                        System.getProperty("user.name"), plain, secure))));
    }

    private static String site(Scratch scratch, int port, int pace) throws Exception {
        return scratch.write(
                "site.yaml",
                """
                site: metered
                data-dir: state
                mqtt: {url: "ssl://127.0.0.1:%s", tls: {ca: broker.crt}}
                sources:
                  - {id: trains, type: simulator, pace: %s, rate: 100 Hz, quiet: 1336 s, load-scatter: 0.1, ringing: 8 Hz}
                traffic:
                  span: 55.5 ft
                  girders: 2
                  section-modulus: 2641.04 in3
                  gauges: [{channel: c1, at: 14 ft}, {channel: c8, at: 28 ft}, {channel: c15, at: 42 ft}]
                """.formatted(port, pace)
                        + Sites.channels(DETAILS, "start", c -> (12 + 2 * c) + " ft")
                        + Sites.details(DETAILS));
    }
}
