package girderwatch.cli.gauges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommissioningCommandsTest {
    @TempDir
    Path folder;

    /** 20 s of three bridges: one shunted after 10 s and reading 2% low, one that creeps by 100 µε, and one open. */
    private Path site() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder record = new StringBuilder("time (s),a (mV/V),b (mV/V),c (mV/V)\n");
        for (int i = 0; i < 4000; i++) {
            double t = i / 200.0;
            double a = 0.3 + (t < 10 ? 0 : 0.873471 / 1.02) + 2e-4 * random.nextGaussian();
            double b = -0.2 - 0.01 * Math.max(0, Math.min(5, t - 5)) + 2e-4 * random.nextGaussian();
            record.append(t + "," + a + "," + b + ",-31.25\n");
        }
        Files.writeString(folder.resolve("bench.csv"), record);
        return Files.writeString(folder.resolve("site.yaml"), """
                site: bench
                sources: [{id: logger, type: file, path: bench.csv, pace: max}]
                channels:
                  - {id: a, input: a, modulus: 200 GPa, gauge-factor: 2}
                  - {id: b, input: b, modulus: 200 GPa, gauge-factor: 2}
                  - {id: c, input: c, modulus: 200 GPa, gauge-factor: 2}
                details: [{id: flange, channel: a, sn: {curve: "arema:D"}}]
                """);
    }

    @Test
    void workWhileTheServiceRunsAndWhatTheySetIsStored() throws Exception {
        Path site = site();
        Path log = folder.resolve("log");
        Process service = Cli.start(log, "run", site);
        try {
            Await.until("the record is read", () -> Files.readString(log).contains("Every source has ended"));
            assertThat(Cli.run("live", site).text())
                    .containsPattern(
                            "b +ok, quiet +-0\\.2[45]\\d+ +mV/V +(99|100|101)\\.\\d +(19|20)\\.\\d+ +0\\.0[789]")
                    .containsPattern("c +OPEN +-31\\.25000 +mV/V +- +-");
            assertThat(Cli.run("live", site, "--json").json().findValuesAsText("health"))
                    .containsExactly("ok", "ok", "open");
            assertThat(Cli.run("shunt", site, "b", "--resistor", "100 kohm").refusal())
                    .contains("sign is reversed");
            assertThat(Cli.run("shunt", site, "a", "--resistor", "100 kohm").text())
                    .contains("-1744 µε is expected", "multiplied by 1.0");
            assertThat(Cli.run("zero", site, "a", "b", "--json")
                            .json()
                            .get("ok")
                            .asBoolean())
                    .isTrue();
            assertThat(Cli.run("zero", site, "--all").refusal())
                    .contains("channel a is zeroed", "channel c is faulty (open)");
            service.destroy();
            assertThat(service.waitFor()).isZero();
        } finally {
            service.destroyForcibly();
        }
        JsonNode status = Cli.run("status", site, "--json").json();
        assertThat(status.at("/channels/0/calibration/correction").asDouble()).isCloseTo(1.02, within(2e-4));
        assertThat(status.at("/channels/1/zero/rest_mpa").asDouble()).isZero();
        assertThat(status.at("/channels/1/zero/set_at").isTextual()).isTrue();
        assertThat(status.at("/details/0/max_range_mpa").asDouble()).isLessThan(1);
    }

    @Test
    void sayWhatIsWrongWithTheCall() throws IOException {
        Path site = site();
        assertThat(Cli.run("zero", site).refusal()).contains("--all");
        assertThat(Cli.run("shunt", site, "a", "--resistor", "100000").refusal())
                .contains("--resistor", "needs a unit");
        for (Cli stopped : new Cli[] {Cli.run("live", site), Cli.run("zero", site, "a")}) {
            assertThat(stopped.status()).isOne();
            assertThat(stopped.err()).contains("is not running");
        }
        assertThat(folder.resolve("state")).doesNotExist();
    }
}
