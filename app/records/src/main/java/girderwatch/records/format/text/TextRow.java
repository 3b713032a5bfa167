package girderwatch.records.format.text;

import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One line of text, split into cells.
 *
 * @param line its number, from 1
 */
public record TextRow(long line, String whole, List<String> cells) {
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(?:(?:grand |sub)?totals?|summe|sum|gesamt|somme|totale|totaal|suma|summa|razem|合計|合计|总计):?");
    private static final Pattern CLOSING = Pattern.compile("(?i)(?:mean|average|end|end of \\w+):?");

    public static TextRow of(LineSplitter lines) {
        return new TextRow(lines.number(), lines.whole(), lines.cells());
    }

    /** A cell's text; empty if the row has no such cell. */
    public String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    CellKind kind(int index) {
        return CellKind.of(cell(index));
    }

    /** The number of cells up to the last that holds something. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Whether the line is a remark, or the fence around a table copied from Markdown. */
    public boolean isComment() {
        return ((whole.startsWith("#") || (whole.startsWith("\"#") && cell(0).matches("#group|#datatype|#default")))
                        && !CellNumbers.isMissing(cell(0)))
                || whole.startsWith("%")
                || whole.startsWith("//")
                || whole.startsWith("```");
    }

    /** Whether it is labelled as the sum of the rows above. */
    public boolean isTotal() {
        return isTotal(cell(0));
    }

    static boolean isTotal(String label) {
        return isLabelled(label, TOTAL);
    }

    /** Whether it is labelled as something that stands under a table: a total, a mean, or the end. */
    public boolean isSummary() {
        return isTotal() || isLabelled(cell(0), CLOSING);
    }

    boolean hasValue() {
        for (String cell : cells) {
            if (CellKind.of(cell).isValue()) {
                return !isComment();
            }
        }
        return false;
    }

    private static boolean isLabelled(String first, Pattern label) {
        return !first.isEmpty()
                && Character.isLetter(first.charAt(0))
                && label.matcher(first).matches();
    }
}
