package girderwatch.records.format.lab;

import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.util.function.Predicate;

/** One channel among numbers in text. They may fill their columns, so a minus sign may be all that parts two. */
final class TextChannelReader implements ChannelReader {
    private final RecordInput input;
    private final ByteCursor cursor;
    private final long length;
    private final Turn turn;
    private final Predicate<String> closesData;
    private String line = "";
    private int at;
    private long numbers;
    private long given;
    private boolean cutShort;

    /** So many {@code channels} take turns, each with {@code run} numbers at a time, and this one has the turn at {@code index}. */
    record Turn(long run, long channels, int index) {}

    /** Gives {@code length} values from the byte at {@code start} on, unless a line that {@code closesData} comes first. */
    TextChannelReader(RecordInput input, long start, long length, Turn turn, Predicate<String> closesData)
            throws IOException {
        this.input = input;
        this.cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER);
        this.length = length;
        this.turn = turn;
        this.closesData = closesData;
        cursor.seek(start);
    }

    @Override
    public int read(double[] into, int count) throws IOException {
        int filled = 0;
        while (filled < count && given < length && findNumber()) {
            int start = at++;
            while (at < line.length() && !startsAnother()) {
                at++;
            }
            if (numbers++ / turn.run() % turn.channels() == turn.index()) {
                into[filled++] = parse(line.substring(start, at));
                given++;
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
            cutShort = next == null || closesData.test(next);
            line = next == null ? "" : next;
            if (!cursor.endedLine()) {
                // The last number of a line that has no end may have lost digits.
                line = line.substring(0, line.lastIndexOf(' ') + 1);
            }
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
