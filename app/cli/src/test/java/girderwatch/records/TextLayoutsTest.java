package girderwatch.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands above, among and under the rows of a table, and the options that say so where it cannot be told. */
class TextLayoutsTest {
    private static final String TWO = MadeRecords.lines("{t},{v},{w}", 0, 0);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CH Name,g1,g2/CH No,CH1,CH2/Range,50,50/Offset,0,0/Unit,ue,ue | {t},{v},{w} | UTF-8     | g1 ue | g2 ue
            CH名称,主桁,横桁/レンジ,50,50/単位,με,με/オフセット,0,0       | {t},{v},{w} | Shift_JIS | 主桁 με | 横桁 με
            Zeit,g1,g2/Bereich,50,50/Faktor,1,2                           | {t},{v},{w} | UTF-8     | g1 | g2
            Time,g1,g2/Type,Quarter,Half/s,ue,ue                          | {t},{v},{w} | UTF-8     | g1 ue | g2 ue
            Time,g1,g2/,50,50/s,ue,ue                                     | {t},{v},{w} | UTF-8     | g1 ue | g2 ue
            s,MPa,mm                                                      | {t},{v},{w} | UTF-8     | column 2 MPa | column 3 mm
            Time Axial Force Left Web Strain/s kN ue                      | {t} {v} {w} | UTF-8     | Axial Force kN | Left Web Strain ue
            time;g1;g2                                                    | {i};{t};{v};{w} | UTF-8 | g1 | g2
            time;WL [nm]                                                  | {t};{v};{w} | UTF-8     | WL nm | column 3
            time,g,g                                                      | {t},{v},{w} | UTF-8     | g (column 2) | g (column 3)
            time,3,2                                                      | {t},{v},{w} | UTF-8     | column 2 | column 3
            TMSTAMP,RECNBR,g1,g2                                          | {d},{i},{v},{w} | UTF-8 | g1 | g2
            Starting up/Rate: 100                                         | {d} g1: {v}, g2: {w} | UTF-8 | g1 | g2
            ''                                                            | {t} g1: {v} g2: {w} | UTF-8 | g1 | g2
            ''                                                            | t={t} Strain A={v} MPa;b={w} | UTF-8 | Strain A MPa | b
            """)
    void findsTheNamesAndUnits(String header, String row, String encoding, String first, String second)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"),
                header.replace('/', '\n') + "\n" + MadeRecords.lines(row, 0, 0),
                Charset.forName(encoding));

        assertThat(MadeRecords.channels(file))
                .containsExactly(first + " 300 100Hz -100..100", second + " 300 100Hz -950..-850");
    }

    @Test
    void pairsOnLinesOfTheirOwnMakeOneRow() throws IOException {
        assertThat(MadeRecords.channels(write(MadeRecords.lines(">{g}:{v}", 1, 0))))
                .containsExactly("g1 300 -100..100", "g2 300 -950..-850");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,g      | {t},{v}     | /Statistik/Mittelwert,3000/,7000/Anzahl,300,x,y/300 Zeilen exportiert/-----
            x,g         | {w},{v}     | 最大值,5000/平均,1
            No,time,g   | {i},{d},{v} | Max,2025-03-14T09:30:01Z,6700/Écart,,4
            g           | {v}         | Max: 100/Fin
            site,time,g | A,{d},{v}   | Max,,500/Min,,1
            """)
    void leavesOutASummaryInAnyLanguage(String header, String row, String summary) throws IOException {
        JsonNode count =
                count(header + "\n" + MadeRecords.lines(row, 0, 0) + summary.replace('/', '\n') + "\n", "--column=g");

        assertThat(count.get("samples").asInt()).isEqualTo(300);
        assertThat(count.get("max_range_mpa").asDouble()).isEqualTo(200);
        assertThat(count.get("warnings").toString()).contains("taken for a summary");
    }

    @Test
    void wordsThatDataFollowAreNoSummary() throws IOException {
        String text = "x,g\n1,1\n1,2\nERR,9\n1,3\n1,2\n";

        assertThat(count(text, "--column=g").get("max_range_mpa").asDouble()).isEqualTo(8);
        assertThat(Cli.run("count", write(text), "--column=x").refusal()).contains("line 4", "'ERR' is not a number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2000-00-00 09:30:01.000",
                "0000-00-00 00:00:00",
                "2165-165-165 165:165:85",
                "2025-02-30 09:30:01"
            })
    void keepsTheRowsOfImpossibleDates(String date) throws IOException {
        JsonNode count =
                count("time,g\n" + MadeRecords.lines("{d},{v}", 0, 0).replaceAll("2025-03-14T09:30:0[01]Z", date));

        assertThat(count.get("samples").asInt()).isEqualTo(300);
        assertThat(count.get("gaps").asInt()).isZero();
        assertThat(count.get("warnings").toString()).contains("2 impossible dates, from line 2");
    }

    @ParameterizedTest
    @CsvSource({"10, %.2e, 2000", "100, %.2e, 20000", "50, %.4g, 9000", "18, %.3g, 3000"})
    void timesWithTooFewDigitsAreNoGaps(double rate, String format, int rows) throws IOException {
        IntFunction<String> row = i -> String.format(Locale.ROOT, format, i / rate) + "," + i / 2 % 7 + "\n";
        String whole = IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("", "time,g (MPa)\n", ""));
        String holed = IntStream.range(0, rows)
                .filter(i -> i < rows - 500 || i >= rows - 200)
                .mapToObj(row)
                .collect(Collectors.joining("", "time,g\n", ""));

        assertThat(MadeRecords.channels(write(whole)))
                .containsExactly("g MPa " + rows + " " + Math.round(rate) + "Hz 0..6");
        assertThat(count(whole).get("warnings")).isEmpty();
        assertThat(count(holed).get("gaps_s").asDouble()).isCloseTo(300 / rate, within(1.0));
    }

    @Test
    void wholeTicksAreAGuessUntilTheirUnitIsGiven() throws IOException {
        Path micros = write("timestamp,g\n" + MadeRecords.lines("{i}0000,{v}", 0, 0));
        assertThat(MadeRecords.channels(micros)).containsExactly("g 300 100Hz -100..100");
        assertThat(Cli.run("info", micros).err()).contains("microseconds are a guess", "--time-unit");

        Path millis = write("time,g\n" + MadeRecords.lines("{i}0,{v}", 0, 0));
        assertThat(Cli.run("info", millis).err()).contains("seconds are a guess");
        assertThat(MadeRecords.channels(millis, "--time-unit=ms")).containsExactly("g 300 100Hz -100..100");
        assertThat(Cli.run("info", millis, "--time-unit=ms").err()).isEmpty();
        assertThat(Cli.run("info", millis, "--time-unit=kg").refusal()).contains("--time-unit", "'kg'");
    }

    @Test
    void optionsSayWhereTheHeaderAndTheDataAre() throws IOException {
        Path file = write("1,2,3\n".repeat(2000) + "x,a,b\ns,MPa,ksi\n0,5000,5000\n" + TWO);

        assertThat(MadeRecords.channels(file, "--header-row=2001", "--skip-rows=2003", "--time-column=x"))
                .containsExactly("a MPa 300 100Hz -100..100", "b ksi 300 100Hz -950..-850");
        assertThat(MadeRecords.channels(file, "--skip-rows=2003"))
                .containsExactly("column 2 300 100Hz -100..100", "column 3 300 100Hz -950..-850");
        assertThat(MadeRecords.channels(write("a,b\n" + TWO), "--header-row=0", "--time-column=none"))
                .hasSize(3);
    }

    @Test
    void aSourceTakesTheSameOptionsAsKeys() throws IOException {
        Path record = write("x,a (MPa)\n0,5000\n" + MadeRecords.lines("{i}0,{v}", 0, 0));
        Path site = folder.resolve("site.yaml");
        Cli.run(
                        "init",
                        "--record",
                        record,
                        "--header-row=1",
                        "--skip-rows=2",
                        "--time-column=x",
                        "--time-unit=ms",
                        "--out",
                        site)
                .text();

        assertThat(Cli.run("check", site).text()).contains("100 Hz");
        assertThat(Cli.run("analyze", site, "--json")
                        .json()
                        .at("/channels/0/samples")
                        .asInt())
                .isEqualTo(300);
    }

    @ParameterizedTest
    @CsvSource({
        "-999, 0, missing",
        "-999.9, 150, missing",
        "999, 299, missing",
        "32767, 150, overflows",
        "-32768, 1, overflows",
        "65535, 150, overflows",
        "8388607, 150, overflows"
    })
    void aMarkerThatStandsAloneIsNoReading(String marker, int row, String tally) throws IOException {
        for (int level : new int[] {0, 2000}) {
            JsonNode count = count(IntStream.range(0, 300)
                    .mapToObj(i -> i == row ? marker : String.valueOf(level + MadeRecords.reading(0, i)))
                    .collect(Collectors.joining("\n", "g\n", "\n")));

            assertThat(count.get("max_range_mpa").asDouble()).isCloseTo(200, within(0.1));
            assertThat(count.get(tally).asInt()).isEqualTo(1);
        }
    }

    @Test
    void aSignalThatPassesThroughAMarkersValueKeepsIt() throws IOException {
        for (IntUnaryOperator signal :
                List.<IntUnaryOperator>of(i -> Math.min(999, 5 * i), i -> 999 * (i % 2), i -> 850 + i)) {
            JsonNode count = count(IntStream.range(0, 300)
                    .map(signal)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining("\n", "g\n", "\n")));
            assertThat(count.get("missing").asInt() + count.get("overflows").asInt())
                    .isZero();
        }
    }

    @Test
    void aGratingsWavelengthGivesItsStrain() throws IOException {
        write(IntStream.range(0, 6000)
                .mapToObj(i -> {
                    double strain =
                            (i > 2000 && i < 3000 ? 200e-6 * Math.pow(Math.sin((i - 2000) * Math.PI / 200), 2) : 0)
                                    + 1e-7 * Math.sin(i * (double) i);
                    return i / 100.0 + "," + (i == 50 ? 0 : 1527.3 * (1 + 0.8 * strain)) + "\n";
                })
                .collect(Collectors.joining("", "time,WL [nm]\n", "")));
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: s
                sources: [{id: l, type: file, path: a.csv}]
                channels: [{id: g, source: l, modulus: 200 GPa, gauge-factor: 0.8}]
                details: [{id: g, channel: g, sn: {curve: "en1993:36"}}]
                """);
        JsonNode count = Cli.run("count", folder.resolve("a.csv"), "--modulus=200 GPa", "--gauge-factor=0.8", "--json")
                .json();

        assertThat(count.get("max_range_mpa").asDouble()).isCloseTo(40, within(0.05));
        assertThat(count.get("missing").asInt()).isEqualTo(1);
        assertThat(Cli.run("analyze", site, "--json")
                        .json()
                        .at("/details/0/max_range_mpa")
                        .asDouble())
                .isCloseTo(40, within(0.05));
    }

    private JsonNode count(String text, String... options) throws IOException {
        return Cli.run("count", write(text), "--json", options).json();
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("a.csv"), text);
    }
}
