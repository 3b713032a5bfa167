package girderwatch.records.format.lab;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.TimeScale;
import girderwatch.records.format.binary.BinaryChannelReader;
import girderwatch.records.format.binary.BinaryChannelReader.Extent;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.binary.ChannelRowReader;
import girderwatch.records.format.binary.ChannelRowReader.Channel;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** HBM catman's binary format from version 5.0 on: a header for each channel, then their values one after another. */
public final class CatmanBinaryFormat {
    /** What catman stores for a channel that is out of range or has no sensor. */
    private static final double OVERFLOW = -1_000_000;

    private static final int FIRST_ID = 5010;
    private static final int LAST_ID = 5029;
    private static final int RESERVED_TEXTS = 32;
    /** Where a channel's extended header says whether its values take 8, 4 or 2 bytes. */
    private static final int STORAGE_AT = 140;

    private static final double FULL_COUNT = 32_767;

    private CatmanBinaryFormat() {}

    /**
     * A channel's header.
     *
     * @param size the bytes of one value
     * @param day the start of the measurement, as a spreadsheet counts days
     */
    private record ChannelHeader(
            ColumnHeading heading, long length, boolean numeric, int size, double day, double stepMillis) {
        Role role() {
            if (!numeric || length == 0) {
                return Role.OTHER;
            }
            return heading.isTime() && !heading.mayBeTemperature() ? Role.TIME : Role.DATA;
        }

        BinaryType type() {
            return size == 8 ? BinaryType.FLOAT64 : size == 4 ? BinaryType.FLOAT32 : BinaryType.UINT16;
        }

        /** The date, to the millisecond, of a value so many seconds into the measurement. */
        long start(double elapsed, ZoneId zone) {
            if (!(day > TimeScale.SPREADSHEET_1970 && day < 80_000)) {
                return RowChunk.NO_TIME;
            }
            double seconds = (day - TimeScale.SPREADSHEET_1970) * Units.DAY + elapsed;
            return TimeParser.fromLocal(1_000_000 * Math.round(1e3 * seconds), zone);
        }
    }

    public static boolean recognises(String start) {
        int id = start.length() < 8 ? 0 : start.charAt(0) | start.charAt(1) << 8;
        return id >= FIRST_ID && id <= LAST_ID;
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            int id = cursor.need(2).getShort();
            long offset = Integer.toUnsignedLong(cursor.need(4).getInt());
            List<Channel> channels = new ArrayList<>();
            // A channel of time says how far into the measurement the channels after it begin.
            double elapsed = 0;
            for (ChannelHeader head : heads(input, cursor, id)) {
                cursor.seek(offset);
                boolean counts = head.size() == 2 && head.length() > 0;
                DoubleUnaryOperator scale = counts ? scale(cursor) : CatmanBinaryFormat::marked;
                Extent stretch =
                        Extent.packed(offset + (counts ? 16 : 0), head.length(), head.type(), ByteOrder.LITTLE_ENDIAN);
                if (head.role() == Role.TIME && head.heading().unit().equals("s") && cursor.has(head.type().size)) {
                    ByteBuffer buffer = cursor.buffer();
                    double first = scale.applyAsDouble(head.type().get(buffer, buffer.position()));
                    elapsed = first >= 0 && first < 1e8 ? first : elapsed;
                }
                channels.add(new Channel(
                        head.heading(),
                        head.role(),
                        RecordColumn.rateOf(head.stepMillis() / 1000),
                        head.start(elapsed, options.zone()),
                        () -> new BinaryChannelReader(input, stretch, scale),
                        null));
                offset = stretch.offset() + head.length() * head.size();
            }
            return ChannelRowReader.toRecord(input, "catman-binary", channels);
        }
    }

    /** Two-byte values are counts between the channel's least and greatest, which come first. */
    private static DoubleUnaryOperator scale(ByteCursor cursor) throws IOException {
        if (!cursor.has(16)) {
            return count -> Double.NaN;
        }
        double least = cursor.buffer().getDouble();
        double greatest = cursor.buffer().getDouble();
        return count -> marked(least + count * ((greatest - least) / FULL_COUNT));
    }

    private static double marked(double value) {
        return value == OVERFLOW ? Double.NEGATIVE_INFINITY : value;
    }

    private static List<ChannelHeader> heads(RecordInput input, ByteCursor cursor, int id) throws IOException {
        for (int i = 0; i < 1 + RESERVED_TEXTS; i++) {
            cursor.skip(cursor.need(2).getShort());
        }
        int count = cursor.need(2).getShort();
        if (count < 0 || count > RecordLimits.MAX_COLUMNS) {
            throw input.error(count + " channels, where the limit is " + RecordLimits.MAX_COLUMNS);
        }
        // The greatest length, each header's offset, and a reduction factor.
        cursor.skip(4 + 4L * count + 4);
        List<ChannelHeader> heads = new ArrayList<>();
        while (heads.size() < count) {
            heads.add(head(input, cursor, id));
        }
        return heads;
    }

    private static ChannelHeader head(RecordInput input, ByteCursor cursor, int id) throws IOException {
        cursor.skip(2);
        long length = cursor.need(4).getInt();
        ColumnHeading heading = ColumnHeading.of(name(cursor), name(cursor));
        cursor.skip(cursor.need(2).getShort());
        boolean numeric = cursor.need(2).getShort() == 0;
        int width = cursor.need(2).getShort();
        cursor.skip(8);
        int extended = cursor.need(4).getInt();
        ByteBuffer buffer = cursor.need(extended);
        double day = extended >= 16 ? buffer.getDouble(buffer.position()) : Double.NaN;
        double step = extended >= 16 ? buffer.getDouble(buffer.position() + 8) : Double.NaN;
        int storage = extended > STORAGE_AT ? buffer.get(buffer.position() + STORAGE_AT) : 0;
        if (length < 0 || width < 0 || storage < 0 || storage > 2) {
            throw input.error("the header of channel " + TextDecoding.quote(heading.name()) + " is damaged");
        }
        // The linearisation (its mode, scale and points), the thermocouple type, the formula and the sensor.
        cursor.skip(extended + 2L);
        cursor.skip(8L * (cursor.need(1).get() & 0xFF) + 2);
        cursor.skip(cursor.need(2).getShort());
        cursor.skip(id >= 5012 ? cursor.need(4).getInt() : 0);
        return new ChannelHeader(heading, length, numeric, numeric ? 8 >> storage : width, day, step);
    }

    private static String name(ByteCursor cursor) throws IOException {
        return cursor.name(cursor.need(2).getShort());
    }
}
