package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ReadOptions.Decimal;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.NumberParser;
import girderwatch.records.format.cell.NumberParser.DecimalMark;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what parts the cells of a text file, from the last lines of its head, which are past any title. */
public final class SeparatorFinder {
    private static final int ROWS_JUDGED = 24;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([ -~\t])\"?[,;\t]*");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+−-]?\\d+(,\\d+)?([eE][+-]?\\d+)?");

    private SeparatorFinder() {}

    public static char find(TextPreview head, @Nullable Decimal decimal) throws IOException {
        List<TextRow> whole = head.rows(LineSplitter.WHOLE);
        if (!whole.isEmpty() && DECLARED.matcher(whole.get(0).whole()).matches()) {
            String line = whole.get(0).whole();
            return line.charAt(line.indexOf('=') + 1);
        }
        double commas = score(head, ',');
        for (char strong : new char[] {'\t', ';', '|'}) {
            double score = score(head, strong);
            if (score > 0 && (score >= commas || score >= 0.5)) {
                return strong;
            }
        }
        if (isOneColumn(whole, decimal)) {
            return LineSplitter.WHOLE;
        }
        double spaces = commas == 1 ? 0 : score(head, LineSplitter.SPACES);
        if (spaces > commas && (commas == 0 || spaces == 1)) {
            return LineSplitter.SPACES;
        }
        return commas > 0 || (!whole.isEmpty() && last(whole).get(0).whole().contains(",")) ? ',' : LineSplitter.WHOLE;
    }

    /** Whether the line tells a spreadsheet the separator. */
    static boolean isDeclaration(TextRow row) {
        return row.line() == 1 && row.whole().matches("(?i)\"?sep=.*");
    }

    /** The share of cells that hold values, or zero unless most lines are split. */
    private static double score(TextPreview head, char separator) throws IOException {
        if (!head.contains(separator)) {
            return 0;
        }
        List<TextRow> rows = last(head.rows(separator));
        int split = 0;
        int values = 0;
        int cells = 0;
        for (TextRow row : rows) {
            split += row.cells().size() > 1 ? 1 : 0;
            for (String cell : row.cells()) {
                values += CellKind.of(cell).isValue() ? 1 : 0;
                cells += cell.isEmpty() ? 0 : 1;
            }
        }
        return 2 * split >= rows.size() && values > 0 ? (double) values / cells : 0;
    }

    /** Whether each line is one number, although it may hold a comma or a space: {@code 12,5} or {@code 12 MPa}. */
    private static boolean isOneColumn(List<TextRow> whole, @Nullable Decimal decimal) {
        List<TextRow> rows = last(whole);
        if (rows.stream().allMatch(row -> CellNumbers.unitIn(row.whole()) != null)) {
            return true;
        }
        List<String> numbers = rows.stream()
                .map(TextRow::whole)
                .filter(line -> !CellNumbers.isMissing(line))
                .toList();
        if (!numbers.stream().allMatch(line -> DECIMAL_COMMA.matcher(line).matches())) {
            return false;
        } else if (decimal != null) {
            return decimal == Decimal.COMMA;
        }
        List<TextRow> above = whole.stream()
                .takeWhile(row -> !DECIMAL_COMMA.matcher(row.whole()).matches())
                .filter(row -> !row.isComment())
                .toList();
        if (!above.isEmpty() && above.get(above.size() - 1).whole().contains(",")) {
            return false;
        }
        boolean padded = numbers.stream().anyMatch(line -> line.matches(".*,0\\d.*|-0,.*"));
        boolean oneUnit = above.stream()
                .anyMatch(row -> ColumnHeading.parse(row.whole()).knownUnit().isPresent());
        return padded || oneUnit || (!above.isEmpty() && !countsUp(numbers));
    }

    private static boolean countsUp(List<String> lines) {
        double[] firsts = lines.stream()
                .mapToDouble(line -> new NumberParser(DecimalMark.POINT, null).parse(line.split(",", -1)[0]))
                .toArray();
        for (int i = 1; i < firsts.length; i++) {
            if (firsts[i] <= firsts[i - 1] || firsts[i] - firsts[i - 1] != firsts[1] - firsts[0]) {
                return false;
            }
        }
        return firsts.length > 2;
    }

    /** The last lines with digits, from the later half of all such lines. */
    private static List<TextRow> last(List<TextRow> all) {
        List<TextRow> rows = new ArrayList<>();
        for (int i = all.size() - 1; i >= 0 && rows.size() < 2 * ROWS_JUDGED; i--) {
            TextRow row = all.get(i);
            if (!row.isComment() && !row.isSummary() && TextDecoding.digitsIn(row.whole()) > 0) {
                rows.add(0, row);
            }
        }
        return rows.isEmpty() ? all : rows.subList(rows.size() / 2, rows.size());
    }
}
