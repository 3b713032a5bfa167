package girderwatch.records;

import girderwatch.records.Column.Role;
import girderwatch.records.NumberParser.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A record that is a table of text: CSV and its kin, and the logger formats that put a header of their own above one. */
final class DelimitedRecord {
    private static final int ROWS_JUDGED = 400;
    private static final Set<String> COUNTERS =
            Set.of("", "record", "index", "row", "sample", "scan", "no", "no.", "nr", "nr.", "n", "#", "id");

    private DelimitedRecord() {}

    static Recording open(Input input, String format, TextLayout layout, ReadOptions options, DeclaredTime declared) {
        if (layout.data().isEmpty() || layout.kinds().isEmpty()) {
            throw new NoDataException(input, "the file has no rows of numbers");
        }
        List<DecimalMark> decimals = layout.decimals(options.decimal());
        int width = layout.kinds().size();
        double[][] numbers = new double[width][0];
        for (int i = 0; i < width; i++) {
            Heading heading = layout.headings().get(i);
            if (layout.kinds().get(i) == CellKind.NUMBER && (i == 0 || heading.isTime() || isCounterName(layout, i))) {
                numbers[i] = numbers(layout, i, decimals.get(i));
            }
        }
        List<Timebase> timebases = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        Timebase timebase = new Timebase.None();
        double rate = Double.NaN;
        int group = 0;
        for (int i = 0; i < width; i++) {
            Role role = role(layout, i, numbers[i]);
            if (i == 0 || role == Role.TIME) {
                Timebase own = Timebase.of(layout, numbers, i);
                Timebase next = declared.complete(own, own instanceof Timebase.Elapsed e ? numbers[e.column()][0] : 0);
                group += next.equals(timebase) ? 0 : 1;
                rate = own instanceof Timebase.None ? declared.rateHz() : Double.NaN;
                timebase = next;
            }
            timebases.add(timebase);
            columns.add(new Column(layout.headings().get(i), role, group, rate));
        }
        return new Recording(input, format, columns, chosen -> {
            Lines lines = new Lines(input.name(), input.openText(), layout.separator());
            return new TextRows(lines, layout, decimals, timebases.get(chosen[0]), chosen, options);
        });
    }

    private static Role role(TextLayout layout, int column, double[] numbers) {
        CellKind kind = layout.kinds().get(column);
        if (kind.isTime() || (numbers.length > 0 && Timebase.isCounted(layout, numbers, column))) {
            return Role.TIME;
        } else if (kind == CellKind.NUMBER) {
            boolean counter = layout.headings().get(column).unit().equals("RN")
                    || (isCounterName(layout, column)
                            && numbers.length > 1
                            && numbers[1] == numbers[0] + 1
                            && Timebase.risesEvenly(numbers));
            return counter ? Role.OTHER : Role.DATA;
        }
        Heading heading = layout.headings().get(column);
        boolean words = heading.isTime() || Heading.key(heading.name()).matches("(comment|remark|note)s?");
        return kind == CellKind.EMPTY && !words ? Role.EMPTY : Role.OTHER;
    }

    private static boolean isCounterName(TextLayout layout, int column) {
        return column < 3
                && COUNTERS.contains(Heading.key(layout.headings().get(column).text()))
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
