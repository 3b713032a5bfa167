package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.TableHints;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table in which several gauges share a column, and labels say whose each row is, as databases and monitoring platforms
 * export them. Each gauge becomes a column of its own. The first keeps the table's column numbers and the others follow
 * after them, so that a gauge's number stays the same while its file grows.
 */
final class LongTable {
    private final DelimitedTable table;
    private final GaugeSurvey survey;
    private final List<LabelColumn> labelColumns;
    /** A bit for each of the label columns that tells gauges apart. */
    private final int telling;

    private final List<GaugeSurvey.Gauge> gauges;
    private final List<RecordColumn> columns;
    /** Where each of the record's columns lies in the table. */
    private final List<Place> places = new ArrayList<>();

    private record Place(int gauge, int column) {}

    private LongTable(OpenedRecord wide, DelimitedTable table, GaugeSurvey survey, int[] numbers) {
        this.table = table;
        this.survey = survey;
        this.labelColumns = survey.columns();
        this.telling = survey.telling();
        this.gauges = survey.gauges(telling);
        this.columns = new ArrayList<>(wide.columns());
        IntStream.range(0, columns.size()).forEach(i -> places.add(new Place(0, i)));
        List<Integer> tags =
                picked(telling).map(i -> labelColumns.get(i).index()).boxed().toList();
        tags.forEach(i -> columns.set(i, RecordColumn.of(columns.get(i).heading(), Role.OTHER)));
        int[] values = IntStream.of(numbers).filter(i -> !tags.contains(i)).toArray();
        boolean several = IntStream.of(values)
                        .filter(i ->
                                gauges.stream().anyMatch(gauge -> gauge.filled().get(i)))
                        .count()
                > 1;
        int naming = naming();
        for (int gauge = 0; gauge < gauges.size() && columns.size() <= RecordLimits.MAX_COLUMNS; gauge++) {
            for (int value : values) {
                RecordColumn own = wide.columns().get(value);
                Role role = gauges.size() == 1
                        ? own.role()
                        : gauges.get(gauge).filled().get(value) ? Role.DATA : Role.OTHER;
                ColumnHeading heading =
                        gauges.size() > 1 && own.heading().name().isEmpty()
                                ? own.heading().renamed("column " + (value + 1), List.of())
                                : own.heading();
                RecordColumn column = new RecordColumn(
                        role == Role.OTHER ? ColumnHeading.NONE : heading(gauges.get(gauge), heading, naming, several),
                        role,
                        gauge,
                        own.rateHz());
                if (gauge == 0) {
                    columns.set(value, column);
                } else {
                    columns.add(column);
                    places.add(new Place(gauge, value));
                }
            }
        }
    }

    /** The record with a column for each gauge; or as it is, if no column labels its rows. */
    static OpenedRecord of(OpenedRecord wide, DelimitedTable table, Timebase timebase, Supplier<List<Timebase>> former)
            throws IOException {
        String hint = table.options().hints().gaugeColumn();
        List<LabelColumn> candidates = hint == null
                ? LabelColumn.candidates(table, wide.columns(), timebase)
                : TableHints.find(table.input(), wide.headings(), hint).stream()
                        .mapToObj(i -> LabelColumn.given(table.layout(), i))
                        .toList();
        if (candidates.isEmpty()) {
            return wide;
        }
        int[] numbers = IntStream.range(0, wide.columns().size())
                .filter(i -> wide.columns().get(i).isListed())
                .toArray();
        GaugeSurvey survey = GaugeSurvey.of(table, timebase, candidates, numbers);
        if (survey.gauges(0).isEmpty()) {
            return wide;
        }
        LongTable split = new LongTable(wide, table, survey, numbers);
        return new OpenedRecord(
                table.input(),
                wide.format(),
                split.columns,
                chosen -> split.open(chosen, timebase),
                Stream.concat(wide.doubts().stream(), split.lookalikes().stream())
                        .toList(),
                () -> former.get().stream()
                        .<OpenedRecord.Opener>map(other -> chosen -> split.open(chosen, other))
                        .toList());
    }

    private RowReader open(int[] chosen, Timebase timebase) throws IOException {
        List<GaugeJoiner.Part> parts = new ArrayList<>();
        try {
            for (int gauge : IntStream.of(chosen)
                    .map(i -> places.get(i).gauge)
                    .distinct()
                    .toArray()) {
                int[] targets = IntStream.range(0, chosen.length)
                        .filter(i -> places.get(chosen[i]).gauge == gauge)
                        .toArray();
                int[] own = IntStream.of(targets)
                        .map(i -> places.get(chosen[i]).column)
                        .toArray();
                RowReader rows =
                        new TextRowReader(table, timebase, own, telling == 0 ? null : rowsOf(gauges.get(gauge)));
                if (targets.length == chosen.length) {
                    return rows;
                }
                parts.add(new GaugeJoiner.Part(rows, targets));
            }
        } catch (IOException e) {
            new GaugeJoiner(parts).close();
            throw e;
        }
        return new GaugeJoiner(parts);
    }

