package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.column.TableHints;
import girderwatch.records.column.TimeScale;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds which columns of a text table hold its time, and what their numbers mean. */
final class TimeColumnFinder {
    private static final int MIN_DIFFERENT_TIMES = 10;

    private final TextLayout layout;
    private final List<CellKind> kinds;
    private final double[][] numbers;
    private final TableHints hints;
    /** The column that the user names; -1 if they name none, or say that there is none. */
    private final int given;

    private final int[] elapsed;

    /** @param numbers the first numbers of each column that may be a time */
    TimeColumnFinder(TextLayout layout, double[][] numbers, TableHints hints, int given) {
        this.layout = layout;
        this.kinds = layout.kinds();
        this.numbers = numbers;
        this.hints = hints;
        this.given = given;
        this.elapsed = IntStream.range(0, kinds.size())
                .filter(i -> numbers[i].length > 0 && holdsElapsedTime(i))
                .toArray();
    }

    /** Whether the column holds time as plain numbers. */
    boolean isElapsed(int column) {
        return Arrays.binarySearch(elapsed, column) >= 0;
    }

    /** The time for a column of data: the nearest column of seconds before it where there are several, as catman writes. */
    Timebase of(int data) {
        return hints.timeColumn() != null && given < 0 ? new Timebase.None() : of(data, fullStamp());
    }

    /**
     * The other ways in which the column's rows may have been timed when a source counted them: by an earlier release, or
     * before an option was given. The values were the same, so such rows must still be known.
     */
    Stream<Timebase> formerly(int data) {
        TimeColumnFinder plain = new TimeColumnFinder(layout, numbers, TableHints.NONE, -1);
        TextLayout first = layout.with(layout.headings().stream()
                .map(TimeColumnFinder::asFirstReleased)
                .toList());
        List<Timebase> all = new ArrayList<>(List.of(
                plain.of(data),
                plain.of(data, kinds.indexOf(CellKind.DATE_AND_CLOCK)),
                new TimeColumnFinder(first, numbers, TableHints.NONE, -1).of(data)));
        if (all.get(2) instanceof Timebase.Elapsed time) {
            all.set(
                    2,
                    new Timebase.Elapsed(
                            time.column(),
                            TimeScale.bySize(first.headings().get(time.column()), numbers[time.column()])));
        }
        for (Timebase timebase : List.of(of(data), all.get(1))) {
            if (timebase instanceof Timebase.Elapsed time) {
                ColumnHeading heading = layout.headings().get(time.column());
                all.add(new Timebase.Elapsed(time.column(), TimeScale.bySize(heading, numbers[time.column()])));
                all.add(heading.text().matches("(?i)time\\b.*") && given < 0 ? time : new Timebase.None());
            }
        }
        return all.stream();
    }

    private Timebase of(int data, int both) {
        int date = kinds.indexOf(CellKind.DATE);
        int clock = given >= 0 && kinds.get(given) == CellKind.CLOCK ? given : kinds.indexOf(CellKind.CLOCK);
        int stamp = both >= 0 ? both : clock;
        if (elapsed.length > 0 && (given >= 0 || stamp < 0 || repeats(stamp))) {
            int nearest = Arrays.stream(elapsed).filter(i -> i <= data).max().orElse(elapsed[0]);
            boolean whole = layout.data().stream()
                    .map(row -> row.cell(nearest))
                    .noneMatch(cell -> cell.contains(".") || cell.contains(","));
            return new Timebase.Elapsed(
                    nearest, TimeScale.of(layout.headings().get(nearest), numbers[nearest], whole, hints.timeUnit()));
        } else if (both >= 0) {
            return new Timebase.Stamps(TimeParser.ABSENT, both, Timing.DATED);
        } else if (clock >= 0) {
            return new Timebase.Stamps(date, clock, date >= 0 ? Timing.DATED : Timing.RELATIVE);
        }
        return date >= 0 ? new Timebase.Stamps(TimeParser.ABSENT, date, Timing.DATED) : new Timebase.None();
    }

