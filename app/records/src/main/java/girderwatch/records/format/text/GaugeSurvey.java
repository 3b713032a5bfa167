package girderwatch.records.format.text;

import girderwatch.records.column.RowChunk;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over a table, which finds the labels that its rows have and which of them tell gauges apart. */
final class GaugeSurvey {
    private static final int MAX_LABEL_SETS = 20_000;
    /** A larger file is first looked at in so many places, and is not surveyed if its labels are the same in all. */
    private static final int BYTES_ALWAYS_SURVEYED = 4 << 20;

    private static final int PROBES = 256;
    private static final int PROBE_BYTES = 4096;
    /** A gauge's level is judged from its first so many rows, and from one in so many after them. */
    private static final int MIN_SAMPLES = 16;

    private final DelimitedTable table;
    private final List<LabelColumn> columns;
    private final int[] values;
    private final Map<Long, Gauge> labelSets = new LinkedHashMap<>();
    /** For each set of columns that changed together: how often, and how often the time went back there. */
    private final Map<Integer, long[]> changes = new HashMap<>();

    /**
     * The rows with one set of labels.
     *
     * @param texts the label in each of the columns surveyed
     * @param filled the columns in which it has a number
     * @param level some of its readings
     */
    record Gauge(RowLabels labels, List<String> texts, BitSet filled, DoubleSummaryStatistics level) {
        List<String> identity(int picked) {
            return IntStream.range(0, texts.size())
                    .filter(i -> (picked >> i & 1) != 0)
                    .mapToObj(texts::get)
                    .toList();
        }
    }

    private GaugeSurvey(DelimitedTable table, List<LabelColumn> columns, int[] values) {
        this.table = table;
        this.columns = columns;
        this.values = values;
    }

    /** Surveys these columns, or only the certain ones if the others prove to hold free text. */
    static GaugeSurvey of(DelimitedTable table, Timebase timebase, List<LabelColumn> columns, int[] values)
            throws IOException {
        GaugeSurvey survey = new GaugeSurvey(table, columns, values);
        boolean constant = table.options().hints().gaugeColumn() == null && survey.seemsConstant(timebase);
        if (survey.read(timebase, constant ? 1 : Long.MAX_VALUE)) {
            return survey;
        } else if (columns.stream().allMatch(LabelColumn::certain)) {
            throw table.input()
                    .error("more than the limit of " + RecordLimits.MAX_COLUMNS
                            + " gauges; if the rows are all one gauge's, give --gauge-column none");
        }
        return of(table, timebase, columns.stream().filter(LabelColumn::certain).toList(), values);
    }

    List<LabelColumn> columns() {
        return columns;
    }