    /** Picks a gauge's rows. Where only one gauge was found, another's row is a fault, since nobody would ask for that gauge. */
    private Predicate<LineSplitter> rowsOf(GaugeSurvey.Gauge gauge) {
        RowLabels labels =
                new RowLabels(picked(telling).mapToObj(labelColumns::get).toList());
        long[] wanted = survey.keys(gauge, telling);
        Arrays.sort(wanted);
        return new Predicate<>() {
            private boolean own;

            @Override
            public boolean test(LineSplitter line) {
                own = labels.read(line) == 0 ? own : Arrays.binarySearch(wanted, labels.key(-1)) >= 0;
                if (!own && gauges.size() == 1 && line.finished()) {
                    throw line.error(
                            "this row belongs to another gauge than the first: " + TextDecoding.quote(line.whole())
                                    + ". Name the column that tells them apart with --gauge-column ('gauge-column:' in a source), or give 'none'");
                }
                return own;
            }
        };
    }

    /** Says so if two gauges' labels differ only in letter case or punctuation, as after a slip in typing. */
    private Optional<String> lookalikes() {
        Map<String, String> seen = new HashMap<>();
        for (GaugeSurvey.Gauge gauge : gauges) {
            String label = String.join("/", gauge.identity(telling));
            String other = seen.put(ColumnHeading.key(label).replaceAll("[.,;:]|\\s", ""), label);
            if (other != null) {
                return Optional.of(TextDecoding.quote(other) + " and " + TextDecoding.quote(label)
                        + " are read as two gauges; if they are one, spell them alike");
            }
        }
        return Optional.empty();
    }

    /** The fewest of the telling columns that give each gauge a name of its own. */
    private int naming() {
        int naming = 0;
        while (names(naming) < gauges.size()) {
            int before = naming;
            naming |= 1
                    << picked(telling)
                            .boxed()
                            .max(Comparator.<Integer>comparingLong(i -> names(before | 1 << i))
                                    .thenComparing(i -> !isUnit(i))
                                    .thenComparing(i -> labelName(i).matches(".*(sensor|gau?ge|field|channel).*")))
                            .orElseThrow();
        }
        return naming;
    }

    private long names(int picked) {
        return gauges.stream().map(gauge -> gauge.identity(picked)).distinct().count();
    }

    /** A gauge is called by its labels, and by its column where there are several. A lone gauge keeps its column's name. */
    private ColumnHeading heading(GaugeSurvey.Gauge gauge, ColumnHeading column, int naming, boolean several) {
        List<String> labels = picked(telling)
                .mapToObj(i -> label(gauge, i))
                .flatMap(label -> Stream.concat(
                        Stream.of(label), Stream.of(label.split("[,/]", -1)).filter(part -> !part.matches("\\d*"))))
                .distinct()
                .toList();
        String unit = Stream.concat(
                        picked(telling)
                                .filter(this::isUnit)
                                .mapToObj(
                                        i -> ColumnHeading.of("", gauge.texts().get(i))
                                                .unit()),
                        labels.stream()
                                .map(ColumnHeading::parse)
                                .filter(ColumnHeading::namesStressOrStrain)
                                .map(ColumnHeading::unit))
                .filter(spelling -> !several && !spelling.isEmpty())
                .findFirst()
                .orElse("");
        String tag = picked(naming).mapToObj(i -> label(gauge, i)).collect(Collectors.joining("/"));
        String name = gauges.size() == 1 ? column.name() : several ? tag + "/" + column.name() : tag;
        String whole = picked(telling)
                .filter(i -> !isUnit(i))
                .mapToObj(i -> label(gauge, i))
                .collect(Collectors.joining("/"));
        List<String> aliases = new ArrayList<>(labels);
        aliases.add(whole);
        for (String label : Stream.concat(labels.stream(), Stream.of(tag))
                .filter(each -> !each.isEmpty())
                .toList()) {
            Stream.of("/", ".", " ", ":").forEach(mark -> aliases.add(label + mark + column.name()));
            aliases.add(ColumnHeading.parse(label).name());
        }
        return (column.unit().isEmpty() ? column.withUnit(unit) : column)
                .renamed(name, aliases.stream().distinct().toList())
                .ofGauge(whole);
    }

    /** A number alone would be taken for a column's, so it follows the name of what it numbers. */
    private String label(GaugeSurvey.Gauge gauge, int index) {
        String text = gauge.texts().get(index);
        if (text.matches("[^=,]+=.*,.*") && gauges.size() > 1) {
            // Of InfluxDB's list of tags, those that all gauges have alike say nothing.
            text = Stream.of(text.split(",", -1))
                    .filter(tag -> !gauges.stream()
                            .allMatch(other -> ("," + other.texts().get(index) + ",").contains("," + tag + ",")))
                    .collect(Collectors.joining("/"));
        }
        text = text.replaceAll("(?<![^,/])\\w+=|[:=]$", "");
        return text.isEmpty()
                ? "(none)"
                : text.matches("\\d+") ? (labelName(index).isEmpty() ? "gauge" : labelName(index)) + " " + text : text;
    }

    private String labelName(int index) {
        return ColumnHeading.key(
                table.layout().headings().get(labelColumns.get(index).index()).text());
    }

    private boolean isUnit(int index) {
        return labelColumns.get(index).holdsUnits(table.layout());
    }

    private IntStream picked(int bits) {
        return IntStream.range(0, labelColumns.size()).filter(i -> (bits >> i & 1) != 0);
    }
}