    /** The first column with date and time, unless another changes far more often, as InfluxDB's does beside its query's start and stop. */
    private int fullStamp() {
        if (given >= 0) {
            return kinds.get(given) == CellKind.DATE_AND_CLOCK ? given : -1;
        }
        int best = -1;
        for (int i = 0; i < kinds.size(); i++) {
            if (kinds.get(i) == CellKind.DATE_AND_CLOCK
                    && (best < 0
                            || different(i) >= 2 * different(best)
                            || layout.headings().get(i).text().equals("_time"))) {
                best = i;
            }
        }
        int clock = kinds.indexOf(CellKind.CLOCK);
        return best >= 0 && clock >= 0 && different(best) == 1 && different(clock) > 1 ? -1 : best;
    }

    /** Whether a column of numbers is time: by its heading, or as the first of several unnamed that rises as a time does. */
    private boolean holdsElapsedTime(int column) {
        ColumnHeading heading = layout.headings().get(column);
        double[] values = numbers[column];
        if (hints.timeColumn() != null || kinds.size() < 2) {
            return column == given;
        } else if (heading.mayBeTemperature()) {
            boolean otherTime = kinds.stream().anyMatch(CellKind::isTime)
                    || layout.headings().stream().anyMatch(h -> h.isTime() && !h.mayBeTemperature());
            return !otherTime && (values.length < 2 || steps(values, 1) > 4 * steps(values, -1));
        } else if (heading.isTime() || (column == 0 && heading.measures(Dimension.TIME))) {
            return true;
        }
        boolean unnamed = layout.headings().stream().allMatch(h -> h.text().isEmpty());
        if (!unnamed
                || column != kinds.indexOf(CellKind.NUMBER)
                || column == kinds.lastIndexOf(CellKind.NUMBER)
                || kinds.stream().anyMatch(CellKind::isTime)) {
            return false;
        }
        // Gauges that take turns share their times, and stacked ones start them again.
        double[] different = Arrays.stream(values).distinct().toArray();
        boolean shared = different.length >= MIN_DIFFERENT_TIMES
                && steps(values, 1) > MIN_DIFFERENT_TIMES * steps(values, -1)
                && (kinds.contains(CellKind.TEXT)
                        || (steps(values, -1) == 0
                                && steps(values, 0) >= steps(values, 1)
                                && TimeScale.risesEvenly(different)
                                && isRegular(values)));
        boolean unix = kinds.contains(CellKind.TEXT)
                && TimeScale.bySize(heading, values).timing() == Timing.DATED;
        return TimeScale.risesEvenly(values) || shared || unix;
    }

    /** Whether each number is repeated as often as the next, as a time is and a slowly rising reading is not. */
    private static boolean isRegular(double[] values) {
        return TimeScale.risesEvenly(IntStream.range(1, values.length)
                .filter(i -> values[i] != values[i - 1])
                .asDoubleStream()
                .toArray());
    }

    private static long steps(double[] values, int sign) {
        return IntStream.range(1, values.length)
                .filter(i -> Math.signum(values[i] - values[i - 1]) == sign)
                .count();
    }

    private long different(int column) {
        return layout.data().stream().map(row -> row.cell(column)).distinct().count();
    }

    private boolean repeats(int column) {
        return layout.data().size() > 2 && different(column) <= layout.data().size() / 2;
    }

    /** Release 0.1.0 took any {@code T} for the time, and it and 0.2.0 took some spellings of shorter units for seconds. */
    private static ColumnHeading asFirstReleased(ColumnHeading heading) {
        boolean understood = heading.measures(Dimension.TIME) || heading.unit().equals("ns");
        boolean misread = heading.mayBeTemperature()
                || (heading.isTime() && !understood && TimeScale.unitOf(heading).isPresent());
        return misread ? new ColumnHeading("t", "t", heading.unit().isEmpty() ? "" : "s") : heading;
    }
}
