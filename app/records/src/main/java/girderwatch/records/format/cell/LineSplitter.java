package girderwatch.records.format.cell;

import girderwatch.common.InputException;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits text into lines and cells in place, with nothing allocated for either. It takes any line end, trims each cell,
 * and follows RFC 4180 for quotes. At the end of the bytes it can be asked again, for a file that is still growing.
 *
 * <p>A CSV library would decode every byte to characters, and has no notion of a line that is not finished yet or of
 * cells parted by runs of spaces.
 */
public final class LineSplitter implements Closeable {
    /** Cells are parted by runs of spaces and tabs. */
    public static final char SPACES = ' ';
    /** Each line is one cell. */
    public static final char WHOLE = '\n';

    /** A quote that is still open after so many line ends was a stray one. */
    private static final int MAX_QUOTED_BREAKS = 20;

    private static final int MORE_NEEDED = -1;
    private static final int NOT_QUOTED = -2;

    private final Path name;
    private final InputStream in;
    private final char separator;
    private final boolean[] endsCell = new boolean[256];
    private final boolean[] padding = new boolean[256];
    /** Holds a line feed at {@link #limit}, so that no loop needs to test for the end. */
    private byte[] bytes = new byte[1 << 16];

    private int[] starts = new int[32];
    private int[] ends = new int[32];
    private int position;
    private int limit;
    private int lineStart;
    private int lineEnd;
    private int count;
    private int quotedBreaks;
    private long number;
    private boolean afterReturn;

    public LineSplitter(Path name, InputStream in, char separator) {
        this.name = name;
        this.in = in;
        this.separator = separator;
        Arrays.fill(padding, 0, ' ' + 1, true);
        padding['\n'] = false;
        padding['\r'] = false;
        padding[separator] = separator == SPACES;
        endsCell['\n'] = true;
        endsCell['\r'] = true;
        endsCell['\t'] = separator == SPACES;
        endsCell[separator] = true;
        bytes[0] = '\n';
    }

    /** Moves to the next line, which may be a last one that is not {@link #finished}. */
    public boolean next() throws IOException {
        number += 1 + quotedBreaks;
        boolean atEnd = false;
        while (true) {
            if (afterReturn && position < limit) {
                position += bytes[position] == '\n' ? 1 : 0;
                afterReturn = false;
            }
            quotedBreaks = 0;
            if (position < limit && split(atEnd)) {
                return true;
            } else if (atEnd) {
                number--;
                return false;
            }
            atEnd = !fill();
        }
    }

    /** Takes back a line that is not finished, so that {@link #next} reads it again with whatever has been added. */
    public void unread() {
        position = lineStart;
        number--;
        quotedBreaks = 0;
    }

    /** Where the next line starts in the {@link #bytes}, which end at {@link #limit} with a line feed that is none of theirs. */
    int nextStart() {
        return afterReturn && position < limit && bytes[position] == '\n' ? position + 1 : position;
    }

    int limit() {
        return limit;
    }

    /** Moves past so many whole lines, which somebody else has read, to the start of the next. */
    void skip(int start, int lines) {
        if (lines > 0) {
            position = start;
            number += lines;
            afterReturn = false;
        }
    }

    /** Whether the line has its line end. */
    public boolean finished() {
        return lineEnd < limit;
    }

    /** The line's number, from 1. */
    public long number() {
        return number;
    }

    public int count() {
        return count;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start(int cell) {
        return starts[cell];
    }

    public int end(int cell) {
        return ends[cell];
    }

    public boolean isEmpty(int cell) {
        return cell >= count || starts[cell] == ends[cell];
    }

    /** The number of cells up to the last that holds something. */
    public int width() {
        int width = count;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    /** A cell's text; empty if the line has no such cell. */
    public String text(int cell) {
        if (isEmpty(cell)) {
            return "";
        }
        String text = TextDecoding.decode(bytes, starts[cell], ends[cell]);
        if (isPlain(starts[cell], ends[cell])) {
            return text;
        }
        return text.replace("\"\"", "\"")
                .replace('\u00A0', ' ')
                .replace("\uFEFF", "")
                .strip();
    }

    public List<String> cells() {
        List<String> cells = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            cells.add(text(i));
        }
        return cells;
    }

    public String whole() {
        return TextDecoding.decode(bytes, lineStart, lineEnd)
                .replace("\uFEFF", "")
                .trim();
    }

    public InputException error(String cause) {
        return InputException.at(name, number, cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Whether these bytes are printable ASCII with no quote, so that their text needs no mending. */
    private boolean isPlain(int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] <= '"') {
                return false;
            }
        }
        return true;
    }

    private boolean split(boolean atEnd) {
        byte[] b = bytes;
        int p = position;
        count = 0;
        while (true) {
            while (padding[b[p] & 0xFF]) {
                p++;
            }
            int after = b[p] == '"' ? quoted(p, atEnd) : NOT_QUOTED;
            if (after == MORE_NEEDED) {
                return false;
            }
            p = after == NOT_QUOTED ? unquoted(p) : after;
            if (b[p] == '\n' || b[p] == '\r') {
                break;
            }
            p++;
        }
        if (p == limit && !atEnd) {
            return false;
        }
        lineStart = position;
        lineEnd = p;
        afterReturn = b[p] == '\r';
        position = Math.min(p + 1, limit);
        return true;
    }

    private int unquoted(int start) {
        byte[] b = bytes;
        int p = start;
        while (!endsCell[b[p] & 0xFF]) {
            p++;
        }
        int end = p;
        while (end > start && padding[b[end - 1] & 0xFF]) {
            end--;
        }
        if (end > start || separator != SPACES) {
            add(start, end);
        }
        return p;
    }

    /** Takes the cell that opens with the quote here, and gives the place of the separator or line end after it. */
    private int quoted(int quote, boolean atEnd) {
        int breaks = 0;
        for (int p = quote + 1; p < limit; p++) {
            if (bytes[p] == '"' && bytes[p + 1] == '"') {
                p++;
            } else if (bytes[p] == '"') {
                int after = p + 1;
                while (!endsCell[bytes[after] & 0xFF] && padding[bytes[after] & 0xFF]) {
                    after++;
                }
                if (!endsCell[bytes[after] & 0xFF]) {
                    return NOT_QUOTED;
                }
                add(quote + 1, p);
                quotedBreaks += breaks;
                return after;
            } else if (bytes[p] == '\n' && ++breaks > MAX_QUOTED_BREAKS) {
                return NOT_QUOTED;
            }
        }
        return atEnd ? NOT_QUOTED : MORE_NEEDED;
    }

    private void add(int start, int end) {
        if (count == starts.length) {
            if (count > RecordLimits.MAX_COLUMNS) {
                throw error("more than the limit of " + RecordLimits.MAX_COLUMNS + " columns");
            }
            starts = Arrays.copyOf(starts, Math.min(2 * count, RecordLimits.MAX_COLUMNS + 1));
            ends = Arrays.copyOf(ends, starts.length);
        }
        starts[count] = start;
        ends[count++] = end;
    }

    private boolean fill() throws IOException {
        int kept = limit - position;
        if (kept > RecordLimits.MAX_LINE_BYTES) {
            throw error("longer than the limit of " + RecordLimits.MAX_LINE_BYTES + " bytes for a line");
        }
        byte[] next = kept > bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
        System.arraycopy(bytes, position, next, 0, kept);
        bytes = next;
        position = 0;
        int read = in.readNBytes(bytes, kept, bytes.length - 1 - kept);
        limit = kept + read;
        bytes[limit] = '\n';
        return read > 0;
    }
}
