package girderwatch.records.format.lab;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RowChunk;
import girderwatch.records.format.binary.BinaryChannelReader;
import girderwatch.records.format.binary.BinaryChannelReader.Extent;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.format.binary.ChannelRowReader;
import girderwatch.records.format.binary.ChannelRowReader.Channel;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** MTS's RPC III time histories: a header of keys and values, then groups that each hold a run of every channel. */
public final class Rpc3Format {
    private static final int KEY_BYTES = 32;
    private static final int VALUE_BYTES = 96;
    private static final int BLOCK_BYTES = 512;
    private static final int MAX_BLOCKS = 16_384;
    private static final int TEXT_JUDGED = 1 << 16;

    private final RecordInput input;
    private final Map<String, String> header = new HashMap<>();

    private Rpc3Format(RecordInput input) {
        this.input = input;
    }

    public static boolean recognises(String head) {
        return head.startsWith("FORMAT")
                && head.indexOf('\n', 0) != KEY_BYTES + VALUE_BYTES - 1
                && head.startsWith("NUM_HEADER_BLOCKS", KEY_BYTES + VALUE_BYTES);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        Rpc3Format file = new Rpc3Format(input);
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            file.readUpTo(cursor, BLOCK_BYTES);
            long start = file.count("NUM_HEADER_BLOCKS", MAX_BLOCKS) * BLOCK_BYTES;
            file.readUpTo(cursor, start);
            return file.toRecord(start);
        }
    }

    /** The ASCII form may also have its header as lines, each with a key and its value. */
    public static boolean recognisesText(String start) {
        return start.contains("NUM_HEADER_BLOCKS")
                && start.matches("(?s)\\s*FORMAT[ \\t=]+ASCII\\s+NUM_HEADER_BLOCKS.*");
    }

    public static OpenedRecord openText(TextPreview text, ReadOptions options) throws IOException {
        Rpc3Format file = new Rpc3Format(text.input().derived(text.input().name(), text.input()::openText));
        try (ByteCursor cursor = new ByteCursor(file.input, ByteCursor.SMALL_BUFFER)) {
            long start = 0;
            for (String line = cursor.line();
                    line != null && line.matches("\\s*([A-Z].*)?") && start < MAX_BLOCKS * BLOCK_BYTES;
                    line = cursor.line()) {
                String[] pair = line.strip().split("[\\s=]+", 2);
                file.header.putIfAbsent(pair[0], pair.length == 2 ? pair[1] : "");
                start = cursor.position();
            }
            return file.toRecord(start);
        }
    }

    private void readUpTo(ByteCursor cursor, long end) throws IOException {
        while (cursor.position() < end) {
            header.putIfAbsent(
                    cursor.text(KEY_BYTES).strip(), cursor.text(VALUE_BYTES).strip());
        }
    }

    private OpenedRecord toRecord(long start) throws IOException {
        int format = choice("FORMAT", "BINARY", "BINARY_IEEE_LITTLE_END", "BINARY_IEEE_BIG_END", "ASCII");
        boolean big = format == 2;
        boolean ascii = format == 3;
        BinaryType type =
                choice("DATA_TYPE", "SHORT_INTEGER", "FLOATING_POINT") == 0 ? BinaryType.INT16 : BinaryType.FLOAT32;
        choice("FILE_TYPE", "TIME_HISTORY");
        long count = count("CHANNELS", RecordLimits.MAX_COLUMNS);
        long group = count("PTS_PER_GROUP", 1 << 24);
        long framed = count("FRAMES", Integer.MAX_VALUE) * count("PTS_PER_FRAME", 1 << 24);
        // Some writers say how much of the last frame is not padding.
        long length = header.containsKey("SAMPLES") ? Math.min(framed, count("SAMPLES", Long.MAX_VALUE)) : framed;
        OptionalDouble rate = RecordColumn.rateOf(number("DELTA_T"));
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        List<Channel> channels = new ArrayList<>();
        boolean counts = (!ascii || holdsCounts(firstText(start, count, group))) && type == BinaryType.INT16;
        for (int n = 1; n <= count; n++) {
            var turn = new TextChannelReader.Turn(group, count, n - 1);
            long first = start + (n - 1) * group * type.size;
            double scale = counts ? number("SCALE.CHAN_" + n) : 1;
            ColumnHeading heading = ColumnHeading.of(
                    header.getOrDefault("DESC.CHAN_" + n, ""), header.getOrDefault("UNITS.CHAN_" + n, ""));
            channels.add(Channel.even(heading, rate, RowChunk.NO_TIME, () -> {
                if (ascii) {
                    return ChannelReader.scaled(
                            new TextChannelReader(input, start, length, turn, line -> false), value -> value * scale);
                }
                var runs = LongStream.iterate(0, done -> done < length, done -> done + group)
                        .iterator();
                BinaryChannelReader.Extents stretches = () -> {
                    long done = runs.hasNext() ? runs.nextLong() : -1;
                    return done < 0
                            ? null
                            : Extent.packed(
                                    first + done * count * type.size, Math.min(group, length - done), type, order);
                };
                return new BinaryChannelReader(input, stretches, value -> value * scale);
            }));
        }
        return ChannelRowReader.toRecord(input, "rpc3", channels);
    }

    /**
     * Whether the text holds whole numbers, which need their channel's scale.
     */
    private static boolean holdsCounts(String text) {
        return !Pattern.compile("\\.\\d{0,20}[1-9]").matcher(text).find();
    }

    /** The first of the numbers in the ASCII form. Lines that hold one for each channel may be rows, and not groups, so they are refused. */
    private String firstText(long start, long channels, long group) throws IOException {
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            cursor.seek(start);
            String text = cursor.text(
                    cursor.has(TEXT_JUDGED) ? TEXT_JUDGED : cursor.buffer().remaining());
            if (channels > 1
                    && group > 1
                    && text.strip()
                            .lines()
                            .limit(3)
                            .allMatch(line -> line.strip().split("[\\s,]+", -1).length == channels)
                    && text.strip().lines().count() > 1) {
                throw input.error(
                        "each line has as many numbers as there are channels, so it may be a row or a part of one channel's group;"
                                + " export the file in RPC III's binary form, or as CSV");
            }
            return text;
        }
    }

    /** The index of the key's value among those that can be read. The first is the default. */
    private int choice(String key, String... known) {
        String value = header.getOrDefault(key, known[0]).toUpperCase(Locale.ROOT);
        int index = List.of(known).indexOf(value);
        if (index < 0) {
            throw input.error(key + " is " + TextDecoding.quote(value) + ", where " + String.join(" or ", known)
                    + " can be read");
        }
        return index;
    }

    private double number(String key) {
        double value = CellNumbers.orNaN(header.getOrDefault(key, ""));
        if (!Double.isFinite(value)) {
            throw input.error("the header gives no number for " + key);
        }
        return value;
    }

    private long count(String key, long most) {
        double value = number(key);
        if (value < 1 || value > (double) most || value != Math.rint(value)) {
            throw input.error(key + " is " + TextDecoding.quote(header.getOrDefault(key, ""))
                    + ", outside the limit of 1 to " + most);
        }
        return (long) value;
    }
}
