package girderwatch.cli.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainsCommandTest {
    private static final double[] KIP = {30_175.6, 32_705.6, 35_895.6};
    private static final double TONNES_PER_KIP = 0.45359237;
    private static final String SITE = """
            site: s
            sources: [{id: sim, type: simulator, pace: max, count: 3, direction: backward}]
            channels: [{id: q1}, {id: mid}, {id: q3}]
            details: [{id: flange, channel: mid, sn: {curve: "arema:D"}}]
            traffic:
              span: 55.5 ft
              girders: 2
              section-modulus: 2641.04 in3
              gauges: [{channel: q1, at: 13.875 ft}, {channel: mid, at: 27.75 ft}, {channel: q3, at: 41.625 ft}]
            """;

    @TempDir
    static Path folder;

    private static Path site;

    @BeforeAll
    static void runThreeTrains() throws IOException {
        site = Files.writeString(folder.resolve("site.yaml"), SITE);
        assertThat(Cli.run("trains", site, "--json").json()).isEmpty();
        Cli.run("run", site, "--exit-at-end").text();
    }

    @Test
    void theLogHoldsEachTrainWithItsSpeedWeightAndDamage() {
        JsonNode trains = Cli.run("trains", site, "--json").json();
        assertThat(trains).hasSize(3);
        double damage = 0;
        for (int i = 0; i < 3; i++) {
            assertThat(trains.get(i).get("speed_kmh").asDouble()).isCloseTo(64.374, withinPercentage(0.2));
            assertThat(trains.get(i).get("direction").asInt()).isEqualTo(-1);
            assertThat(trains.get(i).get("gross_tonnes").asDouble())
                    .isCloseTo(KIP[i] * TONNES_PER_KIP, withinPercentage(0.3));
            damage += trains.get(i).at("/details/0/damage").asDouble();
        }
        assertThat(damage)
                .isCloseTo(
                        Cli.run("status", site, "--json")
                                .json()
                                .at("/details/0/miner/damage")
                                .asDouble(),
                        withinPercentage(0.1));
        assertThat(Cli.run("trains", site, "--units", "us").text())
                .containsPattern("-1 +(40|39.9\\d|40.0\\d) mph +1[56]\\d+ short tons");
    }

    @Test
    void filtersChooseTrains() {
        JsonNode all = Cli.run("trains", site, "--json").json();
        String second = all.at("/1/start").asText();
        assertThat(Cli.run("trains", site, "--json", "--from", second).json()).containsExactly(all.get(1), all.get(2));
        assertThat(Cli.run("trains", site, "--json", "--to", second).json()).containsExactly(all.get(0));
        assertThat(Cli.run("trains", site, "--json", "--last", 2).json()).containsExactly(all.get(1), all.get(2));
        assertThat(Cli.run("trains", site, "--json", "--worst", 2).json()).containsExactly(all.get(2), all.get(1));
        LocalDate last = LocalDate.parse(all.at("/2/start").asText().substring(0, 10));
        assertThat(Cli.run("trains", site, "--json", "--to", last).json()).hasSize(3);
        assertThat(Cli.run("trains", site, "--from", last.plusDays(1)).text()).isEqualTo("No trains.\n");
        assertThat(Cli.run("trains", site, "--from", "1/3/2027").refusal()).contains("--from", "2027-03-01");
    }

    @Test
    void tonnageIsGivenInMillionsOfShortTons() {
        JsonNode tonnage = Cli.run("trains", site, "--daily", "--json").json();
        double mgt = (KIP[0] + KIP[1] + KIP[2]) / 2e6;
        assertThat(tonnage.get("mgt").asDouble()).isCloseTo(mgt, withinPercentage(0.3));
        assertThat(tonnage.get("days")
                        .get(tonnage.get("days").size() - 1)
                        .get("cumulative_mgt")
                        .asDouble())
                .isCloseTo(mgt, withinPercentage(0.3));
        assertThat(tonnage.at("/details/0/damage_per_mgt").asDouble())
                .isCloseTo(tonnage.at("/details/0/damage").asDouble() / mgt, withinPercentage(0.3));
        assertThat(Cli.run("trains", site, "--daily", "--units", "us").text())
                .contains("Gross (short tons)")
                .containsPattern("All +3 +3 +49\\d{3} ");
        assertThat(Cli.run("trains", site, "--daily", "--csv").text())
                .startsWith("date,clock set,trains,weighed,gross (t)");
    }

    @Test
    void csvAndWaveformsCanBeReadBack() throws IOException {
        assertThat(Cli.run("trains", site, "--csv").text().lines().map(line -> line.split(",", -1).length))
                .containsExactly(22, 22, 22, 22);
        JsonNode train = Cli.run("trains", site, "--json").json().get(2);
        Path file = Files.writeString(
                folder.resolve("wave.csv"),
                Cli.run("trains", site, "--waveform", train.get("seq")).text());
        assertThat(Cli.run("count", file, "--column", "mid", "--json")
                        .json()
                        .get("max_range_mpa")
                        .asDouble())
                .isCloseTo(train.at("/details/0/max_range_mpa").asDouble(), within(0.5));
    }

    @Test
    void aLoggedTrainOfKnownWeightGivesTheFactor() {
        JsonNode seq = Cli.run("trains", site, "--json").json().at("/0/seq");
        JsonNode gauges = Cli.run("calibrate", site, "--seq", seq, "--weight", KIP[0] / 1.1 + " kip", "--json")
                .json()
                .get("gauges");
        assertThat(gauges)
                .hasSize(3)
                .allSatisfy(gauge -> assertThat(gauge.get("factor").asDouble()).isCloseTo(1.1, within(0.004)));
    }

    @Test
    void aWeightThatIsFarFromTheReadingIsDoubted() {
        JsonNode seq = Cli.run("trains", site, "--json").json().at("/0/seq");
        assertThat(Cli.run("calibrate", site, "--seq", seq, "--weight", KIP[0] + " kip")
                        .err())
                .doesNotContain("times");
        assertThat(Cli.run("calibrate", site, "--seq", seq, "--weight", KIP[0] + " kN")
                        .err())
                .contains("read 4.4", "its unit");
    }

    @Test
    void linesMeasuredFromAnAxleListCorrectAWrongGirder() throws IOException {
        Path axles = Files.writeString(
                folder.resolve("axles.csv"), "position (ft),load (kip)\n0,60\n8,60\n40,70\n48,70\n57,30\n");
        Cli.run(
                        "simulate",
                        "--train",
                        axles,
                        "--at",
                        "13.875 ft",
                        "--at",
                        "41.625 ft",
                        "--out",
                        folder.resolve("known.csv"))
                .text();
        Cli.run(
                        "simulate",
                        "--train",
                        "en1991-7",
                        "--speed",
                        "90 km/h",
                        "--at",
                        "13.875 ft",
                        "--at",
                        "41.625 ft",
                        "--out",
                        folder.resolve("other.csv"))
                .text();
        String yaml = """
                site: s
                sources: [{id: f, type: file, path: %s}]
                channels: [{id: a, input: g1}, {id: b, input: g2}]
                traffic: {span: 55.5 ft, section-modulus: 2000 in3, gauges: %s}
                """;
        Path file = Files.writeString(
                folder.resolve("test.yaml"),
                yaml.formatted("known.csv", "[{channel: a, at: 12 ft}, {channel: b, at: 44 ft}]"));
        assertThat(Cli.run("calibrate", file, "--train", axles, "--out", folder.resolve("lines"))
                        .text())
                .contains("64.3", "{channel: a, influence-line: \"lines/a-line.csv\"}");
        assertThat(Cli.run("calibrate", file, "--train", axles, "--passage", 2).refusal())
                .contains("1 train");

        Files.writeString(
                file,
                yaml.formatted(
                        "other.csv",
                        "[{channel: a, influence-line: lines/a-line.csv}, {channel: b, influence-line: lines/b-line.csv}]"));
        JsonNode train = Cli.run("analyze", file, "--json").json().at("/trains/0");
        assertThat(train.get("speed_kmh").asDouble()).isCloseTo(90, withinPercentage(1));
        assertThat(train.get("gross_tonnes").asDouble()).isCloseTo(10_350 / 9.80665, withinPercentage(1));
    }
}
