package girderwatch.records.format.text;

import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.NumberParser;
import girderwatch.records.format.cell.PlainRowScanner;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams a table of text. A faulty line is refused with its number. Left out, with a remark, are only a last line that is
 * cut short, the summary under a table, and on request a lone line that a power cut has torn.
 */
final class TextRowReader implements RowReader {
    /** More lines of words than this in a row are no summary. */
    private static final int MAX_SUMMARY_LINES = 200;

    private static final int MAX_TORN_IN_A_ROW = 2;
    private static final int LINES_BETWEEN_TRIES = 64;
    /** What is left of numbers and dates that have run together, or of the zeros that fill a half-written block. */
    private static final Pattern TORN_CELL = Pattern.compile("(?s)[\\d\\s.,:/\"TZeE+-]*|.*\\x00.*");

    private final LineSplitter lines;
    private final TextLayout layout;
    private final Timebase timebase;
    private final int[] chosen;
    private final @Nullable Predicate<LineSplitter> wanted;
    private final boolean skipsTorn;
    private final NumberParser[] numbers;
    /** Whether a column has nothing in the first rows, and so may prove to hold words. */
    private final boolean[] startsEmpty;

    private final RowClock clock;
    private final LineKinds kinds;
    /** Null where the rows need more than it can do. */
    private final @Nullable PlainRowScanner plain;

    private double[] elapsed = {};
    private long nextScanLine = 1;
    private final long firstLine;
    private final int timeColumn;
    private final int needed;
    private final int width;
    /** The latest lines of words. They are a summary, unless data follow them. */
    private final Deque<HeldLine> held = new ArrayDeque<>();

    private final LeftOut summaries = new LeftOut();
    private final LeftOut torn = new LeftOut();
    private boolean releasing;
    private boolean hold;
    private boolean endsUnfinished;
    private long lastDataLine;
    private long cutLine;
    private int tornInARow;
    /** The fault of a line with too few cells, unless that proves to be the last. */
    private @Nullable InputException shortLine;
    /** The column being read, for a message. */
    private int column;

    /** A line read as a row, or the reason why it is none. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record HeldLine(
            TextRow text,
            double[][] values,
            long[] time,
            @Nullable InputException fault) {}

    private static final class LeftOut {
        long count;
        String first = "";

        void add(TextRow row) {
            first = count++ == 0
                    ? "line " + row.line() + ", "
                            + TextDecoding.quote(row.whole().replace('\t', ' '))
                    : first;
        }

        Stream<String> remark(String noun, String why) {
            return count == 0
                    ? Stream.empty()
                    : Stream.of(Wording.count(count, noun) + why + " left out, from " + first);
        }
    }

    /** @param wanted picks one gauge's rows from a table that has several; null for all rows */
    TextRowReader(DelimitedTable table, Timebase timebase, int[] chosen, @Nullable Predicate<LineSplitter> wanted)
            throws IOException {
        this.layout = table.layout();
        this.timebase = timebase;
        this.chosen = chosen.clone();
        this.wanted = wanted;
        skipsTorn = table.options().skipsTornLines();
        firstLine = layout.data().get(0).line();
        timeColumn = Math.max(0, timebase.column());
        needed = layout.needed();
        width = layout.kinds().size();
        numbers = IntStream.range(0, width).mapToObj(table::numberParser).toArray(NumberParser[]::new);
        startsEmpty = new boolean[width];
        for (int i = 0; i < width; i++) {
            startsEmpty[i] = layout.kinds().get(i) == CellKind.EMPTY;
        }
        clock = new RowClock(layout, table.decimals(), timebase, table.options());
        kinds = new LineKinds(layout, timebase);
        lines = table.lines();
        boolean simple = wanted == null
                && (timebase instanceof Timebase.Stamps stamps
                        ? stamps.dateColumn() == TimeParser.ABSENT
                        : !(timebase instanceof Timebase.Even))
                && layout.kinds().get(0).isValue()
                && IntStream.of(chosen).distinct().count() == chosen.length;
        plain = simple ? new PlainRowScanner(lines, layout.separator(), numbers) : null;
    }

    @Override
    public Timing timing() {
        return timebase.timing();
    }

