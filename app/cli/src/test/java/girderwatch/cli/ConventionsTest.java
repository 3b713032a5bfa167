package girderwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import girderwatch.cli.text.FigureText;
import girderwatch.query.StoredStatus;
import girderwatch.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What all commands do in the same way. */
class ConventionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    stauts                           | 'stauts' is not a command; did you mean 'status'?
                    show status                      | 'show' is not a command
                    status                           | CONFIG: is required (see 'girderwatch status --help')
                    report s.yaml                    | --out: is required
                    trains s.yaml --last             | --last: needs a value
                    trains s.yaml --last --json      | --last: needs a value
                    trains s.yaml --last x           | --last: 'x' is not a whole number
                    trains s.yaml --last 0           | --last: must be from 1 to 5000
                    scenarios s.yaml --per-day 1,5   | --per-day: '1,5' is not a plain number
                    status s.yaml --units metric     | --units: 'metric' is not known; the choices are si, us
                    status s.yaml --unit=us          | --unit: unknown option; did you mean '--units'?
                    status s.yaml --json --json      | --json: is given twice
                    status s.yaml t.yaml             | 't.yaml' is an argument too many
                    --json status s.yaml             | a command's options come after its name
                    shelve s.yaml worn --for 8 h     | put a quantity in quotes, as in '8 h'
                    """)
    void aWrongCallGetsOneLineThatNamesItsCause(String call, String cause) {
        assertThat(Cli.run((Object[]) call.split(" ", -1)).refusal())
                .startsWith("girderwatch: ")
                .contains(cause)
                .hasLineCount(1);
    }

    @Test
    void noCommandGetsTheHelp() {
        assertThat(Cli.run().refusal()).contains("Usage: girderwatch");
    }

    @Test
    void aMessageHoldsNothingThatATerminalWouldObey() {
        assertThat(Cli.run("status", "a\033[2J.yaml").refusal()).contains("a?[2J.yaml");
    }

    @Test
    void outputThatIsLostIsAFailure() throws IOException, InterruptedException {
        File fullDisk = new File("/dev/full");
        assumeTrue(fullDisk.exists(), "there is no /dev/full");
        Process init =
                Cli.process("init", "--board", "iio").redirectOutput(fullDisk).start();
        assertThat(init.getErrorStream()).asString(UTF_8).contains("could not be written");
        assertThat(init.waitFor()).isEqualTo(1);
    }

    @Test
    void aReaderThatClosesItsPipeIsNoFailure() throws IOException, InterruptedException {
        Process init = Cli.process("init", "--board", "iio").start();
        init.getInputStream().close();
        assertThat(init.getErrorStream()).asString(UTF_8).isEmpty();
        assertThat(init.waitFor()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, used up", "0.5, 182.6 days", "12.345678, 12.35 years", "Infinity, unlimited", "NaN, unknown"})
    void aLifeIsWordedOneWay(double years, String words) {
        assertThat(FigureText.life(years)).isEqualTo(words);
    }

    @Test
    void anOldStatusIsNotPassedOffAsThePresent() {
        Instant committed = Instant.parse("2027-03-01T06:00:00Z");
        assertThat(StoredStatus.staleness(committed, committed.plusSeconds(11 * 60)))
                .isEmpty();
        assertThat(StoredStatus.staleness(committed, Instant.parse("2027-03-04T06:00:00Z")))
                .hasValueSatisfying(warning -> assertThat(warning).contains("3 days old"));
    }
}
