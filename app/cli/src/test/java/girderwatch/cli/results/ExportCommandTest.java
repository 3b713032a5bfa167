package girderwatch.cli.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.table.SpectrumFile;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two trains on two dates, each three smooth humps of 41 MPa at a gauge, and so of 82 MPa at the detail. */
class ExportCommandTest {
    private static final Instant START = Instant.parse("2024-03-05T23:59:00Z");
    /** Three cycles of 82 MPa on the curve of category 71. */
    private static final double DAMAGE_OF_A_TRAIN = 3 * Math.pow(82 / 71.0, 3) / 2e6;

    @TempDir
    static Path folder;

    private static Path site;

    @BeforeAll
    static void runTheSite() throws IOException {
        StringBuilder record = new StringBuilder("time,g (MPa)\n");
        for (int i = 0; i < 6000; i++) {
            int into = i % 3000 - 1000;
            double stress = into >= 0 && into < 300 ? 20.5 * (1 - Math.cos(2 * Math.PI * into / 100)) : 0;
            record.append(START.plusMillis(20L * i)).append(',').append(stress).append('\n');
        }
        Files.writeString(folder.resolve("record.csv"), record);
        site = Files.writeString(folder.resolve("site.yaml"), """
                site: test
                data-dir: state
                sources: [{id: logger, type: file, path: record.csv, pace: max}]
                channels: [{id: g, zero: none}]
                details:
                  - {id: flange, channel: g, stress-factor: 2, dead-load: 10 MPa, sn: {curve: "en1993:71"}}
                  - {id: web, channel: g, sn: {curve: "en1993:71"}}
                alarms: [{id: heavy, detail: flange, watch: stress, above: 80 MPa}]
                """);
        Cli.run("run", site, "--exit-at-end").text();
        Cli.run("ack", site, "heavy", "--by", "=SUM(A1)", "--why", "seen, \"twice\"")
                .text();
    }

    @Test
    void givesEachPassageAndEachDay() {
        JsonNode passages = json("passages");
        JsonNode days = json("daily");

        assertThat(passages).hasSize(2);
        assertThat(passages.get(1).get("start").asText()).startsWith("2024-03-06T00:00:2");
        assertThat(passages.get(1).get("damage").asDouble()).isCloseTo(DAMAGE_OF_A_TRAIN, withinPercentage(1e-6));
        assertThat(passages.get(1).get("speed_kmh").isNull()).isTrue();
        assertThat(days.findValuesAsText("date")).containsExactly("2024-03-05", "2024-03-06");
        assertThat(days.get(0).get("damage").asDouble()).isCloseTo(DAMAGE_OF_A_TRAIN, withinPercentage(1e-6));
        assertThat(Cli.run("export", site, "passages", "--to", "2024-03-05")
                        .text()
                        .lines())
                .hasSize(1 + 2);
    }

    @Test
    void binsEveryCycleInStressAtTheDetailWithTheOpenOnes() {
        assertThat(Cli.run("export", site, "histogram", "--bin", "5 MPa").text())
                .isEqualTo("""
                detail,range_from_mpa,range_to_mpa,cycles
                flange,80,85,6
                web,40,45,6
                """);
        assertThat(Cli.run("export", site, "matrix", "--detail", "flange").text())
                .endsWith("\nflange,82,84,50,52,6\n");
    }

