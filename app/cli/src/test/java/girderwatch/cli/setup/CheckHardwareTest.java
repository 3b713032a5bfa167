package girderwatch.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command's own part. SourceProbeTest has the measurements, and the bench runs it on a converter that works. */
class CheckHardwareTest {
    private static final String UNPLUGGED = "type: serial, path: unplugged";

    @TempDir
    Path folder;

    private Path site(String source, String input) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), """
                site: test
                data-dir: state
                sources: [{id: usb, %s}]
                channels: [{id: mid, input: %s, modulus: 200 GPa}]
                details: [{id: d, channel: mid, sn: {curve: "arema:D"}}]
                """.formatted(source, input));
    }

    @Test
    void anAbsentConverterFailsWithItsRemedyAndLeavesOnlyTheReport() throws IOException {
        Path site = site(UNPLUGGED, "0");
        Path file = folder.resolve("report.json");
        Cli check = Cli.run("check", site, "--hardware", "--for", "1 s", "--out", file);
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out()).contains("no answer", "Verdict: fail", "plug the front end in", file.toString());
        JsonNode report = Json.published().readTree(file.toFile());
        assertThat(report.at("/verdict").asText()).isEqualTo("fail");
        assertThat(report.at("/sources/0/rate_hz").isNull()).isTrue();
        assertThat(report.at("/commits/median_s").asDouble()).isPositive();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("site.yaml", "report.json");
    }

    @Test
    void refusesWhatItCannotTestBeforeItBegins() throws IOException {
        assertThat(Cli.run("check", site("type: simulator", "mid"), "--hardware")
                        .refusal())
                .contains("no hardware to test");
        Path site = site(UNPLUGGED, "0");
        assertThat(Cli.run("check", site, "--hardware", "--for", "2 h").refusal())
                .contains("--for");
        assertThat(Cli.run("check", site, "--for", "5 s").refusal()).contains("--hardware");
        assertThat(Cli.run("check", site, "--hardware", "--out", folder.resolve("absent/report.json"))
                        .refusal())
                .contains("absent");
    }

    @Test
    void leavesTheConvertersOfARunningServiceAlone() throws Exception {
        Path site = site(UNPLUGGED, "0");
        Process service = Cli.start(folder.resolve("log"), "run", site);
        try {
            Await.until(
                    "the service reads",
                    () -> Files.readString(folder.resolve("log")).contains("plug the front end in"));
            Await.until(
                    "the check is refused",
                    () -> Cli.run("check", site, "--hardware", "--for", "1 s", "--out", folder.resolve("report.json"))
                            .err()
                            .contains("stop it for the test"));
        } finally {
            service.destroyForcibly().waitFor();
        }
    }
}
