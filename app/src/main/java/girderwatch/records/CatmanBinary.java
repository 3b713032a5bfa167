package girderwatch.records;

import girderwatch.records.Column.Role;
import girderwatch.records.SeriesRows.Channel;
import girderwatch.records.StoredSeries.Stretch;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** HBM catman's binary format from version 5.0 on: a header for each channel, then their values one after another. */
final class CatmanBinary {
    /** What catman stores for a channel that is out of range or has no sensor. */
    private static final double OVERFLOW = -1_000_000;

    private static final int FIRST_ID = 5010;
    private static final int LAST_ID = 5029;
    private static final int RESERVED_TEXTS = 32;
    /** Where a channel's extended header says whether its values take 8, 4 or 2 bytes. */
    private static final int STORAGE_AT = 140;

    private static final double FULL_COUNT = 32_767;

    private CatmanBinary() {}

    /**
     * A channel's header.
     *
     * @param size the bytes of one value
     * @param day the start of the measurement, as a spreadsheet counts days
     */
    private record Head(Heading heading, long length, boolean numeric, int size, double day, double stepMillis) {
        Role role() {
            if (!numeric || length == 0) {
                return Role.OTHER;
            }
            return heading.isTime() && !heading.mayBeTemperature() ? Role.TIME : Role.DATA;
        }

        Scalar type() {
            return size == 8 ? Scalar.FLOAT64 : size == 4 ? Scalar.FLOAT32 : Scalar.UINT16;
        }

        /** The date, to the millisecond, of a value so many seconds into the measurement. */
        long start(double elapsed, ZoneId zone) {
            if (!(day > CellTime.SPREADSHEET_1970 && day < 80_000)) {
                return Chunk.NO_TIME;
            }
            double seconds = (day - CellTime.SPREADSHEET_1970) * Units.DAY + elapsed;
            return TimeParser.fromLocal(1_000_000 * Math.round(1e3 * seconds), zone);
        }
    }

    static boolean isIn(byte[] head) {
        int id = head.length < 8
                ? 0
                : ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getShort();
        return id >= FIRST_ID && id <= LAST_ID;
    }

    static Recording open(Input input, ReadOptions options) throws IOException {
        try (Cursor cursor = new Cursor(input, Cursor.SMALL)) {
            int id = cursor.need(2).getShort();
            long offset = Integer.toUnsignedLong(cursor.need(4).getInt());
            List<Channel> channels = new ArrayList<>();
            // A channel of time says how far into the measurement the channels after it begin.
            double elapsed = 0;
            for (Head head : heads(input, cursor, id)) {
                cursor.seek(offset);
                boolean counts = head.size() == 2 && head.length() > 0;
                DoubleUnaryOperator scale = counts ? scale(cursor) : CatmanBinary::marked;
                Stretch stretch =
                        Stretch.packed(offset + (counts ? 16 : 0), head.length(), head.type(), ByteOrder.LITTLE_ENDIAN);
                if (head.role() == Role.TIME && head.heading().unit().equals("s") && cursor.has(head.type().size)) {
                    ByteBuffer buffer = cursor.buffer();
                    double first = scale.applyAsDouble(head.type().get(buffer, buffer.position()));
                    elapsed = first >= 0 && first < 1e8 ? first : elapsed;
                }
                channels.add(new Channel(
                        head.heading(),
                        head.role(),
                        Column.rateOf(head.stepMillis() / 1000),
                        head.start(elapsed, options.zone()),
                        () -> new StoredSeries(input, stretch, scale),
                        null));
                offset = stretch.offset() + head.length() * head.size();
            }
            return SeriesRows.recording(input, "catman-binary", channels);
        }
    }

    /** Two-byte values are counts between the channel's least and greatest, which come first. */
    private static DoubleUnaryOperator scale(Cursor cursor) throws IOException {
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

    private static List<Head> heads(Input input, Cursor cursor, int id) throws IOException {
        for (int i = 0; i < 1 + RESERVED_TEXTS; i++) {
            cursor.skip(cursor.need(2).getShort());
        }
        int count = cursor.need(2).getShort();
        if (count < 0 || count > Limits.COLUMNS) {
            throw input.error(count + " channels, where the limit is " + Limits.COLUMNS);
        }
        // The greatest length, each header's offset, and a reduction factor.
        cursor.skip(4 + 4L * count + 4);
        List<Head> heads = new ArrayList<>();
        while (heads.size() < count) {
            heads.add(head(input, cursor, id));
        }
        return heads;
    }

    private static Head head(Input input, Cursor cursor, int id) throws IOException {
        cursor.skip(2);
        long length = cursor.need(4).getInt();
        Heading heading = Heading.of(name(cursor), name(cursor));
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
            throw input.error("the header of channel " + Text.quote(heading.name()) + " is damaged");
        }
        // The linearisation (its mode, scale and points), the thermocouple type, the formula and the sensor.
        cursor.skip(extended + 2L);
        cursor.skip(8L * (cursor.need(1).get() & 0xFF) + 2);
        cursor.skip(cursor.need(2).getShort());
        cursor.skip(id >= 5012 ? cursor.need(4).getInt() : 0);
        return new Head(heading, length, numeric, numeric ? 8 >> storage : width, day, step);
    }

    private static String name(Cursor cursor) throws IOException {
        return cursor.name(cursor.need(2).getShort());
    }
}
