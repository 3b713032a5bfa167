package girderwatch.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files after situations that users report, each with its command and its right result. */
class ReportedCasesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "campbell-toaci1",
                "impossible-dates",
                "influx-export",
                "kyowa-settings-rows",
                "matlab-matrix",
                "microsecond-ticks",
                "names-with-spaces",
                "summary-rows",
                "tdms-cut-in-header",
                "tdms-reciprocal-scale",
                "times-to-three-digits",
                "unnamed-column"
            })
    void givesTheRightCount(String name) throws IOException {
        JsonNode given = new ObjectMapper()
                .readTree(Needs.shared("cases/" + name + "/case.json").toFile());
        List<String> args = new ArrayList<>();
        given.get("args").forEach(arg -> args.add(arg.asText()));
        args.set(1, Needs.shared("cases/" + name + "/" + args.get(1)).toString());
        JsonNode count = Cli.run(args.toArray()).json();
        JsonNode info = Cli.run("info", args.get(1), "--json").json();
        JsonNode expected = given.get("expect");

        for (String key : List.of("samples", "cycles", "max_range_mpa", "damage", "gaps", "gaps_s")) {
            if (expected.has(key)) {
                assertThat(count.get(key).asDouble())
                        .as(key)
                        .isCloseTo(
                                expected.get(key).asDouble(),
                                within(1e-9 * expected.get(key).asDouble()));
            }
        }
        if (expected.path("info").has("rate_hz")) {
            assertThat(info.at("/channels/0/rate_hz").asDouble())
                    .isEqualTo(expected.at("/info/rate_hz").asDouble());
        }
        if (expected.path("info").has("start")) {
            assertThat(info.get("start")).isEqualTo(expected.at("/info/start"));
        }
        expected.at("/info/names")
                .forEach(column -> assertThat(info.findValues("name")).contains(column));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            influx-two-gauges/in.csv | g1 240 50Hz -2..200; g2 240 50Hz -901..-800
            stacked-gauges/in.csv    | A 300 0Hz 1723..1777; B 300 0Hz 2873..2926
            name-value-lines/in.txt  | g1 600 -2..200; g2 600 -1..100
            fbg-short-header/in.txt  | WL 1 nm 600 10Hz 1550..1550; column 4 600 10Hz 1540..1540; column 5 600 10Hz 1530..1530
            """)
    void listsEachGauge(String file, String channels) {
        assertThat(MadeRecords.channels(Needs.shared("cases/" + file))).containsExactly(channels.split("; ", -1));
    }
}
