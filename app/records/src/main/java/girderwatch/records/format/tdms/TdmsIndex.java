package girderwatch.records.format.tdms;

import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.input.RecordLimits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How one TDMS channel is stored in each chunk of a segment.
 *
 * @param type null for values that are no measurements: text, complex numbers, digital lines
 * @param count the values in a chunk
 * @param bytes their size together
 * @param widths for DAQmx data, the bytes in a row of each acquisition buffer; otherwise empty
 * @param buffer for DAQmx data, the buffer that holds the channel
 * @param offset for DAQmx data, its place in that buffer's rows
 */
record TdmsIndex(
        @Nullable BinaryType type,
        int valueSize,
        long count,
        long bytes,
        List<Integer> widths,
        int buffer,
        int offset) {
    static final int STRING = 0x20;

    private static final int FORMAT_CHANGING = 0x1269;
    private static final List<Integer> DIGITAL_LINE = List.of(0x126A, 0x1369);
    private static final long MAX_IN_CHUNK = 1L << 32;
    private static final int MAX_BUFFERS = 256;
    /** DAQmx numbers its types in its own way. */
    private static final List<BinaryType> DAQMX_TYPES = List.of(
            BinaryType.UINT8,
            BinaryType.INT8,
            BinaryType.UINT16,
            BinaryType.INT16,
            BinaryType.UINT32,
            BinaryType.INT32,
            BinaryType.UINT64,
            BinaryType.INT64,
            BinaryType.FLOAT32,
            BinaryType.FLOAT64);

    static TdmsIndex read(ByteCursor cursor, int kind, Function<String, RuntimeException> damaged) throws IOException {
        ByteBuffer head = cursor.need(16);
        int code = head.getInt();
        int dimensions = head.getInt();
        long count = head.getLong();
        if (dimensions != 1 || count < 0 || count > MAX_IN_CHUNK) {
            throw damaged.apply("a channel's size is past the limit of " + MAX_IN_CHUNK + " values in one dimension");
        } else if (kind == FORMAT_CHANGING || DIGITAL_LINE.contains(kind)) {
            return daqmx(cursor, kind == FORMAT_CHANGING, count, damaged);
        }
        int size = code == STRING ? 0 : size(code, damaged);
        long bytes = code == STRING ? cursor.need(8).getLong() : count * size;
        if (bytes < 0 || bytes > 16 * MAX_IN_CHUNK) {
            throw damaged.apply("a channel's text is past the limit of " + 16 * MAX_IN_CHUNK + " bytes");
        }
        return new TdmsIndex(scalar(code), size, count, bytes, List.of(), 0, 0);
    }

    private static TdmsIndex daqmx(
            ByteCursor cursor, boolean analogue, long count, Function<String, RuntimeException> damaged)
            throws IOException {
        int scalers = cursor.need(4).getInt();
        int scalerBytes = analogue ? 20 : 17;
        ByteBuffer first = cursor.need(12);
        int code = first.getInt();
        int buffer = first.getInt();
        int offset = first.getInt();
        cursor.skip((long) scalers * scalerBytes - 12);
        List<Integer> widths = new ArrayList<>();
        for (int i = cursor.need(4).getInt(); i > 0 && widths.size() <= MAX_BUFFERS; i--) {
            widths.add(cursor.need(4).getInt());
        }
        BinaryType type =
                analogue && scalers == 1 && code >= 0 && code < DAQMX_TYPES.size() ? DAQMX_TYPES.get(code) : null;
        if (widths.size() > MAX_BUFFERS
                || buffer < 0
                || buffer >= widths.size()
                || widths.stream().anyMatch(width -> width < 1 || width > RecordLimits.MAX_DECLARED_BYTES)
                || (type != null && (offset < 0 || offset > widths.get(buffer) - type.size))) {
            throw damaged.apply("a DAQmx channel lies outside its buffer");
        }
        return new TdmsIndex(type, 0, count, 0, List.copyOf(widths), buffer, offset);
    }

    static @Nullable BinaryType scalar(int code) {
        return switch (code) {
            case 1 -> BinaryType.INT8;
            case 2 -> BinaryType.INT16;
            case 3 -> BinaryType.INT32;
            case 4 -> BinaryType.INT64;
            case 5, 0x21 -> BinaryType.UINT8;
            case 6 -> BinaryType.UINT16;
            case 7 -> BinaryType.UINT32;
            case 8 -> BinaryType.UINT64;
            case 9, 0x19 -> BinaryType.FLOAT32;
            case 10, 0x1A -> BinaryType.FLOAT64;
            case 0x44 -> BinaryType.LABVIEW_TIME;
            default -> null;
        };
    }

    static int size(int code, Function<String, RuntimeException> damaged) {
        BinaryType type = scalar(code);
        return type != null
                ? type.size
                : switch (code) {
                    case 0 -> 0;
                    case 0x08000C -> 8;
                    case 11, 0x1B, 0x10000D -> 16;
                    default -> throw damaged.apply("the data type " + code + " is not known");
                };
    }
}
