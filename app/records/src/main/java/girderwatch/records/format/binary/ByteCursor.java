package girderwatch.records.format.binary;

import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * A buffered place in a binary file, packed or not. Going back in a packed file unpacks it again from its start, so
 * readers move forward. Little-endian until told otherwise.
 */
public final class ByteCursor implements Closeable {
    /** For the only cursor on a file: outside the heap, which saves a copy. */
    public static final int LARGE_BUFFER = 1 << 17;

    public static final int SMALL_BUFFER = 1 << 14;

    private static final int MAX_NAME_BYTES = 1024;

    private final RecordInput input;
    private final @Nullable FileChannel channel;
    private @Nullable InputStream stream;
    private long streamed;
    private boolean endedLine;
    private ByteBuffer buffer;
    /** The place in the file of the buffer's first byte. */
    private long origin;

    public ByteCursor(RecordInput input, int capacity) throws IOException {
        this.input = input;
        boolean direct = input.plain() && capacity >= LARGE_BUFFER && input.size() > 64L * LARGE_BUFFER;
        buffer = (direct ? ByteBuffer.allocateDirect(capacity) : ByteBuffer.allocate(capacity)).limit(0);
        buffer.order(ByteOrder.LITTLE_ENDIAN);
        channel = input.plain() ? FileChannel.open(input.file()) : null;
    }

    public long position() {
        return origin + buffer.position();
    }

    public void seek(long position) throws EOFException {
        if (position < 0 || position > Long.MAX_VALUE / 2) {
            throw new EOFException();
        } else if (position >= origin && position <= origin + buffer.limit()) {
            buffer.position((int) (position - origin));
        } else {
            origin = position;
            buffer.position(0).limit(0);
        }
    }

    public void skip(long bytes) throws EOFException {
        seek(bytes < 0 ? -1 : position() + bytes);
    }

    public void order(ByteOrder order) {
        buffer.order(order);
    }

    /** Whether so many more bytes are in the file. They are then in the {@link #buffer}. */
    public boolean has(int bytes) throws IOException {
        if (buffer.remaining() < declared(bytes)) {
            fill(bytes);
        }
        return buffer.remaining() >= bytes;
    }

    /** The buffer, standing at this cursor's place, with at least so many bytes left. */
    public ByteBuffer need(int bytes) throws IOException {
        if (!has(bytes)) {
            throw new EOFException();
        }
        return buffer;
    }

    public ByteBuffer buffer() {
        return buffer;
    }

    /** Text of a length that the file declares, without its padding. */
    public String text(long length) throws IOException {
        byte[] bytes = new byte[declared(length)];
        need(bytes.length).get(bytes);
        int end = 0;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        return TextDecoding.decode(bytes, 0, end);
    }

    /** As {@link #text}, for a name or a unit, of which only the start is kept. */
    public String name(long length) throws IOException {
        int kept = (int) Math.min(length, MAX_NAME_BYTES);
        String name = text(kept);
        skip(length - kept);
        return name;
    }

    /** The next line without its end, or null at the end of the file. */
    public @Nullable String line() throws IOException {
        int length = 0;
        while (has(length + 1) && !endsLine(buffer.get(buffer.position() + length))) {
            length++;
        }
        if (!has(1)) {
            return null;
        }
        String line = text(length);
        endedLine = has(1);
        if (has(1) && buffer.get() == '\r' && has(1) && buffer.get(buffer.position()) == '\n') {
            skip(1);
        }
        return line;
    }

    /** Whether the latest {@link #line} had its line end. */
    public boolean endedLine() {
        return endedLine;
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        } else if (stream != null) {
            stream.close();
        }
    }

    private static boolean endsLine(byte b) {
        return b == '\n' || b == '\r';
    }

    private int declared(long length) {
        if (length < 0 || length > RecordLimits.MAX_DECLARED_BYTES) {
            throw input.error("damaged at byte " + position() + ": a length of " + length + " is past the limit of "
                    + RecordLimits.MAX_DECLARED_BYTES + " bytes");
        }
        return (int) length;
    }

    private void fill(int bytes) throws IOException {
        origin = position();
        if (bytes > buffer.capacity()) {
            int capacity = Math.max(bytes, 2 * buffer.capacity());
            buffer = ByteBuffer.allocate(capacity).order(buffer.order()).put(buffer);
        } else {
            buffer.compact();
        }
        boolean more = true;
        while (more && buffer.position() < bytes) {
            long at = origin + buffer.position();
            more = channel != null ? at < channel.size() && channel.read(buffer, at) > 0 : unpack(at);
        }
        buffer.flip();
    }

    private boolean unpack(long at) throws IOException {
        InputStream in = stream;
        if (in == null || streamed > at) {
            close();
            in = input.open();
            stream = in;
            streamed = 0;
        }
        boolean skipping = streamed < at;
        int wanted = (int) Math.min(buffer.remaining(), skipping ? at - streamed : Integer.MAX_VALUE);
        int read = in.readNBytes(buffer.array(), buffer.position(), wanted);
        streamed += read;
        buffer.position(buffer.position() + (skipping ? 0 : read));
        return read > 0;
    }
}
