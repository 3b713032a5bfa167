package girderwatch.records.format.binary;

import girderwatch.records.input.RecordInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A channel of binary numbers, which lie in one or more evenly spaced stretches of the file. */
public final class BinaryChannelReader implements ChannelReader {
    private final ByteCursor cursor;
    private final Extents stretches;
    private final DoubleUnaryOperator scale;
    private @Nullable Extent stretch;
    private long done;
    private boolean cutShort;

    /** {@code count} numbers from {@code offset} on, {@code stride} bytes apart. */
    public record Extent(long offset, long count, int stride, BinaryType type, ByteOrder order) {
        public static Extent packed(long offset, long count, BinaryType type, ByteOrder order) {
            return new Extent(offset, count, type.size, type, order);
        }
    }

    /** A channel's stretches in order. */
    @FunctionalInterface
    public interface Extents extends Closeable {
        /** The next one, or null after the last. */
        @Nullable
        Extent next() throws IOException;

        /** Whether the file has lost stretches that it once had or announced. */
        default boolean cutShort() {
            return false;
        }

        @Override
        default void close() throws IOException {}
    }

    public BinaryChannelReader(RecordInput input, Extents stretches, DoubleUnaryOperator scale) throws IOException {
        this.cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER);
        this.stretches = stretches;
        this.scale = scale;
    }

    public BinaryChannelReader(RecordInput input, Extent only, DoubleUnaryOperator scale) throws IOException {
        this(input, () -> null, scale);
        this.stretch = only;
    }

    @Override
    public int read(double[] into, int count) throws IOException {
        int filled = 0;
        while (filled < count && !cutShort) {
            Extent now = stretch;
            if (now != null && done < now.count()) {
                filled += read(now, into, filled, count - filled);
            } else {
                stretch = stretches.next();
                done = 0;
                if (stretch == null) {
                    break;
                }
            }
        }
        for (int i = 0; i < filled; i++) {
            into[i] = scale.applyAsDouble(into[i]);
        }
        return filled;
    }

    private int read(Extent now, double[] into, int from, int most) throws IOException {
        cursor.seek(now.offset() + done * now.stride());
        if (!cursor.has(now.type().size)) {
            cutShort = true;
            return 0;
        }
        ByteBuffer buffer = cursor.buffer();
        int held = 1 + (buffer.remaining() - now.type().size) / now.stride();
        int count = (int) Math.min(now.count() - done, Math.min(most, held));
        now.type().read(buffer, now.order(), buffer.position(), now.stride(), into, from, count);
        done += count;
        return count;
    }

    @Override
    public boolean cutShort() {
        return cutShort || stretches.cutShort();
    }

    @Override
    public void close() throws IOException {
        try (stretches) {
            cursor.close();
        }
    }

    /** Opens one column, or else one row, of a matrix that is stored row after row. {@code first} is the first element, as an extent of one. */
    public static ChannelReader inMatrix(
            RecordInput input, Extent first, long rows, long across, boolean column, int index) throws IOException {
        long stride = column ? across * first.stride() : first.stride();
        if (stride > Integer.MAX_VALUE) {
            throw input.error("a row of a matrix is past the limit of 2 GB");
        }
        long offset = first.offset() + index * (column ? 1 : across) * first.stride();
        return new BinaryChannelReader(
                input,
                new Extent(offset, column ? rows : across, (int) stride, first.type(), first.order()),
                DoubleUnaryOperator.identity());
    }
}
