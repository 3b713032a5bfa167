package girderwatch.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
    @TempDir
    Path folder;

    @Test
    void theSiteReadsARecordAsInitDidAndFindsItsGaugesByName() throws IOException {
        Path record = Files.writeString(folder.resolve("a.csv"), "t;west (MPa);east (MPa)\n0;1,234;2\n1;2,345;2\n");
        Path site = folder.resolve("site.yaml");

        Cli.run("init", "--record", record, "--decimal=comma", "--out", site).text();

        assertThat(site).content().contains("decimal: comma", "input: \"west\"", "input: \"east\"");
        assertThat(Cli.run("check", site).text()).contains("is valid");
    }
}
