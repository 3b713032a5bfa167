package girderwatch.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Two gauges in any layout, and what {@code info} says of a file, in a line. */
final class MadeRecords {
    static final int ROWS = 300;

    private MadeRecords() {}

    /** Gauge 0 swings from -100 to 100, and gauge 1 from -950 to -850. */
    static double reading(int gauge, int row) {
        double swing = Math.round(1e4 * Math.sin(7 * (row / 100.0))) / 100.0;
        return gauge == 0 ? swing : Math.round(100 * (swing / 2 - 900)) / 100.0;
    }

    /**
     * Lines from a template, in which {@code {g}} is the gauge's name, {@code {n}} its number, {@code {v}} its reading, {@code {w}}
     * the other's, and {@code {i}} the row. Its time is {@code {t}} in seconds, {@code {d}} as a date and {@code {u}} as Unix nanoseconds;
     * the second gauge's is {@code lag} milliseconds later. The gauges take turns every {@code turn} rows; with 0 there is only the first.
     */
    static String lines(String template, int turn, int lag) {
        StringBuilder text = new StringBuilder();
        int block = turn == 0 ? ROWS : turn;
        for (int first = 0; first < ROWS; first += block) {
            for (int gauge = 0; gauge < (turn == 0 ? 1 : 2); gauge++) {
                for (int row = first; row < first + block; row++) {
                    text.append(line(template, gauge, row, 10L * row + (long) lag * gauge))
                            .append('\n');
                }
            }
        }
        return text.toString();
    }

    private static String line(String template, int gauge, int row, long millis) {
        Instant time = Instant.parse("2025-03-14T09:30:00Z").plusMillis(millis);
        return template.replace("{g}", "g" + (gauge + 1))
                .replace("{n}", String.valueOf(gauge + 1))
                .replace("{i}", String.valueOf(row))
                .replace("{v}", String.valueOf(reading(gauge, row)))
                .replace("{w}", String.valueOf(reading(1 - gauge, row)))
                .replace("{t}", String.valueOf(millis / 1000.0))
                .replace("{d}", time.toString())
                .replace("{u}", time.toEpochMilli() + "000000");
    }

    /** Each channel as {@code name unit rows rate min..max}, leaving out what it lacks. */
    static List<String> channels(Path file, String... options) {
        List<String> channels = new ArrayList<>();
        for (JsonNode channel : Cli.run("info", file, "--json", options).json().get("channels")) {
            channels.add(channel.get("name").asText()
                    + (channel.get("unit").isNull()
                            ? ""
                            : " " + channel.get("unit").asText())
                    + " " + channel.get("rows")
                    + (channel.get("rate_hz").isNull()
                            ? ""
                            : " " + Math.round(channel.get("rate_hz").asDouble()) + "Hz")
                    + " " + Math.round(channel.get("min").asDouble()) + ".."
                    + Math.round(channel.get("max").asDouble()));
            JsonNode count = Cli.run(
                            "count",
                            file,
                            "--json",
                            "--unit=kPa",
                            "--column",
                            channel.get("name").asText(),
                            options)
                    .json();
            assertThat(count.get("max_range_mpa").asDouble())
                    .as("the column that info calls %s", channel.get("name"))
                    .isCloseTo(
                            (channel.get("max").asDouble() - channel.get("min").asDouble()) / 1000, within(1e-9));
        }
        return channels;
    }
}
