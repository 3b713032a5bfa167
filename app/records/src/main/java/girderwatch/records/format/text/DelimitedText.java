package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.column.TableHints;
import girderwatch.records.column.TimeScale;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A record that is a table of text: CSV and its kin, and the logger formats that put a header of their own above one. */
public final class DelimitedText {
    private static final int ROWS_JUDGED = 400;
    private static final Pattern COUNTER = Pattern.compile(
            "|#|n|id|idx|index|line|seq|sequence|(?:record|rec|row|sample|scan) ?(?:nbr|num|number|no|nr|id|#)?\\.?|n[or]\\.?|番号|序号");
    private static final Pattern UNIT_SETTING =
            Pattern.compile("(?i)[#%/\" ]*units?\"? ?[:=,;\t] *\"?([^\",;\t]{1,20})[\",;\t]*");
    /** Names such as {@code T}, {@code T1}, {@code T_air} and {@code air temp}. */
    private static final String TEMPERATURE = "(?i)t([ _-].*|\\d*)|.*temp.*";

    private final DelimitedTable table;
    private final TextLayout layout;
    private final DeclaredTime declared;
    /** The first numbers of each column that may be a time or a count of rows; none for the others. */
    private final double[][] numbers;

    private final TimeColumnFinder times;
    private final List<RecordColumn> columns = new ArrayList<>();
    private final List<Timebase> timebases = new ArrayList<>();

    private DelimitedText(RecordInput input, TextLayout layout, ReadOptions options, DeclaredTime declared) {
        if (layout.data().isEmpty() || layout.kinds().isEmpty()) {
            throw new NoDataException(input, "the file has no rows of numbers");
        }
        this.table = new DelimitedTable(input, layout, layout.decimals(options.decimal()), options);
        this.layout = layout;
        this.declared = declared;
        String hint = options.hints().timeColumn();
        int given = hint == null
                ? -1
                : TableHints.find(input, layout.headings(), hint).orElse(-1);
        if (given >= 0 && !layout.kinds().get(given).isValue()) {
            throw input.error("column " + (given + 1) + " holds neither numbers nor dates, so it cannot be the time");
        }
        numbers = new double[layout.kinds().size()][0];
        for (int i = 0; i < numbers.length; i++) {
            boolean telling = i == given
                    || i == layout.kinds().indexOf(CellKind.NUMBER)
                    || layout.headings().get(i).isTime()
                    || isCounterName(i);
            if (telling && layout.kinds().get(i) == CellKind.NUMBER) {
                double[] finite = Arrays.stream(table.firstNumbers(i, ROWS_JUDGED))
                        .filter(Double::isFinite)
                        .toArray();
                numbers[i] = finite.length > 0 ? finite : new double[1];
            }
        }
        times = new TimeColumnFinder(layout, numbers, options.hints(), given);
        findColumns();
    }

    /** Opens a table about which only the separator is known. */
    public static OpenedRecord open(TextPreview text, String format, char separator, ReadOptions options)
            throws IOException {
        TextLayout layout = TextLayout.detect(text.skipping(options.hints()), separator, options.hints());
        return openLong(text.input(), format, layout, options);
    }

    /** Opens a table that may hold several gauges in one column. */
    static OpenedRecord openLong(RecordInput input, String format, TextLayout layout, ReadOptions options)
            throws IOException {
        DelimitedText text = new DelimitedText(input, layout, options, DeclaredTime.NOTHING);
        OpenedRecord wide = text.toRecord(format);
        return text.columns.get(text.columns.size() - 1).group() > 0
                ? wide
                : LongTable.of(wide, text.table, text.timebases.get(0), () -> text.formerTimebases(0));
    }

    /** Opens a logger's table, in which each gauge has a column of its own. */
    public static OpenedRecord open(
            RecordInput input, String format, TextLayout layout, ReadOptions options, DeclaredTime declared) {
        return new DelimitedText(input, layout, options, declared).toRecord(format);
    }

