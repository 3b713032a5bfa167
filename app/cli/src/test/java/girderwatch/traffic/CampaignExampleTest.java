package girderwatch.traffic;

import static girderwatch.traffic.GirderRecord.detail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example in {@code config/two-track}, by its own three commands. */
class CampaignExampleTest {
    @Test
    void triggeredFilesBecomeAReportThatRanksEveryRivet(@TempDir Path dir) throws IOException {
        Path logger = Files.copy(Needs.project("config/two-track/logger.yaml"), dir.resolve("logger.yaml"));
        Path site = Files.copy(Needs.project("config/two-track/site.yaml"), dir.resolve("site.yaml"));

        Cli.run("simulate", "--site", logger, "--out", dir.resolve("records")).text();
        Cli.run("run", site, "--exit-at-end").text();
        Cli.run("report", site, "--out", dir.resolve("report.html")).text();

        assertThat(Cli.run("audit", site, "--json").json().get("problems")).isEmpty();
        JsonNode status = Cli.run("status", site, "--json").json();
        JsonNode north = detail(status, "north-flange");
        assertThat(status.at("/sources/0/traffic/weighed").asInt()).isEqualTo(18);
        assertThat(Math.abs(north.get("worst_at_m").asDouble() / 0.3048 - 27.75))
                .as("at the end of a cover plate")
                .isCloseTo(17.75, within(0.34));
        assertThat(north.at("/tonnage/stress_ratio").asDouble())
                .as("the simulated girder's")
                .isCloseTo(2641.0 / 2850, within(0.04));
        assertThat(north.at("/miner/prior_damage").asDouble())
                .isGreaterThan(1.4
                        * detail(status, "south-flange")
                                .at("/miner/prior_damage")
                                .asDouble());
        String report = Files.readString(dir.resolve("report.html"));
        String ranking = report.substring(report.lastIndexOf("Every rivet, ranked"));
        assertThat(Pattern.compile("(north|south)-flange")
                        .matcher(ranking)
                        .results()
                        .map(found -> found.group(1)))
                .hasSize(2 * 166)
                .startsWith("north");
        assertThat(report).contains("Damage along the girder");
        assertThat(Cli.run("trains", site).text()).contains("1 north", "1 south");
        assertThat(Cli.run("trains", site, "--by", "track", "--json").json().findValuesAsText("group"))
                .containsExactlyInAnyOrder("north", "south");
        assertThat(Cli.run("scenarios", site, "--detail", "north-flange").text())
                .contains("under its nearest track")
                .doesNotContain("midspan");
    }
}
