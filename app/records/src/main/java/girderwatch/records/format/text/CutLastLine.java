package girderwatch.records.format.text;

import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.LineSplitter;
import java.util.List;

/** Tells a last line that was cut short from one that only lacks its line end. */
final class CutLastLine {
    /** So many rows must agree on how a number is written before a shorter one is taken as cut. */
    private static final int ROWS_FOR_SHAPE = 12;

    private CutLastLine() {}

    /**
     * Whether a last line with no line end has lost something: cells, or digits that every other row has. A cut turns
     * {@code 1.2e-05} into {@code 1.2}, and {@code 123.4} into {@code 12}.
     */
    static boolean isCut(LineSplitter lines, TextLayout layout) {
        int needed = layout.needed();
        if (lines.count() != needed || needed == 0) {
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
        var tails = others.stream().mapToInt(CutLastLine::tail).summaryStatistics();
        boolean lostExponent = !hasExponent(cell)
                && others.stream().anyMatch(CutLastLine::hasExponent)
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
