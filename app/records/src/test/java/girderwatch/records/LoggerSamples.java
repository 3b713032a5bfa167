package girderwatch.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.records.RecordSamples.Bytes;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A small file in each logger's format, using parts of its description that the real samples do not. */
public final class LoggerSamples {
    private static final int STAMP = 0x1234;
    private static final int MINOR = 0x8000;
    private static final int EMPTY = 0x4000;

    private LoggerSamples() {}

    /** Column g holds 1.5, -2.25, NAN and an overflow as FP2; h holds 1 to 4 as a little-endian double. */
    static byte[] tob1() {
        Bytes file = new Bytes().text("""
                "TOB1","st","CR6","1","OS","CPU:p.cr6","1","T"\r
                "SECONDS","NANOSECONDS","RECORD","note","g","h"\r
                "SECONDS","NANOSECONDS","RN","","microstrain",""\r
                "","","","Smp","Smp","Smp"\r
                "ULONG","ULONG","ULONG","ASCII(3)","FP2","IEEE8"\r
                """);
        int[] fp2 = {0x2000 | 15, 0xC000 | 225, 0x9FFE, 0x1FFF};
        for (int i = 0; i < fp2.length; i++) {
            file.little()
                    .i32(86_400, 250_000_000 * i, i)
                    .text("abc")
                    .big()
                    .i16(fp2[i])
                    .little()
                    .f64(i + 1);
        }
        return file.done();
    }

    /** A ring that has gone round: its records 0 to 5 lie after 6 to 12. Record n holds n; there is no record 11. */
    static byte[] tob3() {
        int older = STAMP << 16;
        int newer = ~STAMP << 16;
        Bytes file = new Bytes().text("""
                "TOB3","st","CR6","1","OS","CPU:p.cr6","1","2024-01-01 00:00:00"\r
                "T","1 SEC","56","20","4660","Sec100Usec","0","0","0"\r
                "g","pad"\r
                "MPa",""\r
                "Smp","Smp"\r
                "IEEE4B","ASCII(6)"   \r
                """);
        frame(file, 6, 4).i32(newer);
        frame(file, 10, 1).i32(newer | MINOR | 26);
        frame(file, 12, 1).i32(newer | MINOR | 26).i32(newer | MINOR | EMPTY | 4);
        frame(file, 0, 4).i32(older);
        frame(file, 4, 2).i32(older | MINOR | 36).i32(9, 9, 9, 9).i32(older | MINOR | EMPTY | 20);
        return file.done();
    }

    private static Bytes frame(Bytes file, int first, int records) {
        file.little().i32(first, 0, first);
        for (int i = 0; i < records; i++) {
            file.big().f32(first + i).text("------");
        }
        return file.little();
    }

    /** Channels a (1 to 9) and b (10 to 70), in two chunks, then interleaved, then with b left out; s is text. */
    static byte[] tdms() {
        Bytes first = new Bytes().i32(3);
        string(first, "/'g'/'a'").i32(20, 2, 1).i64(2).i32(2);
        string(string(first, "unit_string").i32(0x20), "MPa");
        string(first, "wf_increment").i32(10).f64(0.01);
        string(first, "/'g'/'s'").i32(28, 0x20, 1).i64(1, 5).i32(0);
        string(first, "/'g'/'it''s b'").i32(20, 9, 1).i64(2).i32(0);
        Bytes file = new Bytes();
        segment(
                file,
                0xE,
                first,
                new Bytes()
                        .i16(1, 2)
                        .i32(1)
                        .text("x")
                        .f32(10, 20)
                        .i16(3, 4)
                        .i32(1)
                        .text("y")
                        .f32(30, 40));
        Bytes second = string(new Bytes().i32(2), "/'g'/'it''s b'").i32(0, 0);
        segment(
                file,
                0x2E,
                string(second, "/'g'/'a'").i32(0, 0),
                new Bytes().f32(50).i16(5).f32(60).i16(6));
        segment(file, 0x28, new Bytes(), new Bytes().f32(70).i16(7));
        segment(file, 0xA, string(new Bytes().i32(1), "/'g'/'it''s b'").i32(-1, 0), new Bytes().i16(8, 9));
        return file.done();
    }

