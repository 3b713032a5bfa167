package girderwatch.records;

import girderwatch.records.Column.Role;
import girderwatch.records.SeriesRows.Channel;
import girderwatch.records.StoredSeries.Stretch;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** HBM catman's files: the ASCII export with channel information, and the binary format from version 5.0 on. */
final class Catman {
    static final String SIGNATURE = "HBM_CATMAN_DATAFILE";

    /** What catman stores for a channel that is out of range or has no sensor. */
    private static final double OVERFLOW = -1_000_000;

    private static final int FIRST_ID = 5010;
    private static final int LAST_ID = 5029;
    private static final int RESERVED_TEXTS = 32;
    /** Where a channel's extended header says whether its values take 8, 4 or 2 bytes. */
    private static final int STORAGE_AT = 140;

    private static final double FULL_COUNT = 32_767;

    private Catman() {}

    /** A channel's header. {@code day} is the start of the measurement as a spreadsheet counts days. */
    private record Head(Heading heading, long length, boolean numeric, int size, double day, double stepMillis) {}

    static Recording text(TextHead head, ReadOptions options) throws IOException {
        List<TextRow> lines = head.rows(Lines.WHOLE);
        char separator = lines.stream()
                .map(TextRow::whole)
                .filter(line -> line.matches("SEPARATOR: *(9|3[2-9]|[4-9]\\d|124)\\W*"))
                .map(line -> (char) Integer.parseInt(line.replaceAll("\\D", "")))
                .findFirst()
                .filter(head::contains)
                .orElse('\t');
        List<TextRow> rows = head.rows(separator);
        int names = 1
                + IntStream.range(0, rows.size())
                        .filter(i -> rows.get(i).whole().startsWith("MAXLINES"))
                        .findFirst()
                        .orElseThrow(() -> head.input().error("the catman header has no MAXLINES line"));
        int first = IntStream.range(names + 1, rows.size())
                .filter(i -> rows.get(i).cells().stream()
                        .allMatch(cell -> cell.isEmpty() || CellKind.of(cell) == CellKind.NUMBER))
                .findFirst()
                .orElseThrow(() -> new NoDataException(head.input(), "the file has no rows of numbers"));
        boolean units = first > names + 1
                && rows.get(names + 1).line() == rows.get(names).line() + 1;
        List<Heading> headings =
                Heading.all(rows.get(names).cells(), units ? rows.get(names + 1).cells() : List.of());
        List<TextRow> header = rows.subList(names, first);
        DeclaredTime declared = new DeclaredTime(
                Column.rateOf(setting(header, "dt").map(Catman::seconds).orElse(Double.NaN)),
                TimeParser.certain(setting(header, "T0").orElse(""), options),
                false);
        return DelimitedRecord.open(
                head.input(),
                "catman-ascii",
                TextLayout.of(separator, rows, first, headings, false),
                options,
                declared);
    }

    private static Optional<String> setting(List<TextRow> header, String key) {
        return header.stream()
                .map(row -> row.cell(0))
                .filter(cell -> cell.matches(key + " *=.*"))
                .map(cell -> cell.substring(cell.indexOf('=') + 1).strip())
                .findFirst();
    }

    private static double seconds(String step) {
        String unit = step.replaceFirst("^[\\d.,eE+-]*", "");
        return Numbers.orNaN(step.substring(0, step.length() - unit.length()).replace(',', '.'))
                * Units.find(unit).map(Unit::factor).orElse(Double.NaN);
    }

    static boolean isBinary(byte[] head) {
        int id = head.length < 8
                ? 0
                : ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getShort();
        return id >= FIRST_ID && id <= LAST_ID;
    }

    static Recording binary(Input input, ReadOptions options) throws IOException {
        try (Cursor cursor = new Cursor(input, Cursor.SMALL)) {
            int id = cursor.need(2).getShort();
            long offset = Integer.toUnsignedLong(cursor.need(4).getInt());
            List<Channel> channels = new ArrayList<>();
            double elapsed = 0;
            for (Head head : heads(input, cursor, id)) {
                cursor.seek(offset);
                boolean counts = head.size() == 2 && head.length() > 0;
                DoubleUnaryOperator scale = counts ? scale(cursor) : value -> marked(value);
                Scalar type = head.size() == 8 ? Scalar.FLOAT64 : head.size() == 4 ? Scalar.FLOAT32 : Scalar.UINT16;
                Stretch stretch =
                        Stretch.packed(offset + (counts ? 16 : 0), head.length(), type, ByteOrder.LITTLE_ENDIAN);
                Role role = !head.numeric() || head.length() == 0
                        ? Role.OTHER
                        : head.heading().isTime() && !head.heading().mayBeTemperature() ? Role.TIME : Role.DATA;
                if (role == Role.TIME && cursor.has(type.size)) {
                    double first = scale.applyAsDouble(
                            type.get(cursor.buffer(), cursor.buffer().position()));
                    elapsed = first >= 0 && first < 1e8 && head.heading().unit().equals("s") ? first : elapsed;
                }
                long start = head.day() > CellTime.SPREADSHEET_1970 && head.day() < 80_000
                        ? TimeParser.fromLocal(
                                1_000_000
                                        * Math.round(
                                                1e3 * ((head.day() - CellTime.SPREADSHEET_1970) * Units.DAY + elapsed)),
                                options.zone())
                        : Chunk.NO_TIME;
                double rate = Column.rateOf(head.stepMillis() / 1000);
                channels.add(new Channel(
                        head.heading(), role, rate, start, () -> new StoredSeries(input, stretch, scale), null));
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
