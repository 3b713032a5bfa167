package girderwatch.records.format.lab;

import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;

/** The numbers of a universal file's data set in text. They fill their columns, so a minus sign may be all that parts two. */
final class UffTextReader implements ChannelReader {
    private final RecordInput input;
    private final ByteCursor cursor;
    private final long length;
    private final int period;
    private final int phase;
    private final double scale;
    private String line = "";
    private int at;
    private long numbers;
    private boolean cutShort;

    /** Gives {@code length} values: of every {@code period} numbers, the one at {@code phase}, times {@code scale}. */
    UffTextReader(RecordInput input, long start, long length, int period, int phase, double scale) throws IOException {
        this.input = input;
        this.cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER);
        this.length = length;
        this.period = period;
        this.phase = phase;
        this.scale = scale;
        cursor.seek(start);
    }

    @Override
    public int read(double[] into, int count) throws IOException {
        int filled = 0;
        while (filled < count && numbers < length * period && findNumber()) {
            int start = at++;
            while (at < line.length() && !startsAnother()) {
                at++;
            }
            if (numbers++ % period == phase) {
                into[filled++] = scale * parse(line.substring(start, at));
            }
        }
        return filled;
    }

    private boolean startsAnother() {
        char c = line.charAt(at);
        return c <= ' ' || ((c == '-' || c == '+') && "eEdD".indexOf(line.charAt(at - 1)) < 0);
    }

    private double parse(String text) {
        double value = CellNumbers.orNaN(text);
        if (Double.isNaN(value) && !CellNumbers.isMissing(text)) {
            throw input.error(
                    "before byte " + cursor.position() + ": " + TextDecoding.quote(text) + " is not a number");
        }
        return value;
    }

    private boolean findNumber() throws IOException {
        while (!cutShort) {
            while (at < line.length() && line.charAt(at) <= ' ') {
                at++;
            }
            if (at < line.length()) {
                return true;
            }
            String next = cursor.line();
            // A whole set is followed by its closing line, so a line that ends the file may have lost digits.
            cutShort = next == null || UffFormat.isDelimiter(next) || !cursor.has(1);
            line = next == null ? "" : next;
            at = 0;
        }
        return false;
    }

    @Override
    public boolean cutShort() {
        return cutShort;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
