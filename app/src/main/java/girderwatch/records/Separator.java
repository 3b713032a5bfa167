package girderwatch.records;

import girderwatch.records.ReadOptions.Decimal;
import girderwatch.records.TextHead.Row;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what parts the cells of a text file, from the last lines of its sample, which are past any title. */
final class Separator {
    private static final int ROWS_JUDGED = 24;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([ -~\t])\"?[,;\t]*");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+−-]?\\d+(,\\d+)?([eE][+-]?\\d+)?");

    private Separator() {}

    static char find(TextHead sample, @Nullable Decimal decimal) throws IOException {
        List<Row> whole = sample.rows(Lines.WHOLE);
        if (!whole.isEmpty() && DECLARED.matcher(whole.get(0).whole()).matches()) {
            String line = whole.get(0).whole();
            return line.charAt(line.indexOf('=') + 1);
        }
        double commas = score(sample, ',');
        for (char strong : new char[] {'\t', ';', '|'}) {
            double score = score(sample, strong);
            if (score > 0 && (score >= commas || score >= 0.5)) {
                return strong;
            }
        }
        if (isOneColumn(whole, decimal)) {
            return Lines.WHOLE;
        }
        double spaces = score(sample, Lines.SPACES);
        if (spaces > commas && (commas == 0 || spaces == 1)) {
            return Lines.SPACES;
        }
        return commas > 0 || (!whole.isEmpty() && last(whole).get(0).whole().contains(",")) ? ',' : Lines.WHOLE;
    }

    /** Whether the line tells a spreadsheet the separator. */
    static boolean isDeclaration(Row row) {
        return row.line() == 1 && row.whole().matches("(?i)\"?sep=.*");
    }

    /** The share of cells that hold values, or zero unless most lines are split. */
    private static double score(TextHead sample, char separator) throws IOException {
        if (!sample.contains(separator)) {
            return 0;
        }
        List<Row> rows = last(sample.rows(separator));
        int split = 0;
        int values = 0;
        int cells = 0;
        for (Row row : rows) {
            split += row.cells().size() > 1 ? 1 : 0;
            for (String cell : row.cells()) {
                values += CellKind.of(cell).isValue() ? 1 : 0;
                cells += cell.isEmpty() ? 0 : 1;
            }
        }
        return 2 * split >= rows.size() && values > 0 ? (double) values / cells : 0;
    }

    /** Whether each line is one number, although it may hold a comma or a space: {@code 12,5} or {@code 12 MPa}. */
    private static boolean isOneColumn(List<Row> whole, @Nullable Decimal decimal) {
        List<Row> rows = last(whole);
        if (rows.stream().allMatch(row -> Numbers.unitIn(row.whole()) != null)) {
            return true;
        }
        List<String> numbers = rows.stream()
                .map(Row::whole)
                .filter(line -> !Numbers.isMissing(line))
                .toList();
        if (!numbers.stream().allMatch(line -> DECIMAL_COMMA.matcher(line).matches())) {
            return false;
        } else if (decimal != null) {
            return decimal == Decimal.COMMA;
        }
        List<Row> above = whole.stream()
                .takeWhile(row -> !DECIMAL_COMMA.matcher(row.whole()).matches())
                .filter(row -> !row.isComment())
                .toList();
        if (!above.isEmpty() && above.get(above.size() - 1).whole().contains(",")) {
            return false;
        }
        boolean padded = numbers.stream().anyMatch(line -> line.matches(".*,0\\d.*|-0,.*"));
        boolean oneUnit = above.stream()
                .anyMatch(row -> Heading.parse(row.whole()).knownUnit().isPresent());
        return padded || oneUnit || (!above.isEmpty() && !countsUp(numbers));
    }

    private static boolean countsUp(List<String> lines) {
        double[] firsts = lines.stream()
                .mapToDouble(line -> new Numbers(Decimal.POINT, null).parse(line.split(",", -1)[0]))
                .toArray();
        for (int i = 1; i < firsts.length; i++) {
            if (firsts[i] <= firsts[i - 1] || firsts[i] - firsts[i - 1] != firsts[1] - firsts[0]) {
                return false;
            }
        }
        return firsts.length > 2;
    }

    private static List<Row> last(List<Row> all) {
        List<Row> rows = all.stream()
                .filter(row -> !row.isComment() && row.whole().chars().anyMatch(Character::isDigit))
                .filter(row -> !row.isSummary())
                .toList();
        return rows.isEmpty() ? all : rows.subList(Math.max(rows.size() / 2, rows.size() - ROWS_JUDGED), rows.size());
    }
}