    /** A bit for each column that tells gauges apart: the certain ones, and any other at whose changes the time mostly goes back or the readings jump. */
    int telling() {
        int telling = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).certain())
                .map(i -> 1 << i)
                .sum();
        // Words make better names than numbers do, so they are tried first.
        int[] order = IntStream.range(0, columns.size())
                .boxed()
                .sorted(Comparator.comparing(
                        i -> table.layout().kinds().get(columns.get(i).index()) != CellKind.TEXT))
                .mapToInt(i -> i)
                .toArray();
        for (int i : order) {
            long lead = 0;
            for (Map.Entry<Integer, long[]> change : changes.entrySet()) {
                if ((change.getKey() & telling) == 0 && (change.getKey() >> i & 1) != 0) {
                    lead += 3 * change.getValue()[1] - change.getValue()[0];
                }
            }
            telling |= lead > 0 || (gauges(telling).size() == 1 && liesApart(i)) ? 1 << i : 0;
        }
        return telling;
    }

    /** Whether the readings under two labels of a column lie further apart than those under any one of them range. */
    private boolean liesApart(int column) {
        Map<String, DoubleSummaryStatistics> levels = new HashMap<>();
        labelSets
                .values()
                .forEach(set -> levels.computeIfAbsent(set.texts.get(column), any -> new DoubleSummaryStatistics())
                        .combine(set.level));
        List<DoubleSummaryStatistics> rising = levels.values().stream()
                .filter(level -> level.getCount() >= MIN_SAMPLES)
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                .toList();
        double widest = rising.stream()
                .mapToDouble(level -> level.getMax() - level.getMin())
                .max()
                .orElse(0);
        return widest > 0
                && IntStream.range(1, rising.size())
                        .anyMatch(
                                i -> rising.get(i).getMin() - rising.get(i - 1).getMax() > widest);
    }

    /** The gauges that these columns tell apart, in the order of their first rows. */
    List<Gauge> gauges(int telling) {
        Map<List<String>, Gauge> gauges = new LinkedHashMap<>();
        for (Gauge set : labelSets.values()) {
            gauges.computeIfAbsent(set.identity(telling), key -> set).filled.or(set.filled);
        }
        return List.copyOf(gauges.values());
    }

    /** The keys of a gauge's rows: one for each way in which its labels are spelt. */
    long[] keys(Gauge gauge, int telling) {
        List<String> identity = gauge.identity(telling);
        return labelSets.values().stream()
                .filter(set -> set.identity(telling).equals(identity))
                .mapToLong(set -> set.labels.key(telling))
                .distinct()
                .toArray();
    }

    /** A label without the differences that cannot mean another gauge: the form of its letters, and the spelling of a unit. */
    private String text(LineSplitter line, LabelColumn column) {
        String text = Normalizer.normalize(line.text(column.index()), Normalizer.Form.NFKC);
        return column.holdsUnits(table.layout())
                ? Units.find(text.replaceFirst("\\.$", "")).map(Unit::symbol).orElse(text)
                : text;
    }

    /** Reads so many rows, and gives false if they have too many different labels. */
    private boolean read(Timebase timebase, long rows) throws IOException {
        TextLayout layout = table.layout();
        LineKinds kinds = new LineKinds(layout, timebase);
        RowClock clock = new RowClock(layout, table.decimals(), timebase, table.options());
        RowLabels labels = new RowLabels(columns);
        boolean timed = !columns.stream().allMatch(LabelColumn::certain);
        long firstLine = layout.data().get(0).line();
        int needed = layout.needed();
        Gauge set = null;
        long previous = RowChunk.NO_TIME;
        long read = 0;
        try (LineSplitter lines = table.lines()) {
            while (read < rows && labelSets.size() <= MAX_LABEL_SETS && lines.next()) {
                boolean whole = lines.count() >= needed
                        && lines.width() <= layout.kinds().size();
                if (lines.number() < firstLine || !whole || kinds.of(lines) != LineKinds.Kind.DATA) {
                    continue;
                }
                read++;
                int changed = labels.read(lines);
                long time = timed ? time(clock, lines) : RowChunk.NO_TIME;
                if (set != null && changed != 0 && timed && changes.size() <= MAX_LABEL_SETS) {
                    long[] counts = changes.computeIfAbsent(changed, any -> new long[2]);
                    counts[0]++;
                    counts[1] += time != RowChunk.NO_TIME && time < previous ? 1 : 0;
                }
                if (set == null || changed != 0) {
                    Gauge known = labelSets.get(labels.key(-1));
                    // The last line of a file may have lost the end of its label.
                    if (known == null && set != null && !lines.finished()) {
                        break;
                    }
                    set = known != null ? known : add(labels, lines, set);
                }
                previous = time == RowChunk.NO_TIME ? previous : time;
                if (timed && (set.level.getCount() < MIN_SAMPLES || read % MIN_SAMPLES == 0)) {
                    double reading = CellNumbers.orNaN(
                            lines.text(values[values.length - 1]).replace(',', '.'));
                    if (Double.isFinite(reading)) {
                        set.level.accept(reading);
                    }
                }
                for (int value : values) {
                    if (!set.filled.get(value)
                            && !lines.isEmpty(value)
                            && CellKind.of(lines.text(value)) == CellKind.NUMBER) {
                        set.filled.set(value);
                    }
                }
            }
        }
        return labelSets.size() <= MAX_LABEL_SETS;
    }

    private Gauge add(RowLabels labels, LineSplitter line, @Nullable Gauge before) {
        List<String> texts = IntStream.range(0, columns.size())
                .mapToObj(i -> before != null
                                && columns.get(i).sparse()
                                && line.isEmpty(columns.get(i).index())
                        ? before.texts.get(i)
                        : text(line, columns.get(i)))
                .toList();
        Gauge set = new Gauge(labels.copy(), texts, new BitSet(), new DoubleSummaryStatistics());
        labelSets.put(labels.key(-1), set);
        return set;
    }

    /** A faulty time is reported when the rows are read. */
    private static long time(RowClock clock, LineSplitter line) {
        try {
            return clock.time(line);
        } catch (IllegalArgumentException e) {
            return RowChunk.NO_TIME;
        }
    }

    private boolean seemsConstant(Timebase timebase) throws IOException {
        RecordInput input = table.input();
        TextLayout layout = table.layout();
        if (columns.isEmpty()) {
            return true;
        } else if (!input.plain()
                || input.size() <= BYTES_ALWAYS_SURVEYED
                || columns.stream().anyMatch(LabelColumn::sparse)) {
            return false;
        }
        LineKinds kinds = new LineKinds(layout, timebase);
        Predicate<TextRow> differs = row -> columns.stream()
                .anyMatch(column ->
                        !row.cell(column.index()).equals(layout.data().get(0).cell(column.index())));
        long last = input.size() - PROBE_BYTES;
        boolean constant = layout.data().stream().noneMatch(differs);
        try (ByteCursor cursor = new ByteCursor(input, PROBE_BYTES)) {
            for (int probe = PROBES; probe > 0 && constant; probe--) {
                cursor.seek(last / PROBES * probe + last % PROBES);
                byte[] bytes = new byte[PROBE_BYTES];
                cursor.need(PROBE_BYTES).get(bytes);
                LineSplitter lines =
                        new LineSplitter(input.name(), new ByteArrayInputStream(bytes), layout.separator());
                // The first line is only the end of one. The last probe is read whole, since new gauges appear there.
                int seen = 0;
                while (constant && (seen == 0 || probe == PROBES) && lines.next() && lines.finished()) {
                    if (lines.number() > 1 && kinds.of(lines) == LineKinds.Kind.DATA) {
                        constant = !differs.test(TextRow.of(lines));
                        seen++;
                    }
                }
                constant &= seen > 0;
            }
        }
        return constant;
    }
}
