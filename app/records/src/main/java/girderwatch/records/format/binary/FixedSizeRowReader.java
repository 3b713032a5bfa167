package girderwatch.records.format.binary;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binary records of one size, one after another. */
public final class FixedSizeRowReader implements RowReader {
    /** The count of records that go on to the end of the file. */
    public static final long UNCOUNTED = Long.MAX_VALUE;

    private final ByteCursor cursor;
    private final int size;
    private final long count;
    private final List<BinaryField> fields;
    private final @Nullable Dates dates;
    private long done;

    /** Reads the date of the record that starts at a place, in nanoseconds since 1970. */
    @FunctionalInterface
    public interface Dates {
        long at(ByteBuffer buffer, int record);
    }

    public FixedSizeRowReader(
            RecordInput input, long start, int size, long count, List<BinaryField> fields, @Nullable Dates dates)
            throws IOException {
        this.cursor = new ByteCursor(input, ByteCursor.LARGE_BUFFER);
        this.size = size;
        this.count = count;
        this.fields = fields;
        this.dates = dates;
        cursor.seek(start);
    }

    @Override
    public Timing timing() {
        return dates == null ? Timing.NONE : Timing.DATED;
    }

    @Override
    public int read(RowChunk chunk) throws IOException {
        if (done == count || !cursor.has(size)) {
            return 0;
        }
        ByteBuffer buffer = cursor.buffer();
        int rows = (int) Math.min(count - done, Math.min(chunk.capacity(), buffer.remaining() / size));
        for (int i = 0; i < fields.size(); i++) {
            fields.get(i).read(buffer, buffer.position(), size, chunk.values[i], 0, rows);
        }
        for (int i = 0; dates != null && i < rows; i++) {
            chunk.times[i] = dates.at(buffer, buffer.position() + i * size);
        }
        cursor.skip((long) rows * size);
        done += rows;
        return rows;
    }

    @Override
    public @Nullable String cutShort() {
        if (count == UNCOUNTED) {
            return cursor.buffer().hasRemaining() ? "the last record is cut short" : null;
        }
        return done < count ? "the file is cut short after " + done + " of its " + count + " rows" : null;
    }

    @Override
    public boolean grows() {
        return count == UNCOUNTED;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
