package girderwatch.records.format.text;

import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.ReadOptions.DateOrder;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.NumberParser;
import girderwatch.records.format.cell.NumberParser.DecimalMark;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams a table of text. A faulty line is refused with its number; only a last line that is cut short is left out. */
final class TextRowReader implements RowReader {
    /** So many rows must agree on how a number is written before a shorter one is taken as cut. */
    private static final int ROWS_FOR_SHAPE = 12;

    private final LineSplitter lines;
    private final TextLayout layout;
    private final Timebase timebase;
    private final int[] chosen;
    private final NumberParser[] numbers;
    private final @Nullable TimeParser times;
    private final long firstLine;
    private final int needed;
    private final int width;
    private boolean hold;
    private boolean endsUnfinished;
    private long rowsRead;
    private long lastDataLine;
    private long cutLine;
    /** The fault of a line with too few cells, unless that proves to be the last. */
    private @Nullable RuntimeException shortLine;

    private int column;

    TextRowReader(
            LineSplitter lines,
            TextLayout layout,
            List<DecimalMark> decimals,
            Timebase timebase,
            int[] chosen,
            ReadOptions options) {
        this.lines = lines;
        this.layout = layout;
        this.timebase = timebase;
        this.chosen = chosen.clone();
        firstLine = layout.data().get(0).line();
        needed = layout.needed();
        width = layout.kinds().size();
        numbers = new NumberParser[width];
        for (int i = 0; i < width; i++) {
            numbers[i] = new NumberParser(
                    decimals.get(i), layout.headings().get(i).knownUnit().orElse(null));
        }
        times = timebase instanceof Timebase.Stamps stamps ? times(stamps, options) : null;
    }

    private TimeParser times(Timebase.Stamps stamps, ReadOptions options) {
        TimeParser reader = new TimeParser(stamps.dateColumn(), stamps.column(), options);
        int date = stamps.dateColumn() == TimeParser.ABSENT ? stamps.column() : stamps.dateColumn();
        reader.learn(layout.data().get(layout.data().size() - 1).cell(date));
        return reader;
    }

    @Override
    public Timing timing() {
        return timebase.timing();
    }

    @Override
    public int read(RowChunk chunk) throws IOException {
        int rows = 0;
        while (rows < chunk.capacity() && lines.next()) {
            boolean finished = lines.finished();
            if (!finished && (hold || isCut())) {
                cutLine = hold ? 0 : lines.number();
                lines.unread();
                break;
            }
            if (lines.number() >= firstLine && take(chunk, rows)) {
                rows++;
                rowsRead++;
                endsUnfinished = !finished;
            } else if (lines.number() - lastDataLine > RecordLimits.MAX_IDLE_LINES) {
                throw lines.error(
                        "more than the limit of " + RecordLimits.MAX_IDLE_LINES + " lines in a row without data");
            }
        }
        return rows;
    }

