package girderwatch.records.format.campbell;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.format.binary.BinaryField;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.binary.FixedSizeRowReader;
import girderwatch.records.format.cell.CellTime;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Campbell Scientific's binary tables: TOB1 (records one after another), and TOB2 and TOB3 (frames of records, as on a logger's
 * card). Columns are numbered as in the same table converted to TOA5: the time, the record number, then the rest.
 */
public final class CampbellFormat {
    /** The loggers count from 1990. In seconds since 1970. */
    static final long EPOCH = 631_152_000;

    private static final int RECORDS_JUDGED = 64;

    private final RecordInput input;
    private final ReadOptions options;
    private final List<RecordColumn> columns = new ArrayList<>();
    private final List<BinaryField> fields = new ArrayList<>();
    private int recordSize;

    private CampbellFormat(RecordInput input, ReadOptions options) {
        this.input = input;
        this.options = options;
    }

    public static boolean recognises(String start) {
        return Stream.of("\"TOB1\"", "\"TOB2\"", "\"TOB3\"").anyMatch(start::startsWith);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        CampbellFormat file = new CampbellFormat(input, options);
        return input.start(5).equals("\"TOB1") ? file.tob1() : file.framed();
    }

    private OpenedRecord tob1() throws IOException {
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            List<List<String>> header = header(cursor, 5);
            declare(header.get(1), header.get(2), header.get(4));
            long start = cursor.position();
            settleByteOrder(cursor);
            int seconds = header.get(1).indexOf("SECONDS");
            int nanos = header.get(1).indexOf("NANOSECONDS");
            FixedSizeRowReader.Dates dates =
                    seconds == 0 ? dates(fields.get(0), nanos == 1 ? fields.get(1) : null) : null;
            if (seconds == 0) {
                int replaced = nanos == 1 ? 2 : 1;
                columns.subList(0, replaced).clear();
                fields.subList(1, replaced).clear();
                columns.add(0, RecordColumn.of(ColumnHeading.of("TIMESTAMP", ""), Role.TIME));
            }
            return new OpenedRecord(
                    input,
                    "tob1",
                    columns,
                    chosen -> new FixedSizeRowReader(
                            input, start, recordSize, FixedSizeRowReader.UNCOUNTED, fields(chosen, 0), dates));
        }
    }

    private FixedSizeRowReader.Dates dates(BinaryField seconds, @Nullable BinaryField nanos) {
        if (seconds.type().size != 4 || (nanos != null && nanos.type().size != 4)) {
            throw input.error("the time is not of the type ULONG");
        }
        return (buffer, at) -> TimeParser.fromLocal(
                (EPOCH + Integer.toUnsignedLong(buffer.getInt(at))) * CellTime.SECOND
                        + (nanos == null ? 0 : buffer.getInt(at + nanos.offset())),
                options.zone());
    }

    private OpenedRecord framed() throws IOException {
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            List<List<String>> header = header(cursor, 6);
            boolean tob3 = header.get(0).indexOf("TOB3") == 0;
            declare(header.get(2), header.get(3), header.get(5));
            CampbellFrameReader.Layout layout =
                    CampbellFrameReader.layout(input, header.get(1), cursor.position(), recordSize, tob3);
            OptionalDouble rate = RecordColumn.rateOf(layout.clock().interval() / 1e9);
            columns.replaceAll(column -> new RecordColumn(column.heading(), column.role(), 0, rate));
            columns.add(0, RecordColumn.of(ColumnHeading.of("TIMESTAMP", ""), Role.TIME));
            columns.add(1, RecordColumn.of(ColumnHeading.of("RECORD", "RN"), Role.OTHER));
            return new OpenedRecord(
                    input,
                    tob3 ? "tob3" : "tob2",
                    columns,
                    chosen -> new CampbellFrameReader(input, layout, fields(chosen, 2), options.zone()));
        }
    }

    private List<BinaryField> fields(int[] chosen, int implied) {
        return Arrays.stream(chosen).mapToObj(i -> fields.get(i - implied)).toList();
    }

    private List<List<String>> header(ByteCursor cursor, int count) throws IOException {
        List<List<String>> header = new ArrayList<>();
        while (header.size() < count) {
            String line = cursor.line();
            if (line == null) {
                throw new EOFException();
            }
            LineSplitter lines = new LineSplitter(
                    input.name(), new ByteArrayInputStream(line.getBytes(StandardCharsets.UTF_8)), ',');
            header.add(lines.next() ? lines.cells() : List.of());
        }
        return header;
    }

    private void declare(List<String> names, List<String> units, List<String> types) {
        if (types.isEmpty() || names.size() != types.size()) {
            throw input.error("the header names " + names.size() + " columns, and gives " + types.size() + " types");
        }
        for (ColumnHeading heading : ColumnHeading.all(names, units)) {
            String type = types.get(columns.size()).toUpperCase(Locale.ROOT);
            BinaryField field = field(type);
            boolean data = field != null && !heading.unit().equals("RN");
            columns.add(RecordColumn.of(heading, data ? Role.DATA : Role.OTHER));
            fields.add(field != null ? field : new BinaryField(recordSize, BinaryType.INT8, ByteOrder.LITTLE_ENDIAN));
            recordSize += field != null ? field.type().size : size(type);
            if (recordSize > RecordLimits.MAX_DECLARED_BYTES) {
                throw input.error("a record is larger than the limit of " + RecordLimits.MAX_DECLARED_BYTES + " bytes");
            }
        }
    }

    private @Nullable BinaryField field(String type) {
        ByteOrder little = ByteOrder.LITTLE_ENDIAN;
        ByteOrder big = ByteOrder.BIG_ENDIAN;
        return switch (type) {
            case "IEEE4", "IEEE4L" -> new BinaryField(recordSize, BinaryType.FLOAT32, little);
            case "IEEE4B" -> new BinaryField(recordSize, BinaryType.FLOAT32, big);
            case "IEEE8", "IEEE8L" -> new BinaryField(recordSize, BinaryType.FLOAT64, little);
            case "IEEE8B" -> new BinaryField(recordSize, BinaryType.FLOAT64, big);
            case "FP2", "FS2" -> new BinaryField(recordSize, BinaryType.FP2, big);
            case "FP4" -> new BinaryField(recordSize, BinaryType.FP4, big);
            case "SHORT" -> new BinaryField(recordSize, BinaryType.INT16, little);
            case "USHORT" -> new BinaryField(recordSize, BinaryType.UINT16, little);
            case "LONG" -> new BinaryField(recordSize, BinaryType.INT32, little);
            case "ULONG" -> new BinaryField(recordSize, BinaryType.UINT32, little);
            case "INT1", "BOOL" -> new BinaryField(recordSize, BinaryType.INT8, big);
            case "UINT1", "BYTE" -> new BinaryField(recordSize, BinaryType.UINT8, big);
            case "INT2", "BOOL2" -> new BinaryField(recordSize, BinaryType.INT16, big);
            case "UINT2" -> new BinaryField(recordSize, BinaryType.UINT16, big);
            case "INT4", "BOOL4" -> new BinaryField(recordSize, BinaryType.INT32, big);
            case "UINT4" -> new BinaryField(recordSize, BinaryType.UINT32, big);
            case "INT8" -> new BinaryField(recordSize, BinaryType.INT64, big);
            default -> null;
        };
    }

    /** The size of a type that is no measurement. */
    private int size(String type) {
        if (type.matches("ASCII\\([1-9]\\d{0,5}\\)")) {
            return Integer.parseInt(type.substring("ASCII(".length(), type.length() - 1));
        }
        return switch (type) {
            case "BOOL8", "ASCII" -> 1;
            case "SEC" -> 4;
            case "USEC" -> 6;
            case "NSEC", "SECNANO" -> 8;
            default -> throw input.error("the column type " + TextDecoding.quote(type) + " is not known");
        };
    }

    /**
     * IEEE8 is documented as little-endian, but a CR1000X writes it big-endian into TOB1. Read the wrong way, most
     * numbers have an absurd exponent.
     */
    private void settleByteOrder(ByteCursor cursor) throws IOException {
        int judged = Math.min(RECORDS_JUDGED, RecordLimits.MAX_DECLARED_BYTES / recordSize);
        int records = cursor.has(judged * recordSize) ? judged : cursor.buffer().remaining() / recordSize;
        int[] doubles = IntStream.range(0, fields.size())
                .filter(i -> fields.get(i).type() == BinaryType.FLOAT64
                        && fields.get(i).order() == ByteOrder.LITTLE_ENDIAN)
                .toArray();
        long lead = 0;
        for (int i : doubles) {
            lead += likely(cursor.buffer(), records, swapped(fields.get(i)))
                    - likely(cursor.buffer(), records, fields.get(i));
        }
        for (int i = 0; lead > 0 && i < doubles.length; i++) {
            fields.set(doubles[i], swapped(fields.get(doubles[i])));
        }
    }

    private static BinaryField swapped(BinaryField field) {
        return new BinaryField(field.offset(), field.type(), ByteOrder.BIG_ENDIAN);
    }

    private long likely(ByteBuffer buffer, int records, BinaryField field) {
        double[] values = new double[records];
        if (records > 0) {
            field.read(buffer, buffer.position(), recordSize, values, 0, records);
        }
        return Arrays.stream(values)
                .filter(v -> Double.isNaN(v) || (Math.abs(v) > 1e-20 && Math.abs(v) < 1e20))
                .count();
    }
}
