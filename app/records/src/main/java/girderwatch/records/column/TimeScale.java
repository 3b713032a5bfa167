package girderwatch.records.column;

import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a column of plain numbers means as a time: so many steps of {@code nanos} from {@code origin}.
 *
 * @param doubt what had to be assumed, as a sentence for the user
 */
public record TimeScale(
        double nanos, long origin, Timing timing, @Nullable String doubt) {
    public static final TimeScale SECONDS = new TimeScale(1e9, 0, Timing.RELATIVE, null);

    private static final long DAY = 86_400_000_000_000L;
    /** The first day of 1970, as a spreadsheet counts days. */
    public static final int SPREADSHEET_1970 = 25_569;
    /** The same day, as MATLAB's {@code datenum} counts. */
    private static final int MATLAB_1970 = 719_529;
    /** A whole step of this size or more is more likely a microcontroller's microseconds than a logger's seconds. */
    private static final double MIN_MICROSECOND_STEP = 1000;

    private static final double MIN_NANOSECOND_STEP = 5e6;

    /**
     * The scale of a column that begins with these numbers.
     *
     * @param whole whether they are written as whole numbers, as a counter of ticks is
     * @param given the unit that the user names, whatever the heading says
     */
    public static TimeScale of(ColumnHeading heading, double[] numbers, boolean whole, @Nullable String given) {
        if (given != null) {
            return bySize(new ColumnHeading(given, heading.name(), given), numbers);
        } else if (unitOf(heading).isPresent()) {
            return bySize(heading, numbers);
        }
        TimeScale usual = bySize(heading, numbers);
        double[] steps = steps(numbers);

        double step = steps.length < 2 ? 0 : steps[steps.length / 2];
        if (heading.unit().isEmpty() && usual.timing == Timing.RELATIVE && areSpreadsheetDays(numbers, step)) {
            return new TimeScale(
                    (double) DAY,
                    -SPREADSHEET_1970 * DAY,
                    Timing.DATED,
                    "the times are taken as a spreadsheet's days; if they are seconds, give --time-unit s ('time-unit:' in a source)");
        }
        // Slow loggers keep to whole or half minutes, give or take a second or two.
        long regular = Arrays.stream(steps)
                .filter(each -> each > 25 && Math.abs(Math.IEEEremainder(each, 30)) <= 2)
                .count();
        boolean ticks = usual.nanos == 1e9 && whole && step > 1 && regular < 0.8 * steps.length;
        if (ticks && step >= MIN_MICROSECOND_STEP * 0.95) {
            return step < MIN_NANOSECOND_STEP
                    ? guessed(heading, 1e3, "microseconds")
                    : guessed(heading, 1, "nanoseconds");
        }
        return usual.timing == Timing.RELATIVE && (ticks || !heading.unit().isEmpty())
                ? guessed(heading, 1e9, "seconds")
                : usual;
    }

    /** Seconds unless the heading says otherwise. By their size, large numbers are Unix time, or a spreadsheet's or MATLAB's days. */
    public static TimeScale bySize(ColumnHeading heading, double[] numbers) {
        double first = numbers.length == 0 ? 0 : numbers[0];
        double nanos = 1e9 * unitOf(heading).orElse(1);
        boolean bare = heading.unit().isEmpty();
        for (double unix = 1e9; unix >= 1; unix /= 1000) {
            if ((bare || Math.abs(unix / nanos - 1) < 1e-9) && first * unix > 6e17 && first * unix < 4e18) {
                return new TimeScale(unix, 0, Timing.DATED, null);
            }
        }
        boolean tinySteps = numbers.length > 1 && Math.abs(numbers[1] - first) < 2e-5;
        boolean days = bare && (tinySteps || ColumnHeading.key(heading.name()).contains("date"));
        if (days && first > 30_000 && first < 70_000) {
            return new TimeScale((double) DAY, -SPREADSHEET_1970 * DAY, Timing.DATED, null);
        }
        return new TimeScale(nanos, 0, Timing.RELATIVE, null);
    }

    /** The days from the year 0 to 1970 if the numbers are MATLAB's dates, which lie in this century; otherwise empty. */
    public static OptionalInt matlabEpoch(double[] numbers) {
        boolean dates =
                numbers.length > 1 && numbers[0] > 726_000 && numbers[0] < 767_000 && numbers[1] - numbers[0] < 0.9;
        return dates ? OptionalInt.of(MATLAB_1970) : OptionalInt.empty();
    }

    /** The seconds in one step of a column of time, if its heading tells. */
    public static OptionalDouble unitOf(ColumnHeading heading) {
        OptionalDouble named = secondsIn(heading.unit());
        String lastWord =
                ColumnHeading.key(heading.text()).replaceFirst("\\W+$", "").replaceFirst(".*[^\\p{L}]", "");
        return named.isPresent() || !lastWord.matches("ns|us|nano.*|micro.*|millis|[nuμ]sec")
                ? named
                : secondsIn(lastWord);
    }

    static OptionalDouble secondsIn(String unit) {
        return switch (ColumnHeading.key(unit)) {
            case "ns", "nsec", "nanos", "nanosecond", "nanoseconds" -> OptionalDouble.of(1e-9);
            case "usec", "μsec", "micros", "microsecond", "microseconds" -> OptionalDouble.of(1e-6);
            case "millis" -> OptionalDouble.of(1e-3);
            default ->
                Units.find(unit).filter(known -> known.dimension() == Dimension.TIME).stream()
                        .mapToDouble(Unit::factor)
                        .findFirst();
        };
    }

    /** Whether numbers rise in even steps. It allows for a few gaps and repeats, and in a long column for the rounding of its last digit. */
    public static boolean risesEvenly(double[] values) {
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
        return Arrays.stream(steps).filter(s -> Math.abs(s - usual) <= slack).count() >= 0.85 * steps.length;
    }

    /** Whether the numbers count rows: 0, 1, 2 and so on, from any start. */
    public static boolean countsRows(double[] values) {
        return values.length > 1 && values[1] == values[0] + 1 && risesEvenly(values);
    }

    /** The time of a number in nanoseconds, or {@link RowChunk#NO_TIME} if it is none or out of range. */
    public long time(double number) {
        double elapsed = number * nanos;
        return Math.abs(elapsed + origin) < 4.6e18 ? Math.round(elapsed) + origin : RowChunk.NO_TIME;
    }

    /** Whether numbers of the size of today's dates have a step that is a round number of minutes, and no round fraction of one. */
    private static boolean areSpreadsheetDays(double[] numbers, double step) {
        boolean minutes = step * Units.DAY > 30 && Math.abs(Math.IEEEremainder(step * Units.DAY, 60)) < 1;
        return minutes
                && numbers[0] > 36_000
                && numbers[0] < 55_000
                && Math.abs(Math.IEEEremainder(step, 1e-4)) > 1e-6
                && Math.abs(Math.IEEEremainder(step, 0x1p-10)) > 1e-7;
    }

    private static TimeScale guessed(ColumnHeading heading, double nanos, String unit) {
        String cause = heading.unit().isEmpty() ? "is not given" : TextDecoding.quote(heading.unit()) + " is not known";
        return new TimeScale(
                nanos,
                0,
                Timing.RELATIVE,
                "the time's unit " + cause + ", so " + unit
                        + " are a guess; set it with --time-unit ('time-unit:' in a source)");
    }

    /** The steps forward, from the least. */
    private static double[] steps(double[] numbers) {
        return IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
    }
}