    @Override
    public int read(RowChunk chunk) throws IOException {
        int rows = 0;
        while (rows < chunk.capacity()) {
            if (releasing) {
                release(chunk, rows++);
                continue;
            } else if (plain != null
                    && lastDataLine >= nextScanLine
                    && lastDataLine == lines.number()
                    && held.isEmpty()
                    && shortLine == null) {
                rows = scan(plain, chunk, rows);
            }
            if (rows == chunk.capacity() || !lines.next()) {
                break;
            }
            boolean finished = lines.finished();
            LineKinds.Kind kind = lines.number() < firstLine ? LineKinds.Kind.ASIDE : kinds.of(lines);
            if (!finished && (hold || (kind == LineKinds.Kind.DATA && CutLastLine.isCut(lines, layout)))) {
                cutLine = hold ? 0 : lines.number();
                lines.unread();
                break;
            }
            if (kind != LineKinds.Kind.DATA || !held.isEmpty()) {
                setAside(kind);
            } else if (take(chunk, rows)) {
                rows++;
                endsUnfinished = !finished;
                continue;
            }
            if (lines.number() - lastDataLine > RecordLimits.MAX_IDLE_LINES) {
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
    public List<String> remarks() {
        LeftOut all = new LeftOut();
        all.count = summaries.count;
        all.first = summaries.first;
        held.forEach(line -> all.add(line.text));
        return Stream.of(
                        all.remark("line", " under the table taken for a summary and"),
                        torn.remark("torn line", ""),
                        clock.stamps().flatMap(TimeParser::impossibleDates).stream())
                .flatMap(remarks -> remarks)
                .toList();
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
        return clock.stamps().map(TimeParser::ambiguous).orElse(null);
    }

    @Override
    public ReadOptions.@Nullable DateOrder dateOrder() {
        return clock.stamps().map(TimeParser::order).orElse(null);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    /** Reads as many plain rows as come next. Where there are none, it is a while before it tries again. */
    private int scan(PlainRowScanner scanner, RowChunk chunk, int from) {
        for (int i = 0; i < chosen.length; i++) {
            scanner.send(chosen[i], chunk.values[i]);
        }
        if (timebase instanceof Timebase.Elapsed) {
            elapsed = elapsed.length < chunk.capacity() ? new double[chunk.capacity()] : elapsed;
            scanner.send(timeColumn, elapsed);
        }
        clock.stamps().ifPresent(stamps -> scanner.send(timeColumn, stamps, chunk.times));
        int to = scanner.scan(from, chunk.capacity());
        if (timebase instanceof Timebase.Elapsed time) {
            for (int row = from; row < to; row++) {
                chunk.times[row] = time.scale().time(elapsed[row]);
            }
        } else if (timebase instanceof Timebase.None) {
            Arrays.fill(chunk.times, from, to, RowChunk.NO_TIME);
        }
        lastDataLine = lines.number();
        nextScanLine = lastDataLine + (to > from ? 0 : LINES_BETWEEN_TRIES);
        endsUnfinished &= to == from;
        return to;
    }

    /** Reads a line of data into the row, or gives false if it proves to hold none for these columns. */
    private boolean take(RowChunk chunk, int row) {
        if (shortLine != null && !skipsTorn) {
            throw shortLine;
        }
        try {
            boolean taken = parse(chunk.values, chunk.times, row);
            lastDataLine = lines.number();
            tornInARow = 0;
            return taken;
        } catch (InputException fault) {
            boolean misfit = lines.count() < needed || lines.width() > width;
            if (kinds.of(TextRow.of(lines)) == LineKinds.Kind.WORDS) {
                held.add(new HeldLine(TextRow.of(lines), new double[0][], new long[0], fault));
            } else if (skipsTorn
                    && column >= 0
                    && (misfit || TORN_CELL.matcher(lines.text(column)).matches())
                    && tornInARow++ < MAX_TORN_IN_A_ROW) {
                torn.add(TextRow.of(lines));
            } else if (!skipsTorn && lines.count() < needed) {
                shortLine = fault;
                cutLine = lines.number();
            } else {
                throw fault;
            }
            return false;
        }
    }

    private boolean parse(double[][] values, long[] times, int row) {
        column = 0;
        if (lines.count() < needed || (lines.count() > width && lines.width() > width)) {
            int cells = lines.count() < needed ? lines.count() : lines.width();
            throw lines.error(Wording.count(cells, "cell") + ", where the table has " + width + " columns: "
                    + TextDecoding.quote(lines.whole()));
        }
        column = -1;
        if (wanted != null && !wanted.test(lines)) {
            return false;
        }
        try {
            for (int i = 0; i < chosen.length; i++) {
                column = chosen[i];
                values[i][row] = value();
            }
            column = timeColumn;
            times[row] = clock.time(lines);
        } catch (IllegalArgumentException e) {
            String name = layout.headings().get(column).name();
            throw lines.error((name.isEmpty() ? "column " + (column + 1) : name) + ": " + e.getMessage());
        }
        return times[row] != RowChunk.NO_TIME || !isPadding();
    }

    private double value() {
        if (startsEmpty[column] && !lines.isEmpty(column) && CellKind.of(lines.text(column)) != CellKind.NUMBER) {
            return Double.NaN;
        }
        return numbers[column].parse(lines, column);
    }

    /** Whether these columns have ended, their time too, while others of the file go on. */
    private boolean isPadding() {
        boolean empty = timebase instanceof Timebase.Elapsed && lines.isEmpty(timebase.column());
        for (int index : chosen) {
            empty &= lines.isEmpty(index);
        }
        return empty;
    }

    /** Deals with a line that is no row, or that comes after lines of words. */
    private void setAside(LineKinds.Kind kind) {
        if (kind == LineKinds.Kind.HEADER) {
            held.forEach(line -> summaries.add(line.text));
            held.clear();
        } else if (kind != LineKinds.Kind.ASIDE) {
            boolean untimed = timebase.column() >= 0 && lines.isEmpty(timebase.column());
            boolean more = kind == LineKinds.Kind.WORDS
                    || untimed
                    || lines.count() < needed
                    || kinds.of(TextRow.of(lines)) == LineKinds.Kind.WORDS;
            if (more && held.size() < MAX_SUMMARY_LINES) {
                holdLine();
            } else {
                releasing = true;
                lines.unread();
            }
        }
    }

    private void holdLine() {
        double[][] values = new double[chosen.length][1];
        long[] time = new long[1];
        try {
            if (parse(values, time, 0)) {
                held.add(new HeldLine(TextRow.of(lines), values, time, null));
            }
        } catch (InputException fault) {
            held.add(new HeldLine(TextRow.of(lines), values, time, fault));
        }
    }

    private void release(RowChunk chunk, int row) {
        HeldLine line = held.remove();
        if (line.fault != null) {
            throw line.fault;
        }
        for (int i = 0; i < chosen.length; i++) {
            chunk.values[i][row] = line.values[i][0];
        }
        chunk.times[row] = line.time[0];
        lastDataLine = line.text.line();
        releasing = !held.isEmpty();
    }
}