    @Override
    public @Nullable String cutShort() {
        return cutLine == 0 ? null : "the last line (" + cutLine + ") is cut short";
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    public void holdUnfinished(boolean hold) {
        this.hold = hold;
    }

    @Override
    public boolean endsUnfinished() {
        return endsUnfinished;
    }

    @Override
    public @Nullable String ambiguousDate() {
        return times == null ? null : times.ambiguous();
    }

    @Override
    public @Nullable DateOrder dateOrder() {
        return times == null ? null : times.order();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    /** Reads the line into the row, or gives false if it holds no data. */
    private boolean take(RowChunk chunk, int row) {
        int filled = lines.width();
        if (filled == 0 || isNotData()) {
            return false;
        } else if (shortLine != null) {
            throw shortLine;
        } else if (lines.count() < needed || filled > width) {
            return misfit(filled);
        }
        try {
            for (int i = 0; i < chosen.length; i++) {
                column = chosen[i];
                chunk.values[i][row] = value();
            }
            chunk.times[row] = time();
        } catch (IllegalArgumentException e) {
            String name = layout.headings().get(column).name();
            throw lines.error((name.isEmpty() ? "column " + (column + 1) : name) + ": " + e.getMessage());
        }
        lastDataLine = lines.number();
        return chunk.times[row] != RowChunk.NO_TIME || !isPadding();
    }

    private double value() {
        if (layout.kinds().get(column) == CellKind.EMPTY
                && !lines.isEmpty(column)
                && CellKind.of(lines.text(column)) != CellKind.NUMBER) {
            return Double.NaN;
        }
        return numbers[column].parse(lines, column);
    }

    private long time() {
        if (timebase instanceof Timebase.Elapsed elapsed) {
            column = elapsed.column();
            double nanos = numbers[column].parse(lines, column) * elapsed.nanos();
            return Math.abs(nanos + elapsed.origin()) < 4.6e18
                    ? Math.round(nanos) + elapsed.origin()
                    : RowChunk.NO_TIME;
        } else if (times != null && timebase instanceof Timebase.Stamps stamps) {
            column = stamps.column();
            return times.parse(lines);
        } else if (timebase instanceof Timebase.Even even) {
            return even.start() + Math.round(1e9 * rowsRead / even.rateHz());
        }
        return RowChunk.NO_TIME;
    }

    /** Whether these columns have ended, their time too, while others of the file go on. */
    private boolean isPadding() {
        boolean empty = timebase instanceof Timebase.Elapsed elapsed && lines.isEmpty(elapsed.column());
        for (int index : chosen) {
            empty &= lines.isEmpty(index);
        }
        return empty;
    }

    private boolean isNotData() {
        return mayNotBeData() && layout.isNotData(TextRow.of(lines));
    }

    /** Judged from the first byte of the line's first cells, so that a row of data allocates nothing. */
    private boolean mayNotBeData() {
        if (lines.isEmpty(0)) {
            return !lines.isEmpty(1)
                    && lines.bytes()[lines.start(1)] > '9'
                    && layout.kinds().get(Math.min(1, width - 1)).isValue();
        }
        byte first = lines.bytes()[lines.start(0)];
        return first > '9' || (first < '0' && first != '-' && first != '+' && first != '.');
    }

    private boolean misfit(int filled) {
        int cells = filled > width ? filled : lines.count();
        RuntimeException fault = lines.error(cells + (cells == 1 ? " cell" : " cells") + ", where the table has "
                + width + " columns: " + TextDecoding.quote(lines.whole()));
        if (filled > width) {
            throw fault;
        }
        shortLine = fault;
        cutLine = lines.number();
        return false;
    }

    /**
     * Whether a last line with no line end has lost something: cells, or digits that every other row has. A cut turns
     * {@code 1.2e-05} into {@code 1.2}, and {@code 123.4} into {@code 12}.
     */
    private boolean isCut() {
        if (lines.number() < firstLine || lines.width() == 0 || isNotData()) {
            return false;
        } else if (lines.count() != needed || needed == 0) {
            return lines.count() < needed;
        }
        String cell = lines.text(needed - 1);
        List<String> others = layout.data().stream()
                .filter(row -> row.line() < lines.number())
                .map(row -> row.cell(needed - 1))
                .filter(other -> other.chars().anyMatch(Character::isDigit))
                .toList();
        CellKind kind = CellKind.of(cell);
        if (kind != layout.kinds().get(needed - 1)) {
            return kind == CellKind.EMPTY || cell.matches("\"?[+-]?[\\d.,:/ -]*[eE]?[+-]?|(?i)\"?(n|in?|nan)");
        } else if (others.size() < ROWS_FOR_SHAPE || cell.chars().noneMatch(Character::isDigit)) {
            return false;
        }
        IntSummaryStatistics tails =
                others.stream().mapToInt(TextRowReader::tail).summaryStatistics();
        boolean lostExponent = !hasExponent(cell)
                && others.stream().anyMatch(TextRowReader::hasExponent)
                && others.stream().allMatch(other -> hasExponent(other) || other.matches("-?0[.,].*"))
                && !cell.matches("-?0[.,].*");
        return tail(cell) < tails.getMin() || lostExponent || cell.matches(".*[eE][+-]?0");
    }

    /** How far a number got: its digits, then more for a decimal mark, and more again for an exponent. */
    private static int tail(String number) {
        int exponent = Math.max(number.indexOf('e'), number.indexOf('E'));
        int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
        if (exponent >= 0) {
            return 2000 + number.substring(exponent).replaceAll("\\D", "").length();
        }
        return mark >= 0
                ? 1000 + number.length() - mark
                : number.replace("-", "").length();
    }

    private static boolean hasExponent(String number) {
        return tail(number) >= 2000;
    }
}
