package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.NumberParser;
import girderwatch.records.format.cell.NumberParser.DecimalMark;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A record that is a table of text: CSV and its kin, and the logger formats that put a header of their own above one. */
public final class DelimitedText {
    private static final int ROWS_JUDGED = 400;
    private static final Set<String> COUNTERS =
            Set.of("", "record", "index", "row", "sample", "scan", "no", "no.", "nr", "nr.", "n", "#", "id");
    private static final Pattern UNIT_SETTING =
            Pattern.compile("(?i)[#%/\" ]*units?\"? ?[:=,;\t] *\"?([^\",;\t]{1,20})[\",;\t]*");

    /** Names such as {@code T}, {@code T1}, {@code T_air} and {@code air temp}. */
    private static final String TEMPERATURE = "(?i)t([ _-].*|\\d*)|.*temp.*";

    private DelimitedText() {}

    /** Opens a table about which only the separator is known. */
    public static OpenedRecord open(TextPreview text, String format, char separator, ReadOptions options)
            throws IOException {
        return open(text.input(), format, TextLayout.detect(text, separator), options, DeclaredTime.NOTHING);
    }

    public static OpenedRecord open(
            RecordInput input, String format, TextLayout layout, ReadOptions options, DeclaredTime declared) {
        if (layout.data().isEmpty() || layout.kinds().isEmpty()) {
            throw new NoDataException(input, "the file has no rows of numbers");
        }
        List<DecimalMark> decimals = layout.decimals(options.decimal());
        double[][] numbers = firstNumbers(layout, decimals);
        List<Timebase> timebases = new ArrayList<>();
        List<RecordColumn> columns = new ArrayList<>();
        Timebase timebase = new Timebase.None();
        OptionalDouble rate = OptionalDouble.empty();
        int group = 0;
        String sharedUnit = sharedUnit(layout);
        for (int i = 0; i < numbers.length; i++) {
            Role role = role(layout, i, numbers[i]);
            if (i == 0 || role == Role.TIME) {
                Timebase own = Timebase.of(layout, numbers, i);
                Timebase next = completed(own, numbers, declared);
                group += i == 0 || next.equals(timebase) ? 0 : 1;
                rate = own instanceof Timebase.None ? declared.rateHz() : OptionalDouble.empty();
                timebase = next;
            }
            timebases.add(timebase);
            ColumnHeading heading = layout.headings().get(i);
            columns.add(
                    new RecordColumn(role == Role.DATA ? withUnit(heading, sharedUnit) : heading, role, group, rate));
        }
        InterleavedGauges.refuse(input, layout, timebase);
        Function<IntFunction<Timebase>, OpenedRecord.Opener> timedBy = timebaseOf -> chosen -> {
            LineSplitter lines = new LineSplitter(input.name(), input.openText(), layout.separator());
            return new TextRowReader(lines, layout, decimals, timebaseOf.apply(chosen[0]), chosen, options);
        };
        TextLayout formerly = layout.with(
                layout.headings().stream().map(Timebase::asFormerlyRead).toList());
        OpenedRecord.Opener former = formerly.headings().equals(layout.headings())
                ? null
                : timedBy.apply(column -> completed(Timebase.of(formerly, numbers, column), numbers, declared));
        return new OpenedRecord(
                input, format, columns, timedBy.apply(timebases::get), doubts(layout, timebase), former);
    }

    private static Timebase completed(Timebase own, double[][] numbers, DeclaredTime declared) {
        return declared.complete(own, own instanceof Timebase.Elapsed elapsed ? numbers[elapsed.column()][0] : 0);
    }

    /** The first numbers of each column that may be a time or a count of rows; none for the others. */
    private static double[][] firstNumbers(TextLayout layout, List<DecimalMark> decimals) {
        double[][] numbers = new double[layout.kinds().size()][0];
        for (int i = 0; i < numbers.length; i++) {
            boolean telling = i == 0 || layout.headings().get(i).isTime() || isCounterName(layout, i);
            if (telling && layout.kinds().get(i) == CellKind.NUMBER) {
                numbers[i] = numbers(layout, i, decimals.get(i));
            }
        }
        return numbers;
    }

    /** The unit of stress or strain that a line above the header gives to every column, as {@code # unit: ksi} does. */
    private static String sharedUnit(TextLayout layout) {
        for (TextRow row : layout.above()) {
            Matcher setting = UNIT_SETTING.matcher(row.whole());
            if (setting.matches()
                    && ColumnHeading.NONE.withUnit(setting.group(1)).namesStressOrStrain()) {
                return setting.group(1);
            }
        }
        return "";
    }

    private static ColumnHeading withUnit(ColumnHeading heading, String shared) {
        boolean bare = !shared.isEmpty() && heading.unit().isEmpty();
        return bare && !heading.name().matches(TEMPERATURE) ? heading.withUnit(shared) : heading;
    }

    private static List<String> doubts(TextLayout layout, Timebase timebase) {
        if (timebase instanceof Timebase.Elapsed elapsed && elapsed.timing() == Timing.RELATIVE) {
            ColumnHeading time = layout.headings().get(elapsed.column());
            if (!time.unit().isEmpty() && Timebase.unitOf(time).isEmpty()) {
                return List.of("the time's unit " + TextDecoding.quote(time.unit())
                        + " is not known, and is taken as seconds");
            }
        }
        return List.of();
    }

    private static Role role(TextLayout layout, int column, double[] numbers) {
        CellKind kind = layout.kinds().get(column);
        if (kind.isTime() || (numbers.length > 0 && Timebase.isElapsed(layout, numbers, column))) {
            return Role.TIME;
        } else if (kind == CellKind.NUMBER) {
            boolean counter = layout.headings().get(column).unit().equals("RN")
                    || (isCounterName(layout, column)
                            && numbers.length > 1
                            && numbers[1] == numbers[0] + 1
                            && Timebase.risesEvenly(numbers));
            return counter ? Role.OTHER : Role.DATA;
        }
        ColumnHeading heading = layout.headings().get(column);
        boolean words = heading.isTime() || ColumnHeading.key(heading.name()).matches("(comment|remark|note)s?");
        return kind == CellKind.EMPTY && !words ? Role.EMPTY : Role.OTHER;
    }

    private static boolean isCounterName(TextLayout layout, int column) {
        return column < 3
                && COUNTERS.contains(
                        ColumnHeading.key(layout.headings().get(column).text()))
                && layout.headings().stream()
                        .skip(column + 1L)
                        .anyMatch(h -> !h.text().isEmpty());
    }

    /** The column's first finite numbers. A faulty cell is reported when the rows are read. */
    private static double[] numbers(TextLayout layout, int column, DecimalMark decimal) {
        NumberParser numbers = new NumberParser(
                decimal, layout.headings().get(column).knownUnit().orElse(null));
        double[] values = new double[Math.min(ROWS_JUDGED, layout.data().size())];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = numbers.parse(layout.data().get(i).cell(column));
            } catch (IllegalArgumentException e) {
                values[i] = Double.NaN;
            }
        }
        double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
        return finite.length > 0 ? finite : new double[1];
    }
}
