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
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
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
        DoubleStream.Builder values = DoubleStream.builder();
        RowChunk chunk = new RowChunk(1);
        try (RowReader rows = recording.open(recording.choose(column, "--column"))) {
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
}
