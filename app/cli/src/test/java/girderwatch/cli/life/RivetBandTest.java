package girderwatch.cli.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The band of a riveted detail's S-N life, against full-size tests. */
class RivetBandTest {
    /** N · S³ of category D, in MPa³. */
    private static final double LINE_D = 22e8 * Math.pow(6.894757, 3);

    @TempDir
    Path folder;

    /** At 100 MPa, once a year. */
    private JsonNode miner(String sn) throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), "site: s\ndetails: [{id: d, sn: {" + sn + "}}]\n");
        Path load = Files.writeString(folder.resolve("load.csv"), "min (MPa),max (MPa),cycles per year\n0,100,1\n");
        return Cli.run("life", site, "--spectrum", load, "--json").json().get("miner");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            curve: kulak:riveted           | 3.4
            curve: arema:riveted           | 3.4
            curve: arema:D, riveted: true  | 3.4
            curve: arema:D                 | 2.4
            """)
    void theMedianComesFromTheTestsAndTheDesignLineStays(String sn, double median) throws IOException {
        JsonNode miner = miner(sn);
        assertThat(miner.get("remaining_years").asDouble()).isCloseTo(LINE_D / 1e6, withinPercentage(0.1));
        assertThat(miner.at("/uncertainty/p50_years").asDouble()).isCloseTo(median * LINE_D / 1e6, withinPercentage(4));
    }

    @Test
    void itHoldsTheTestsThatDidNotSetIt() throws IOException {
        JsonNode band = miner("curve: kulak:riveted").get("uncertainty");
        assertThat(Files.readAllLines(Needs.shared("field/riveted-tests-extra.csv")).stream()
                        .filter(line -> line.matches("(Bruhwiler|Baker|DiBattista).*"))
                        .map(line -> line.split(",", -1))
                        .map(cells -> Double.parseDouble(cells[4]) * Math.pow(Double.parseDouble(cells[3]) / 100, 3)))
                .hasSize(27)
                .filteredOn(life -> life >= band.get("p5_years").asDouble()
                        && life <= band.get("p95_years").asDouble())
                .hasSizeGreaterThanOrEqualTo(23);
    }
}
