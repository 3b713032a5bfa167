package girderwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import girderwatch.common.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;

/**
 * The time from the first sample over a limit to the alarm at a subscriber, by one clock outside the service.
 *
 * <p>This program is a remote node that samples sine waves and sends a block through Mosquitto every 25 ms, as a converter
 * is read. The delay holds the wait for the block's end, the commit, and two ways through the broker. The arguments are
 * the rates in Hz (default 50, 200 and 2000). A last run, at the last rate, times the same alarms at a webhook.
 */
public final class LatencyBenchmark {
    private static final int CHANNELS = 8;
    private static final int SECONDS = 45;
    private static final double LIMIT = 45;
    private static final double QUIET_SECONDS = 3;

    private final int rate;

    /** Where the alarms are timed; null for the subscriber. */
    private final @Nullable HttpServer webhook;

    private final Map<String, Integer> raisingsPosted = new ConcurrentHashMap<>();
    private final Map<String, Queue<Long>> crossings = new ConcurrentHashMap<>();
    private final Queue<Double> millis = new ConcurrentLinkedQueue<>();
    private int crossed;

    private LatencyBenchmark(int rate, @Nullable HttpServer webhook) {
        this.webhook = webhook;
        this.rate = rate;
    }

    public static void main(String[] args) throws IOException, InterruptedException, MqttException {
        Verdicts verdicts = new Verdicts();
        List<String> rates = args.length > 0 ? List.of(args) : List.of("50", "200", "2000");
        for (String rate : rates) {
            LatencyBenchmark benchmark = new LatencyBenchmark(Integer.parseInt(rate), null);
            List<Double> sorted = benchmark.measure();
            double p99 = sorted.get((int) Math.ceil(0.99 * sorted.size()) - 1);
            verdicts.target(
                    p99 < 100,
                    "sample to alarm at %s Hz: %.0f ms at the 99th percentile (under 100); median %.0f, worst %.0f of %d",
                    rate,
                    p99,
                    sorted.get(sorted.size() / 2),
                    sorted.get(sorted.size() - 1),
                    sorted.size());
            verdicts.note(
                    "worst of each channel's first alarm, when the code is cold: %.0f ms; of all later ones: %.0f ms",
                    benchmark.millis.stream()
                            .limit(CHANNELS)
                            .max(Double::compare)
                            .orElseThrow(),
                    benchmark.millis.stream()
                            .skip(CHANNELS)
                            .max(Double::compare)
                            .orElseThrow());
        }
        timeWebhook(Integer.parseInt(rates.get(rates.size() - 1)), verdicts);
        verdicts.exit();
    }

    private static void timeWebhook(int rate, Verdicts verdicts)
            throws IOException, InterruptedException, MqttException {
        HttpServer webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        LatencyBenchmark benchmark = new LatencyBenchmark(rate, webhook);
        webhook.createContext("/", benchmark::posted);
        webhook.start();
        try {
            List<Double> sorted = benchmark.measure();
            double worst = sorted.get(sorted.size() - 1);
            verdicts.target(
                    worst < 2000,
                    "sample to webhook at %d Hz: %.0f ms at worst (under 2000); median %.0f of %d",
                    rate,
                    worst,
                    sorted.get(sorted.size() / 2),
                    sorted.size());
        } finally {
            webhook.stop(0);
        }
    }

    /** Gives the delays in milliseconds, the shortest first. */
    private List<Double> measure() throws IOException, InterruptedException, MqttException {
        try (Scratch scratch = Scratch.create();
                LocalBroker broker = new LocalBroker(scratch);
                MqttClient subscriber = broker.connect("subscriber");
                MqttClient node = broker.connect("node");
                Product service = new Product(
                        scratch, Product.girderwatch("run", scratch.write("site.yaml", site(broker.url()))))) {
            if (webhook == null) {
                subscriber.subscribe("girderwatch/latency/alarms/+", 1, this::arrived);
            }
            service.awaitStart();
            Thread.sleep(2000);
            play(node);
            Thread.sleep(1000);
            subscriber.disconnect();
            node.disconnect();
        }
        if (millis.size() != crossed) {
            throw new IllegalStateException(crossed + " crossings gave " + millis.size() + " alarms");
        }
        return millis.stream().sorted().toList();
    }

    /** A message ends the wait of each raising that it counts and no earlier one did. One about a higher peak counts none. */
    private void posted(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode alarm =
                    Json.published().readTree(exchange.getRequestBody()).path("alarm");
            long now = System.nanoTime();
            String id = alarm.path("id").asText();
            Queue<Long> waiting = crossings.get(id);
            while (waiting != null
                    && raisingsPosted.getOrDefault(id, 0)
                            < alarm.at("/unanswered/count").asInt()) {
                raisingsPosted.merge(id, 1, Integer::sum);
                millis.add((now - waiting.remove()) / 1e6);
            }
            exchange.sendResponseHeaders(204, -1);
        }
    }

    private void arrived(String topic, MqttMessage message) throws IOException {
        long now = System.nanoTime();
        Queue<Long> waiting = crossings.get(topic.substring(topic.lastIndexOf('/') + 1));
        if (waiting != null
                && Json.published()
                        .readTree(message.getPayload())
                        .path("active")
                        .asBoolean()) {
            millis.add((now - waiting.remove()) / 1e6);
        }
    }

    private void play(MqttClient node) throws MqttException, InterruptedException {
        int block = Math.max(1, rate / 40);
        long start = System.nanoTime();
        for (int first = 0; first < SECONDS * rate; first += block) {
            List<Map<String, Object>> records = new ArrayList<>();
            records.add(Map.of("n", "boot", "v", 1));
            records.add(Map.of("n", "seq", "v", first));
            for (int c = 0; c < CHANNELS; c++) {
                for (int i = first; i < first + block; i++) {
                    records.add(Map.of("n", "s" + c, "v", stress(c, i)));
                    if (stress(c, i) > LIMIT && stress(c, i - 1) <= LIMIT) {
                        crossings
                                .computeIfAbsent("a" + c, id -> new ConcurrentLinkedQueue<>())
                                .add(start + nanos(i));
                        crossed++;
                    }
                }
            }
            byte[] pack = Json.write(records).getBytes(UTF_8);
            TimeUnit.NANOSECONDS.sleep(start + nanos(first + block - 1) - System.nanoTime());
            node.publish("strain/node", pack, 0, false);
        }
    }

    private long nanos(int sample) {
        return sample * 1_000_000_000L / rate;
    }

    /** Waves of different periods, so that the crossings fall anywhere in a block. They end well before the samples do. */
    private double stress(int channel, int sample) {
        double period = 1.013 + 0.071 * channel;
        double waves = ((double) sample / rate - QUIET_SECONDS) / period;
        return waves < 0 || waves >= Math.floor((SECONDS - QUIET_SECONDS) / period)
                ? 0
                : 30 - 30 * Math.cos(2 * Math.PI * waves);
    }

    private String site(String url) {
        return """
                site: latency
                mqtt: {url: "%s"}
                sources: [{id: node, type: mqtt, url: "%s", rate: %s Hz}]
                """.formatted(url, url, rate)
                + (webhook == null
                        ? ""
                        : "notify: [{id: crew, webhook: 'http://127.0.0.1:"
                                + webhook.getAddress().getPort() + "/'}]\n")
                + Sites.channels(CHANNELS, "none", c -> "s" + c)
                + Sites.details(CHANNELS)
                + Sites.stressAlarms(
                        CHANNELS,
                        "above: " + (LIMIT + 1.24 * 6.894757293168361) + " MPa, clear-delay: 0 s, severity: critical");
    }
}
