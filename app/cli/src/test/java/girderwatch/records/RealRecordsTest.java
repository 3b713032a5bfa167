package girderwatch.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that real loggers wrote. The expected values come from each format's usual reader and an independent counter. */
class RealRecordsTest {
    private static final Map<String, String> FILES = Map.ofEntries(
            Map.entry("tob1", "tob1/TOB1_full10.dat"),
            Map.entry("tob1 twin", "tob1/TOA5_TOB1_full10_2026_02_19_0946.dat"),
            Map.entry("tob3", "tob3/TOB3_long19.dat"),
            Map.entry("tob3 twin", "tob3/TOA5_TOB3_long19_2026_02_19_0946.dat"),
            Map.entry("toa5", "toa5/CR1000-BEASToffice_AVG_DATA_7_11_2019_07_11_15_36_20.dat"),
            Map.entry("daqmx", "tdms/raw1.tdms"),
            Map.entry("big-endian", "tdms/big_endian.tdms"),
            Map.entry("lvm", "lvm/short.lvm"),
            Map.entry("lvm comments", "lvm/with_comments.lvm"),
            Map.entry("catman text", "catman-ascii/init_sample_1_test_2.asc"),
            Map.entry("catman 8", "catman-bin/8byteJob1_2022_04_12_13_31_23.bin"),
            Map.entry("catman 2", "catman-bin/2byteJob1_2022_04_12_13_32_10.bin"),
            Map.entry("uff binary", "uff58/Sample_UFF58b_bin.uff"),
            Map.entry("uff text", "uff58/time-history-not-all-columns-filled.uff"),
            Map.entry("rpc3", "rpc3/test1.rsp"),
            Map.entry("munich", "csv/ReferenceStateDMS_CNAt100Hz.csv"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tob1         | temp(1)              | 200   | 29 | 200        | degC    | -1.376      | 0.706      | 46
            tob1         | temp(2)              | 200   | 0  | 200        | degC    | -0.7057736  | 1.432585   | 51.5
            tob1 twin    | temp(1)              | 200   | 29 | 200        | degC    | -1.376      | 0.706      | 46
            tob1 twin    | temp(2)              | 200   | 0  | 200        | degC    | -0.7057736  | 1.432585   | 51.5
            tob3         | temp(1)              | 199   | 29 | 200        | degC    | -0.9073472  | 1.143209   | 40.5
            tob3         | temp(2)              | 199   | 0  | 200        | degC    | -1.143      | 1.071      | 48
            tob3 twin    | temp(1)              | 199   | 29 | 200        | degC    | -0.9073472  | 1.143209   | 40.5
            tob3 twin    | temp(2)              | 199   | 0  | 200        | degC    | -1.143      | 1.071      | 48
            toa5         | Temp_Avg(1)          | 114   | 0  | 0.01666667 |         | 82.9        | 83.3       | 1
            toa5         | RH_OUT_Avg(5)        | 114   | 88 | 0.01666667 |         | 57.53009    | 334.412    | 2.5
            daqmx        | First  Channel       | 2000  | 0  | 50000      | Volts   | -0.2972503  | 0.4147465  | 660.5
            daqmx        | Seventh Cha          | 2000  | 0  | 50000      | Volts   | 4.555193    | 5.248573   | 679.5
            big-endian   | Amplitude sweep      | 3500  | 0  | 1000       |         | -5.998009   | 5.999957   | 32
            big-endian   | Phase sweep          | 3500  | 0  | 1000       |         | -0.9998666  | 1          | 36
            lvm          | Excitation (Trigger) | 10    | 0  | 25600      | Newtons | 0.39407     | 1.046658   | 3.5
            lvm          | Response (Trigger)   | 10    | 0  | 25600      | m/s^2   | 1.204792    | 1.222088   | 3.5
            lvm comments | Pressão ABS. (MPa)   | 9     | 0  |            | MPa     | 1.52022     | 1.89337    | 3.5
            lvm comments | Temperatura (°C)     | 9     | 0  |            | °C      | 5.310735    | 5.619287   | 2.5
            catman text  | Load CH=2            | 38730 | 0  | 50         | kN      | -101.3      | 0.8097     | 8546.5
            catman text  | FTG1 CH=10           | 38730 | 0  | 50         | µm/m    | -169.404    | 16.776     | 8290
            catman 8     | poti5k               | 100   | 0  | 300        | Ohm     | 0.5723218   | 0.6786407  | 11.5
            catman 8     | MX840A_CH 5          | 100   | 0  | 300        | V       | -0.07442366 | 0.07442274 | 17
            catman 2     | poti5k               | 100   | 0  | 300        | Ohm     | 0.5678183   | 0.6760361  | 11
            catman 2     | MX840A_CH 5          | 100   | 0  | 300        | V       | -0.0783624  | 0.07903151 | 17
            uff binary   | Mic 01.0Scalar       | 79292 | 0  | 65535.95   | Pa      | -0.1413039  | 0.1174807  | 19770.5
            uff text     | 1x : m/s²            | 13    | 0  | 20000      | m/s²    | -5.84096    | -2.62207   | 3
            rpc3         | FDO_54xLoc_sh        | 2048  | 0  | 250        | N       | -220.7229   | 241.96     | 264
            rpc3         | D_23magLo            | 2048  | 0  | 250        | mm      | -85.57713   | 1001.466   | 183.5
            munich       | DMS_CN               | 60000 | 0  | 100        | um\\m   | -147.5014   | -134.1185  | 18610
            """)
    void describesAndCountsEachFormat(
            String name,
            String column,
            int rows,
            int missing,
            Double rate,
            String unit,
            double min,
            double max,
            double cycles) {
        JsonNode channel = channel(file(name), column);
        JsonNode count = count(file(name), column);

        assertThat(channel.get("rows").asInt())
                .isEqualTo(count.get("samples").asInt())
                .isEqualTo(rows);
        assertThat(channel.get("missing").asInt()).isEqualTo(missing);
        assertThat(channel.get("unit").textValue()).isEqualTo(unit);
        assertThat(channel.get("rate_hz").isNull()).isEqualTo(rate == null);
        assertThat(channel.get("rate_hz").asDouble()).isCloseTo(rate == null ? 0 : rate, withinPercentage(1e-4));
        assertThat(channel.get("min").asDouble()).isCloseTo(min, withinPercentage(1e-4));
        assertThat(channel.get("max").asDouble()).isCloseTo(max, withinPercentage(1e-4));
        assertThat(count.get("cycles").asDouble()).isEqualTo(cycles);
    }

    @ParameterizedTest
    @CsvSource({
        "lerelva-train.txt, 2, 210, 10405, 40.9636, 1.00222e-07, 1.58054e-06",
        "lerelva-train.txt, 3, 210, 10107.5, 33.2943, 1.59136e-08, 6.49893e-07",
        "lerelva-train.txt, 4, 210, 9109, 29.2299, 5.44597e-09, 4.70853e-07",
        "lerelva-quiet.txt, 2, 210, 6234, 4.03849, 0, 0",
        "lerelva-quiet.txt, 5, 210, 0, 0, 0, 0",
        "rdso-truss-40kmh.txt, S21, 200, 2356.5, 43.3708, 7.71413e-08, 8.66242e-07",
        "rdso-truss-40kmh.txt, s23, 200, 2594.5, 29.9933, 1.21749e-08, 2.86116e-07",
        "rdso-truss-40kmh.txt, 10, 200, 2361.5, 33.9008, 2.17451e-08, 4.05098e-07",
        "rdso-truss-40kmh.txt, S32, 200, 2313, 62.016, 3.21534e-07, 2.46657e-06",
        "rdso-truss-40kmh.txt, S33, 200, 95, 3206.98, 0.126211, 0.968201"
    })
    void countsRailwayBridges(
            String name, String column, int gpa, double cycles, double range, double d71, double d36) {
        Path file = Needs.shared("field/" + name);
        Map.of("en1993:71", d71, "en1993:36", d36).forEach((curve, damage) -> {
            JsonNode count = Cli.run(
                            "count",
                            file,
                            "--column",
                            column,
                            "--unit=m/m",
                            "--modulus=" + gpa + " GPa",
                            "--curve",
                            curve,
                            "--json")
                    .json();

            assertThat(count.get("cycles").asDouble()).isEqualTo(cycles);
            assertThat(count.get("max_range_mpa").asDouble()).isCloseTo(range, withinPercentage(1e-3));
            assertThat(count.get("damage").asDouble()).isCloseTo(damage, withinPercentage(1e-3));
            assertThat(count.get("gaps").asInt()).isZero();
        });
    }

    @ParameterizedTest
    @CsvSource({
        "tob1, temp(2)", "tob3, temp(2)", "toa5, Temp_Avg(1)", "daqmx, Layer Data/Seventh Cha", "lvm, response",
        "catman 2, poti5k", "catman text, ftg1", "uff binary, 1", "uff text, 1", "rpc3, 5"
    })
    void readsEachFormatInsideGzipAndZip(String name, String column) throws IOException {
        byte[] gzipped = RecordSamples.gzip(Files.readAllBytes(file(name)));
        Path gzip = Files.write(folder.resolve("a"), gzipped);
        Path zip = Files.write(
                folder.resolve("b"), RecordSamples.zip(Map.of("data/x.gz", gzipped, "README.txt", new byte[9])));

        for (Path packed : List.of(gzip, zip)) {
            assertThat(count(packed, column).get("effective_range_mpa"))
                    .isEqualTo(count(file(name), column).get("effective_range_mpa"));
        }
    }

    @Test
    void readsTheDoublesThatACr1000xWritesBigEndian() {
        JsonNode cycles = Cli.run("count", file("tob1"), "--column=temp(3)", "--unit=MPa", "--list", "--json")
                .json();

        assertThat(cycles.get("list").findValuesAsText("max_mpa")).anyMatch(max -> max.startsWith("0.211906"));
    }

    @Test
    void reportsGapsAndOverflowMarkers() {
        assertThat(count(file("toa5"), "Temp_Avg(1)").get("gaps_s").asDouble()).isEqualTo(103 * 60);
        assertThat(count(file("tob3"), "temp(2)").get("gaps_s").asDouble()).isEqualTo(0.005);
        assertThat(count(file("munich"), "2").get("gaps").asInt()).isZero();
        assertThat(channel(file("catman 8"), "Thermocouple Type K").get("max").isNull())
                .isTrue();
        assertThat(channel(file("catman 2"), "Thermocouple Type K")
                        .get("missing")
                        .asInt())
                .isEqualTo(100);
    }

    @Test
    void countsATableOnceBesideItsConversionToText() {
        JsonNode both = count(file("tob3").getParent(), "temp(1)");

        assertThat(both.get("cycles").asDouble()).isEqualTo(40.5);
        assertThat(both.get("overlapping_rows").asInt()).isEqualTo(199);
    }

    private static Path file(String name) {
        return Needs.shared("formats/" + FILES.get(name));
    }

    private static JsonNode count(Path file, String column) {
        return Cli.run("count", file, "--column", column, "--unit", "MPa", "--json")
                .json();
    }

    private static JsonNode channel(Path file, String name) {
        JsonNode channels = Cli.run("info", file, "--json").json().get("channels");
        return StreamSupport.stream(channels.spliterator(), false)
                .filter(channel -> channel.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not among " + channels));
    }
}
