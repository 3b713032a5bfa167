package girderwatch.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextRecordTest {
    /** The example of ASTM E1049, times 312.5 microstrain: four cycles, and at 200 GPa a largest range of 562.5 MPa. */
    private static final String CLEAN = """
            time (s),g1 (µε)
            0.00,-625
            0.01,312.5
            0.02,-937.5
            0.03,1562.5
            0.04,-312.5
            0.05,937.5
            0.06,-1250
            0.07,1250
            0.08,-625
            """;

    @TempDir
    Path folder;

    static Stream<Named<UnaryOperator<String>>> resavings() {
        UnaryOperator<String> german = text -> text.replace(',', ';').replace('.', ',');
        return Stream.of(
                Named.of("as it is", text -> text),
                Named.of("Windows line ends", text -> text.replace("\n", "\r\n")),
                Named.of("old Mac line ends", text -> text.replace('\n', '\r')),
                Named.of("no last line end", String::strip),
                Named.of("empty rows", text -> text.replace("\n0.03", "\n\n , \n0.03") + ",\n\n"),
                Named.of("tabs", text -> text.replace(',', '\t')),
                Named.of("runs of spaces", text -> text.replace(",", "   ").replace("\n", " \n  ")),
                Named.of("bars", text -> text.replace(",", " | ")),
                Named.of("decimal commas", german),
                Named.of("decimal commas and spaces", text -> german.apply(text).replace(';', ' ')),
                Named.of("thousands points", text -> german.apply(text).replaceAll("1(\\d{3})", "1.$1")),
                Named.of("thousands commas", text -> text.replaceAll("(-?1)(\\d{3}.*)", "\"$1,$2\"")),
                Named.of("a sep= line", text -> "sep=;\n" + german.apply(text)),
                Named.of("titles", text -> "Span 4, west girder\nRate,100\n2024-03-05,\n\n" + text),
                Named.of("a commented header", text -> "# by the logger\n# " + text),
                Named.of("a row of units", text -> text.replace(" (s),g1 (µε)", ",g1\n[s],[µε]")),
                Named.of("settings under the header", text -> text.replace("µε)\n", "µε)\nGauge factor,2.1\n")),
                Named.of("quotes", text -> text.replaceAll("[^,\n]+", "\"$0\"")),
                Named.of("case and spaces", text -> text.replace("time (s),g1 (µε)", " TIME [S] , G1  (uE) ")),
                Named.of("a unit after an underscore", text -> text.replace("time (s),g1 (µε)", "t_s,g1_microstrain")),
                Named.of("a unit after a hyphen", text -> text.replace("g1 (µε)", "g1-ue")),
                Named.of("a unit before the name", text -> text.replace("g1 (µε)", "[µε] g1")),
                Named.of("names as R writes them", text -> text.replace("time (s),g1 (µε)", "time,g1..microstrain.")),
                Named.of("a unit among the settings", text -> "# Units = µε\n" + text.replace(" (µε)", "")),
                Named.of("a true minus sign", text -> text.replace('-', '−')),
                Named.of("a trailing separator", text -> text.replace("\n", ",\n")),
                Named.of("remarks", text -> text.replace("\n", ",\"seen, \"\"ok\"\"\nby the crew\"\n")),
                Named.of("the time last", text -> text.replaceAll("(.+),(.+)", "$2,$1")),
                Named.of("two files joined", text -> text.replace("0.05,", "time (s),g1 (µε)\n0.05,")),
                Named.of("a row of totals", text -> text + "Total,312.5\n"),
                Named.of("zeros after a power cut", text -> text + "\0".repeat(600)));
    }

    @ParameterizedTest
    @MethodSource("resavings")
    void givesTheCleanFilesResult(UnaryOperator<String> resaving) throws IOException {
        assertIsTheCleanFile(resaving.apply(CLEAN).getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, µε",
        "UTF-16LE, true, με",
        "UTF-16BE, true, µm/m",
        "UTF-16LE, false, ue",
        "UTF-32LE, true, µε",
        "windows-1252, false, µm/m",
        "windows-1253, false, µε",
        "Shift_JIS, false, με",
        "GBK, false, με",
        "UTF-8, false, um\\m"
    })
    void readsAnyEncodingAndSpellingOfMicrostrain(String encoding, boolean mark, String unit) throws IOException {
        assertIsTheCleanFile(((mark ? "\uFEFF" : "") + CLEAN.replace("µε", unit)).getBytes(Charset.forName(encoding)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yyyy-MM-dd'T'HH:mm:ss.SSSXXX   | +05:30
            yyyy-MM-dd HH:mm:ss.SSSSSSZ    | -08:00
            yyyy/MM/dd HH:mm:ss,SSS 'CET'  | +01:00
            yyyyMMdd HH:mm:ss.S            | Z
            dd.MM.yy HH:mm:ss:SSS          | Z
            dd/MM/yyyy;HH:mm:ss.SS         | Z
            M/d/yyyy h:mm:ss.SSS a         | Z
            dd-MMM-yyyy HH:mm:ss.SSS 'UTC' | Z
            EEE, MMMM d, yyyy HH:mm:ss.S   | Z
            """)
    void readsTheUsualDatesAcrossMidnight(String pattern, String offset) throws IOException {
        Instant start = Instant.parse("2024-03-31T23:59:58Z");
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.of(offset));
        JsonNode info = run("info", rows(40, i -> format.format(start.plusMillis(100L * i)) + ";" + i % 3))
                .json();

        assertThat(info.get("start").asText()).isEqualTo(start.toString());
        assertThat(info.at("/channels/0/rate_hz").asDouble()).isEqualTo(10);
        assertThat(info.get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"# unit: MPa", "# Bridge A, span 4", "# time: noon", "# west MPa"})
    void aCommentOfTwoWordsIsNoHeaderForTwoColumns(String comment) throws IOException {
        for (String separator : List.of(",", "\t", " ")) {
            JsonNode info = run("info", comment + "\n0,0\n0.1,9\n0.2,0\n".replace(",", separator))
                    .json();
            assertThat(info.findValuesAsText("name")).containsExactly("column 2");
        }
    }

    @Test
    void readsUnixTimeAndAClockWithNoDate() throws IOException {
        for (IntFunction<String> time :
                List.<IntFunction<String>>of(i -> "1711929598." + i, i -> "1711929598" + i + "00")) {
            JsonNode info = run("info", "timestamp,g\n" + rows(10, i -> time.apply(i) + ",1"))
                    .json();
            assertThat(info.get("start").asText()).isEqualTo("2024-03-31T23:59:58Z");
            assertThat(info.at("/channels/0/rate_hz").asDouble()).isEqualTo(10);
        }
        assertThat(run("info", "23:59:58,1\n23:59:59,2\n00:00:00,1\n").json().get("warnings"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Time (ms), 5", "millis, 5", "time_us, 5000", "time_ns, 5000000", "Time [ns], 5000000"})
    void takesTheUnitOfTimeFromItsHeading(String heading, long step) throws IOException {
        JsonNode info = run("info", heading + ",g\n" + rows(20, i -> i * step + "," + i % 3))
                .json();

        assertThat(info.at("/channels/0/rate_hz").asDouble()).isEqualTo(200);
        assertThat(info.get("warnings")).isEmpty();
    }

    @Test
    void warnsOfTimesThatItCannotUse() throws IOException {
        assertThat(run("info", "time (ticks),g\n0,1\n5,2\n10,1\n").err()).contains("'ticks' is not known");
        assertThat(run("info", "time,g\n0,1\n1,2\n2,1\n,4\n").err()).contains("1 row with no time");
    }

    @Test
    void aColumnHeadedTIsTheTimeOnlyIfNothingElseIs() throws IOException {
        JsonNode info = run("info", "time,T,g\n" + rows(20, i -> i / 10.0 + "," + (20 + i / 8) + "," + i % 3))
                .json();

        assertThat(info.findValuesAsText("name")).containsExactly("T", "g");
        assertThat(info.findValuesAsText("rate_hz")).containsExactly("10.0", "10.0");
        assertThat(run("info", "T,g\n" + rows(20, i -> i / 10.0 + "," + i % 3))
                        .json()
                        .findValuesAsText("rate_hz"))
                .containsExactly("10.0");
        assertThat(run("info", "T,g\n" + rows(20, i -> 20 + i % 2 + "," + i % 3))
                        .json()
                        .findValuesAsText("rows"))
                .containsExactly("20", "20");
    }

    @Test
    void aZoneMakesTheHourThatClocksRepeatContinuous() throws IOException {
        String text = "2024-10-27 02:40,1\n2024-10-27 02:50,2\n2024-10-27 02:00,3\n2024-10-27 02:10,1\n";
        JsonNode info = run("info", text, "--time-zone=Europe/Oslo").json();

        assertThat(info.get("start").asText()).isEqualTo("2024-10-27T00:40:00Z");
        assertThat(info.get("warnings")).isEmpty();
        assertThat(run("count", text).json().get("backward_times").asInt()).isEqualTo(1);
    }

    @Test
    void saysWhenDayAndMonthCannotBeToldApart() throws IOException {
        String text = "05/03/2024 23:59:58,1\n05/03/2024 23:59:59,2\n";

        assertThat(run("info", text).err()).contains("ambiguous", "--dates dmy");
        assertThat(run("info", text).json().get("start").isNull()).isTrue();
        assertThat(run("info", text, "--dates=mdy").json().get("start").asText())
                .startsWith("2024-05-03");
        assertThat(run("info", text + "05/04/2024 00:00:00,1\n")
                        .json()
                        .get("start")
                        .asText())
                .startsWith("2024-05-03");
        assertThat(run("count", text + "05/04/2024 00:00:00,1\n")
                        .json()
                        .get("gaps")
                        .asInt())
                .isZero();
        assertThat(run("count", text + "06/03/2024 00:00:00,1\n")
                        .json()
                        .get("gaps")
                        .asInt())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"1024, %.3f", "600, %.3f", "100, %.0f", "2048, %.9f", "333, %.6f", "0.5, %.1f"})
    void findsTheRateFromRoundedTimes(double rate, String format) throws IOException {
        String text = "time,g\n" + rows(5000, i -> String.format(Locale.ROOT, format, i / rate) + "," + i % 7);
        JsonNode info = run("info", text).json();

        assertThat(info.at("/channels/0/rate_hz").asDouble()).isEqualTo(rate);
        assertThat(info.at("/channels/0/rows").asInt()).isEqualTo(5000);
        assertThat(info.get("warnings")).isEmpty();
    }

    @Test
    void countsAndReportsWhatIsNoStress() throws IOException {
        JsonNode count = run("count", """
                time (s),g (MPa)
                0,0
                1,NAN
                2,10
                2,10
                3,-99999
                4,
                5,9.9e37
                6,4
                7,6
                6,4
                7,6
                12,#N/A
                13,0
                14""").json();

        assertThat(count.get("cycles").asDouble()).isEqualTo(2);
        assertThat(count.get("max_range_mpa").asDouble()).isEqualTo(10);
        assertThat(Stream.of(
                                "samples",
                                "missing",
                                "overflows",
                                "gaps",
                                "gaps_s",
                                "repeated_times",
                                "backward_times",
                                "duplicate_rows",
                                "files_cut_short")
                        .map(key -> count.get(key).asInt()))
                .containsExactly(10, 3, 2, 1, 4, 1, 1, 3, 1);
    }

    @Test
    void aMarkersValueIsAReadingInASignalThatReachesIt() throws IOException {
        assertThat(run("count", "0\n5000\n7999\n0\n")
                        .json()
                        .get("max_range_mpa")
                        .asDouble())
                .isEqualTo(7999);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%.4f", "%.5e", "%s"})
    void neverReadsALastNumberThatLostItsSize(String format) throws IOException {
        IntFunction<String> number =
                i -> String.format(Locale.ROOT, format, 1.25e-4 * (i % 2 + 1) * (format.equals("%.4f") ? 1e6 : 1));
        String last = number.apply(1);
        for (int kept = 1; kept < last.length(); kept++) {
            JsonNode channel = run("info", rows(20, number) + last.substring(0, kept))
                    .json()
                    .at("/channels/0");
            assertThat(channel.get("rows").asInt()).as(last.substring(0, kept)).isEqualTo(20);
        }
        assertThat(run("info", rows(20, number) + last)
                        .json()
                        .at("/channels/0/rows")
                        .asInt())
                .isEqualTo(21);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,g/0,1/1,oops/2,3/3,4                | line 3: g: 'oops' is not a number
            t,g/0,oops/1,2/2,3/3,4                | line 2: g: 'oops' is not a number
            t,g/0,1/1,2/2,3/3,12abc               | line 5: g: '12abc'
            t,g/0,1/1,1.2.3/2,3/3,4               | line 3: g: '1.2.3'
            t,g/0,1/1/2,3/3,4                     | line 3: 1 cell, where the table has 2
            t,g/0,1/1,2,5/2,3/3,4                 | line 3: 3 cells
            t,g (MPa)/0,1/1,2 ksi/2,3             | line 3: g: '2 ksi' has a unit
            t;g/0;1,5/1;2.5/2;3,5                 | line 3: g: '2.5' is not a number with a decimal comma
            t;g/0;1,234/1;2,345                   | --decimal comma
            g (MPa)/1,234/2,345/3,456             | --decimal comma
            t (s),g (MPa)/0,0,1,5/0,1,2,5         | need semicolons
            t,at,g/0,A,1/0,B,90/1,A,2/1,B,91      | choose one with --column: 3 'A', 4 'B'
            t,ch,g/0,1,1/0,2,90/1,1,2/1,2,91      | choose one with --column: 3 'ch 1', 4 'ch 2'
            1/2/abc/3                             | line 3
            t,g/0,NaN/1,NaN                       | no values to count
            time,g/0,/1,                          | no column of measurements
            t,g                                   | no rows of numbers
            """)
    void refusesWhatItCannotReadForCertain(String lines, String cause) throws IOException {
        assertThat(run("count", lines.replace('/', '\n') + "\n").refusal()).contains("record.csv", cause);
    }

    @Test
    void aThousandsPointLongAfterAQuietStartIsNotTakenForADecimalOne() throws IOException {
        String quiet = "time;g (MPa)\n" + rows(2000, i -> i + ";" + i % 3);

        assertThat(run("count", quiet + "2000;1.250\n").refusal()).contains("line 2002", "'1.250' is ambiguous");
        assertThat(run("count", quiet + "2000;1.250\n", "--decimal=comma")
                        .json()
                        .get("max_range_mpa")
                        .asDouble())
                .isEqualTo(1250);
        assertThat(run("count", quiet + "2000;2.5\n2001;3.125\n")
                        .json()
                        .get("max_range_mpa")
                        .asDouble())
                .isEqualTo(3.125);
    }

    @Test
    void readsEveryNumberAsTheJdkDoes() throws IOException {
        Random random = new Random(7);
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(50) - 30);
            cells.add(String.format(Locale.ROOT, "%." + random.nextInt(19) + (i % 2 == 0 ? "e" : "f"), value));
        }
        double[] expected = cells.stream().mapToDouble(Double::parseDouble).toArray();
        String text = String.join("\n", cells) + "\n";

        assertThat(RecordSamples.column(folder, text.getBytes(UTF_8), "1")).containsExactly(expected);
        assertThat(RecordSamples.column(folder, ("g\n" + text.replace('.', ',')).getBytes(UTF_8), "g"))
                .containsExactly(expected);
    }

    /** A quoted first cell sends each row the long way, which must give what the short way gives for the same rows unquoted. */
    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t", " ", ", "})
    void plainRowsAreReadAsAnyOthersAre(String separator) throws IOException {
        Random random = new Random(3);
        List<String> odd = List.of(
                "NAN",
                "-0",
                "+1.5",
                "1e5",
                "2.5E-07",
                "1.e+03",
                ".5",
                "-.25",
                "7.",
                "1e-300",
                "0.12345678901234567",
                "1.5e+023");
        IntFunction<String> cell = i -> random.nextInt(9) == 0
                ? odd.get(random.nextInt(odd.size()))
                : String.format(Locale.ROOT, "%.4f", 100 * random.nextGaussian());
        String rows =
                rows(20_000, i -> i + separator + cell.apply(i) + separator + cell.apply(i) + (i % 5 == 0 ? "\r" : ""));
        String header = String.join(separator, "time", "a", "b\n");

        for (String column : List.of("a", "b")) {
            assertThat(RecordSamples.column(folder, (header + rows).getBytes(UTF_8), column))
                    .hasSize(20_000)
                    .isEqualTo(RecordSamples.column(
                            folder, (header + rows.replaceAll("(?m)^\\d+", "\"$0\"")).getBytes(UTF_8), column));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"yyyy-MM-dd HH:mm:ss", "'\"'yyyy-MM-dd HH:mm:ss,SS'\"'", "HH:mm:ss.SSS", "M/d/yyyy h:mm:ss a"})
    void aLongRunOfDatedRowsHasNoFalseGap(String pattern) throws IOException {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC);
        Instant start = Instant.parse("2024-03-31T23:00:00Z");
        JsonNode count = run(
                        "count",
                        "time,g (MPa)\n"
                                + rows(
                                        9000,
                                        i -> format.format(start.plusSeconds(i + (i < 8000 ? 0 : 7))) + "," + i % 50))
                .json();

        assertThat(count.get("warnings").toString()).isEqualTo("[\"1 gap in time, 7 s in all\"]");
        assertThat(count.get("max_range_mpa").asDouble()).isEqualTo(49);
    }

    private void assertIsTheCleanFile(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("record.csv"), bytes);
        JsonNode count = Cli.run("count", file, "--modulus=200 GPa", "--json").json();
        JsonNode channel = Cli.run("info", file, "--json").json().at("/channels/0");

        assertThat(count.get("samples").asInt()).isEqualTo(9);
        assertThat(count.get("cycles").asDouble()).isEqualTo(4);
        assertThat(count.get("max_range_mpa").asDouble()).isCloseTo(562.5, within(1e-9));
        assertThat(count.get("warnings")).isEmpty();
        assertThat(channel.get("name").asText()).isEqualToIgnoringCase("g1");
        assertThat(channel.get("rate_hz").asDouble()).isEqualTo(100);
    }

    private Cli run(String command, String text, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("record.csv"), text);
        return Cli.run(Stream.concat(Stream.of(command, file, "--json"), Stream.of(options))
                .toArray());
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }
}
