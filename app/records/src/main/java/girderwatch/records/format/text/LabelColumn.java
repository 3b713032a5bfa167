package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.format.cell.CellKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column of a table that may say which gauge each row belongs to, as its name and the first rows show it.
 *
 * @param certain whether it tells gauges apart wherever it changes. Any other does so only if the time starts again there.
 * @param sparse whether a label stands only in the first row of its block, as under a spreadsheet's merged cells
 */
record LabelColumn(int index, boolean certain, boolean sparse) {
    private static final int MAX_COLUMNS = 32;
    /** So many rows that each have a label and a time of their own are numbered, and not labelled. */
    private static final int MIN_ROWS_FOR_UNIQUE = 50;

    private static final Pattern OF_A_GAUGE = words(
            "sensors?|gauge|gage|channel|chan|ch|tags?|field|measurement|metric|series|variable|parameter"
                    + "|point|place|loc|location|position|pier|girder|topic|units?|einheit|kanal|messstelle|capteur|测点|测点编号|传感器|通道");
    /** Names that may as well be a train's or a test's. */
    private static final Pattern OF_SOMETHING = words("name|id|device|node|host|station|site|span|table|address");

    private static final Pattern OF_A_STATE =
            words("status|state|quality|flags?|comments?|remarks?|notes?|event|train|run|passage|alarm|error"
                    + "|valid|direction|day|weekday|file|trigger|warning|message|step|phase|mode");
    private static final Pattern STATE = Pattern.compile("(?i)ok|good|valid|normal|true|false|yes|no|on|off");

