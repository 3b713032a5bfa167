package girderwatch.traffic;

import static girderwatch.traffic.GirderRecord.analyze;
import static girderwatch.traffic.GirderRecord.detail;
import static girderwatch.traffic.GirderRecord.findings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The past from tonnage. The expected values are from the thesis's girder: at midspan, on AREMA's line D, a train of 286 kip
 * cars weighs 32,705.6 kip and does a damage of 4.932e-6, and one of 315 kip cars weighs 35,895.6 kip and does 6.520e-6.
 */
class TonnageTest {
    private static final double PER_MGT_286 = 4.932e-6 / (32_705.6 / 2e6);
    private static final double PER_MGT_315 = 6.520e-6 / (35_895.6 / 2e6);
    private static final String PAST =
            "past: [{from: 1950, to: 1990, mgt-per-year: 10, trains: hal-315}, {from: 1990, to: 2026, mgt-per-year: 20, trains: hal-286}]";

    @TempDir
    Path dir;

    @Test
    void thePastIsScaledByWhatTheGaugesMeasured() throws IOException {
        JsonNode status = analyze(site(0.9, 20, PAST, ""));

        double expected = Math.pow(0.9, 3) * (400 * PER_MGT_315 + 720 * PER_MGT_286);
        JsonNode gauged = detail(status, "gauged");
        assertThat(gauged.at("/tonnage/stress_ratio").asDouble()).isCloseTo(0.9, within(0.01));
        assertThat(gauged.at("/miner/prior_damage").asDouble()).isCloseTo(expected, withinPercentage(4));
        assertThat(gauged.at("/miner/damage").asDouble()).isCloseTo(expected, withinPercentage(4));
        assertThat(detail(status, "ungauged").at("/miner/damage").asDouble()).isCloseTo(expected, withinPercentage(5));
        assertThat(findings(status, "gauged")).doesNotContain("prior_damage_unknown");
        assertThat(gauged.at("/miner/uncertainty/importance").has("past-traffic"))
                .isTrue();
        assertThat(status.get("alarms"))
                .filteredOn(alarm -> alarm.get("active").asBoolean())
                .extracting(alarm -> alarm.get("id").asText())
                .contains("worn");
    }

    @Test
    void aFewLightTrainsDoNotShrinkThePastAndARepairEndsIt() throws IOException {
        Path site = site(0.9, 3, PAST, "");
        Cli.run("run", site, "--exit-at-end").text();

        assertThat(prior(Cli.run("status", site, "--json").json()))
                .isCloseTo(400 * PER_MGT_315 + 720 * PER_MGT_286, withinPercentage(2));

        Cli.run("inspect", site, "--detail", "gauged", "--repair", "new-member").text();
        assertThat(prior(Cli.run("status", site, "--json").json())).isZero();
    }

    @Test
    void theYearsBeforeAStrengtheningAreNotScaledAndAPlanGivesTheLife() throws IOException {
        JsonNode status = analyze(site(
                0.9,
                20,
                PAST + ", strengthened: {year: 1990, stress-before: 1.1}, future: {mgt-per-year: 40, trains: hal-315}",
                ""));

        double past = Math.pow(1.1, 3) * 400 * PER_MGT_315 + Math.pow(0.9, 3) * 720 * PER_MGT_286;
        assertThat(prior(status)).isCloseTo(past, withinPercentage(3));
        assertThat(detail(status, "gauged").at("/verdict/remaining_years").asDouble())
                .isCloseTo((1 - past) / (Math.pow(0.9, 3) * 40 * PER_MGT_315), withinPercentage(5));
    }

    @Test
    void rollingImpactIsSchneiders() {
        // His Table 4.4: a track's 2880 kN·m, with an impact of 22.9%, gives 2058 kN·m in one of two girders.
        Impact impact = new Impact(Impact.Code.NONE, 20e3, 1, 0.1 * 2);

        assertThat(2880 * 0.5 * (0.229 + impact.factor(20e3))).isCloseTo(2058, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "past: [{from: 1950, to: 2026, mgt-per-year: 9, trains: hal-286}] | ', prior-damage: 0.2' | sn.prior-damage: cannot be given together with 'tonnage'",
                "past: [{from: 1950, to: 1960, mgt-per-year: 9, trains: hal-286}, {from: 1970, to: 2026, mgt-per-year: 9, trains: hal-286}] | '' | past[2].from: must be 1960",
                "past: [{from: 1950, to: 2026, mgt-per-year: 9e6, trains: hal-286}] | '' | mgt-per-year: no track carries",
                "past: [{from: 1950, to: 2026, trains: hal-286}] | '' | mgt-per-year: is required"
            })
    void aPastThatCannotBeRightIsRefused(String tonnage, String sn, String message) throws IOException {
        assertThat(Cli.run("check", site(1, 1, tonnage, sn)).refusal()).contains(message);
    }

    private static double prior(JsonNode status) {
        return detail(status, "gauged").at("/miner/prior_damage").asDouble();
    }

    /** A girder whose stress is this part of what its drawings give. */
    private Path site(double stress, int trains, String tonnage, String sn) throws IOException {
        return Files.writeString(dir.resolve("site.yaml"), """
                site: old
                sources:
                  - {id: track, type: simulator, trains: hal-286, count: %d, section-modulus: %s in3, noise: 0.02 MPa, rate: 100 Hz, pace: max}
                channels: [{id: q1}, {id: mid}, {id: q3}]
                defaults: {details: {sn: {curve: "arema:D"%s}}}
                details: [{id: gauged, channel: mid}, {id: ungauged, at: 27.75 ft}]
                traffic:
                  span: 55.5 ft
                  section-modulus: 2641.04 in3
                  impact: none
                  gauges: [{channel: q1, at: 13.875 ft}, {channel: mid, at: 27.75 ft}, {channel: q3, at: 41.625 ft}]
                tonnage: {%s}
                alarms: [{id: worn, detail: gauged, watch: miner.damage, above: 0.2}]
                """.formatted(trains, 2641.04 / stress, sn, tonnage));
    }
}
