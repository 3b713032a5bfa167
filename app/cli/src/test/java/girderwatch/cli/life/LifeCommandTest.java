package girderwatch.cli.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code life} and {@code inspect}, on a spectrum and on what a real run has stored. */
class LifeCommandTest {
    private static final String SITE = """
            site: test
            sources: [{id: sim, type: simulator, pace: max, count: 3, rate: 50 Hz}]
            channels: [{id: mid, source: sim, input: mid}]
            details:
              - id: flange
                channel: mid
                forecast: {uncertainty: {samples: 100}}
                sn: {curve: arema:D}
                crack: {depth: 2 mm, length: 2 mm, thickness: 16 mm, hole-diameter: 23 mm, width: 127 mm, final-size: 12 mm}
            alarms:
              - {id: cracked, detail: flange, watch: crack.depth, above: 4 mm}
            """;

    @TempDir
    Path folder;

    private Path site;
    private Path spectrum;

    @BeforeEach
    void write() throws IOException {
        site = Files.writeString(folder.resolve("site.yaml"), SITE);
        spectrum = Files.writeString(
                folder.resolve("s.csv"), "min (MPa),max (MPa),cycles per year\n0,71,20000\n0,0.5,1e9\n");
    }

    @Test
    void printsADetailWithItsRiskForEveryYear() {
        JsonNode detail =
                life("--spectrum", spectrum, "--curve", "en1993:71", "--json").json();
        assertThat(detail.fieldNames())
                .toIterable()
                .startsWith("id", "cycles", "max_range_mpa", "effective_range_mpa", "miner", "crack");
        assertThat(detail.at("/miner/remaining_years").asDouble()).isCloseTo(100, within(1e-6));
        assertThat(detail.at("/miner/below_limit").asBoolean(true)).isFalse();
        assertThat(detail.at("/basis/load_cycles_per_day").asDouble()).isCloseTo(20_000 / 365.25, within(1e-9));
        assertThat(detail.at("/basis/history_entered").asBoolean(true)).isFalse();
        assertThat(detail.at("/crack/uncertainty/by_year")).hasSize(100);
    }

    @Test
    void trafficThatGrowsShortensTheLife() {
        double years = life("--spectrum", spectrum, "--curve", "en1993:71", "--traffic-growth", "2%", "--json")
                .json()
                .at("/miner/remaining_years")
                .asDouble();
        double traffic = 0;
        for (double year = 0.0005; year < years; year += 0.001) {
            traffic += 0.001 * Math.pow(1.02, year);
        }
        assertThat(traffic).isCloseTo(100, withinPercentage(0.01));
    }

    @Test
    void writesTextInEitherUnitsAndAChart() throws IOException {
        Path chart = folder.resolve("crack.svg");
        assertThat(life("--spectrum", spectrum, "--units", "us", "--chart", chart)
                        .text())
                .contains("10.3 ksi", "0.4724 in deep", "Reliability index", "was not entered");
        assertThat(Files.readString(chart)).contains("<svg", "final size");
    }

    @Test
    void refusesBadCallsAndSpectra() throws IOException {
        assertThat(life().refusal()).contains("--spectrum");
        assertThat(life("--spectrum", spectrum, "--dead-load", "1.24 GPa").refusal())
                .contains("--dead-load", "check the unit");
        assertThat(life("--detail", "flang").refusal()).contains("did you mean 'flange'");
        assertThat(life("--spectrum", spectrum, "--depth", "20 mm").refusal()).contains("--depth", "thickness");
        assertThat(refusalOf("min (MPa),max (MPa),cycles per day\n0,5,1\n0,5,-1\n"))
                .contains("line 3", "negative");
        assertThat(refusalOf("min (MPa),max (MPa),cycles per day\n9,5,1\n")).contains("line 2", "above max");
        assertThat(refusalOf("min,max,cycles per day\n0,5,1\n")).contains("line 1", "needs a unit");
        assertThat(refusalOf("min (MPa),max (MPa),cycles per day\n0,5e7,1\n")).contains("bad.csv", "unit");
    }

