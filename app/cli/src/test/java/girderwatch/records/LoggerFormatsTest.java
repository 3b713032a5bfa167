package girderwatch.records;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.records.RecordSamples.Bytes;
import girderwatch.records.format.tdms.TdmsScale;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggerFormatsTest {
    @TempDir
    Path folder;

    @Test
    void npyInEachShapeOrderAndType() throws IOException {
        Bytes six = new Bytes().big().i16(1, 2, 3, 4, 5, -6);

        assertThat(column(RecordSamples.npy("'>i2'", false, "3, 2", six), "2")).containsExactly(2, 4, -6);
        assertThat(column(RecordSamples.npy("'>i2'", true, "3, 2", six), "2")).containsExactly(4, 5, -6);
        assertThat(column(RecordSamples.npy("'>u2'", false, "1, 6", six), "1")).containsExactly(1, 2, 3, 4, 5, 65_530);
        assertThat(column(RecordSamples.npy("'<f2'", false, "3,", new Bytes().i16(0x3C00, 0xC100, 1)), "1"))
                .containsExactly(1, -2.5, 0x1p-24);
        assertThat(column(
                        RecordSamples.npy(
                                "[('n', '<i4'), ('g', '<f4')]",
                                false,
                                "2,",
                                new Bytes().i32(0).f32(1.5).i32(1).f32(2)),
                        "g"))
                .containsExactly(1.5, 2);
        assertThat(info(RecordSamples.npy("'|u1'", false, "2, 100", new Bytes().i8(new int[200])))
                        .findValuesAsText("rows"))
                .containsExactly("100", "100");
    }

    @Test
    void npyThatHoldsSomethingElseOrIsCut() throws IOException {
        assertThat(refusal(RecordSamples.npy("'<c16'", false, "1,", new Bytes())))
                .contains("'c16'");
        assertThat(refusal(RecordSamples.npy("'|O'", false, "1,", new Bytes()))).contains("float64");
        assertThat(refusal(RecordSamples.npy("'<f8'", false, "2, 2, 2", new Bytes())))
                .contains("one or two dimensions");
        assertThat(info(RecordSamples.npy(
                                "'<f8'",
                                false,
                                "99999999999,",
                                new Bytes().f64(1, 2).i8(0)))
                        .get("warnings")
                        .toString())
                .contains("cut short after 2 of its 99999999999 rows");
    }

    @Test
    void theArraysOfAnNpzAreNotJoined() throws IOException {
        byte[] two =
                RecordSamples.zip(Map.of("h.npy", RecordSamples.npy(0, 1, 2), "g.npy", RecordSamples.npy(0, 9, 0)));

        assertThat(Cli.run("count", Files.write(folder.resolve("a.npz"), two)).refusal())
                .contains("1 'g', 2 'h'");
    }

    @Test
    void aTdmsChannelUnderAScaleThatIsNotKnownIsNamedAndNotRead() throws IOException {
        Path file = Files.write(folder.resolve("file"), LoggerSamples.daqmxStrain(1, 5, 6));

        assertThat(Cli.run("count", file, "--column=a").refusal()).contains("a scale that cannot be applied");
    }

    @Test
    void tob1() throws IOException {
        JsonNode info = info(LoggerSamples.tob1());

        assertThat(column(LoggerSamples.tob1(), "g")).containsExactly(1.5, -2.25, NaN, Double.POSITIVE_INFINITY);
        assertThat(column(LoggerSamples.tob1(), "5")).containsExactly(1, 2, 3, 4);
        assertThat(info.get("start").asText()).isEqualTo("1990-01-02T00:00:00Z");
        assertThat(info.findValuesAsText("rate_hz")).containsExactly("4.0", "4.0");
    }

    @Test
    void tob3FromTheOldestFrameOfItsRing() throws IOException {
        assertThat(column(LoggerSamples.tob3(), "g")).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12);
        assertThat(info(LoggerSamples.tob3()).get("warnings").toString()).isEqualTo("[\"1 gap in time, 1 s in all\"]");
    }

    @Test
    void tob2() throws IOException {
        Bytes file = new Bytes().text("\"TOB2\"\r\nT,500 MSEC,20,4,7,SecMsec\r\ng\r\nMPa\r\nSmp\r\nFP4\r\n");
        file.i32(0, 0)
                .big()
                .i32(0x41800000, 0xC2C00000)
                .little()
                .i16(0, 7)
                .i32(1, 0, 0, 0)
                .i16(0, 8);

        assertThat(column(file.done(), "g")).containsExactly(1, -3);
    }

    @Test
    void aTdmsTableScaleAndOneThatIsNotKnown() {
        Map<String, Object> table = new HashMap<>(Map.of("NI_Scale[0]_Scale_Type", "Table"));
        Map.of("Pre_Scaled_Values", List.of(2.0, 4.0, 0.0), "Scaled_Values", List.of(2.0, 10.0, 30.0))
                .forEach((name, sizeAndPoints) -> {
                    table.put("NI_Scale[0]_Table_" + name + "_Size", sizeAndPoints.get(0));
                    table.put("NI_Scale[0]_Table_" + name + "[0]", sizeAndPoints.get(1));
                    table.put("NI_Scale[0]_Table_" + name + "[1]", sizeAndPoints.get(2));
                });

        assertThat(TdmsScale.of(table).orElseThrow().applyAsDouble(1)).isEqualTo(25);
        assertThat(TdmsScale.of(Map.of("NI_Scale[0]_Scale_Type", "Thermocouple")))
                .isEmpty();
    }

    @Test
    void tdmsWhoseSegmentsSayOnlyWhatChanged() throws IOException {
        byte[] file = LoggerSamples.tdms();
        byte[] cut = Arrays.copyOf(file, file.length - 1);

        assertThat(column(file, "g/a")).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(column(file, "it's b")).containsExactly(10, 20, 30, 40, 50, 60, 70);
        assertThat(info(file).at("/channels/0/rate_hz").asDouble()).isEqualTo(100);
        assertThat(column(cut, "a")).endsWith(7, 8);
        assertThat(info(cut).get("warnings").toString()).contains("cut short");
    }

    /** The output is worked out from the four arms, each strained by its share of 2000 microstrain. */
    @ParameterizedTest
    @CsvSource({
        "10271, 0, 0, 0, 1", "10188, 0, 0, -0.3, 1", "10189, 0, 0, -1, 1",
        "10183, -1, 1, -1, 1", "10184, -0.3, 0.3, -1, 1", "10185, -0.3, 1, -0.3, 1"
    })
    void tdmsStrainScales(int configuration, double a, double b, double c, double d) throws IOException {
        double[] arms = Arrays.stream(new double[] {a, b, c, d})
                .map(share -> 1 + 2 * 2000e-6 * share)
                .toArray();
        double microvolts = 2.5e6 * (arms[2] / (arms[2] + arms[3]) - arms[1] / (arms[0] + arms[1]));

        assertThat(column(LoggerSamples.daqmxStrain(configuration, (int) Math.round(microvolts)), "a")[0])
                .isCloseTo(2000e-6, withinPercentage(0.03));
    }

    @Test
    void lvmInSegments() throws IOException {
        String renamed = new String(LoggerSamples.lvm(), UTF_8).replaceFirst("west", "east");

        assertThat(column(LoggerSamples.lvm(), "g, west")).containsExactly(1, 2, 3, 4);
        assertThat(info(LoggerSamples.lvm()).findValuesAsText("rate_hz")).containsExactly("4.0");
        assertThat(refusal(renamed.getBytes(UTF_8))).contains("line 24");
    }

    @Test
    void catmanWithTwoRates() throws IOException {
        JsonNode info = info(LoggerSamples.catmanText());

        assertThat(info.findValuesAsText("rate_hz")).containsExactly("10.0", "5.0");
        assertThat(info.findValuesAsText("rows")).containsExactly("4", "2");
        assertThat(info.findValuesAsText("min")).containsExactly("1.5", "20.5");
        assertThat(info.get("start").asText()).isEqualTo("2024-03-05T10:00:00Z");
        assertThat(column(LoggerSamples.catmanBinary(), "g")).containsExactly(1, 2, 3);
        assertThat(info(LoggerSamples.catmanBinary()).findValuesAsText("rate_hz"))
                .containsExactly("200.0");
    }

    @Test
    void uffWithSeveralKindsOfSet() throws IOException {
        assertThat(column(LoggerSamples.uff(), "uneven")).containsExactly(-1.5, 2.5, -0.3);
        assertThat(column(LoggerSamples.uff(), "wide")).containsExactly(0.1, 0.2);
        assertThat(info(LoggerSamples.uff()).findValuesAsText("rate_hz")).containsExactly("2000.0", "250.0");
    }

    @Test
    void rpc3InGroups() throws IOException {
        assertThat(column(LoggerSamples.rpc3(), "b")).containsExactly(5, 10, 15, 20, 25, 30);
        assertThat(column(
                        LoggerSamples.rpc3(
                                "DATA_TYPE=FLOATING_POINT", new Bytes().big().f32(1, 2, 3, 4, 0, 0, 0, 0, 5, 6.5)),
                        "1"))
                .containsExactly(1, 2, 3, 4, 5, 6.5);
    }

    @Test
    void aWorkbookAndItsSheets() throws IOException {
        JsonNode info = info(LoggerSamples.workbook());
        Map<String, byte[]> parts = LoggerSamples.workbookParts();
        parts.put("xl/worksheets/s1.xml", parts.get("xl/worksheets/s2.xml"));

        assertThat(column(LoggerSamples.workbook(), "g")).containsExactly(1.234, NaN, 3);
        assertThat(info.get("start").asText()).isEqualTo("2024-03-05T12:00:00Z");
        assertThat(info.at("/channels/0/rate_hz").asDouble()).isEqualTo(1);
        assertThat(info(RecordSamples.gzip(LoggerSamples.workbook()))).isEqualTo(info);
        assertThat(refusal(RecordSamples.zip(parts))).contains("--sheet", "'Notes', 'Data'");
        assertThat(Cli.run("info", folder.resolve("file"), "--sheet=data", "--json")
                        .json())
                .isEqualTo(info);
    }

    @Test
    void aWorkbookResolvesNoEntity() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "elsewhere");
        Map<String, byte[]> parts = LoggerSamples.workbookParts();
        String xml = "<!DOCTYPE s [<!ENTITY e SYSTEM '" + other.toUri()
                + "'>]><sst><si><t>a</t></si><si><t>&e;</t></si></sst>";
        parts.put("xl/sharedStrings.xml", xml.getBytes(UTF_8));

        assertThat(refusal(RecordSamples.zip(parts))).doesNotContain("elsewhere");
    }

    private double[] column(byte[] bytes, String name) throws IOException {
        return RecordSamples.column(folder, bytes, name);
    }

    private JsonNode info(byte[] bytes) throws IOException {
        return Cli.run("info", Files.write(folder.resolve("file"), bytes), "--json")
                .json();
    }

    private String refusal(byte[] bytes) throws IOException {
        return Cli.run("info", Files.write(folder.resolve("file"), bytes)).refusal();
    }
}
