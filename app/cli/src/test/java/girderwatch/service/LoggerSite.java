package girderwatch.service;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A site whose logger writes into the folder {@code in}. Its trains are ten pulses of a second each, from rest to a peak
 * and back, so their damage on EN 1993 category 71 has a closed form.
 */
final class LoggerSite {
    static final Instant START = Instant.parse("2024-03-04T00:00:00Z");
    static final String HEADER = "time,g1 (MPa)\n";
    static final int RATE = 50;
    static final int HOUR = 3600;
    static final int DAY = 86_400;
    static final double YEAR = 365.25 * DAY;
    static final double PEAK = 80;

    /** A triggered segment is this long, with its train in the middle. */
    static final int SEGMENT = 14;

    final Path folder;
    String sourceKeys = "";
    String channels = "[{id: g1}]";
    String details = "[{id: d, channel: g1, sn: {curve: 'en1993:71'}}]";
    private final Random noise = new Random(1);

    LoggerSite(Path folder) throws IOException {
        this.folder = folder;
        Files.createDirectories(folder.resolve("in"));
    }

    static double damageOfTrain(double peak) {
        return 10 * Math.pow(peak / 71, 3) / 2e6;
    }

    /** The stress so many seconds after a train has come. */
    static double train(double seconds, double peak) {
        return seconds < 0 || seconds > 10 ? 0 : peak * (1 - Math.cos(2 * Math.PI * seconds)) / 2;
    }

    /** Rows from this many seconds after {@link #START}, of a stress by the seconds since the first of them. */
    String rows(double from, double seconds, int rate, DoubleUnaryOperator stress) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < Math.round(seconds * rate); i++) {
            double value = stress.applyAsDouble((double) i / rate) + 0.03 * noise.nextGaussian();
            rows.append(START.plusMillis(Math.round(from * 1000) + 1000L * i / rate))
                    .append(',')
                    .append(Math.round(value * 1000) / 1000.0)
                    .append('\n');
        }
        return rows.toString();
    }

    String segment(double from) {
        return rows(from, SEGMENT, RATE, t -> train(t - 2, PEAK));
    }

    /** A minute of a logger that runs all the time, with two trains. */
    String minute(int number) {
        return rows(60.0 * number, 60, RATE, t -> train(t % 30 - 5, PEAK));
    }

    Path write(String name, String rows) throws IOException {
        return Files.writeString(folder.resolve("in").resolve(name + ".csv"), HEADER + rows);
    }

    Path config() throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), """
                site: test
                sources: [{id: logger, type: file, path: in, pace: max, %s}]
                channels: %s
                details: %s
                """.formatted(sourceKeys, channels, details));
    }

    JsonNode analyze() throws IOException {
        return Cli.run("analyze", config(), "--json").json();
    }

    /** Starts the service, lets it count what is there, and gives the stored status. */
    JsonNode run() throws IOException {
        return run(config());
    }

    static JsonNode run(Path config) {
        Cli.run("run", config, "--exit-at-end").text();
        return Cli.run("status", config, "--json").json();
    }

    static double damage(JsonNode status) {
        return status.at("/details/0/miner/damage").asDouble();
    }

    static double estimated(JsonNode status) {
        return status.at("/details/0/miner/estimated_damage").asDouble();
    }

    static double years(JsonNode status) {
        return status.at("/details/0/miner/remaining_years").asDouble();
    }

    static double missed(JsonNode status) {
        return status.at("/sources/0/missed_s").asDouble();
    }

    static double monitored(JsonNode status) {
        return status.at("/sources/0/monitored_s").asDouble();
    }
}
