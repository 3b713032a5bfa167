package girderwatch.cli.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenariosCommandTest {
    /** Of one static train at midspan on arema:D, from a separate implementation. */
    private static final double[] DAMAGE = {3.880e-6, 4.932e-6, 6.520e-6};

    private static final String GIRDER = """
            site: s
            details:
              - id: flange
                dead-load: 1.24 ksi
                sn: {curve: "arema:D"}
                crack: {geometry: corner-at-hole, depth: 0.09 in, length: 0.09 in, thickness: 5/8 in,
                        hole-diameter: 29/32 in, width: 5 in, cracks: 2, final-size: 0.5 in}
            scenarios:
              span: 55.5 ft
              section-modulus: 2641.04 in3
              impact: none
            """;

    private static final String MONITORED = """
            site: s
            sources: [{id: sim, type: simulator, pace: max, count: 2, trains: hal-263, noise: 0 MPa}]
            channels: [{id: mid}, {id: q1}]
            details: [{id: flange, channels: {mid: 2}, sn: {curve: "arema:D", prior-damage: 0.5}}]
            traffic: {span: 55.5 ft, section-modulus: 5282.08 in3, impact: none, gauges: [{channel: mid, at: 27.75 ft}]}
            """;

    @TempDir
    Path folder;

    @Test
    void heavierCarsShortenBothLives() throws IOException {
        JsonNode futures = scenarios(GIRDER).json().at("/details/0/scenarios");
        assertThat(futures).hasSize(3);
        for (int i = 0; i < 3; i++) {
            assertThat(years(futures.get(i))).isCloseTo(1 / (DAMAGE[i] * 60 * 365.25), withinPercentage(0.2));
        }
        assertThat(futures.at("/0/mgt_per_year").asDouble())
                .isCloseTo(30_175.6 / 2e6 * 60 * 365.25, withinPercentage(0.01));
        assertThat(futures.at("/2/crack/remaining_years").asDouble())
                .isPositive()
                .isLessThan(futures.at("/0/crack/remaining_years").asDouble());
        assertThat(Cli.run("scenarios", folder.resolve("site.yaml"), "--per-day", 6, "--units", "us")
                        .text())
                .containsPattern("286 kip cars +6 +35.84 +7.49\\d ksi +92.5\\d* years");
    }

    @Test
    void thePastUsesUpLifeAndASpeedLimitSavesSome() throws IOException {
        JsonNode detail = scenarios(GIRDER.replace("impact: none", "impact: arema") + """
                  past:
                    - {from: 1990, to: 2000, speed: 60 mph, load-factor: 1.1, trains: {train: hal-263, per-day: 6}}
                  future:
                    - {name: fast, speed: 60 mph, trains: [{train: hal-286, per-day: 10}]}
                    - {name: slow, speed: 60 mph, speed-limit: 10 mph, trains: [{train: hal-286, per-day: 10}]}
                """)
                .json()
                .at("/details/0");
        double impact = 0.35 * (40 - 3 * 55.5 * 55.5 / 1600) / 100;
        // With impact, the three small cycles of the locomotives pass the cut-off too, which adds under 1%.
        double past = detail.at("/past/0/damage/arema:D").asDouble();
        assertThat(past).isCloseTo(DAMAGE[0] * Math.pow(1.1 * (1 + impact), 3) * 6 * 3652.5, withinPercentage(1));
        double perYear = DAMAGE[1] * 10 * 365.25;
        assertThat(years(detail.at("/scenarios/0")))
                .isCloseTo((1 - past) / perYear / Math.pow(1 + impact, 3), withinPercentage(1));
        assertThat(years(detail.at("/scenarios/1")))
                .isCloseTo((1 - past) / perYear / Math.pow(1 + 0.2 * impact, 3), withinPercentage(1));
    }

    @Test
    void monitoredDamageAndTheGaugesLinesAreUsed() throws IOException {
        Path file = Files.writeString(folder.resolve("site.yaml"), MONITORED);
        Cli.run("run", file, "--exit-at-end").text();
        double damage = Cli.run("status", file, "--json")
                .json()
                .at("/details/0/miner/damage")
                .asDouble();
        JsonNode futures = Cli.run("scenarios", file, "--json").json().at("/details/0/scenarios");
        assertThat(futures.at("/0/name").asText()).isEqualTo("as monitored");
        assertThat(futures.at("/1/miner/0/damage").asDouble())
                .isGreaterThan(0.5)
                .isCloseTo(damage, withinPercentage(1e-6));
        assertThat(years(futures.get(1))).isCloseTo(0.5 / (DAMAGE[0] * 60 * 365.25), withinPercentage(0.2));
    }

    @Test
    void aRenamedDetailKeepsItsMeasuredDamage() throws IOException {
        Cli.run("run", Files.writeString(folder.resolve("site.yaml"), MONITORED), "--exit-at-end")
                .text();
        JsonNode detail = scenarios(MONITORED.replace("id: flange", "id: new, renamed-from: flange"))
                .json()
                .at("/details/0");
        assertThat(detail.get("monitored").asBoolean()).isTrue();
        assertThat(detail.at("/scenarios/1/miner/0/damage").asDouble() - 0.5)
                .isCloseTo(2 * 8 * DAMAGE[0], withinPercentage(2));
    }

    @Test
    void eachCurveTakesItsOwnPastUntilARepairEndsIt() throws IOException {
        String yaml = MONITORED.replace("prior-damage: 0.5", "compare: [\"en1993:36\"]")
                + "scenarios: {past: [{from: 1990, to: 2000, trains: {train: hal-263, per-day: 1}}]}";
        JsonNode worn = scenarios(yaml).json().at("/details/0");
        assertThat(worn.at("/scenarios/0/miner/0/damage").asDouble())
                .isCloseTo(DAMAGE[0] * 3652.5, withinPercentage(0.2));
        assertThat(worn.at("/scenarios/0/miner/1/damage")).isEqualTo(worn.at("/past/0/damage/en1993:36"));

        Path site = folder.resolve("site.yaml");
        Cli.run("run", site, "--exit-at-end").text();
        Cli.run("inspect", site, "--repair", "new-member").text();
        JsonNode sums = scenarios(yaml).json().at("/details/0/scenarios/1/miner");
        assertThat(sums.findValuesAsText("curve")).containsExactly("arema:D", "en1993:36");
        assertThat(sums.findValuesAsText("damage")).containsExactly("0.0", "0.0");
    }

    /** One girder in place of two doubles the stress. */
    @Test
    void aKeyOfTheGirderThatIsLeftOutIsThatOfTheTraffic() throws IOException {
        String yaml = GIRDER + "traffic: {span: 30 ft, girders: 1, section-modulus: 900 in3}";
        String range = "/details/0/scenarios/0/max_range_mpa";
        assertThat(scenarios(yaml).json().at(range).asDouble()).isCloseTo(2 * 7.283 * Units.KSI, withinPercentage(0.1));
    }

    @Test
    void aDetailsOwnImpactDoesNotMoveItFromItsGauges() throws IOException {
        assertThat(scenarios(MONITORED + "scenarios: {details: {flange: {impact-share: 0.5}}}")
                        .json()
                        .at("/details/0/place")
                        .asText())
                .contains("its gauges");
    }

    @Test
    void checkRefusesAPlaceOffTheGirder() throws IOException {
        Path site = Files.writeString(
                folder.resolve("site.yaml"), MONITORED + "scenarios: {details: {flange: {at: 30 m}}}");
        assertThat(Cli.run("check", site).refusal()).contains("scenarios.details.flange.at", "between the ends");
    }

    @Test
    void anUnlimitedLifeAndADoubtfulDetailAreQualified() throws IOException {
        Cli run = scenarios(
                GIRDER.replace("0.09 in", "0.001 in").replace("\"arema:D\"", "\"arema:D\", prior-damage: 30"));
        assertThat(run.json().at("/details/0/scenarios/0/crack/outlook").asText())
                .isEqualTo("unlimited");
        assertThat(run.json().at("/details/0/notes").toString()).contains("A larger one may grow");
        assertThat(run.err()).contains("0.3 for 30%");
    }

    @Test
    void mistakesNameTheirKey() throws IOException {
        assertThat(scenarios(GIRDER.replace("  span: 55.5 ft\n", "")).refusal()).contains("scenarios.span", "required");
        assertThat(scenarios(GIRDER + "  future: [{name: x, trains: hal-286}]").refusal())
                .contains("per-day");
        assertThat(scenarios(GIRDER + "  past: [{from: 1990, to: 1980, trains: en1991-heavy}]")
                        .refusal())
                .contains("past[1].to");
        assertThat(scenarios(GIRDER + "  details: {flang: {at: 3 m}}").refusal())
                .contains("did you mean 'flange'");
    }

    private static double years(JsonNode future) {
        return future.at("/miner/0/remaining_years").asDouble();
    }

    private Cli scenarios(String yaml) throws IOException {
        return Cli.run("scenarios", Files.writeString(folder.resolve("site.yaml"), yaml), "--json");
    }
}
