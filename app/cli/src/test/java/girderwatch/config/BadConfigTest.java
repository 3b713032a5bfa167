package girderwatch.config;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.config.yaml.YamlReader;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadConfigTest {
    private static final String GOOD = """
            site: yard
            sources:
              - {id: one, type: simulator, count: 1, pace: max}
              - {id: two, type: simulator, count: 1}
            channels:
              - {id: mid, source: one}
              - {id: q1, source: two}
            details:
              - {id: flange, channel: mid, sn: {curve: "arema:D"}}
            alarms:
              - {id: high, detail: flange, watch: stress, above: 120 MPa}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', textBlock = """
                    alarms:         | alrms:                      | 10 | did you mean 'alarms'
                    site: yard      | site: a/#                   | 1  | not a valid id
                    site: yard      | units: si                   | 1  | site: is required
                    channels:       | site: again                 | 6  | not valid YAML
                    pace: max       | pace: max, pace: 2          | 3  | written twice
                    pace: max       | pace: fast                  | 3  | 'real-time', 'max' or a factor
                    pace: max       | pace: 0                     | 3  | must be above zero
                    one, type: simulator | one, type: simulater   | 3  | did you mean 'simulator'
                    id: two         | id: one                     | 4  | id of an earlier entry
                    source: two     | source: tow                 | 7  | did you mean 'two'
                    source: two     | source: one                 | 4  | no channel reads source 'two'
                    channel: mid    | channel: mud                | 9  | did you mean 'mid'
                    channel: mid    | channels: {mid: 1, q1: 1}   | 9  | must come from one source
                    120 MPa         | 120                         | 11 | needs a unit of stress
                    120 MPa         | 120 mm                      | 11 | a unit of length
                    120 MPa         | 120 MPa, below: 0 MPa       | 11 | give one limit
                    120 MPa         | 120 MPa, delay: -1 s        | 11 | must not be negative
                    120 MPa         | 120 MPa, latch: maybe       | 11 | neither true nor false
                    watch: stress   | watch: crack.depth          | 11 | has no crack
                    watch: stress   | watch: miner.remaining      | 11 | takes its limit as 'below'
                    detail: flange  | detail: web                 | 11 | no detail 'web'
                    120 MPa         | 120,5 MPa                   | 11 | a comma has split a number
                    sn: {curve      | sn: &sn {<<: *sn, curve     | 9  | inside its own anchor
                    id: high        | id: sensor-mid              | 11 | kept for the built-in alarms
                    """)
    void isRefusedWithTheLineAndTheCauseAndTouchesNothing(String right, String wrong, int line, String cause)
            throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), GOOD.replace(right, wrong));
        for (String command : new String[] {"check", "run"}) {
            assertThat(Cli.run(command, site).refusal())
                    .contains(site + ", line " + line + ":", cause)
                    .hasLineCount(1);
        }
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void wordsThatYamlWouldReadAsOtherThingsStayText() throws IOException {
        Path site = Files.writeString(
                folder.resolve("site.yaml"), GOOD.replace("yard", "no").replace("flange", "010"));
        SiteConfig config = SiteConfig.load(site);
        assertThat(config.site()).isEqualTo("no");
        assertThat(config.details().get(0).id()).isEqualTo("010");
    }

    @Test
    void noBreakSpacesLayOutAFileAsPlainOnesDo() throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), GOOD.replace(' ', '\u00A0'));
        assertThat(SiteConfig.load(site).alarms().get(0).limit().value()).isEqualTo(120);
    }

    @Test
    void aMergedAnchorGivesItsKeys() throws IOException {
        Path site = Files.writeString(
                folder.resolve("site.yaml"),
                GOOD.replace("- {id: high,", "- &high {id: high,") + "  - {<<: *high, id: higher, above: 150 MPa}\n");
        assertThat(SiteConfig.load(site).alarms().get(1).condition()).isEqualTo("stress above 150 MPa");
    }

    @Test
    void theWorkingFolderIsNotTheEmptyPath() {
        assertThat(YamlReader.parse(Path.of("site.yaml"), "data-dir: .")
                        .get("data-dir")
                        .path())
                .hasToString(".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    stress, above: 120 GPa       | no bridge steel bears that
                    miner.damage, above: 80      | 0.8 for 80%
                    miner.probability, above: 5  | 0.01 for 1%
                    """)
    void anAlarmThatCouldNeverBeRaisedIsWarnedOf(String limit, String cause) throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), GOOD);
        assertThat(Cli.run("check", site).text()).doesNotContain("Warnings");
        Files.writeString(site, GOOD.replace("stress, above: 120 MPa", limit));
        assertThat(Cli.run("check", site).text()).contains("alarm high waits for", cause);
    }

    @Test
    void checkWordsEverythingInTheUnitsAskedFor() throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), GOOD);
        assertThat(Cli.run("check", site, "--units", "us").text())
                .contains("girder of 55.5 ft", "stress above 17.4 ksi");
    }

    @Test
    void aMissingOrEmptyFileIsNamed() throws IOException {
        Path site = folder.resolve("site.yaml");
        assertThat(Cli.run("check", site).refusal()).contains(site.toString());
        assertThat(Cli.run("check", Files.writeString(site, "# nothing\n")).refusal())
                .contains("empty");
    }
}
