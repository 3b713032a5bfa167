package girderwatch.records.column;

import girderwatch.records.column.ReadOptions.DateOrder;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chosen columns of a record, streamed in the file's own order and units. One thread at a time. */
public interface RowReader extends Closeable {
    /** What a row's time counts from. */
    enum Timing {
        /** Rows have no times. */
        NONE,
        /** From some start of the file's own. */
        RELATIVE,
        /** From 1970, in UTC. */
        DATED
    }

    Timing timing();

    /** Fills the chunk from its start, and gives the number of rows: 0 at the end. */
    int read(RowChunk chunk) throws IOException;

    /** Says where the file was cut short, once the end has been reached. */
    default @Nullable String cutShort() {
        return null;
    }

    /** What has been left out or assumed so far, a sentence each. */
    default List<String> remarks() {
        return List.of();
    }

    /** Whether reading can go on after the end, with what a logger has appended. */
    default boolean grows() {
        return false;
    }

    /** Whether to leave a last line that has no line end, because its writer may still be at work. */
    default void holdUnfinished(boolean hold) {}

    /** Whether the latest row came from a line with no line end, which may yet grow. */
    default boolean endsUnfinished() {
        return false;
    }

    /** A date that could have its day or its month first, while no row has shown which. */
    default @Nullable String ambiguousDate() {
        return null;
    }

    /** The order of day and month that the rows have shown. */
    default @Nullable DateOrder dateOrder() {
        return null;
    }
}
