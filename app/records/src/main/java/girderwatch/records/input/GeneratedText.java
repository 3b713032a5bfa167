package girderwatch.records.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/** UTF-8 text that is made piece by piece, as it is read. */
public abstract class GeneratedText extends InputStream {
    private byte[] piece = {};
    private int position;

    /** The next piece; empty at the end. */
    protected abstract String produce() throws IOException;

    @Override
    public final int read() throws IOException {
        return fill() ? piece[position++] & 0xFF : -1;
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, piece.length - position);
        System.arraycopy(piece, position, into, offset, count);
        position += count;
        return count;
    }

    private boolean fill() throws IOException {
        if (position == piece.length) {
            piece = produce().getBytes(UTF_8);
            position = 0;
        }
        return position < piece.length;
    }
}