    @Test
    void oddSpectraGiveAnAnswer() throws IOException {
        Random random = new Random(9);
        for (int i = 0; i < 25; i++) {
            StringBuilder rows = new StringBuilder("min (MPa),max (MPa),cycles per day\n");
            for (int row = 0; row <= i % 3; row++) {
                double min = 300 * random.nextGaussian();
                double count = i == 0 ? 0 : Math.pow(10, 12 * random.nextDouble() - 6);
                rows.append(min + "," + (min + Math.pow(10, 3.3 * random.nextDouble())) + "," + count + "\n");
            }
            Files.writeString(spectrum, rows);
            JsonNode detail = life("--spectrum", spectrum, "--json").json();
            for (JsonNode life : new JsonNode[] {detail.get("miner"), detail.get("crack")}) {
                assertThat(life.get("outlook").asText().equals("unknown"))
                        .as("%s", rows)
                        .isEqualTo(i == 0);
                assertThat(life.get("remaining_years").isNumber())
                        .isEqualTo(life.get("outlook").asText().equals("finite"));
            }
        }
    }

    @Test
    void assessesTheStoredTrafficAgainAndChangesNothing() throws IOException {
        Cli.run("run", site, "--exit-at-end").text();
        JsonNode stored = status();
        assertThat(life("--json").json().at("/miner/damage")).isEqualTo(stored.at("/details/0/miner/damage"));

        JsonNode again = life("--curve", "en1993:71", "--dead-load", "-20 MPa", "--length", "3 mm", "--json")
                .json();
        Path other = Files.writeString(
                folder.resolve("other.yaml"),
                SITE.replace("sn: {curve: arema:D}", "dead-load: -20 MPa\n    sn: {curve: en1993:71}")
                        .replace("depth: 2 mm, length: 2 mm", "length: 3 mm"));
        JsonNode counted = Cli.run("analyze", other, "--json").json().at("/details/0");
        for (String key : new String[] {"/miner/damage", "/miner/remaining_years", "/crack/remaining_years"}) {
            assertThat(again.at(key).asDouble())
                    .as(key)
                    .isPositive()
                    .isCloseTo(counted.at(key).asDouble(), withinPercentage(1));
        }
        assertThat(again.at("/crack/depth_mm").asDouble() - 3)
                .isCloseTo(counted.at("/crack/depth_mm").asDouble() - 3, withinPercentage(1));
        assertThat(status()).isEqualTo(stored);
    }

    @Test
    void inspectionsAreKeptAndMoveTheModelAndItsAlarms() {
        Cli.run("run", site, "--exit-at-end").text();
        Cli.run("inspect", site, "--nothing-found", "--date", "2020-03-01", "--by", "crew 1")
                .text();
        assertThat(Cli.run("inspect", site, "--depth", "30 mm").refusal()).contains("thickness");
        assertThat(Cli.run("inspect", site, "--nothing-found", "--date", "2999-01-01")
                        .refusal())
                .contains("future");
        assertThat(Cli.run("inspect", site, "--nothing-found", "--repair", "stop-hole")
                        .refusal())
                .contains("one finding");
        Cli.run("inspect", site, "--depth", "5 mm", "--length", "4 mm", "--by", "crew 2", "--note", "ultrasonic")
                .text();
        assertThat(status().at("/details/0/crack/depth_mm").asDouble()).isCloseTo(5, within(1e-6));
        assertThat(status().at("/alarms/0/active").asText()).isEqualTo("true");

        Cli.run("inspect", site, "--repair", "new-member", "--by", "crew 3").text();
        assertThat(status().at("/details/0/miner/damage").asDouble(1)).isZero();
        assertThat(status().at("/alarms/0/active").asText()).isEqualTo("false");
        assertThat(Cli.run("inspect", site).text())
                .containsSubsequence(
                        "2020-03-01",
                        "crew 1",
                        "crew 2",
                        "depth 5 mm",
                        "ultrasonic",
                        "new-member",
                        "Next inspection: in");
    }

    private JsonNode status() {
        return Cli.run("status", site, "--json").json();
    }

    private String refusalOf(String rows) throws IOException {
        return life("--spectrum", Files.writeString(folder.resolve("bad.csv"), rows))
                .refusal();
    }

    private Cli life(Object... options) {
        return Cli.run("life", site, "--samples", 100, options);
    }
}