    private void findColumns() {
        Timebase timebase = new Timebase.None();
        OptionalDouble rate = OptionalDouble.empty();
        int group = 0;
        String sharedUnit = sharedUnit();
        for (int i = 0; i < numbers.length; i++) {
            Role role = role(i);
            if (i == 0 || role == Role.TIME) {
                Timebase own = times.of(i);
                Timebase next = completed(own);
                group += next.column() == timebase.column() || i == 0 ? 0 : 1;
                rate = own instanceof Timebase.None ? declared.rateHz() : OptionalDouble.empty();
                timebase = next;
            }
            timebases.add(timebase);
            ColumnHeading heading = layout.headings().get(i);
            boolean bare = role == Role.DATA
                    && heading.unit().isEmpty()
                    && !heading.name().matches(TEMPERATURE);
            columns.add(new RecordColumn(bare ? heading.withUnit(sharedUnit) : heading, role, group, rate));
        }
    }

    private OpenedRecord toRecord(String format) {
        return new OpenedRecord(table.input(), format, columns, opener(timebases::get), doubts(), this::formerOpeners);
    }

    private List<OpenedRecord.Opener> formerOpeners() {
        int ways = IntStream.range(0, numbers.length)
                .filter(i -> i == 0 || layout.headings().get(i).isTime())
                .map(i -> formerTimebases(i).size())
                .max()
                .orElse(0);
        return IntStream.range(0, ways)
                .mapToObj(n -> opener(column ->
                        formerTimebases(column).stream().skip(n).findFirst().orElse(timebases.get(column))))
                .toList();
    }

    private OpenedRecord.Opener opener(IntFunction<Timebase> timebaseOf) {
        return chosen -> new TextRowReader(table, timebaseOf.apply(chosen[0]), chosen, null);
    }

    private List<Timebase> formerTimebases(int column) {
        return times.formerly(column)
                .map(this::completed)
                .distinct()
                .filter(former -> !former.equals(timebases.get(column)))
                .toList();
    }

    private Timebase completed(Timebase own) {
        return declared.complete(own, own instanceof Timebase.Elapsed ? numbers[own.column()][0] : 0);
    }

    /** The unit of stress or strain that a line above the header gives to every column, as {@code # unit: ksi} does. */
    private String sharedUnit() {
        for (TextRow row : layout.above()) {
            Matcher setting = UNIT_SETTING.matcher(row.whole());
            if (setting.matches()
                    && ColumnHeading.NONE.withUnit(setting.group(1)).namesStressOrStrain()) {
                return setting.group(1);
            }
        }
        return "";
    }

    private List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        Timebase timebase = timebases.get(timebases.size() - 1);
        if (timebase instanceof Timebase.Elapsed elapsed && elapsed.scale().doubt() != null) {
            doubts.add(elapsed.scale().doubt());
        } else if (!(timebase instanceof Timebase.Elapsed)
                && table.options().hints().timeUnit() != null) {
            doubts.add(
                    "the time's unit has no effect, since no column of plain numbers is the time; --time-column names one");
        }
        long named = columns.stream()
                .filter(column -> !column.heading().text().isEmpty())
                .count();
        RecordColumn last = columns.get(columns.size() - 1);
        if (named > 0 && last.role() == Role.DATA && last.heading().text().isEmpty()) {
            doubts.add("the header names " + named + " of the " + columns.size()
                    + " columns, which are taken to be the first");
        }
        return doubts;
    }

    private Role role(int column) {
        CellKind kind = layout.kinds().get(column);
        ColumnHeading heading = layout.headings().get(column);
        if (kind.isTime() || times.isElapsed(column)) {
            return Role.TIME;
        } else if (heading.text().matches("result|table")
                && layout.headings().stream().anyMatch(other -> other.text().matches("_time|_value"))) {
            // InfluxDB numbers the tables of a query's result.
            return Role.OTHER;
        } else if (kind == CellKind.NUMBER) {
            return heading.unit().equals("RN") || (isCounterName(column) && TimeScale.countsRows(numbers[column]))
                    ? Role.OTHER
                    : Role.DATA;
        }
        boolean words = heading.isTime() || ColumnHeading.key(heading.name()).matches("(comment|remark|note|tag)s?");
        return kind == CellKind.EMPTY && !words ? Role.EMPTY : Role.OTHER;
    }

    private boolean isCounterName(int column) {
        return column < 3
                && COUNTER.matcher(
                                ColumnHeading.key(layout.headings().get(column).text()))
                        .matches()
                && layout.headings().stream()
                        .skip(column + 1L)
                        .anyMatch(h -> !h.text().isEmpty());
    }
}
