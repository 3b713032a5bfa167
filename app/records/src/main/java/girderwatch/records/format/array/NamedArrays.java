package girderwatch.records.format.array;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.column.TableHints;
import girderwatch.records.column.TimeScale;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.format.binary.ChannelRowReader;
import girderwatch.records.input.LibraryCall;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the arrays of a MATLAB, HDF5 or NumPy file, and makes a record of them in which each column of each array is a
 * channel. An array's time is its own first column where that rises in even steps, or else an array of the same length that
 * is named as a time; failing both, a number such as {@code fs} or {@code dt} beside it gives its rate.
 */
final class NamedArrays {
    /** An array with more columns than this, and fewer rows than columns, holds a channel in each row. */
    private static final int MAX_CHANNELS_ACROSS = 64;

    private static final int ROWS_JUDGED = 400;
    private static final int MIN_ROWS_OF_A_TIME = 4;
    private static final int MAX_SETTINGS = 50_000;
    private static final int MAX_DOUBTS = 8;
    private static final Pattern RATE =
            Pattern.compile("(?:fs|sr|rate|sampl(?:e|ing) ?(?:rate|freq(?:uency)?))(?: hz)?");
    private static final Pattern STEP =
            Pattern.compile("(?:dt|delta ?t|time ?step|sampl(?:e|ing) ?(?:interval|period))(?: s)?");
    private static final Pattern UNIT = Pattern.compile("units?|unit string");

    private final RecordInput input;
    private final List<Column> columns = new ArrayList<>();
    /** Single numbers and texts, by the path of the array or group that they describe and then by their name. */
    private final Map<String, Map<String, Object>> settings = new HashMap<>();

    private final List<String> doubts = new ArrayList<>();
    private int settingCount;

    /** Opens one line of a matrix: its column with this index, or else its row. */
    interface Lines {
        ChannelReader open(boolean column, int index) throws IOException;
    }

    /** Column {@code index} of the {@code width} that the array at {@code path} has. */
    private record Column(String path, int index, int width, long length, ChannelReader.Opener values) {}

    private record Clock(int column, ChannelReader.Opener seconds, long start) {}

    NamedArrays(RecordInput input) {
        this.input = input;
    }

    static boolean hasChannelsInRows(long rows, long across) {
        return across > rows && (across > MAX_CHANNELS_ACROSS || rows == 1);
    }

    /** Adds a matrix, whose path has a slash after each group or structure that holds it. A single number is a setting. */
    void matrix(String path, long rows, long across, Lines lines) throws IOException {
        boolean turned = hasChannelsInRows(rows, across);
        long width = turned ? rows : across;
        long length = turned ? across : rows;
        if (length == 1 && width == 1) {
            Arrays.stream(first(() -> lines.open(true, 0))).forEach(value -> setting(path, value));
        } else if (length > 0 && columns.size() + width > RecordLimits.MAX_COLUMNS) {
            skip(path, "is past the limit of " + RecordLimits.MAX_COLUMNS + " columns in all");
        } else if (length > 0) {
            IntStream.range(0, (int) width)
                    .forEach(i -> columns.add(new Column(path, i, (int) width, length, () -> lines.open(!turned, i))));
        }
    }

    /** Notes a number, a text or a list of texts that describes the array or group above it in the path. */
    void setting(String path, Object value) {
        if (settingCount++ < MAX_SETTINGS) {
            settings.computeIfAbsent(parent(path), any -> new LinkedHashMap<>())
                    .put(ColumnHeading.key(leaf(path)), value);
        }
    }

    /** Notes an array that may hold measurements, but is not read. */
    void skip(String path, String why) {
        if (doubts.size() < MAX_DOUBTS) {
            doubts.add(TextDecoding.quote(path) + " " + why + ", and is not read");
        }
    }

    /** A channel whose values a library gives one by one. */
    ChannelReader computed(long length, LongToDoubleFunction value) {
        return new ChannelReader() {
            private long done;

            @Override
            public int read(double[] into, int count) {
                return LibraryCall.guarded(input, "file", () -> {
                    int read = (int) Math.min(count, length - done);
                    for (int i = 0; i < read; i++) {
                        into[i] = value.applyAsDouble(done++);
                    }
                    return read;
                });
            }

            @Override
            public boolean cutShort() {
                return false;
            }

            @Override
            public void close() {}
        };
    }

