package girderwatch.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.format.RecordFormats;
import girderwatch.records.input.RecordInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small files for the tests, written from each format's description. */
public final class RecordSamples {
    private RecordSamples() {}

    /** One column as its reader gives it. */
    static double[] column(Path folder, byte[] bytes, String column) throws IOException {
        OpenedRecord recording =
                RecordFormats.open(RecordInput.of(Files.write(folder.resolve("sample"), bytes)), ReadOptions.DETECT);
        return values(recording, recording.choose(column, "--column"));
    }

    static double[] values(OpenedRecord recording, int column) throws IOException {
        DoubleStream.Builder values = DoubleStream.builder();
        RowChunk chunk = new RowChunk(1);
        try (RowReader rows = recording.open(column)) {
            for (int count; (count = rows.read(chunk)) > 0; ) {
                Arrays.stream(chunk.values[0], 0, count).forEach(values);
            }
        }
        return values.build().toArray();
    }

    public static byte[] npy(double... values) {
        return npy("'<f8'", false, values.length + ",", new Bytes().f64(values));
    }

    static byte[] npy(String type, boolean fortran, String shape, Bytes data) {
        String header = "{'descr': " + type + ", 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }";
        return new Bytes()
                .i8(0x93)
                .text("NUMPY")
                .i8(1, 0)
                .i16(118)
                .padded(header, 117, ' ')
                .text("\n")
                .add(data)
                .done();
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(member.getValue());
            }
        }
        return packed.toByteArray();
    }

    /** Builds binary data, little-endian unless told otherwise. */
    static final class Bytes {
        private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

        Bytes big() {
            buffer.order(ByteOrder.BIG_ENDIAN);
            return this;
        }

        Bytes little() {
            buffer.order(ByteOrder.LITTLE_ENDIAN);
            return this;
        }

        Bytes i8(int... values) {
            for (int value : values) {
                buffer.put((byte) value);
            }
            return this;
        }

        Bytes i16(int... values) {
            for (int value : values) {
                buffer.putShort((short) value);
            }
            return this;
        }

        Bytes i32(int... values) {
            for (int value : values) {
                buffer.putInt(value);
            }
            return this;
        }

        Bytes i64(long... values) {
            for (long value : values) {
                buffer.putLong(value);
            }
            return this;
        }

        Bytes f32(double... values) {
            for (double value : values) {
                buffer.putFloat((float) value);
            }
            return this;
        }

        Bytes f64(double... values) {
            for (double value : values) {
                buffer.putDouble(value);
            }
            return this;
        }

        Bytes text(String text) {
            buffer.put(text.getBytes(UTF_8));
            return this;
        }

        Bytes padded(String text, int length, char pad) {
            return text(text + String.valueOf(pad).repeat(length - text.getBytes(UTF_8).length));
        }

        Bytes add(Bytes other) {
            buffer.put(other.done());
            return this;
        }

        int size() {
            return buffer.position();
        }

        byte[] done() {
            return Arrays.copyOf(buffer.array(), buffer.position());
        }
    }

    /** One of the files that other libraries wrote for these tests; the README beside them says what each holds. */
    static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(RecordSamples.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }

    /** A file in each binary format, and in the formats of text that declare how many values they hold. */
    static Map<String, byte[]> binary() throws IOException {
        Map<String, byte[]> samples = new TreeMap<>(Map.of(
                "npy",
                npy("'<f4'", false, "3, 2", new Bytes().f32(1, 2, 3, 4, 5, 6)),
                "npy by columns",
                npy("'<f4'", true, "3, 2", new Bytes().f32(1, 2, 3, 4, 5, 6)),
                "tob1",
                LoggerSamples.tob1(),
                "tob3",
                LoggerSamples.tob3(),
                "tdms",
                LoggerSamples.tdms(),
                "daqmx",
                LoggerSamples.daqmxStrain(10271, 1, 2, 3),
                "catman",
                LoggerSamples.catmanBinary(),
                "uff",
                LoggerSamples.uff(),
                "rpc3",
                LoggerSamples.rpc3(),
                "rpc3 in ASCII",
                LoggerSamples.rpc3Text()));
        samples.put("xlsx", LoggerSamples.workbook());
        samples.put("tdms.gz", gzip(LoggerSamples.tdms()));
        for (String name : List.of(
                "matrices.mat", "structures.mat", "version-7.3.mat", "datasets.h5", "arrays.npz", "excel-97.xls")) {
            samples.put(name, resource(name));
        }
        return samples;
    }

    /** A small file in each layout of text. */
    static Map<String, byte[]> text() {
        Map<String, byte[]> samples =
                new TreeMap<>(Map.of("lvm", LoggerSamples.lvm(), "catman text", LoggerSamples.catmanText()));
        Map.of(
                        "units and summary",
                                "Span 4\ndate;time;g1;g2\n;;µε;MPa\n12/03/2024;23:59:59,5;1,5;\"2\"\n13/03/2024;00:00:00,0;-2,5e1;NAN\n13/03/2024;00:00:00,5;1.234,5;4\nMax;;3;4\n",
                        "settings",
                                "CH Name,g1,g2\nCH No,CH1,CH2\nRange,50,50\nUnit,ue,ue\n0.0,1,2\n0.1,-999,4\n0.2,1,2\n",
                        "spaces", "Running Time Axial Stress\ns MPa\n0 1.5\n0.5 2e1\n1.0 -3\n1.5 4",
                        "long",
                                "time,sensor,id,value,unit\n0,a,1,1,ue\n0,b,2,90,ue\n1,a,1,2,ue\n1,b,2,91,ue\n2,a,1,1,ue\n",
                        "pairs", "10:00:00.1 -> a:1 MPa,b:2\n10:00:00.2 -> a:2 MPa,b:3\n{\"a\":1,\"b\":2}\na=1 b=4\n",
                        "points",
                                "s,g=a,h=x v=1,n=2i 1700000000\ns,g=b,h=x v=9 1700000000\ns,g=a,h=x v=2 1700000001\ns,g=b,h=x v=8 1700000001\n",
                        "toa5",
                                "\"TOA5\",\"s\"\nTIMESTAMP,RECORD,g\nTS,RN,MPa\n,,Smp\n2024-03-05 10:00:00,1,2\n2024-03-05 10:00:01,2,3\n")
                .forEach((name, text) -> samples.put(name, text.getBytes(UTF_8)));
        return samples;
    }
}
