package girderwatch.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A site that replays a seeded record with dates: a train each minute over two gauges, from just before a midnight. */
record DatedSite(Path config) {
    static final int TRAINS = 10;
    private static final Instant START = Instant.parse("2025-03-01T23:56:00Z");
    /** Between trains the archive has each channel's extremes of noise, but not those of a sum, where its cycles end. */
    private static final double SUM_PERCENT = 0.05;

    private static final int RATE_HZ = 50;
    private static final int SECONDS_PER_TRAIN = 60;

    /** What the gauge {@code a} reads for a true stress of 1, in the minute of each train. */
    interface Misreading {
        double inMinute(int train);
    }

    static final Misreading NONE = train -> 1;

    static final String ONE_CHANNEL = """
              - id: g1
                channel: a
                dead-load: 1.24 ksi
                forecast: {least-cycles: 20}
                sn: {curve: "en1993:56", compare: ["arema:riveted"]}
                crack: {geometry: corner-at-hole, depth: 0.09 in, length: 0.09 in, thickness: 5/8 in,
                        hole-diameter: 29/32 in, width: 5 in, cracks: 2}
              - {id: other, channel: b, sn: {curve: "aashto:E"}}
            """;

    static final String WITH_SUM =
            ONE_CHANNEL + "  - {id: sum, channels: {a: 1.5, b: -0.5}, sn: {curve: \"bs5400:F\"}}\n";

    static DatedSite in(Path folder, String details, String... more) throws IOException {
        Files.createDirectories(folder);
        return new DatedSite(Files.writeString(folder.resolve("site.yaml"), """
                site: bridge
                sources: [{id: logger, type: file, path: record.csv, pace: max}]
                channels:
                  - {id: a, source: logger, input: a, zero: none}
                  - {id: b, source: logger, input: b, zero: none}
                details:
                """ + details + String.join("\n", more)));
    }

    /** When the minute of a train begins, counted from 0. */
    static Instant minute(int train) {
        return START.plusSeconds((long) train * SECONDS_PER_TRAIN);
    }

    /** Writes so many minutes of the record. */
    DatedSite record(int trains, Misreading error) throws IOException {
        Random random = new Random(19);
        List<String> rows = new ArrayList<>(List.of("time,a (MPa),b (MPa)"));
        for (int train = 0; train < trains; train++) {
            double weight = 50 + 30 * random.nextDouble();
            for (int i = 0; i < SECONDS_PER_TRAIN * RATE_HZ; i++) {
                double onSpan = (double) i / RATE_HZ - 20;
                double load = onSpan <= 0 || onSpan >= 20
                        ? 0
                        : weight * Math.sin(Math.PI * onSpan / 20) * (0.7 + 0.3 * Math.sin(3 * onSpan));
                double a = (load + 0.2 * random.nextGaussian()) * error.inMinute(train);
                double b = 0.6 * load + 3 * Math.sin(2 * onSpan) * load / weight + 0.2 * random.nextGaussian();
                rows.add(minute(train)
                                .plusMillis(i * 1000L / RATE_HZ)
                                .atOffset(ZoneOffset.UTC)
                                .format(TIME)
                        + "," + (float) a + "," + (float) b);
            }
        }
        Files.write(config.resolveSibling("record.csv"), rows);
        return this;
    }

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    DatedSite run() {
        cli("run", "--exit-at-end").text();
        return this;
    }

    Cli cli(String command, Object... args) {
        return Cli.run(command, config, args);
    }

    JsonNode json(String command, Object... args) {
        return cli(command, args, "--json").json();
    }

    JsonNode correct(double factor, Object... more) {
        return json("correct", "--channel", "a", "--factor", factor, "--why", "wrong gauge factor", more);
    }

    Path state() {
        return config.resolveSibling("state");
    }

    /** The sums and lives of all details, by keys such as {@code g1/miner/damage}. */
    Map<String, Double> figures() {
        Map<String, Double> figures = new TreeMap<>();
        for (JsonNode detail : json("status").get("details")) {
            for (String key : List.of("/max_range_mpa", "/miner/damage", "/crack/depth_mm", "/crack/length_mm")) {
                if (detail.at(key).isNumber()) {
                    // A crack's growth is what can be wrong.
                    figures.put(
                            detail.get("id").asText() + key,
                            detail.at(key).asDouble() - (key.startsWith("/crack") ? 0.09 * 25.4 : 0));
                }
            }
        }
        return figures;
    }

    /** Every detail's status, without what is dated by the clock. */
    JsonNode details() {
        JsonNode details = json("status").get("details");
        details.findParents("date").forEach(parent -> ((ObjectNode) parent).remove("date"));
        details.findParents("end_date").forEach(parent -> ((ObjectNode) parent).remove("end_date"));
        return details;
    }

    static void assertClose(Map<String, Double> actual, Map<String, Double> expected, double percent) {
        assertThat(actual).containsOnlyKeys(expected.keySet());
        expected.forEach((key, value) -> assertThat(actual.get(key))
                .as(key)
                .isCloseTo(value, withinPercentage(key.startsWith("sum") ? Math.max(percent, SUM_PERCENT) : percent)));
    }
}