    /** A DAQmx strain channel: counts, then a polynomial to volts (1 µV a count), then the bridge's own scale. */
    static byte[] daqmxStrain(int configuration, int... counts) {
        Bytes meta = string(new Bytes().i32(1), "/'g'/'a'").i32(0x1269, -1, 1).i64(counts.length);
        meta.i32(1, 5, 0, 4, 0, 0).i32(1, 8);
        Map<String, Double> numbers = new HashMap<>(Map.of(
                "[1]_Polynomial_Coefficients_Size", 2.0,
                "[1]_Polynomial_Coefficients[0]", 0.0,
                "[1]_Polynomial_Coefficients[1]", 1e-6,
                "[1]_Polynomial_Input_Source", 0.0));
        Map.of(
                        "Configuration",
                        configuration,
                        "Poisson_Ratio",
                        0.3,
                        "Gage_Resistance",
                        350,
                        "Lead_Wire_Resistance",
                        0,
                        "Initial_Bridge_Voltage",
                        0,
                        "Gage_Factor",
                        2,
                        "Bridge_Shunt_Calibration_Gain_Adjustment",
                        1,
                        "Voltage_Excitation",
                        2.5,
                        "Input_Source",
                        1)
                .forEach((name, value) -> numbers.put("[2]_Strain_" + name, value.doubleValue()));
        meta.i32(numbers.size() + 2);
        string(string(meta, "NI_Scale[1]_Scale_Type").i32(0x20), "Polynomial");
        string(string(meta, "NI_Scale[2]_Scale_Type").i32(0x20), "Strain");
        numbers.keySet().stream()
                .sorted()
                .forEach(name -> string(meta, "NI_Scale" + name).i32(10).f64(numbers.get(name)));
        Bytes data = new Bytes();
        for (int count : counts) {
            data.i32(-1, count);
        }
        return segment(new Bytes(), 0xAE, meta, data).done();
    }

    private static Bytes segment(Bytes file, int contents, Bytes meta, Bytes data) {
        return file.text("TDSm")
                .i32(contents, 4713)
                .i64(meta.size() + data.size(), meta.size())
                .add(meta)
                .add(data);
    }

    private static Bytes string(Bytes bytes, String text) {
        return bytes.i32(text.length()).text(text);
    }

    /** Two segments, parted by commas, in which g holds 1 to 4. */
    static byte[] lvm() {
        String segment = """
                ,
                Channels,1,
                Samples,2,
                Date,2024/03/05,
                Time,10:00:00.5,
                Y_Unit_Label,MPa,
                Delta_X,0.250000,
                ***End_of_Header***,,
                X_Value,g\\2C west,Comment
                """;
        return ("LabVIEW Measurement,\nSeparator,Comma\nX_Columns,No\n***End_of_Header***,\n" + segment
                        + ",1.0,start\n,2.0\n" + segment + ",3.0\n,4.0\n")
                .getBytes(UTF_8);
    }

    /** Semicolons and decimal commas, with a slow channel beside a fast one. */
    static byte[] catmanText() {
        return """
                HBM_CATMAN_DATAFILE_40

                05.03.2024
                10:00
                CHANNELS: 4
                SEPARATOR: 59
                MAXLINES: 4

                Zeit 1 CH=1;fast CH=2;Zeit 2 CH=3;slow CH=4
                s;µm/m;s;°C
                T0 =05.03.24 10:00:00;T0 =05.03.24 10:00:00;;

                0,0;1,5;0,0;20,5
                0,1;2,5;0,2;21,5
                0,2;-1000000;;
                0,3;4,5;;
                """.getBytes(UTF_8);
    }

    /** An empty channel, then g with 1, 2 and 3 as floats, with a linearisation table in its header. */
    static byte[] catmanBinary() {
        Bytes head = new Bytes().i16(2).text("hi").i16(new int[32]).i16(2).i32(0, 0, 0, 0);
        for (String name : List.of("e", "g")) {
            head.i16(1)
                    .i32(name.equals("g") ? 3 : 0)
                    .i16(1)
                    .text(name)
                    .i16(3)
                    .text("MPa")
                    .i16(0, 0, 8)
                    .f64(45_000)
                    .i32(148);
            head.f64(45_000, 5)
                    .i8(new int[124])
                    .i8(1)
                    .i8(new int[7])
                    .i8(0, 0, 2)
                    .f64(0, 1)
                    .i16(0, 0)
                    .i32(0);
        }
        return new Bytes().i16(5012).i32(6 + head.size()).add(head).f32(1, 2, 3).done();
    }

    /** A set of units, a spectrum, a text set at uneven times, and a big-endian binary set of doubles. */
    static byte[] uff() {
        return new Bytes()
                .text("    -1\n   164\n         1SI\n    -1\n")
                .text("    -1\n    58\n" + uffHeader("psd", 9, 2, 1, 1) + "  1.00000E+00\n    -1\n")
                .text("    -1\n    58\n" + uffHeader("uneven", 1, 2, 3, 0))
                .text("  0.00000E+00-1.50000E+000  5.00000E-01  2.50000D+00  1.00000E+00-3.00000E-001\n    -1\n")
                .text("    -1\n    58b     2     2          11          16     0     0           0           0\n")
                .text(uffHeader("wide", 1, 4, 2, 1))
                .big()
                .f64(0.1, 0.2)
                .text("    -1\n")
                .done();
    }

