package girderwatch.cli.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final Path GIRDERS = Needs.project("app/cli/src/test/resources/girderwatch/cli/girder-tests.csv");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "net range, --units=si, 2.381, 11.168, 0.341",
        "net range, --slope=3, 3, 12.389, 0.343",
        "2, --units=us, 1.572, 10.166, 0.400"
    })
    void theGirderTestsGiveTheCheckValues(String column, String option, double slope, double logC, double sd) {
        JsonNode fit = Cli.run("fit", GIRDERS, "--stress", column, "--cycles", "cycles", option, "--json")
                .json();
        assertThat(fit.get("slope").asDouble()).isCloseTo(slope, within(0.0005));
        assertThat(fit.get("log_c").asDouble()).isCloseTo(logC, within(0.0005));
        assertThat(fit.get("sd_log_n").asDouble()).isCloseTo(sd, within(0.0005));
    }

    /** Exchanging the columns makes the regression of log S on log N. */
    @ParameterizedTest
    @CsvSource({"1, 3.1225, 0.1776", "2, 3.2808, 0.1441"})
    void theThesisRegressesTheOtherWayOnTheFirst26(int column, double constant, double slope) throws IOException {
        Path file =
                table("a,b,c;" + String.join(";", Files.readAllLines(GIRDERS).subList(2, 28)));
        JsonNode fit = Cli.run("fit", file, "--stress", 3, "--unit", "MPa", "--cycles", column, "--json")
                .json();
        assertThat(fit.get("log_c").asDouble()).isCloseTo(constant, withinPercentage(0.1));
        assertThat(fit.get("slope").asDouble()).isCloseTo(slope, withinPercentage(0.1));
    }

    @Test
    void theDesignCurveLoadsInADetail() {
        SnCurve curve = curve("fit", GIRDERS, "--stress", 1, "--cycles", 3, "--slope", 3);
        assertThat(Math.log10(curve.cycles(100))).isCloseTo(12.389 - 2 * 0.343 - 6, within(0.002));
    }

    @Test
    void testsWithNoScatterStillGiveACurveAndItIsInMegapascals() throws IOException {
        Path file = table("s (ksi),n;10,8e6;20,1e6;40,125000");
        assertThat(curve("fit", file, "--stress", "s", "--cycles", "n").cycles(20 * 6.894757))
                .isCloseTo(1e6, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"yes, no", "1, 0", "TRUE, false", "run-out, failed", "x, ''", "1.0, 0.0"})
    void runOutsAreMarkedAsPeopleMarkThem(String yes, String no) throws IOException {
        Path file = table("s (MPa),n,runout;200,1e5,N;150,4e5,N;100,9e5,N;60,1e7,Y;70,3e6,N"
                .replace("N", no)
                .replace("Y", yes));
        JsonNode fit = Cli.run("fit", file, "--stress", "s", "--cycles", "n", "--runout", "runout", "--json")
                .json();
        assertThat(fit.get("runouts").asInt()).isEqualTo(1);
        assertThat(fit.get("failures").asInt()).isEqualTo(4);
        assertThat(Cli.run("fit", file, "--stress", "s", "--cycles", "n").err()).contains("name it with --runout");
    }

    @Test
    void livesThatRiseWithStressGiveNoCurve() throws IOException {
        Cli run = Cli.run("fit", table("s (MPa),n;50,1e5;60,3e5;70,4e5"), "--stress", 1, "--cycles", 2, "--json");
        assertThat(run.json().get("detail_yaml").isNull()).isTrue();
        assertThat(run.err()).contains("2 to 10");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "s (MPa),n;100,1e6;0,2e6;80,3e6 | --units=si | line 3: the stress range must be above zero",
                "s (MPa),n;100,1e6;90,-2;80,3e6 | --units=si | line 3: the number of cycles",
                "s,n;100,1e6;90,2e6;80,3e6 | --units=si | needs a unit",
                "s (MPa),n;100,1e6;90,2e6;80,3e6 | --unit=ksi | but --unit says ksi",
                "s (MPa),n;100,1e6;90,2e6 | --units=si | at least 3",
                "s (MPa),n;100,1e6;100,2e6;100,3e6 | --units=si | slope must be fixed",
                "s (MPa),n;100,1e6;90,2e6;80,3e6 | --slope=-3 | --slope",
                "s (MPa),n;100,1e6;90,2e6;80,3e6 | --survival=95 | at most 0.9999",
                "s (MPa),n;100,1e6;90,2e6;80,3e6 | --curve=arema:Z | --curve",
                "s (MPa),n,r;100,1e6,0;90,2e6,2;80,3e6,0 | --runout=r | line 3: r: write yes or 1",
                "s (MPa),n,r;100,1e6,1;90,2e6,1;80,3e6,1 | --runout=r | there are 0"
            })
    void impossibleInputIsRefused(String rows, String option, String cause) throws IOException {
        assertThat(Cli.run("fit", table(rows), "--stress", "s", "--cycles", "n", option)
                        .refusal())
                .contains(cause);
    }

    private static SnCurve curve(Object... args) {
        return PrintedLines.detail(PrintedLines.of("/detail_yaml", args))
                .part()
                .sn()
                .curves()
                .get(0);
    }

    private Path table(String rows) throws IOException {
        return Files.writeString(folder.resolve("tests.csv"), rows.replace(';', '\n') + "\n");
    }
}