    @Test
    void aPeriodHasItsOwnCyclesAlsoAcrossARepairAndWithoutTheArchive(@TempDir Path other) throws IOException {
        Path warm = other.resolve("warm.csv");
        Files.write(
                warm,
                Files.readAllLines(folder.resolve("record.csv")).stream()
                        .map(line -> line + (line.startsWith("time") ? ",air (degC)" : ",20"))
                        .toList());
        Path copy = Files.writeString(other.resolve("site.yaml"), """
   site: test
   time-zone: Europe/Oslo
   sources: [{id: logger, type: file, path: warm.csv, pace: max}]
   channels: [{id: g, input: g, zero: none}, {id: air, input: air}]
   details: [{id: web, channel: g, sn: {curve: "en1993:71"}}]
   """);
        Cli.run("run", copy, "--exit-at-end").text();
        Cli.run("inspect", copy, "--repair", "new-member").text();

        assertThat(Cli.run("export", copy, "histogram").text().lines()).hasSize(1);
        assertThat(Cli.run("export", copy, "histogram", "--from", "2024-03-06").text())
                .endsWith("\nweb,40,42,6\n");
        assertThat(Cli.run("export", copy, "histogram", "--from", "2024-03-06T01:00")
                        .text())
                .endsWith("\nweb,40,42,3\n");
        assertThat(Cli.run("export", copy, "waveforms").text()).contains(",g,").doesNotContain("air");
        assertThat(Cli.run("trains", copy, "--number", 1, "--waveform", "--units", "us")
                        .text())
                .startsWith("time (s),g (ksi)\n");

        Files.move(other.resolve("state/archive"), other.resolve("elsewhere"));
        assertThat(Cli.run("export", copy, "histogram", "--from", "2024-03-06").text())
                .endsWith("\nweb,40,42,6\n");
    }

    @Test
    void aSpectrumInUsUnitsReadsBackTheSame() {
        Path file = folder.resolve("us.xlsx");
        Cli.run("export", site, "spectrum", "--detail", "flange", "--out", file, "--units", "us")
                .text();

        assertThat(SpectrumFile.read(file, ReadOptions.DETECT))
                .singleElement()
                .satisfies(row -> assertThat(row.maxMpa() - row.minMpa()).isCloseTo(41, withinPercentage(0.01)));
    }

    @Test
    void writesASpectrumThatCanBeReadBack() {
        Path file = folder.resolve("new/spectrum.csv");
        Cli.run("export", site, "spectrum", "--detail", "flange", "--out", file).text();

        assertThat(SpectrumFile.read(file, ReadOptions.DETECT)).singleElement().satisfies(row -> {
            assertThat(row.maxMpa() - row.minMpa()).isCloseTo(41, withinPercentage(0.01));
            assertThat(row.cyclesPerDay()).isCloseTo(6 * 720, withinPercentage(0.01));
        });
    }

    @Test
    void keepsUsersTextAsText() {
        assertThat(Cli.run("export", site, "alarms").text()).contains(",'=SUM(A1),\"seen, \"\"twice\"\"\",");
        assertThat(json("alarms").findValuesAsText("by")).contains("=SUM(A1)");
    }

    @Test
    void waveformsKeepThePeak() {
        DoubleStream stress =
                json("waveforms").findValues("stress_mpa").stream().mapToDouble(JsonNode::asDouble);

        assertThat(stress.max()).hasValue(41);
    }

    @Test
    void writesEveryTableIntoAFolder() {
        Path all = folder.resolve("all");
        Cli.run("export", site, "--out", all).text();

        assertThat(all.toFile().list())
                .containsExactlyInAnyOrder(
                        "passages.csv",
                        "daily.csv",
                        "history.csv",
                        "histogram.csv",
                        "matrix.csv",
                        "alarms.csv",
                        "waveforms.csv",
                        "log.csv");
        assertThat(Cli.run("export", site, "--out", all, "--json", "--from=2024-03-06")
                        .json()
                        .get("files"))
                .hasSize(8);
    }

    @Test
    void refusesAWrongCall() {
        assertThat(Cli.run("export", site).refusal()).contains("passages", "--out");
        assertThat(Cli.run("export", site, "pasages").refusal()).contains("did you mean 'passages'");
        assertThat(Cli.run("export", site, "spectrum").refusal()).contains("--detail");
        assertThat(Cli.run("export", site, "matrix", "--number=1").refusal()).contains("--number");
        assertThat(Cli.run("export", site, "daily", "--out", folder.resolve("p.xls"))
                        .refusal())
                .contains(".xlsx");
        assertThat(Cli.run("export", site, "daily", "--to=1/2/2024").refusal()).contains("--to");
        assertThat(Cli.run("export", site, "--out", site).refusal()).contains("--out", "a folder");
    }

    private static JsonNode json(String table) {
        return Cli.run("export", site, table, "--detail", "flange", "--json").json();
    }
}
