package girderwatch.records.format.array;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.column.RowChunk;
import girderwatch.records.format.binary.BinaryChannelReader;
import girderwatch.records.format.binary.BinaryChannelReader.Extent;
import girderwatch.records.format.binary.BinaryField;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.format.binary.ChannelRowReader;
import girderwatch.records.format.binary.FixedSizeRowReader;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.Unpacker;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * NumPy's {@code .npy}, versions 1 to 3: numbers in one or two dimensions, or a list of records with named fields. An
 * {@code .npz} file is a zip file of such arrays.
 */
public final class NpyFormat {
    private static final String SIGNATURE = "\u0093NUMPY";
    private static final String TYPE = "['\"]([<>|=]?)([a-zA-Z])(\\d{0,3})(?:\\[(\\w+)])?['\"]";
    private static final Pattern PLAIN = Pattern.compile("descr['\"]: *()" + TYPE);
    private static final Pattern NAMED = Pattern.compile("\\G[\\[, ]*\\(['\"]([^'\"]*)['\"], *" + TYPE + "\\)");
    private static final Pattern SHAPE =
            Pattern.compile("shape['\"]: *\\( *(\\d{1,15})?L?(?:, *(\\d{1,15})L?)?,? *\\)");

    private final RecordInput input;
    private final long start;
    private final long rows;
    private final long across;
    private final boolean byColumn;
    /** The numbers in one element: one with no name, unless the array holds records. */
    private final List<Field> fields = new ArrayList<>();

    private int elementBytes;

    /** @param timeUnit the step of a date, which counts from 1970; null for a plain number */
    private record Field(
            String name, BinaryField place, @Nullable String timeUnit) {}

    /** Reads the header, or throws an {@link IllegalArgumentException} that says why the array cannot be read. */
    private NpyFormat(RecordInput input) throws IOException {
        this.input = input;
        String header;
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
            throw new IllegalArgumentException("must have one or two dimensions");
        }
        rows = shape.group(1) == null ? 1 : Long.parseLong(shape.group(1));
        across = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
        byColumn = header.replace(" ", "").replace('"', '\'').contains("'fortran_order':True");
        Matcher plain = PLAIN.matcher(header);
        if (plain.find()) {
            addField(plain);
            return;
        }
        Matcher named = NAMED.matcher(header).region(Math.max(0, header.indexOf('[')), header.length());
        int end = 0;
        while (named.find()) {
            addField(named);
            end = named.end();
        }
        if (fields.isEmpty() || across != 1 || !header.startsWith("]", end)) {
            throw new IllegalArgumentException("does not hold plain numbers (save it as float64)");
        }
    }

    public static boolean recognises(String start) {
        return start.startsWith(SIGNATURE);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        try {
            NpyFormat array = new NpyFormat(input);
            if (array.fields.stream().allMatch(field -> field.timeUnit == null)) {
                return array.toRecord();
            }
            NamedArrays dated = new NamedArrays(input);
            array.addTo(dated, "array");
            return dated.toRecord("npy", options.hints());
        } catch (IllegalArgumentException e) {
            throw input.error("the array " + e.getMessage());
        }
    }

    public static OpenedRecord openZip(RecordInput zip, ReadOptions options) throws IOException {
        NamedArrays arrays = new NamedArrays(zip);
        for (String member : Unpacker.names(zip)) {
            String name = member.replaceFirst("\\.npy$", "");
            try {
                RecordInput array = Unpacker.member(zip, member);
                if (recognises(array.start(SIGNATURE.length()))) {
                    // Reading to the end tests the zip file's checksum.
                    array.size();
                    new NpyFormat(array).addTo(arrays, name);
                }
            } catch (IllegalArgumentException e) {
                // Texts and truth values are no measurements, so nobody will miss them.
                if (!String.valueOf(e.getMessage()).matches("has the type '[USb].*")) {
                    arrays.skip(name, String.valueOf(e.getMessage()));
                }
            }
        }
        return arrays.toRecord("npz", options.hints());
    }

    private void addField(Matcher parts) {
        boolean date = parts.group(3).equals("M")
                && parts.group(5) != null
                && parts.group(5).matches("[mun]?s");
        int size = parts.group(4).isEmpty() ? 0 : Integer.parseInt(parts.group(4));
        BinaryType type = BinaryType.of(date ? 'i' : parts.group(3).charAt(0), size)
                .orElseThrow(() -> new IllegalArgumentException("has the type '" + parts.group(3) + parts.group(4)
                        + "', not real numbers (save it as float64)"));
        ByteOrder order = parts.group(2).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        fields.add(new Field(parts.group(1), new BinaryField(elementBytes, type, order), date ? parts.group(5) : null));
        elementBytes += size;
    }

    private void addTo(NamedArrays arrays, String name) throws IOException {
        for (Field field : fields) {
            String path = field.name.isEmpty() ? name : name + "/" + field.name;
            if (field.timeUnit != null) {
                arrays.setting(path + "/unit", field.timeUnit);
            }
            arrays.matrix(path, rows, across, (column, index) -> line(field.place, column, index));
        }
    }

    private ChannelReader line(BinaryField field, boolean column, int index) throws IOException {
        Extent first = new Extent(start + field.offset(), 1, elementBytes, field.type(), field.order());
        return BinaryChannelReader.inMatrix(
                input, first, byColumn ? across : rows, byColumn ? rows : across, column != byColumn, index);
    }

    /** A lone array has no time, and its columns no names but those of its fields. */
    private OpenedRecord toRecord() {
        boolean turned = NamedArrays.hasChannelsInRows(rows, across);
        long channels = turned ? rows : across;
        long length = turned ? across : rows;
        BinaryField first = fields.get(0).place;
        if (length == 0 || channels == 0) {
            throw new NoDataException(input, "the array is empty");
        } else if (channels > RecordLimits.MAX_COLUMNS) {
            throw input.error("more than the limit of " + RecordLimits.MAX_COLUMNS + " columns");
        } else if (byColumn != turned && channels > 1) {
            return ChannelRowReader.toRecord(
                    input,
                    "npy",
                    IntStream.range(0, (int) channels)
                            .mapToObj(i -> ChannelRowReader.Channel.even(
                                    ColumnHeading.NONE,
                                    OptionalDouble.empty(),
                                    RowChunk.NO_TIME,
                                    () -> line(first, !turned, i)))
                            .toList());
        }
        List<Field> row = channels == 1
                ? fields
                : IntStream.range(0, (int) channels)
                        .mapToObj(i ->
                                new Field("", new BinaryField(i * elementBytes, first.type(), first.order()), null))
                        .toList();
        List<RecordColumn> columns = row.stream()
                .map(field -> RecordColumn.of(ColumnHeading.parse(field.name), Role.DATA))
                .toList();
        return new OpenedRecord(
                input,
                "npy",
                columns,
                chosen -> new FixedSizeRowReader(
                        input,
                        start,
                        (int) channels * elementBytes,
                        length,
                        Arrays.stream(chosen).mapToObj(i -> row.get(i).place).toList(),
                        null));
    }
}
