package girderwatch.cli.record;

import static girderwatch.units.Units.KIP;
import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.rainflow.Reservoir;
import girderwatch.testing.Cli;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "hal-263, 30175.6, 7.283, 4.219, 3.880e-6",
        "hal-286, 32705.6, 7.492, 4.569, 4.932e-6",
        "hal-315, 35895.6, 7.756, 5.014, 6.520e-6"
    })
    void heavyAxleTrainsGiveTheReferenceTable(String name, double kip, double largest, double effective, double damage)
            throws IOException {
        Train train = StandardTrains.find(name).orElseThrow();
        assertThat(train.weight() / KIP).isCloseTo(kip, within(0.01));
        assertThat(train.axles()).hasSize(458);

        List<Double> ranges = new ArrayList<>();
        Reservoir counter = new Reservoir(1, (min, max, count) -> ranges.add((max - min) / KSI));
        Arrays.stream(column(simulate("--train", name), 1)).forEach(counter::accept);
        counter.finish();
        assertThat(ranges).hasSize(114);
        assertThat(ranges.stream().max(Double::compare).orElseThrow()).isCloseTo(largest, withinPercentage(1));
        assertThat(Math.cbrt(ranges.stream().mapToDouble(s -> s * s * s).sum() / 114))
                .isCloseTo(effective, withinPercentage(1));
        assertThat(ranges.stream()
                        .filter(s -> s >= 3.5)
                        .mapToDouble(s -> s * s * s / 22e8)
                        .sum())
                .isCloseTo(damage, withinPercentage(1));
    }

    @Test
    void impactScalesTheStressAndEachStationGetsAColumn() throws IOException {
        double plain = greatest(simulate("--train", "hal-263"), 1);
        Path file = simulate("--train", "hal-263", "--impact", "arema", "--at", "10 ft", "--at", "27.75 ft");
        assertThat(Files.readAllLines(file)).startsWith("time (s),g1 (MPa),g2 (MPa)", "0,0,0", "0.005,0,0");
        assertThat(greatest(file, 2) / plain).isCloseTo(1.104, within(1e-3));
    }

    @Test
    void aRecordWithAFailedGaugeCanBeRead() {
        for (String fault : List.of("open", "dropout")) {
            Path file = simulate(
                    "--train", "en1991-9", "--fault", fault, "--fault-after", "5 s", "--at", "9 m", "--at", "8 m");
            var channels = Cli.run("info", file, "--json").json().get("channels");
            assertThat(channels.at("/0/max").asDouble()).isZero();
            assertThat(channels.at("/1/max").asDouble()).isGreaterThan(10);
        }
    }

    @Test
    void wrongOptionsAreNamed() {
        Path out = folder.resolve("x.csv");
        assertThat(Cli.run("simulate", "--train", "hal-268", "--out", out).refusal())
                .contains("--train", "did you mean");
        assertThat(Cli.run("simulate", "--train", "hal-263", "--at", "60 ft", "--out", out)
                        .refusal())
                .contains("--at", "between the ends");
        assertThat(Cli.run("simulate", "--train", "hal-263", "--speed", "40", "--out", out)
                        .refusal())
                .contains("--speed", "unit");
        assertThat(Cli.run("simulate", "--train", "hal-263", "--count", "99999", "--out", out)
                        .refusal())
                .contains("200 million");
        assertThat(out).doesNotExist();
        assertThat(Cli.run("simulate", "--train", "hal-263", "--out", folder.resolve("no/x.csv"))
                        .refusal())
                .contains("x.csv");
    }

    @Test
    void anAxleListIsNotReplacedByItsRecord() throws IOException {
        Path axles = Files.writeString(folder.resolve("axles.csv"), "position (m),load (kN)\n0,200\n");
        assertThat(Cli.run("simulate", "--train", axles, "--out", axles).refusal())
                .contains("is an input too");
        assertThat(axles).content().startsWith("position");
    }

    private Path simulate(Object... options) {
        Path out = folder.resolve("record.csv");
        Cli.run("simulate", "--out", out, options).text();
        return out;
    }

    private static double greatest(Path file, int column) throws IOException {
        return Arrays.stream(column(file, column)).max().orElseThrow();
    }

    private static double[] column(Path file, int column) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }
}
