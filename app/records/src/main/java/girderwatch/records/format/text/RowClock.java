package girderwatch.records.format.text;

import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RowChunk;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.NumberParser;
import girderwatch.records.format.cell.NumberParser.DecimalMark;
import girderwatch.records.format.cell.TimeParser;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the time of each row of a text table, as its {@link Timebase} says. */
final class RowClock {
    private final Timebase timebase;
    private final NumberParser number;
    private final @Nullable TimeParser stamps;
    private long rows;

    RowClock(TextLayout layout, List<DecimalMark> decimals, Timebase timebase, ReadOptions options) {
        this.timebase = timebase;
        int column = Math.max(0, timebase.column());
        number = new NumberParser(
                decimals.get(column), layout.headings().get(column).knownUnit().orElse(null));
        if (timebase instanceof Timebase.Stamps columns) {
            stamps = new TimeParser(columns.dateColumn(), column, options);
            stamps.learn(layout.data()
                    .get(layout.data().size() - 1)
                    .cell(columns.dateColumn() == TimeParser.ABSENT ? column : columns.dateColumn()));
        } else {
            stamps = null;
        }
    }

    /** The next row's time, or {@link RowChunk#NO_TIME}. A cell that is no time gives an {@link IllegalArgumentException}. */
    long time(LineSplitter line) {
        if (timebase instanceof Timebase.Elapsed elapsed) {
            return elapsed.scale().time(number.parse(line, elapsed.column()));
        } else if (stamps != null) {
            return stamps.parse(line);
        }
        return timebase instanceof Timebase.Even even
                ? even.start() + Math.round(1e9 * rows++ / even.rateHz())
                : RowChunk.NO_TIME;
    }

    /** The reader of dates and times of day, where the table has them. */
    Optional<TimeParser> stamps() {
        return Optional.ofNullable(stamps);
    }
}
