package girderwatch.records.format.text;

import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.LineSplitter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the rows of a table from the other lines among them. An ordinary row is known by its first bytes, with nothing allocated. */
final class LineKinds {
    private final TextLayout layout;
    /** The column of time, or else the first of values. */
    private final int key;

    private final boolean timed;
    private final boolean labelled;
    private final Set<String> labelsAbove;

    enum Kind {
        DATA,
        /** A blank line, a comment, a total or a setting. */
        ASIDE,
        /** A line of words from above the table, as where two files are joined. */
        HEADER,
        /** A line with words where the table has a time or a number: a summary if no data follow it, and otherwise a row. */
        WORDS
    }

    LineKinds(TextLayout layout, Timebase timebase) {
        this.layout = layout;
        List<CellKind> kinds = layout.kinds();
        timed = timebase.column() >= 0;
        key = timed
                ? timebase.column()
                : IntStream.range(0, kinds.size())
                        .filter(i -> kinds.get(i).isValue())
                        .findFirst()
                        .orElse(0);
        labelled = kinds.get(0) == CellKind.TEXT;
        labelsAbove = layout.above().stream().map(row -> row.cell(0)).collect(Collectors.toSet());
    }

    Kind of(LineSplitter line) {
        if (opensWithNumber(line, key)
                && (key == 0
                        || line.isEmpty(0)
                        || (labelled ? isPlainLabel(line.text(0)) : opensWithNumber(line, 0)))) {
            return Kind.DATA;
        } else if (line.width() == 0) {
            return Kind.ASIDE;
        }
        // A row whose first columns have ended, while others go on.
        boolean padded = line.isEmpty(0) && line.isEmpty(key) && (line.isEmpty(1) || opensWithNumber(line, 1));
        return padded ? Kind.DATA : of(TextRow.of(line));
    }

    Kind of(TextRow row) {
        if (layout.isNotData(row)) {
            return labelsAbove.contains(row.cell(0))
                            && !row.hasValue()
                            && !row.isComment()
                            && row.width() >= layout.needed()
                    ? Kind.HEADER
                    : Kind.ASIDE;
        } else if (labelled) {
            return (timed ? row.kind(key).isValue() : row.hasValue()) ? Kind.DATA : Kind.WORDS;
        }
        int first = row.cell(0).isEmpty() ? 1 : 0;
        boolean valueExpected = first >= layout.kinds().size()
                || layout.kinds().get(first).isValue()
                || (first == 1
                        && layout.kinds().get(0).isValue()
                        && layout.kinds().get(1) != CellKind.TEXT);
        return (valueExpected && isWords(row.cell(first))) || isWords(row.cell(key)) ? Kind.WORDS : Kind.DATA;
    }

    /** Whether a cell is words, or a rule such as {@code =====}, and not a faulty number or date. */
    private static boolean isWords(String cell) {
        return CellKind.of(cell) == CellKind.TEXT && cell.matches("(?s)[^\\d\\p{L}]*(\\p{L}.*)?|\\d+ \\p{L}.*");
    }

    private boolean isPlainLabel(String label) {
        return !label.isEmpty()
                && Character.isLetterOrDigit(label.charAt(0))
                && !labelsAbove.contains(label)
                && !TextRow.isTotal(label);
    }

    private static boolean opensWithNumber(LineSplitter line, int cell) {
        if (line.isEmpty(cell)) {
            return false;
        }
        byte first = line.bytes()[line.start(cell)];
        return (first >= '0' && first <= '9') || first == '-' || first == '+' || first == '.';
    }
}
