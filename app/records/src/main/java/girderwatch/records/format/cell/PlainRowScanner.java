package girderwatch.records.format.cell;

import org.jspecify.annotations.Nullable;

/**
 * The fast way through a table of numbers: it splits and parses a row in one pass over its bytes. It takes only rows about
 * which there is nothing to decide, and stops before any other, which {@link LineSplitter} and {@link NumberParser} then
 * read with the same result.
 */
public final class PlainRowScanner {
    private final LineSplitter lines;
    private final byte separator;
    private final NumberParser[] parsers;
    /** For each column, where its numbers go; null if they are not wanted. */
    private final double[] @Nullable [] columns;

    private final byte[] marks;
    private int stampColumn = -1;
    private @Nullable TimeParser stamps;
    private long[] times = {};

    /** Reads lines with a cell for each of these parsers, of which the first must be a number or a time. */
    public PlainRowScanner(LineSplitter lines, char separator, NumberParser[] parsers) {
        this.lines = lines;
        this.separator = (byte) separator;
        this.parsers = parsers.clone();
        this.columns = new double[parsers.length][];
        this.marks = new byte[parsers.length];
    }

    /** Says where a column's numbers go, each at its row's index. */
    public void send(int column, double[] into) {
        columns[column] = into;
    }

    /** Says which column holds dates or times of day, and where they go. */
    public void send(int column, TimeParser parser, long[] into) {
        stampColumn = column;
        stamps = parser;
        times = into;
    }

    /** Reads rows into the indexes from {@code from} on, up to {@code to} at most, and gives the index after the last. */
    public int scan(int from, int to) {
        for (int i = 0; i < marks.length; i++) {
            marks[i] = parsers[i].mark();
        }
        int position = lines.nextStart();
        int row = from;
        for (int next; row < to && (next = row(lines.bytes(), position, row)) >= 0; row++) {
            position = next;
        }
        lines.skip(position, row - from);
        if (stamps != null && row > from) {
            stamps.passed(times[row - 1]);
        }
        return row;
    }

    /** Reads one line, and gives the start of the next; or -1 if it is not plain or not whole. */
    private int row(byte[] b, int start, int row) {
        int p = start;
        for (int column = 0; ; column++) {
            while (b[p] == ' ') {
                p++;
            }
            double[] into = columns[column];
            if (into != null) {
                p = number(b, p, marks[column], into, row);
            } else if (column == stampColumn && stamps != null) {
                p = stamp(stamps, b, p, row);
            } else {
                p = column == 0 && !isDigit(b[p]) && b[p] != '-' ? -1 : other(b, p);
            }
            if (p < 0) {
                return -1;
            } else if (column == columns.length - 1) {
                p += b[p] == '\r' ? 1 : 0;
                return b[p] == '\n' && p < lines.limit() ? p + 1 : -1;
            } else if (b[p++] != separator || separator == '\n') {
                return -1;
            }
        }
    }

    private int stamp(TimeParser parser, byte[] b, int start, int row) {
        int quote = b[start] == '"' ? 1 : 0;
        // A comma after the seconds may be the separator, so the cell's end is found first.
        byte ending = quote == 1 ? (byte) '"' : separator;
        int limit = start + quote;
        while (b[limit] != ending && b[limit] != '\n' && b[limit] != '\r') {
            limit++;
        }
        int end = parser.inSameMinute(b, start + quote, limit, times, row);
        return end != limit || (quote == 1 && b[end] != '"') ? -1 : end + quote;
    }

    /** Passes over a cell that is not empty and has no quote. */
    private int other(byte[] b, int start) {
        int p = start;
        while (b[p] > '"' && b[p] != separator) {
            p++;
        }
        return p > start ? p : -1;
    }

    private int number(byte[] b, int start, byte mark, double[] into, int row) {
        int first = b[start] == '-' ? start + 1 : start;
        int p = first;
        long digits = 0;
        while (isDigit(b[p])) {
            digits = 10 * digits + b[p++] - '0';
        }
        int length = p - first;
        int power = 0;
        if (b[p] == mark && mark != separator) {
            for (p++; isDigit(b[p]); p++) {
                digits = 10 * digits + b[p] - '0';
                power--;
            }
            length -= power;
        }
        if (b[p] == 'e' || b[p] == 'E') {
            boolean signed = b[p + 1] == '-' || b[p + 1] == '+';
            if (!signed || !isDigit(b[p + 2]) || !isDigit(b[p + 3])) {
                return -1;
            }
            int exponent = 10 * (b[p + 2] - '0') + b[p + 3] - '0';
            power += b[p + 1] == '-' ? -exponent : exponent;
            p += 4;
        }
        if (length == 0 || !NumberParser.isExact(length, power)) {
            return -1;
        }
        into[row] = NumberParser.exact(digits, power, first > start);
        return p;
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }
}
