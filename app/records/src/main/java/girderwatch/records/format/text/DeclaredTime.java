package girderwatch.records.format.text;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.TimeScale;
import java.util.OptionalDouble;

/**
 * What a logger's header says of the time of the text table below it.
 *
 * @param rateHz the rate, for a table with no column of time
 * @param start the date of the first row, or of zero seconds; or {@link RowChunk#NO_TIME}
 * @param ofFirstRow which of those two it is
 */
public record DeclaredTime(OptionalDouble rateHz, long start, boolean ofFirstRow) {
    public static final DeclaredTime NOTHING = new DeclaredTime(OptionalDouble.empty(), RowChunk.NO_TIME, false);

    /** The table's time with these facts added. {@code first} is the first number in its column of time. */
    Timebase complete(Timebase own, double first) {
        if (start == RowChunk.NO_TIME) {
            return own;
        } else if (own instanceof Timebase.Elapsed elapsed && own.timing() == RowReader.Timing.RELATIVE) {
            long origin =
                    start - (ofFirstRow ? Math.round(first * elapsed.scale().nanos()) : 0);
            return new Timebase.Elapsed(
                    elapsed.column(), new TimeScale(elapsed.scale().nanos(), origin, RowReader.Timing.DATED, null));
        }
        return own instanceof Timebase.None && rateHz.isPresent()
                ? new Timebase.Even(start, rateHz.getAsDouble())
                : own;
    }
}
