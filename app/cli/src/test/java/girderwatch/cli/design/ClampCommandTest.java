package girderwatch.cli.design;

import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClampCommandTest {
    private static final Path JOINT = Needs.project("config/design/clamp.yaml");
    private static final String CRACK = """
            crack:
              geometry: corner-at-hole
              depth: 0.09 in
              length: 0.09 in
              thickness: 5/8 in
              hole-diameter: 29/32 in
              width: 5 in
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"si", "us"})
    void itsProfilesLoadInADetailsCrack(String units) {
        String lines = PrintedLines.of("/joints/0/detail_yaml", "clamp", JOINT, "--units", units);
        CrackModel residual =
                PrintedLines.detail(CRACK + lines.indent(2)).part().crack().model();
        assertThat(residual.alongDepth().at(0) / KSI).isCloseTo(-0.22, within(0.2));
        assertThat(residual.alongDepth().at(5 * INCH / 16) / KSI).isCloseTo(-1.64, within(0.2));
        assertThat(residual.alongLength().at(0)).isEqualTo(residual.alongDepth().at(0));
        assertThat(residual.alongLength().at(0.5 * INCH)).isPositive();
    }

    @Test
    void theDefaultsAreThePapersJoint() throws IOException {
        Path least =
                Files.writeString(folder.resolve("least.yaml"), "plate-thickness: 5/8 in\nshank-diameter: 7/8 in\n");
        assertThat(Cli.run("clamp", least, "--units", "us").text())
                .isEqualTo(Cli.run("clamp", JOINT).text());
    }

    /** In 0.2.0 this joint ended at 34 ksi of clamping, and with cold plates its bore at −66.6 ksi. */
    @Test
    void coolingSettlesToTheMeasuredClampingAndShowsBothBounds() {
        Cli run = Cli.run("clamp", JOINT, "--cooling", "--mesh", 1, "--json");
        JsonNode joint = run.json().at("/joints/0");
        assertThat(joint.get("grip_mm").asDouble()).isCloseTo(31.75, within(1e-9));
        assertThat(run.err()).contains("40%", "100%", "cold plates", "heated plates");
        assertThat(joint.get("clamping_stress_mpa").asDouble() / KSI).isCloseTo(12, within(0.1));
        for (String bound : List.of("cold_plates", "heated_plates")) {
            assertThat(joint.get(bound).get("unsettled_stress_mpa").asDouble() / KSI)
                    .isBetween(30.0, 41.3);
            assertThat(joint.get(bound).get("settling_mm").asDouble()).isBetween(0.02, 0.04);
        }
        assertThat(joint.findValues("stress_mpa")).allMatch(stress -> Math.abs(stress.asDouble()) <= 36 * KSI);
        CrackModel pasted = PrintedLines.detail(
                        CRACK + joint.get("detail_yaml").asText().indent(2))
                .part()
                .crack()
                .model();
        assertThat(pasted.alongDepth().at(0)).isNegative();
        assertThat(pasted.residualAtDepth(1, 1)).as("no credit by default").isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hole-diameter: 29/32 in | hole-diameter: 3/4 in | at least as wide as the shank",
                "head-diameter: 1 3/8 in | head-diameter: 7/8 in | 1.1 to 4 times",
                "plate-thickness: 5/8 in | plate-thickness: 5 ft | 0.05 to 5",
                "poisson: 0.28 | poisson: 0.5 | 0 to 0.49",
                "from: 1000 °C | from: 10 °C | above the ambient",
                "clamping-stress: 12 ksi | clamping-stress: -12 ksi | above zero"
            })
    void anImpossibleJointIsRefused(String from, String to, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("joint.yaml"), Files.readString(JOINT).replace(from, to));
        assertThat(Cli.run("clamp", file).refusal()).contains("joint.yaml, line", cause);
    }

    @Test
    void impossibleOptionsAreRefused() {
        assertThat(Cli.run("clamp", JOINT, "--mesh", 9).refusal()).contains("--mesh", "1 to 4");
        assertThat(Cli.run("clamp", JOINT, "--plate", "0.1 mm").refusal()).contains("--plate", "0.05 to 5");
    }
}
