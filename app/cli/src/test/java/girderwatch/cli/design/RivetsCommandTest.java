package girderwatch.cli.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RivetsCommandTest {
    private static final Path GIRDER = Needs.project("config/design/girder.yaml");
    private static final Path CORRODED = Needs.project("config/design/corroded-girder.yaml");
    private static final Path WELD = Needs.project("config/design/weld.yaml");

    @TempDir
    Path folder;

    @Test
    void theThesisGirderIsGovernedBesideItsLoad() {
        Cli run = Cli.run("rivets", GIRDER, "--json");
        JsonNode girder = run.json().get("girder");
        assertThat(girder.get("rivets")).hasSize(29);
        assertThat(girder.get("governing_rivet").asInt()).isEqualTo(9);
        assertThat(girder.at("/rivets/8/force_kn").asDouble()).isCloseTo(12.1, within(0.05));
        assertThat(run.err()).contains("warning:", "0.15 to 0.75");
    }

    @Test
    void beyondTheEndOfACoverPlateTheRivetsAreThoseOfTheBareGirder() throws IOException {
        String bare = Files.readString(GIRDER)
                .replaceFirst("(?m)^rivets:.*", "rivets:\n  outstanding-row: {from-heel: 80 mm}");
        String plate = "girder:\n  cover-plates: [{width: 330 mm, thickness: 20 mm%s}]";
        JsonNode without = rivets(bare);
        JsonNode whole = rivets(bare.replaceFirst("(?m)^girder:.*", plate.formatted("")));
        JsonNode cut = rivets(bare.replaceFirst("(?m)^girder:.*", plate.formatted(", from: 1900 mm, to: 3900 mm")));

        assertThat(cut.at("/rivets/9")).as("at the plate's end").isEqualTo(without.at("/rivets/9"));
        assertThat(cut.at("/rivets/14"))
                .as("at midspan")
                .isEqualTo(whole.at("/rivets/14"))
                .isNotEqualTo(without.at("/rivets/14"));
    }

    private JsonNode rivets(String yaml) throws IOException {
        return Cli.run("rivets", Files.writeString(folder.resolve("girder.yaml"), yaml), "--json")
                .json()
                .get("girder");
    }

    /** The rivet is at 1700 mm, the gauge where the moment is that at 1900 mm and 489 mm under the neutral axis. */
    @Test
    void itsLinesTurnTheGaugesStressIntoThatAtTheRivet() {
        DetailSpec detail = PrintedLines.detail(PrintedLines.of("/girder/detail/detail_yaml", "rivets", GIRDER));
        assertThat(detail.stressFactor()).isCloseTo(1700.0 / 1900 * 500 / 489, withinPercentage(0.01));
        assertThat(detail.part().sn().stressFactor())
                .isCloseTo(4.2323e9 / (4.2323e9 - 1760 * 424 * 424), withinPercentage(0.05));
    }

    @Test
    void corrosionGovernsAndTheDeadLoadReachesTheDetail() {
        JsonNode girder = Cli.run("rivets", CORRODED, "--json").json().get("girder");
        JsonNode worst = girder.get("rivets").get(girder.get("governing_rivet").asInt() - 1);
        double feet = worst.get("at_mm").asDouble() / Units.FOOT;
        assertThat(feet).isBetween(12.99, 15.01);
        double modulus = girder.at("/gross/section_modulus_mm3").asDouble();
        DetailSpec detail = PrintedLines.detail(PrintedLines.of("/girder/detail/detail_yaml", "rivets", CORRODED));
        assertThat(detail.deadLoad())
                .isCloseTo(0.5 * feet * (30 - feet) / 2 * Units.KIP * Units.FOOT / modulus, withinPercentage(0.05));
        assertThat(detail.stressFactor())
                .isCloseTo(girder.at("/as_built/section_modulus_mm3").asDouble() / modulus, withinPercentage(0.05));
    }

    @Test
    void aWeldsFactorLoadsInADetail() {
        DetailSpec detail = PrintedLines.detail(PrintedLines.of("/weld/detail_yaml", "rivets", WELD));
        assertThat(detail.part().sn().stressFactor()).isCloseTo(3.2 * 5.436, withinPercentage(0.1));
    }

    @Test
    void aGaugeOnTheTopFlangeHasANegativeFactorAndAFarOneAWarning() throws IOException {
        Cli run = Cli.run("rivets", changed("height: 11 mm", "height: 1000 mm"), "--rivet", 15, "--json");
        assertThat(run.json().at("/girder/detail/stress_factor").asDouble()).isCloseTo(-1, within(1e-9));
        assertThat(run.err()).contains("within 0.1 of the span");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pitch: 200 mm | pitch: 20 mm | holes overlap",
                "pitch: 200 mm | pitch: 4 m | from 3 to 5000 rivets",
                "pitch: 200 mm | pitch: 200 | rivets.pitch",
                "pitch: 200 mm | pich: 200 mm | did you mean 'pitch'",
                "hole-diameter: 22 mm | hole-diameter: 140 mm | within the angle's leg",
                "height: 1000 mm | height: 250 mm | too low",
                "at: 3900 mm | at: 6 m | off the span",
                "height: 11 mm | height: 500 mm | neutral axis",
                "at: 2100 mm | at: 0 mm | over a support",
                "gauge: {at: 2100 mm, height: 11 mm} | section-loss: {angles: 11 mm} | all of their thickness",
                "gauge: {at: 2100 mm, height: 11 mm} | weld: {thickness: 9 mm, gap-width: 9 mm, gap-height: 1 mm} | no weld is left"
            })
    void impossibleInputIsRefusedWithItsLine(String from, String to, String cause) throws IOException {
        assertThat(Cli.run("rivets", changed(from, to)).refusal()).contains("girder.yaml, line", cause);
    }

    @Test
    void aRivetThatCannotBeADetailIsRefused() {
        assertThat(Cli.run("rivets", GIRDER, "--rivet", 30).refusal()).contains("from 1 to 29");
        assertThat(Cli.run("rivets", CORRODED, "--rivet", 1).refusal()).contains("over a support");
    }

    private Path changed(String from, String to) throws IOException {
        return Files.writeString(
                folder.resolve("girder.yaml"), Files.readString(GIRDER).replace(from, to));
    }

    /** Table 5.1 of Gremmen (2021), from midspan outward, and the largest force of Table 5.2 away from the support. */
    @Test
    void theSolidModelGivesTheThesissForcesAndTheSlipModelTakesItsStiffness() {
        Needs.program("ccx");
        double[] along = {0.28, 0.27, 0.87, 2.33, 4.87, 9.25, 11.27, 14.41, 15.89, 16.25, 15.86, 15.35, 15.86, 18.59};
        JsonNode report = Cli.run("rivets", Needs.project("config/design/girder.yaml"), "--solid", "--json")
                .json();
        for (int i = 0; i < along.length; i++) {
            assertThat(report.at("/solid/rivets/" + (14 - i) + "/along_kn").asDouble())
                    .isCloseTo(along[i], within(1.0));
        }
        assertThat(report.at("/solid/rivets/9/across_kn").asDouble()).isCloseTo(1.01, within(0.1));
        // Next to the load the default stiffness gives 12.1 kN, and a stiffer rivet is nearer to the shear flow.
        assertThat(report.at("/solid/stiffness_kn_per_mm").asDouble()).isBetween(300.0, 1570.0);
        assertThat(report.at("/girder/rivets/8/force_kn").asDouble()).isBetween(12.3, 17.3);
    }
}
