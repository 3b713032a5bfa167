package girderwatch.cli.life;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code life --readings}, on the panels of Virkler, Hillberry and Goel (1979) at 1000 cycles a day. */
class ReadingsTest {
    @TempDir
    Path folder;

    private Cli life(double prior, String readings, Object... more) throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: lab
                details:
                  - id: panel
                    crack: {geometry: centre, width: 152.4 mm, length: 9 mm, final-size: 49.8 mm,
                            law: {advance: %s mm, at: 1 MPa√m, exponent: 3}}
                """.formatted(6.315e-8 * prior));
        Path spectrum =
                Files.writeString(folder.resolve("load.csv"), "min (MPa),max (MPa),cycles per day\n12.07,60.35,1000\n");
        Path file = Files.writeString(folder.resolve("crack.csv"), readings.replace(';', '\n'));
        return Cli.run("life", site, "--spectrum", spectrum, "--readings", file, "--samples", 400, more);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2})
    void theFirstThirdOfATestForetellsItsEnd(double prior) throws IOException {
        List<String[]> rows = Files.readAllLines(Needs.shared("field/virkler-1979.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        double[] lengths =
                rows.stream().mapToDouble(row -> Double.parseDouble(row[0])).toArray();
        Random noise = new Random(1);
        int inside = 0;
        List<Double> errors = new ArrayList<>();
        for (int panel = 1; panel < rows.get(0).length; panel++) {
            int column = panel;
            double[] days = rows.stream()
                    .mapToDouble(row -> Double.parseDouble(row[column]) / 1000)
                    .toArray();
            StringBuilder readings = new StringBuilder("days,length (mm),error (mm)");
            for (int i = 0; i < 5; i++) {
                double read =
                        new LinearInterpolator().interpolate(days, lengths).value(85.0 * i / 4)
                                + 0.1 * noise.nextGaussian();
                readings.append(";" + 85.0 * i / 4 + "," + read + ",0.1");
            }
            JsonNode band = life(prior, readings.toString(), "--json").json().at("/crack/uncertainty");
            double left = (days[days.length - 1] - 85) / 365.25;
            inside += band.get("p5_years").asDouble() <= left
                            && left <= band.get("p95_years").asDouble()
                    ? 1
                    : 0;
            errors.add(Math.abs(band.get("p50_years").asDouble() / left - 1));
            assertThat(band.get("p95_years").asDouble() / band.get("p5_years").asDouble())
                    .isLessThan(1.9);
        }
        assertThat((double) inside / errors.size()).isGreaterThanOrEqualTo(0.85);
        assertThat(new Median()
                        .evaluate(
                                errors.stream().mapToDouble(Double::doubleValue).toArray()))
                .isLessThanOrEqualTo(0.12);
    }

    @Test
    void itShowsTheRateTheFindingAndTheReadings() throws IOException {
        Path chart = folder.resolve("crack.svg");
        String text = life(0.25, "days,length (in),error (mm);80,0.54,0.1;0,0.354,0.1;40,0.43,0.1", "--chart", chart)
                .text();
        assertThat(text).contains("from 3 measurements", "outruns its forecast", "13.72 mm");
        assertThat(chart).content().contains("measured");
    }

    @Test
    void oneReadingsOwnErrorSetsTheBand() throws IOException {
        String head = "days,length (mm),error (mm);0,12,";
        assertThat(life(1, head + "4", "--json")
                        .json()
                        .at("/crack/uncertainty/importance/measured-size")
                        .asDouble())
                .isGreaterThan(0.2);
        assertThat(life(1, head + "0.01", "--json")
                        .json()
                        .at("/crack/uncertainty/importance/measured-size")
                        .asDouble())
                .isLessThan(0.02);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            days,length,error (mm);0,9,0.1                  | needs a unit
            days,length (mm),error (mm);0,9,0.1;5,10,0      | line 3: error: must be above zero
            days,length (mm),error (mm);0,9,0.1;5,80,0.1    | line 3: the crack's length reaches past the edge
            days,length (mm),error (mm);0,9,0.1;1e9,10,0.1  | more than 1000 years
            days,size (mm),error (mm);0,9,0.1               | length
            """)
    void badReadingsAreRefused(String readings, String cause) throws IOException {
        assertThat(life(1, readings).refusal()).contains("crack.csv", cause);
    }
}