    OpenedRecord toRecord(String format, TableHints hints) throws IOException {
        Map<String, Long> arraysCalled = columns.stream()
                .filter(column -> column.index == 0)
                .collect(Collectors.groupingBy(column -> leaf(column.path), Collectors.counting()));
        List<ColumnHeading> headings = columns.stream()
                .map(column -> heading(column, arraysCalled.getOrDefault(leaf(column.path), 0L) == 1))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Clock> clocks = clocks(headings, hints);
        List<ChannelRowReader.Channel> timed = new ArrayList<>();
        List<ChannelRowReader.Channel> untimed = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            Clock clock = clockOf(i, clocks, headings, hints.timeColumn() != null);
            Role role = clock != null && clock.column == i ? Role.LIKELY_TIME : Role.DATA;
            if (role == Role.LIKELY_TIME && headings.get(i).namesStressOrStrain()) {
                headings.set(i, headings.get(i).withUnit(""));
            }
            untimed.add(
                    ChannelRowReader.Channel.even(headings.get(i), rate(column.path), RowChunk.NO_TIME, column.values));
            timed.add(
                    clock == null
                            ? untimed.get(i)
                            : new ChannelRowReader.Channel(
                                    headings.get(i),
                                    role,
                                    OptionalDouble.empty(),
                                    clock.start,
                                    column.values,
                                    clock.seconds));
        }
        OpenedRecord record = ChannelRowReader.toRecord(input, format, timed);
        // The columns of one array are read together.
        List<RecordColumn> grouped = IntStream.range(0, columns.size())
                .mapToObj(i -> new RecordColumn(
                        headings.get(i),
                        timed.get(i).role(),
                        i - columns.get(i).index,
                        timed.get(i).rateHz()))
                .toList();
        return new OpenedRecord(
                input,
                format,
                grouped,
                record.opener(),
                doubts.stream().distinct().toList(),
                () -> List.of(ChannelRowReader.toRecord(input, format, untimed).opener()));
    }

    /** A vector goes by its array's name, and a matrix's second column as {@code name(2)} unless the file names its columns. */
    private ColumnHeading heading(Column column, boolean uniqueLeaf) {
        Object unit = find(column.path, UNIT).orElse("");
        String leaf = leaf(column.path);
        ColumnHeading own = ColumnHeading.parse(leaf);
        String number = column.width == 1 ? "" : "(" + (column.index + 1) + ")";
        String name = (uniqueLeaf ? own.name() : column.path) + number;
        if (settings.getOrDefault(column.path, Map.of()).entrySet().stream()
                                .filter(setting ->
                                        setting.getKey().matches("columns|channels|(column |channel )?(names|labels)"))
                                .map(Map.Entry::getValue)
                                .findFirst()
                                .orElse("")
                        instanceof List<?> names
                && names.size() == column.width) {
            own = ColumnHeading.parse(String.valueOf(names.get(column.index)));
            name = own.name();
        }
        String spelling = unit instanceof List<?> units && units.size() == column.width
                ? String.valueOf(units.get(column.index))
                : unit instanceof String text ? text : "";
        // A unit that is given for a whole group, or a whole matrix, is not that of its time.
        boolean fits = own.unit().isEmpty()
                && (!own.isTime()
                        || own.mayBeTemperature()
                        || Units.find(spelling)
                                .filter(known -> known.dimension() != Dimension.TIME)
                                .isEmpty());
        ColumnHeading united =
                fits ? own.withUnit(ColumnHeading.of("", spelling).unit()) : own;
        String path = column.path;
        return united.renamed(
                name,
                List.of(leaf + number, path, path + number, "/" + path + number, path.replace('/', '.') + number));
    }

    /** The columns that hold a time. */
    private List<Clock> clocks(List<ColumnHeading> headings, TableHints hints) throws IOException {
        List<Clock> clocks = new ArrayList<>();
        String hint = hints.timeColumn();
        int chosen = hint == null ? -1 : TableHints.find(input, headings, hint).orElse(-1);
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            ColumnHeading heading = headings.get(i);
            boolean named = isNamedAsTime(heading);
            if (hint != null
                    ? i != chosen
                    : !named && (column.index > 0 || column.width == 1 || column.length < MIN_ROWS_OF_A_TIME)) {
                continue;
            }
            double[] numbers = first(column.values);
            boolean rises = numbers.length > 1
                    && numbers[numbers.length - 1] > numbers[0]
                    && IntStream.range(1, numbers.length)
                                    .filter(row -> numbers[row] < numbers[row - 1])
                                    .count()
                            <= numbers.length / 20;
            if (hint != null || (rises && (named || TimeScale.risesEvenly(numbers)))) {
                clocks.add(clock(
                        i, heading.measures(Dimension.TIME) || named ? heading : ColumnHeading.NONE, numbers, hints));
            }
        }
        return clocks;
    }

    private static boolean isNamedAsTime(ColumnHeading heading) {
        return heading.isTime() || heading.text().matches("(?i)time.*|.*[_ ]time|t_?(vec|axis)\\w*");
    }

    private Clock clock(int index, ColumnHeading heading, double[] numbers, TableHints hints) {
        OptionalInt epoch = heading.unit().isEmpty() && hints.timeUnit() == null
                ? TimeScale.matlabEpoch(numbers)
                : OptionalInt.empty();
        TimeScale scale = TimeScale.of(
                heading, numbers, Arrays.stream(numbers).allMatch(n -> n == Math.rint(n)), hints.timeUnit());
        boolean counter = heading.equals(ColumnHeading.NONE)
                && hints.timeUnit() == null
                && TimeScale.countsRows(numbers)
                && scale.timing() == Timing.RELATIVE;
        if (epoch.isEmpty() && (scale.doubt() != null || counter)) {
            doubts.add(
                    Objects.requireNonNullElse(
                            scale.doubt(),
                            "a first column that counts 1, 2, 3 is taken as seconds; if it only numbers the rows, give --time-column none"));
        }
        DoubleUnaryOperator seconds = epoch.isPresent()
                ? days -> (days - epoch.getAsInt()) * Units.DAY
                : number -> (number * scale.nanos() + scale.origin()) / 1e9;
        ChannelReader.Opener values = columns.get(index).values;
        return new Clock(
                index,
                () -> ChannelReader.scaled(values.open(), seconds),
                epoch.isPresent() || scale.timing() == Timing.DATED ? 0 : RowChunk.NO_TIME);
    }

    /** The clock in the column's own array; or else, of those with its length and a name, the one whose path is most like its own. */
    private @Nullable Clock clockOf(int index, List<Clock> clocks, List<ColumnHeading> headings, boolean given) {
        Column column = columns.get(index);
        Clock best = null;
        int bestShared = -1;
        for (Clock clock : clocks) {
            Column time = columns.get(clock.column);
            boolean own = clock.column - time.index == index - column.index;
            boolean serves = time.length == column.length
                    && (given || (time.width == 1 && isNamedAsTime(headings.get(clock.column))));
            int shared = own
                    ? Integer.MAX_VALUE
                    : Arrays.mismatch(
                            (parent(time.path) + "/\0").toCharArray(), (parent(column.path) + "/").toCharArray());
            if ((own || serves) && shared > bestShared) {
                best = clock;
                bestShared = shared;
            }
        }
        return best;
    }

    private OptionalDouble rate(String path) {
        if (find(path, RATE).orElse("") instanceof Double rate) {
            return RecordColumn.rateOf(1 / rate);
        }
        return find(path, STEP).orElse("") instanceof Double step ? RecordColumn.rateOf(step) : OptionalDouble.empty();
    }

    /** The setting of the array itself, or else of the nearest group above it that has one. */
    private Optional<Object> find(String path, Pattern name) {
        Optional<Object> own = settings.getOrDefault(path, Map.of()).entrySet().stream()
                .filter(setting -> name.matcher(setting.getKey()).matches())
                .map(Map.Entry::getValue)
                .findFirst();
        return own.isPresent() || path.isEmpty() ? own : find(parent(path), name);
    }

    private static double[] first(ChannelReader.Opener values) throws IOException {
        try (ChannelReader reader = values.open()) {
            double[] numbers = new double[ROWS_JUDGED];
            return Arrays.stream(numbers, 0, reader.read(numbers, numbers.length))
                    .filter(Double::isFinite)
                    .toArray();
        }
    }

    private static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    private static String leaf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
