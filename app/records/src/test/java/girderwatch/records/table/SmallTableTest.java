package girderwatch.records.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import girderwatch.common.InputException;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.ReadOptions.Decimal;
import girderwatch.records.export.SafeCsvWriter;
import girderwatch.records.input.TextDecoding;
import girderwatch.testing.Needs;
import girderwatch.units.Dimension;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmallTableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min (MPa),max (MPa),cycles per day\n-2.5,40,60\n10,20.25,3300\n",
                "\uFEFFMIN [N/mm²] , Max (mpa) , Cycles Per Day \r\n-2.5 , 40 , 60\r\n\r\n10 , 20.25 , 3300",
                "sep=;\nmin (MPa);max (MPa);cycles/day\n−2,5;40;60\n10;20,25;3.300\n;;\n",
                "Span 4,,\n,,\nmin,max,cycles per day\nMPa,MPa,-\n-2.5,40,60\n10,20.25,\"3,300\"\nTotal,,3360\n",
                "# by hand\ncycles_per_day\tmax_mpa\tmin_mpa\tnote\r60\t40\t-2.5\tloco\r3300\t20.25\t10\tcars\r",
                "min (MPa) max (MPa) cycles/day\n-2.5 40 60\n10 20.25 3300\n",
                "min,max,cycles per day\n-2.5 MPa,40 MPa,60\n10 MPa,20.25 MPa,3300\n",
                "min (MPa),max (MPa),cycles per year in 2000\n-2.5,40,21915\n10,20.25,1205325\n",
                "min (MPa),max (MPa),cycles per year\n-2.5,40,21915\n10,20.25,1205325\n"
            })
    void readsASpectrumHoweverItIsSaved(String text) throws IOException {
        assertThat(SpectrumFile.read(write(text), ReadOptions.DETECT))
                .containsExactly(new SpectrumFile.Row(-2.5, 40, 60), new SpectrumFile.Row(10, 20.25, 3300));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "min (MPa),max (MPa),cycles per day/zero,4,6/1,2,3/1,2,3|line 2: min: 'zero' is not a number",
                "min (MPa),max (MPa),cycles per day/0,,6/1,2,3|line 2: max: the cell is empty",
                "min (MPa),max (MPa),cycles per day/0,4,6/5,2,3|line 3: min (5) is above max (2)",
                "min (MPa),max (MPa),cycles per day/0,4,6/0,5e7,3|line 3: no steel bears such a stress",
                "min (MPa),max (MPa),cycles per day/0,4,1e13|line 2: more than the limit of 1e12",
                "min (MPa),max (MPa),cycles per day/0,4,-6|must not be negative",
                "min (MPa),max (MPa),cycles per day/0,4,NaN|not a finite number",
                "min (MPa),max (MPa),cycles per day/0,4,6/0,4,6/0,4,5,6|line 4: 4 cells",
                "min (MPa),max (MPa),cycles per day/0,4,5,6|does not name each of the 4 columns",
                "min (MPa);max (MPa);cycles per day/0;4;1,234|--decimal",
                "min (MPa);max (MPa);cycles per day/0;4;60/0;4;3.300|line 3: cycles per day: '3.300' is ambiguous",
                "min,max,cycles per day/0,4,6|line 1: the column 'min' needs a unit of stress",
                "min (mm),max (mm),cycles per day/0,4,6|a unit of length",
                "min (MPa),max (MPa),cycles/0,4,6|'cycles per day' or 'cycles per year'",
                "min (MPa),max (MPa),cycles per year (x1000)/0,4,6|thousands or millions",
                "min (MPa),max (MPa),cycles per year [10⁶]/0,4,6|thousands or millions",
                "min (MPa),max (MPa),cycles per day|no rows of numbers"
            })
    void refusesAFaultySpectrumWithItsCause(String lines, String cause) throws IOException {
        Path file = write(lines.replace('/', '\n'));

        assertThatThrownBy(() -> SpectrumFile.read(file, ReadOptions.DETECT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(file.toString())
                .hasMessageContaining(cause);
    }

    @Test
    void aRowLabelledAverageAboveTheTotalIsData() throws IOException {
        Path file = write("""
                train,min (MPa),max (MPa),cycles per day
                Heavy,0,60,2
                Average,0,40,30
                Sum,0,100,32
                End
                """);

        assertThat(SpectrumFile.read(file, ReadOptions.DETECT))
                .containsExactly(new SpectrumFile.Row(0, 60, 2), new SpectrumFile.Row(0, 40, 30));
    }

    @Test
    void aMeanUnderLabelledRowsIsNoData() throws IOException {
        String table = "specimen,stress (MPa),cycles\nS1,100,2e6\nS2,120,1e6\nS3,140,6e5\n";
        for (String footer : List.of("Mean,120,1.2e6\n", "Mean,,1.2e6\n", "Total,360,3.6e6\nAverage,120,1.2e6\n")) {
            assertThat(SmallTable.read(write(table + footer)).rows()).as(footer).hasSize(3);
        }
    }

    @Test
    void theDecimalOptionSettlesAnAmbiguousComma() throws IOException {
        Path file = write("min (MPa);max (MPa);cycles per day\n0;4;1,234\n");

        for (Decimal mark : Decimal.values()) {
            var rows = SpectrumFile.read(file, new ReadOptions(mark, null, ZoneOffset.UTC, null));
            assertThat(rows.get(0).cyclesPerDay()).isEqualTo(mark == Decimal.COMMA ? 1.234 : 1234);
        }
    }

    @Test
    void readsUnitsFromTheEndOfAName() {
        SmallTable table = SmallTable.read(Needs.shared("field/en1991-2-fatigue-trains.csv"));
        SmallTable.Row first = table.rows().get(0);

        assertThat(table.rows()).hasSize(600);
        assertThat(first.quantity(table.column("position"), Dimension.LENGTH)).isCloseTo(1400, within(1e-9));
        assertThat(first.quantity(table.column("load_kn"), Dimension.FORCE)).isEqualTo(225e3);
    }

    @Test
    void readsSmallTextInAnyEncoding() throws IOException {
        String text = "unit: µε\n";
        for (byte[] bytes : new byte[][] {
            ("\uFEFF" + text).getBytes(UTF_8),
            ("\uFEFF" + text).getBytes(UTF_16LE),
            text.getBytes(UTF_16),
            text.getBytes("windows-1253")
        }) {
            assertThat(TextDecoding.read(Files.write(folder.resolve("a"), bytes), 100))
                    .isEqualTo(text);
        }
    }

    @Test
    void writesTextThatNoSpreadsheetRuns() throws IOException {
        StringWriter text = new StringWriter();
        try (SafeCsvWriter csv = new SafeCsvWriter(text)) {
            csv.row("=1+1", " @a", "a;-b", "x,\"y\"", -2.0, 1.5e-7, Double.NaN, null, 3L);
        }

        assertThat(text).hasToString("'=1+1, '@a,a;'-b,\"x,\"\"y\"\"\",-2,1.5E-7,,,3\n");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }
}