    /** The columns that may be labels. */
    static List<LabelColumn> candidates(DelimitedTable whole, List<RecordColumn> columns, Timebase timebase) {
        boolean anyLabel = IntStream.range(0, columns.size())
                .anyMatch(i -> columns.get(i).role() != Role.TIME && mayLabel(whole.layout(), i));
        if (!anyLabel) {
            return List.of();
        }
        DelimitedTable table = whole.withDataAlone(timebase);
        int timeColumn = timebase.column();
        int[] values = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).role() == Role.DATA)
                .toArray();
        List<LabelColumn> found = new ArrayList<>();
        for (int i = 0; i < columns.size() && found.size() < MAX_COLUMNS; i++) {
            int own = i;
            // A table's readings are nearly always in its last column of numbers.
            int value = IntStream.of(values).filter(other -> other != own).max().orElse(-1);
            if (value >= 0 && !table.layout().data().isEmpty() && columns.get(i).role() != Role.TIME) {
                judge(table, i, value, timeColumn).ifPresent(found::add);
            }
        }
        return found;
    }

    static LabelColumn given(TextLayout layout, int index) {
        return new LabelColumn(index, true, isSparse(cells(layout, index)));
    }

    boolean holdsUnits(TextLayout layout) {
        return ColumnHeading.key(layout.headings().get(index).text()).matches("(.* )?(units?|einheit)");
    }

    /** Whether a column holds words, or whole numbers with no unit. */
    private static boolean mayLabel(TextLayout layout, int index) {
        return layout.kinds().get(index) == CellKind.TEXT
                || (layout.headings().get(index).unit().isEmpty()
                        && layout.data().get(0).cell(index).matches("\\d+"));
    }

    private static Optional<LabelColumn> judge(DelimitedTable table, int index, int value, int timeColumn) {
        TextLayout layout = table.layout();
        ColumnHeading heading = layout.headings().get(index);
        String name = ColumnHeading.key(heading.text().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "));
        boolean text = layout.kinds().get(index) == CellKind.TEXT;
        // "Gauge 2" is one gauge's own column.
        boolean ofGauge = OF_A_GAUGE.matcher(name).find() && (text || !name.matches(".*\\d"));
        boolean named = ofGauge || OF_SOMETHING.matcher(name).find();
        // Whatever stands before the time is more likely a label than a reading.
        boolean leading = index < timeColumn;
        if (!mayLabel(layout, index) || OF_A_STATE.matcher(name).find()) {
            return Optional.empty();
        }
        List<String> labels = cells(layout, index);
        List<String> times = timeColumn < 0 ? List.of() : cells(layout, timeColumn);
        int different = Set.copyOf(labels).size();
        boolean recur = different <= Math.max(1, labels.size() / 2)
                || (text
                        && ofGauge
                        && (different < Math.max(MIN_ROWS_FOR_UNIQUE, 0.9 * labels.size())
                                || Set.copyOf(times).size() < different))
                || (named && Set.copyOf(times).size() == 1);
        if (!recur
                || (text
                        ? !ofGauge
                                && labels.stream()
                                                .filter(STATE.asMatchPredicate())
                                                .count()
                                        > labels.size() / 4
                        : !labels.stream().allMatch(label -> label.matches("\\d+")))) {
            return Optional.empty();
        }
        boolean cycles = different > 1 && isCyclic(labels, different);
        boolean shareTimes = different > 1 && shareTimes(labels, times, different);
        if (text) {
            boolean certain = ofGauge
                    || (named && timeColumn < 0)
                    || cycles
                    || shareTimes
                    || resumesLevels(labels, table.firstNumbers(value, labels.size()));
            return certain || (timeColumn >= 0 && !isSparse(labels))
                    ? Optional.of(new LabelColumn(index, certain, isSparse(labels)))
                    : Optional.empty();
        }
        // A column of whole numbers that is called "gauge" or "sensor" may hold readings, so it needs more proof.
        boolean numbering = ofGauge && name.matches(".*(\\b(id|no|nr|num|number)\\.?|#|编号)");
        var range = labels.stream().mapToDouble(Double::parseDouble).summaryStatistics();
        boolean certain = named
                ? numbering
                        || shareTimes
                        || (cycles && (name.matches(".*\\bid") || range.getMax() - range.getMin() < different))
                : cycles && shareTimes && (leading || resumesLevels(labels, table.firstNumbers(value, labels.size())));
        boolean inBlocks = IntStream.range(1, labels.size())
                        .filter(i -> !labels.get(i).equals(labels.get(i - 1)))
                        .count()
                < 2L * different;
        return certain || ((named || leading) && timeColumn >= 0 && (inBlocks || cycles))
                ? Optional.of(new LabelColumn(index, certain, false))
                : Optional.empty();
    }

    /** Whether the labels come in a fixed order, with a row lost here and there. */
    private static boolean isCyclic(List<String> labels, int different) {
        long kept = IntStream.range(different, labels.size())
                .filter(i -> labels.get(i).equals(labels.get(i - different))
                        && !labels.get(i).equals(labels.get(i - 1)))
                .count();
        return labels.size() >= 2 * different && kept >= 0.8 * (labels.size() - different);
    }

    /** Whether a time has several rows, each with another of the labels. */
    private static boolean shareTimes(List<String> labels, List<String> times, int different) {
        int stamps = Set.copyOf(times).size();
        long pairs = IntStream.range(0, times.size())
                .mapToObj(i -> times.get(i) + "\n" + labels.get(i))
                .distinct()
                .count();
        return stamps > 0
                && stamps <= 0.8 * labels.size()
                && pairs >= 0.98 * labels.size()
                && different <= 2.0 * labels.size() / stamps + 1;
    }

    /** Whether a label that returns takes up the value it left off with, and not that of the row before. */
    private static boolean resumesLevels(List<String> labels, double[] values) {
        Map<String, Double> latest = new HashMap<>();
        double fromRowBefore = 0;
        double fromOwn = 0;
        int returns = 0;
        for (int i = 0; i < values.length; i++) {
            Double own = latest.put(labels.get(i), values[i]);
            if (own != null
                    && !labels.get(i).equals(labels.get(i - 1))
                    && Double.isFinite(values[i] + values[i - 1] + own)) {
                fromRowBefore += Math.abs(values[i] - values[i - 1]);
                fromOwn += Math.abs(values[i] - own);
                returns++;
            }
        }
        return returns >= 3 && fromRowBefore > 3 * fromOwn && !latest.containsKey("");
    }

    private static boolean isSparse(List<String> labels) {
        return labels.stream().filter(String::isEmpty).count() > labels.size() / 2;
    }

    private static List<String> cells(TextLayout layout, int column) {
        return layout.data().stream().map(row -> row.cell(column)).toList();
    }

    private static Pattern words(String any) {
        return Pattern.compile("(?<![\\p{L}\\d])(?:" + any + ")(?:name|id)?(?![\\p{L}\\d])");
    }
}
