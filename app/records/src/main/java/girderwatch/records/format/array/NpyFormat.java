package girderwatch.records.format.array;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RowChunk;
import girderwatch.records.format.binary.BinaryChannelReader;
import girderwatch.records.format.binary.BinaryChannelReader.Extent;
import girderwatch.records.format.binary.BinaryField;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.binary.ChannelRowReader;
import girderwatch.records.format.binary.ChannelRowReader.Channel;
import girderwatch.records.format.binary.FixedSizeRowReader;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's {@code .npy}, versions 1 to 3: numbers in one or two dimensions, or a list of records with named fields. */
public final class NpyFormat {
    private static final String SIGNATURE = "\u0093NUMPY";

    /** An array with more columns than this, and fewer rows than columns, holds a channel in each row. */
    private static final int MAX_CHANNELS_ACROSS = 64;

    private static final String TYPE = "['\"]([<>|=]?)([a-zA-Z]\\d{0,3})['\"]";
    private static final Pattern PLAIN = Pattern.compile("descr['\"]: *" + TYPE);
    private static final Pattern NAMED = Pattern.compile("\\G[\\[, ]*\\(['\"]([^'\"]*)['\"], *" + TYPE + "\\)");
    private static final Pattern SHAPE = Pattern.compile("shape['\"]: *\\( *(\\d{1,15})L?(?:, *(\\d{1,15})L?)?,? *\\)");

    private NpyFormat() {}

    public static boolean recognises(String start) {
        return start.startsWith(SIGNATURE);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        String header;
        long start;
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            cursor.skip(SIGNATURE.length());
            int version = cursor.need(2).getShort() & 0xFF;
            header = cursor.text(
                    version == 1
                            ? cursor.need(2).getShort() & 0xFFFF
                            : cursor.need(4).getInt());
            start = cursor.position();
        }
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw input.error("the array must have one or two dimensions");
        }
        long rows = Long.parseLong(shape.group(1));
        long across = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
        Matcher plain = PLAIN.matcher(header);
        if (rows == 0 || across == 0) {
            throw new NoDataException(input, "the array is empty");
        } else if (!plain.find()) {
            return named(input, header, start, across == 1 ? rows : -1);
        }
        BinaryField field = field(input, 0, plain.group(1), plain.group(2));
        boolean byColumn = header.replace(" ", "").replace('"', '\'').contains("'fortran_order':True");
        boolean turned = across > rows && (across > MAX_CHANNELS_ACROSS || rows == 1);
        long channels = turned ? rows : across;
        if (channels > RecordLimits.MAX_COLUMNS) {
            throw input.error("more than the limit of " + RecordLimits.MAX_COLUMNS + " columns");
        }
        long length = turned ? across : rows;
        return byColumn != turned && channels > 1
                ? apart(input, start, (int) channels, length, field)
                : together(input, start, (int) channels, length, field);
    }

    private static OpenedRecord together(RecordInput input, long start, int channels, long length, BinaryField first) {
        List<BinaryField> fields = new ArrayList<>();
        List<RecordColumn> columns = new ArrayList<>();
        for (int i = 0; i < channels; i++) {
            fields.add(new BinaryField(i * first.type().size, first.type(), first.order()));
            columns.add(RecordColumn.of(ColumnHeading.NONE, RecordColumn.Role.DATA));
        }
        return records(input, start, length, fields, columns);
    }

    private static OpenedRecord apart(RecordInput input, long start, int count, long length, BinaryField field) {
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Extent stretch = Extent.packed(start + i * length * field.type().size, length, field.type(), field.order());
            channels.add(Channel.even(
                    ColumnHeading.NONE,
                    OptionalDouble.empty(),
                    RowChunk.NO_TIME,
                    () -> new BinaryChannelReader(input, stretch, DoubleUnaryOperator.identity())));
        }
        return ChannelRowReader.recording(input, "npy", channels);
    }

    private static OpenedRecord named(RecordInput input, String header, long start, long length) {
        List<BinaryField> fields = new ArrayList<>();
        List<RecordColumn> columns = new ArrayList<>();
        Matcher named = NAMED.matcher(header).region(Math.max(0, header.indexOf('[')), header.length());
        int size = 0;
        int end = 0;
        while (named.find()) {
            fields.add(field(input, size, named.group(2), named.group(3)));
            columns.add(RecordColumn.of(ColumnHeading.parse(named.group(1)), RecordColumn.Role.DATA));
            size += fields.get(fields.size() - 1).type().size;
            end = named.end();
        }
        if (fields.isEmpty() || length < 0 || !header.startsWith("]", end)) {
            throw input.error("the array does not hold plain numbers; save it as float64");
        }
        return records(input, start, length, fields, columns);
    }

    private static OpenedRecord records(
            RecordInput input, long start, long length, List<BinaryField> fields, List<RecordColumn> columns) {
        BinaryField last = fields.get(fields.size() - 1);
        int size = last.offset() + last.type().size;
        return new OpenedRecord(input, "npy", columns, chosen -> {
            List<BinaryField> read = Arrays.stream(chosen).mapToObj(fields::get).toList();
            return new FixedSizeRowReader(input, start, size, length, read, null);
        });
    }

    private static BinaryField field(RecordInput input, int offset, String order, String code) {
        BinaryType type = switch (code) {
            case "f8" -> BinaryType.FLOAT64;
            case "f4" -> BinaryType.FLOAT32;
            case "f2" -> BinaryType.FLOAT16;
            case "i8" -> BinaryType.INT64;
            case "i4" -> BinaryType.INT32;
            case "i2" -> BinaryType.INT16;
            case "i1" -> BinaryType.INT8;
            case "u8" -> BinaryType.UINT64;
            case "u4" -> BinaryType.UINT32;
            case "u2" -> BinaryType.UINT16;
            case "u1" -> BinaryType.UINT8;
            default -> throw input.error("the array's type '" + code + "' is not real numbers; save it as float64");
        };
        return new BinaryField(offset, type, order.equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
}
