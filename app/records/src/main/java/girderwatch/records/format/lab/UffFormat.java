package girderwatch.records.format.lab;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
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
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Universal files: each data set 58 or 58b is one channel, and other data sets are passed over. A set has eleven lines
 * of header and then its values, each after its own time where the steps are uneven.
 */
public final class UffFormat {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][+-]?\\d+)?");
    private static final int HEADER_LINES = 11;
    private static final int REAL_SINGLE = 2;
    private static final int REAL_DOUBLE = 4;

    private final RecordInput input;
    private final ByteCursor cursor;
    private final List<Channel> channels = new ArrayList<>();

    /** A data set's values, and their times in seconds, which only an uneven set has. */
    private record Stored(ChannelReader.Opener values, ChannelReader.Opener times) {}

    private UffFormat(RecordInput input, ByteCursor cursor) {
        this.input = input;
        this.cursor = cursor;
    }

    /** A file that is cut short within its first two lines is known too, or it would pass for the numbers -1 and 58. */
    public static boolean recognises(String head) {
        return head.stripLeading().startsWith("-1")
                && head.matches(
                        "(?s)\\s* -1 *[\r\n]+ {2,5}\\d{2,4}(?:b.*| *)[\r\n].*| {4}-1\\s*(?:\\d{1,4}(?:b.*| *))?");
    }

    /** Whether the line opens or closes a data set. */
    private static boolean isDelimiter(String line) {
        return line.strip().equals("-1") && line.indexOf('-') <= 4;
    }

    /** A file of text sets alone, which an editor may have saved in another encoding. */
    public static OpenedRecord openText(TextPreview text, ReadOptions options) throws IOException {
        return open(text.input().derived(text.input().name(), text.input()::openText), options);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.LARGE_BUFFER)) {
            UffFormat file = new UffFormat(input, cursor);
            file.readSets();
            if (file.channels.stream().noneMatch(channel -> channel.role() == Role.DATA)) {
                throw new NoDataException(input, "the universal file has no data set 58 that is a time history");
            }
            return ChannelRowReader.toRecord(input, "uff58", file.channels);
        }
    }

    private void readSets() throws IOException {
        boolean opened = false;
        for (String line; channels.size() <= RecordLimits.MAX_COLUMNS && (line = cursor.line()) != null; ) {
            if (opened && line.matches(" *58(?:[bB ].*)?")) {
                channels.add(channel(line.strip()));
            }
            opened = isDelimiter(line);
        }
    }

    private Channel channel(String kind) throws IOException {
        List<String> lines = new ArrayList<>();
        while (lines.size() < HEADER_LINES) {
            String line = cursor.line();
            if (line == null) {
                throw new EOFException();
            }
            lines.add(line);
        }
        // Record 7: the values' type and number, whether the steps are even, the first time, and the step.
        double[] form = numbers(lines.get(6), 5);
        long length = (long) Math.min(form[1], 1e15);
        boolean even = form[2] != 0;
        double seconds = Units.find(part(lines.get(7), 47, 67))
                .filter(unit -> unit.dimension() == Dimension.TIME)
                .map(Unit::factor)
                .orElse(1.0);
        boolean history = numbers(lines.get(5), 1)[0] <= 1 && (form[0] == REAL_SINGLE || form[0] == REAL_DOUBLE);
        long start = cursor.position();
        Stored stored = kind.length() > 2 && Character.toLowerCase(kind.charAt(2)) == 'b'
                ? binary(kind.substring(3), length, form[0] == REAL_DOUBLE, even, seconds)
                : new Stored(
                        () -> text(start, length, even ? 1 : 2, even ? 0 : 1),
                        () -> ChannelReader.scaled(text(start, length, 2, 0), time -> seconds * time));
        OptionalDouble rate = even ? RecordColumn.rateOf(form[4] * seconds) : OptionalDouble.empty();
        Role role = history && length > 0 ? Role.DATA : Role.OTHER;
        return new Channel(heading(lines), role, rate, RowChunk.NO_TIME, stored.values(), even ? null : stored.times());
    }

    /** Of every {@code period} numbers in text, the one at {@code phase}. */
    private ChannelReader text(long start, long length, int period, int phase) throws IOException {
        return new TextChannelReader(
                input, start, length, new TextChannelReader.Turn(1, period, phase), UffFormat::isDelimiter);
    }

    /** The line gives the byte order, the kind of float, the header's lines and the bytes. */
    private Stored binary(String line, long length, boolean wide, boolean even, double seconds) throws IOException {
        double[] form = numbers(line, 4);
        if (form[1] != 2) {
            throw input.error("data set " + (channels.size() + 1) + " is not in IEEE 754 numbers");
        }
        ByteOrder order = form[0] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        BinaryType type = wide ? BinaryType.FLOAT64 : BinaryType.FLOAT32;
        BinaryType time = wide && form[3] >= 16.0 * length ? BinaryType.FLOAT64 : BinaryType.FLOAT32;
        int lead = even ? 0 : time.size;
        Extent values = new Extent(cursor.position() + lead, length, lead + type.size, type, order);
        Extent times = new Extent(cursor.position(), length, lead + type.size, time, order);
        cursor.skip((long) form[3]);
        return new Stored(
                () -> new BinaryChannelReader(input, values, value -> value),
                () -> new BinaryChannelReader(input, times, value -> value * seconds));
    }

    /** Named by its first line, or else by its response's place, or else by its ordinate. */
    private static ColumnHeading heading(List<String> lines) {
        String name = Stream.of(part(lines.get(0), 0, 80), part(lines.get(5), 31, 41), part(lines.get(8), 26, 46))
                .filter(text -> !text.isEmpty() && !text.equalsIgnoreCase("NONE"))
                .findFirst()
                .orElse("");
        return ColumnHeading.of(name, part(lines.get(8), 47, 80));
    }

    private static String part(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .strip();
    }

    private double[] numbers(String line, int least) {
        double[] numbers = NUMBER.matcher(part(line, 0, 200))
                .results()
                .map(MatchResult::group)
                .mapToDouble(CellNumbers::orNaN)
                .toArray();
        if (numbers.length < least) {
            throw input.error("the header of data set " + (channels.size() + 1) + " is damaged at "
                    + TextDecoding.quote(line.strip()));
        }
        return numbers;
    }
}