    private static String uffHeader(String name, int function, int type, int count, int even) {
        String axis = String.format(Locale.ROOT, "%10d    0    0    0 %-20s ", 0, "NONE");
        return name + "\nNONE\nNONE\nNONE\nNONE\n"
                + String.format(Locale.ROOT, "%5d         0    0         0 NONE               0   0%n", function)
                + String.format(Locale.ROOT, "%10d%10d%10d  0.00000E+00  4.00000E+00  0.00000E+00%n", type, count, even)
                + axis + "ms\n" + axis + "MPa\n" + axis + "NONE\n" + axis + "NONE\n";
    }

    /** Big-endian, in two groups of which the second is half padding: b holds 5 to 30 once scaled. */
    public static byte[] rpc3() {
        return rpc3("NUM_PARAMS=12", new Bytes().big().i16(1, 2, 3, 4, 10, 20, 30, 40, 5, 6, 0, 0, 50, 60, 0, 0));
    }

    /** The same values in the ASCII form. */
    static byte[] rpc3Text() {
        return rpc3("ASCII", "NUM_PARAMS=12", new Bytes().text("1 2 3 4\n10 20 30 40\n5 6 0 0\n50 60 0 0\n"));
    }

    static byte[] rpc3(String setting, Bytes data) {
        return rpc3("BINARY_IEEE_BIG_END", setting, data);
    }

    private static byte[] rpc3(String format, String setting, Bytes data) {
        Bytes file = new Bytes();
        for (String pair : List.of(
                "FORMAT=" + format,
                "NUM_HEADER_BLOCKS=3",
                setting,
                "CHANNELS=2",
                "DELTA_T=0.5",
                "PTS_PER_FRAME=2",
                "PTS_PER_GROUP=4",
                "FRAMES=3",
                "SCALE.CHAN_1=1",
                "SCALE.CHAN_2=0.5",
                "DESC.CHAN_2=b",
                "UNITS.CHAN_2=MPa")) {
            String[] parts = pair.split("=", -1);
            file.padded(parts[0], 32, '\0').padded(parts[1], 96, '\0');
        }
        return file.add(data).done();
    }

    /** Notes, a hidden sheet, and data at a row a second from noon on 5 March 2024: g holds 1.234, a blank, and 3. */
    static Map<String, byte[]> workbookParts() {
        String relation = "<Relationship Id='r%d' Type='x/worksheet' Target='%sworksheets/s%d.xml'/>";
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><workbookPr date1904='1'/><sheets><sheet name='Notes' r:id='r1'/>"
                        + "<sheet name='Old' state='hidden' r:id='r2'/><sheet name='Data' r:id='r3'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + relation.formatted(1, "", 1) + relation.formatted(2, "", 2)
                        + relation.formatted(3, "/xl/", 3) + "</Relationships>",
                "xl/sharedStrings.xml",
                "<sst><si><t>when</t></si><si><r><t>g </t></r><r><t>(MPa)</t></r><rPh><t>x</t></rPh></si></sst>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='h:mm:ss'/><numFmt numFmtId='165' formatCode='0.0&quot; s&quot;'/></numFmts>"
                        + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='165'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/worksheets/s1.xml",
                "<worksheet><sheetData><row><c t='inlineStr'><is><t>Span four</t></is></c></row></sheetData></worksheet>",
                "xl/worksheets/s2.xml",
                "<worksheet><sheetData><row><c><v>7</v></c></row></sheetData></worksheet>",
                "xl/worksheets/s3.xml",
                "<worksheet><sheetData><row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c></row>"
                        + "<row r='4'><c r='B4' s='1'><v>43894.5</v></c><c r='C4'><v>1.234</v></c></row>"
                        + "<row r='5'><c r='B5' s='1'><v>43894.500011574077</v></c><c r='C5'/></row>"
                        + "<row r='6'><c r='B6' s='1'><v>43894.500023148146</v></c><c r='C6'><f>1+2</f><v>3</v></c></row></sheetData></worksheet>");
        Map<String, byte[]> bytes = new HashMap<>();
        parts.forEach((name, xml) -> bytes.put(name, xml.getBytes(UTF_8)));
        return bytes;
    }

    static byte[] workbook() throws IOException {
        return RecordSamples.zip(workbookParts());
    }
}
