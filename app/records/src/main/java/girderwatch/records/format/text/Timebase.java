package girderwatch.records.format.text;

import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.column.TimeScale;

/** Where the rows of a text table get their time. */
sealed interface Timebase {
    Timing timing();

    /** The column that holds the time; -1 if none does. */
    default int column() {
        return -1;
    }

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

    /** A plain number. */
    record Elapsed(int column, TimeScale scale) implements Timebase {
        @Override
        public Timing timing() {
            return scale.timing();
        }
    }
}
