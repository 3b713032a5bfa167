package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.CellTime;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.units.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Where the rows of a text table get their time. */
sealed interface Timebase {
    Timing timing();

    /** The rows have no time. */
    record None() implements Timebase {
        @Override
        public Timing timing() {
            return Timing.NONE;
        }
    }

    /** Rows at a declared rate from a declared date. */
    record Even(long start, double rateHz) implements Timebase {
        @Override
        public Timing timing() {
            return Timing.DATED;
        }
    }

    /** A date, a time of day or both, as {@link TimeParser} reads them. */
    record Stamps(int dateColumn, int column, Timing timing) implements Timebase {}

    /** A number that counts steps of {@code nanos} from {@code origin}. */
    record Elapsed(int column, double nanos, long origin, Timing timing) implements Timebase {}

    /** The time for a column of data: the nearest column of seconds before it where there are several, as catman writes. */
    static Timebase of(TextLayout layout, double[][] numbers, int data) {
        List<CellKind> kinds = layout.kinds();
        int[] elapsed = IntStream.range(0, kinds.size())
                .filter(i -> isElapsed(layout, numbers[i], i))
                .toArray();
        int both = kinds.indexOf(CellKind.DATE_AND_CLOCK);
        int date = kinds.indexOf(CellKind.DATE);
        int clock = kinds.indexOf(CellKind.CLOCK);
        int stamp = both >= 0 ? both : clock;
        if (elapsed.length > 0 && (stamp < 0 || repeats(layout.data(), stamp))) {
            int nearest = Arrays.stream(elapsed).filter(i -> i <= data).max().orElse(elapsed[0]);
            return elapsed(nearest, layout.headings().get(nearest), numbers[nearest]);
        } else if (both >= 0) {
            return new Stamps(TimeParser.ABSENT, both, Timing.DATED);
        } else if (clock >= 0) {
            return new Stamps(date, clock, date >= 0 ? Timing.DATED : Timing.RELATIVE);
        }
        return date >= 0 ? new Stamps(TimeParser.ABSENT, date, Timing.DATED) : new None();
    }

    /** Whether a column of numbers is time: by its heading, or as the first of several unnamed that rises in even steps. */
    static boolean isElapsed(TextLayout layout, double[] numbers, int column) {
        ColumnHeading heading = layout.headings().get(column);
        List<CellKind> kinds = layout.kinds();
        if (kinds.get(column) != CellKind.NUMBER || kinds.size() < 2) {
            return false;
        } else if (heading.mayBeTemperature()) {
            boolean otherTime = kinds.stream().anyMatch(CellKind::isTime)
                    || layout.headings().stream().anyMatch(h -> h.isTime() && !h.mayBeTemperature());
            return !otherTime && mostlyRises(numbers);
        } else if (heading.isTime() || (column == 0 && heading.measures(Dimension.TIME))) {
            return true;
        }
        boolean unnamed = layout.headings().stream().allMatch(h -> h.text().isEmpty());
        boolean several = kinds.stream().filter(CellKind.NUMBER::equals).count() > 1;
        return column == 0 && unnamed && several && kinds.stream().noneMatch(CellKind::isTime) && risesEvenly(numbers);
    }

    /** Allows for a few gaps and repeats, and in a long column for the rounding of its last digit. */
    static boolean risesEvenly(double[] values) {
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .sorted()
                .toArray();
        if (steps.length == 0 || !(steps[steps.length / 2] > 0)) {
            return false;
        }
        double usual = steps[steps.length / 2];
        double digit = Math.pow(10, Math.floor(Math.log10(usual) + 1e-6));
        boolean rounded = steps.length >= 40
                && Arrays.stream(steps).allMatch(s -> Math.abs(s / digit - Math.rint(s / digit)) < 1e-3);
        double slack = Math.max(0.05 * usual, rounded ? 1.01 * digit : 0);
        long even =
                Arrays.stream(steps).filter(s -> Math.abs(s - usual) <= slack).count();
        return even >= 0.85 * steps.length;
    }

    private static boolean mostlyRises(double[] values) {
        long rises = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        long falls = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        return values.length < 2 || rises > 4 * falls;
    }

    /** The seconds in one step of a column of time, if its heading tells. */
    static OptionalDouble unitOf(ColumnHeading heading) {
        String key = ColumnHeading.key(heading.text());
        if (heading.measures(Dimension.TIME)) {
            return OptionalDouble.of(heading.knownUnit().orElseThrow().factor());
        } else if (key.matches("(.*\\W)?(ns|nanos|nanoseconds)\\W?")) {
            return OptionalDouble.of(1e-9);
        }
        return key.matches("(.*\\W)?millis\\W?") ? OptionalDouble.of(1e-3) : OptionalDouble.empty();
    }

    /** Release 0.1.0 took any {@code T}, and milliseconds or nanoseconds in some spellings, for seconds. */
    static ColumnHeading asFormerlyRead(ColumnHeading heading) {
        boolean understood = heading.measures(Dimension.TIME) || heading.unit().equals("ns");
        boolean misread = heading.mayBeTemperature()
                || (heading.isTime() && !understood && unitOf(heading).isPresent());
        return misread ? new ColumnHeading("t", "t", heading.unit()) : heading;
    }

    private static boolean repeats(List<TextRow> rows, int column) {
        return rows.size() > 2
                && rows.stream().map(row -> row.cell(column)).distinct().count() <= rows.size() / 2;
    }

    /** Seconds unless the heading says otherwise. By their size, large numbers are Unix time or a spreadsheet's days. */
    private static Elapsed elapsed(int column, ColumnHeading heading, double[] numbers) {
        double first = numbers.length == 0 ? 0 : numbers[0];
        double nanos = 1e9 * unitOf(heading).orElse(1);
        boolean bare = heading.unit().isEmpty();
        for (double unix = 1e9; unix >= 1; unix /= 1000) {
            if ((bare || Math.abs(unix / nanos - 1) < 1e-9) && first * unix > 6e17 && first * unix < 4e18) {
                return new Elapsed(column, unix, 0, Timing.DATED);
            }
        }
        boolean tinySteps = numbers.length > 1 && Math.abs(numbers[1] - first) < 2e-5;
        if (bare
                && first > 30_000
                && first < 70_000
                && (tinySteps || ColumnHeading.key(heading.name()).contains("date"))) {
            return new Elapsed(column, (double) CellTime.DAY, -CellTime.SPREADSHEET_1970 * CellTime.DAY, Timing.DATED);
        }
        return new Elapsed(column, nanos, 0, Timing.RELATIVE);
    }
}
