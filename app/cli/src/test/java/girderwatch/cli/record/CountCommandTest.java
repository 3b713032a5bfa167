package girderwatch.cli.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.cli.option.ProgressLine;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountCommandTest {
    private static final String ASTM_EXAMPLE = "-2/1/-3/5/-1/3/-4/4/-2";

    @TempDir
    Path folder;

    @Test
    void countsTheExampleOfAstmE1049() throws IOException {
        JsonNode count = count(ASTM_EXAMPLE, "--list").json();
        double cubes = 0.5 * 27 + 1.5 * 64 + 0.5 * 216 + 512 + 0.5 * 729;

        assertThat(ranges(count)).isEqualTo(Map.of(3.0, 0.5, 4.0, 1.5, 6.0, 0.5, 8.0, 1.0, 9.0, 0.5));
        assertThat(count.get("samples").asInt()).isEqualTo(9);
        assertThat(count.get("effective_range_mpa").asDouble()).isCloseTo(Math.cbrt(cubes / 4), within(1e-12));
        assertThat(count.get("damage").isNull()).isTrue();
        assertThat(count.get("unit_assumed").asBoolean()).isTrue();
        assertThat(ranges(count(ASTM_EXAMPLE, "--list", "--gate=6 MPa").json())).containsOnlyKeys(6.0, 8.0, 9.0);
        assertThat(Cli.run("count", write("a", ASTM_EXAMPLE), "--units=us").text())
                .contains("no unit: taken as MPa", "1.305 ksi");
    }

    @Test
    void drainsSchneidersReservoir() throws IOException {
        String train = "0/223/-450/430/-1406/-552/-2450/-903/-1182/-430/-1279/-636/-1117/-516/-732/167/0";

        assertThat(ranges(count(train, "--method=reservoir", "--list").json()))
                .containsOnlyKeys(2880.0, 854.0, 849.0, 673.0, 481.0, 279.0, 216.0, 167.0)
                .allSatisfy((range, count) -> assertThat(count).isEqualTo(1));
    }

    @Test
    void sumsDamageInTheCurvesOwnUnits() throws IOException {
        JsonNode count = count("s (ksi)/0/10/0", "--curve=arema:D").json();

        assertThat(count.get("damage").asDouble()).isCloseTo(1000 / 22e8, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t (s),a (MPa),b [ksi]/0,0,0/1,5,1/2,0,0 | --column=A  | 5
            t (s),a (MPa),b [MPa]/0,0,0/1,5,7/2,0,0 | --column=3  | 7
            t (s),a (MPa),A (MPa)/0,0,0/1,5,7/2,0,0 | --column=A  | 7
            a,b/0,0/1,9/2,0                         | --column=1  | 2
            0 0/1 9/2 0                             | --gate=0    | 9
            0 0/1 9/5 0                             | --column=1  | 5
            0/1/2/3                                 | --gate=0    | 3
            ,g/0,0/1,9/2,0                          | --gate=0    | 9
            g (MPa)/0/12,5/0                        | --gate=0    | 12.5
            5/5/5                                   | --gate=0    | 0
            5                                       | --gate=0    | 0
            0/0.05/0                                | --unit=MPa  | 0.05
            0/0.1/0                                 | --gate=0    | 0.1
            f (kN)/0/3/0                            | --unit=MPa  | 3
            """)
    void choosesTheColumnAndItsUnit(String lines, String option, double range) throws IOException {
        assertThat(count(lines, option).json().get("max_range_mpa").asDouble()).isEqualTo(range);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,a,b/0,0,0/1,5,7          | --gate=0            | choose one with --column: 2 'a', 3 'b'
            t,g1,g2/0,0,0/1,5,7        | --column=g3         | did you mean 'g1'
            t,a/0,0/1,5                | --column=3          | the file has 2 columns
            t,a,a/0,0,0/1,5,7          | --column=a          | choose one by its number
            0 0/1 9/2 0                | --column=1          | column 1 holds the time
            0/0.0002/0                 | --gate=0            | looks like strain
            g (ue)/0/200/0             | --gate=0            | needs a modulus
            g (strain)/0/200/0         | --modulus=210 GPa   | cannot be in m/m
            g (ue)/0/0.0002/0          | --modulus=210 GPa   | cannot be in µε
            g (MPa)/0/4e7/0            | --gate=0            | cannot be in MPa
            d (mm)/0/2/0               | --gate=0            | a unit of length
            d (counts)/0/2/0           | --gate=0            | not a known unit
            0/2/0                      | --unit=kN           | --unit
            0/2/0                      | --gate=1            | needs a unit
            0/2/0                      | --modulus=210 MPa   | --modulus
            0/2/0                      | --curve=arema:Z     | --curve
            0/2/0                      | --time-zone=Nowhere | --time-zone
            """)
    void refusesWithTheCause(String lines, String option, String cause) throws IOException {
        assertThat(count(lines, option).refusal()).contains(cause);
    }

    @Test
    void aFolderIsOneHistoryInTheOrderOfTime() throws IOException {
        write("in/z.csv", "t,g (MPa)/0,-2/1,1/2,-3/3,5/4,-1");
        write("in/later/a.csv", "g (kPa),t/5000,3/-1000,4/3000,5/-4000,6");
        write("in/m.csv", "t,g (MPa)/7,4/8,-2");
        write("in/part.csv", "t,g (MPa)/1,1/2,-3");
        write("in/empty.csv", "t,g (MPa)");
        write("in/README.md", "Not a record");

        for (Path path : new Path[] {folder.resolve("in"), folder.resolve("in/**.csv")}) {
            JsonNode count = Cli.run("count", path, "--list", "--json").json();
            assertThat(ranges(count))
                    .isEqualTo(ranges(count(ASTM_EXAMPLE, "--list").json()));
            assertThat(count.get("overlapping_rows").asInt()).isEqualTo(4);
            assertThat(count.get("warnings").toString()).contains("empty.csv");
        }
        assertThat(Cli.run("count", folder.resolve("in/*.dat")).refusal()).contains("no files");
    }

    @Test
    void recordsThatEachStartFromZeroFollowTheirNames() throws IOException {
        write("in/run10.csv", "t,g/0,-4/1,4/2,-2");
        write("in/run9.csv", "t,g/0,5/1,-1/2,3");
        write("in/run8.csv", "t,g/0,-2/1,1/2,-3");

        assertThat(ranges(Cli.run("count", folder.resolve("in"), "--list", "--json")
                        .json()))
                .isEqualTo(ranges(count(ASTM_EXAMPLE, "--list").json()));
    }

    @Test
    void oneFileSettlesDayAndMonthForItsFolder() throws IOException {
        Files.writeString(write("in/a.csv", ""), "04/03/2024 10:00:00,1\n04/03/2024 10:00:01,2\n");
        Files.writeString(write("in/b.csv", ""), "03/04/2024 10:00:00,3\n03/04/2024 10:00:01,4\n");
        assertThat(Cli.run("info", folder.resolve("in")).refusal()).contains("ambiguous", "--dates");

        Files.writeString(write("in/c.csv", ""), "04/13/2024 10:00:00,3\n04/13/2024 10:00:01,5\n");
        assertThat(Cli.run("info", folder.resolve("in")).text()).contains("3 files, from 2024-03-04T10:00:00Z");
    }

    @Test
    void listsMoreCyclesThanItHoldsInMemory() throws IOException {
        JsonNode count = count("0/10/" + "4/6/".repeat(40_000) + "0", "--list").json();

        assertThat(ranges(count)).isEqualTo(Map.of(2.0, 40_000.0, 10.0, 1.0));
    }

    @Test
    void drawsTheHistogram() throws IOException {
        Path chart = folder.resolve("ranges.svg");
        count("0/90/20/60/0", "--svg", chart.toString(), "--curve=arema:D").text();

        assertThat(chart).content().contains("<svg", "Stress range (MPa)", "Fatigue limit, arema:D");
    }

    @Test
    void showsProgressOnlyOnceAJobIsLong() {
        StringWriter terminal = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        try (ProgressLine line = new ProgressLine(new PrintWriter(terminal), nanos::get)) {
            line.at(1, 3, 10);
            nanos.set(2_000_000_000);
            line.at(2, 3, 5000);
        }

        assertThat(terminal.toString()).matches("file 2 of 3, 5,000 rows in 2 s\r {30}\r");
    }

    private static Map<Double, Double> ranges(JsonNode count) {
        Map<Double, Double> ranges = new TreeMap<>();
        for (JsonNode cycle : count.get("list")) {
            double range =
                    cycle.get("max_mpa").asDouble() - cycle.get("min_mpa").asDouble();
            ranges.merge(range, cycle.get("count").asDouble(), Double::sum);
        }
        return ranges;
    }

    private Cli count(String lines, String... options) throws IOException {
        return Cli.run(Stream.concat(Stream.of("count", write("a.csv", lines), "--json"), Stream.of(options))
                .toArray());
    }

    private Path write(String name, String lines) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), lines.replace('/', '\n') + "\n");
    }
}
