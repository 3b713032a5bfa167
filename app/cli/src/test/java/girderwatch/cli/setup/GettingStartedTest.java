package girderwatch.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.cli.Main;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first things that a new user types. */
class GettingStartedTest {
    @TempDir
    Path folder;

    @Test
    void theHelpListsEveryCommandAndEachExplainsItself() {
        String help = Cli.run("--help").text();
        assertThat(Main.allCommands().getSubcommands().keySet())
                .hasSizeGreaterThan(20)
                .allSatisfy(name -> {
                    assertThat(help).containsPattern("\n  " + name + " +\\w");
                    assertThat(Cli.run(name, "--help").text())
                            .contains("Usage: girderwatch " + name, "Example")
                            .isEqualTo(Cli.run("help", name).text());
                });
    }

    @Test
    void theDemoShowsDamageAndCrackRisingAndAnAlarm() {
        String text = Cli.run("demo", "--trains", "3").text();
        assertThat(text).contains("mosquitto_sub -h 127.0.0.1", "http://127.0.0.1:", "ALARM");
        for (String figure : List.of("damage (0[\\d.]+)", "crack ([\\d.]+) mm deep")) {
            List<Double> values = Pattern.compile(figure)
                    .matcher(text)
                    .results()
                    .map(match -> Double.valueOf(match.group(1)))
                    .toList();
            assertThat(values).hasSize(3).isSorted().doesNotHaveDuplicates();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ads1263", "ads131m04", "ads1256", "nau7802", "iio", "serial", "simulator"})
    void aBoardsStartingSiteIsValidAndNeverOverwritten(String board) {
        Path site = folder.resolve("site.yaml");
        Cli.run("init", "--board", board, "--out", site).text();
        assertThat(Wiring.forService(SiteConfig.load(site)).feeds())
                .extracting(feed -> feed.spec().type())
                .containsExactly(board);
        assertThat(Cli.run("init", "--board", board, "--out", site).refusal()).contains("exists already");
    }

    @Test
    void aRecordsStartingSiteCanBeAnalyzedAtOnce() {
        Path site = folder.resolve("site.yaml");
        Cli.run("init", "--record", Needs.shared("field/rdso-truss-40kmh.txt"), "--out", site)
                .text();
        JsonNode status = Cli.run("analyze", site, "--json").json();
        assertThat(status.get("details")).hasSize(20);
        assertThat(status.at("/details/0/id").asText()).isEqualTo("S21");
        assertThat(status.at("/details/0/max_range_mpa").asDouble()).isCloseTo(43.3708, withinPercentage(0.01));
        assertThat(status.get("trains")).hasSize(1);
    }

    @Test
    void whatARecordDoesNotSayIsNotGuessed() throws IOException {
        Path site = folder.resolve("site.yaml");
        Cli.run(
                        "init",
                        "--record",
                        Files.writeString(folder.resolve("a: b.csv"), "time (s),g\n0,1\n1,5\n2,0\n"),
                        "--out",
                        site)
                .text();
        assertThat(Cli.run("check", site).refusal()).contains("unit");
    }

    @Test
    void checkSaysWhatWouldBeMonitoredAndWhatIsInTheWay() throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: yard
                sources: [{id: hat, type: serial, path: no-such-port, rate: 1 kHz}]
                channels: [{id: g1, input: 1, gauge-factor: 2, modulus: 200 GPa}]
                details: [{id: flange, channel: g1, sn: {curve: "arema:D"}}]
                alarms: [{id: high, detail: flange, watch: stress, above: 20 ksi}]
                mqtt: {url: "tcp://127.0.0.1:%d"}
                """.formatted(Mosquitto.freePort()));
        assertThat(Cli.run("check", site, "--units", "us").text())
                .contains("is valid", "curve arema:D", "stress above", "On this machine:");
        assertThat(Cli.run("check", site, "--json").json().get("machine")).hasSize(2);
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void anUnzeroedGaugeUnderACrackIsWarnedOf() throws IOException {
        Path site =
                Files.writeString(folder.resolve("site.yaml"), """
                site: lerelva
                sources: [{id: logger, type: file, path: "%s"}]
                channels: [{id: g, input: 2, unit: m/m, modulus: 210 GPa, zero: none}]
                details:
                  - {id: ranges-only, channel: g, sn: {curve: "arema:D"}}
                  - id: cracked
                    channel: g
                    crack: {geometry: corner-at-hole, depth: 2 mm, length: 2 mm, thickness: 16 mm, hole-diameter: 23 mm, width: 127 mm}
                """.formatted(Needs.shared("field/lerelva-train.txt")));
        assertThat(Cli.run("analyze", site, "--json").err())
                .contains("cracked: Channel g rests at -3", "far from zero")
                .doesNotContain("ranges-only");
    }
}
