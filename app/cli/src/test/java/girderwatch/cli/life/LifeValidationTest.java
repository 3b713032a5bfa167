package girderwatch.cli.life;

import static girderwatch.units.Units.INCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows of docs/validation.md, against a separate implementation of the papers' equations. */
class LifeValidationTest {
    private static final Path FOLDER = Needs.project("app/cli/src/test/resources/validation");

    @ParameterizedTest
    @CsvSource({
        "hal-263, 16.41, 389.9, 38.50, 120.2, 240.5, 195.0",
        "hal-286, 12.92, 26.65, 26.81, 95.05, 190.1, 178.3",
        "hal-315, 9.875, 20.22, 17.58, 47.83, 95.65, 160.9"
    })
    void sixCurvesSideBySide(
            String spectrum, double d, double c, double en71, double riveted, double tight, double kulak) {
        JsonNode detail = life("girder", spectrum);
        assertThat(detail.at("/miner/remaining_years").asDouble()).isCloseTo(d, withinPercentage(0.1));
        double[] others = {c, en71, riveted, tight, kulak};
        for (int i = 0; i < others.length; i++) {
            assertThat(detail.at("/other_curves/" + i + "/remaining_years").asDouble())
                    .isCloseTo(others[i], withinPercentage(0.1));
        }
    }

    @Test
    void fallingLimit() {
        JsonNode miner = life("falling", "hal-263").get("miner");
        assertThat(miner.get("remaining_years").asDouble()).isCloseTo(142.7, withinPercentage(0.1));
        assertThat(1 / miner.get("damage_per_year").asDouble()).isCloseTo(766, withinPercentage(0.1));
    }

    @Test
    void schneidersStiffenerWeld() {
        assertThat(life("stiffener", "stiffener-weld")
                        .at("/miner/remaining_years")
                        .asDouble())
                .isCloseTo(9.66, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/validation/expected-crack-lives.csv", numLinesToSkip = 1)
    void crackLives(
            String detail,
            String spectrum,
            double depth,
            double length,
            Double cycles,
            Double years,
            double endDepth,
            double endLength) {
        JsonNode crack = life(detail, spectrum, "--depth", depth + " in", "--length", length + " in")
                .get("crack");
        if (years == null) {
            assertThat(crack.get("outlook").asText()).isEqualTo("unlimited");
            assertThat(crack.get("remaining_years").isNull()).isTrue();
            assertThat(crack.get("growing").asBoolean()).isEqualTo(endDepth > depth);
            assertThat(crack.get("too_small_to_grow").asBoolean()).isEqualTo(endDepth == depth);
            return;
        }
        assertThat(crack.get("remaining_years").asDouble()).isCloseTo(years, withinPercentage(1));
        assertThat(crack.get("remaining_cycles").asDouble()).isCloseTo(cycles, withinPercentage(1));
        assertThat(crack.at("/end/depth_mm").asDouble() / INCH).isCloseTo(endDepth, within(0.001));
        assertThat(crack.at("/end/length_mm").asDouble() / INCH).isCloseTo(endLength, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"hal-263, 0.0377", "hal-286, 0.0357", "hal-315, 0.0335"})
    void thresholdSizes(String spectrum, double inches) {
        assertThat(life("hole", spectrum).at("/crack/threshold_depth_mm").asDouble() / INCH)
                .isCloseTo(inches, within(0.00005));
    }

    private static JsonNode life(String detail, String spectrum, String... more) {
        return Cli.run(
                        "life",
                        FOLDER.resolve("site.yaml"),
                        "--detail",
                        detail,
                        "--spectrum",
                        FOLDER.resolve(spectrum + ".csv"),
                        "--samples",
                        0,
                        "--json",
                        more)
                .json();
    }
}
