package girderwatch.records.format.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import girderwatch.records.column.ReadOptions.Decimal;
import girderwatch.units.Unit;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one cell says of itself as a number, before anything is known of its column. */
public final class CellNumbers {
    private static final Set<String> MISSING = Set.of(("- -- --- — ? nan -nan +nan -nan(ind) na n/a n.a. null none"
                    + " missing #n/a #nv #div/0! #value! #num! #ref! #name? #null! 1.#qnan -1.#ind")
            .split(" ", -1));
    private static final Set<String> OVERFLOW =
            Set.of("inf infinity ∞ 1.#inf over overflow overload overrange ovf ovfl ol under".split(" ", -1));

    private CellNumbers() {}

    /** A number with a decimal point from a logger's header or a workbook, or NaN if the text is none. */
    public static double orNaN(String text) {
        try {
            return JavaDoubleParser.parseDouble(text.replace('D', 'E').replace('d', 'e'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    public static boolean isMissing(String cell) {
        return cell.isEmpty() || MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isOverflow(String cell) {
        String word = cell.startsWith("-") || cell.startsWith("+") ? cell.substring(1) : cell;
        return OVERFLOW.contains(word.toLowerCase(Locale.ROOT)) || cell.startsWith("+++") || cell.startsWith("****");
    }

    /** Whether the cell is a number with either decimal mark, and perhaps a unit. */
    public static boolean isNumber(String cell) {
        return isPlain(cell) || spelling(cell) != null;
    }

    /** Whether the cell is only a sign, digits and at most one point. Most are, and they need no pattern. */
    public static boolean isPlain(String cell) {
        int digits = 0;
        int points = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c == '.') {
                points++;
            } else if (i > 0 || (c != '-' && c != '+')) {
                return false;
            }
        }
        return digits > 0 && points <= 1 && cell.length() <= NumberSpelling.MAX_LENGTH;
    }

    /** The unit that follows the number in the cell. */
    public static @Nullable Unit unitIn(String cell) {
        NumberSpelling spelling = isPlain(cell) ? null : spelling(cell);
        return spelling == null ? null : spelling.unit();
    }

    /** The decimal mark that the cell proves: {@code 12,5} and {@code 0,125} prove a comma, {@code 1,234} nothing. */
    public static @Nullable Decimal proof(String cell) {
        int point = cell.indexOf('.');
        if (isPlain(cell) && (point < 0 || cell.length() - point != ".000".length())) {
            return point < 0 ? null : Decimal.POINT;
        }
        NumberSpelling spelling = spelling(cell);
        return spelling == null ? null : spelling.proof();
    }

    private static @Nullable NumberSpelling spelling(String cell) {
        return cell.isEmpty() || Character.isLetter(cell.charAt(0)) ? null : NumberSpelling.of(cell);
    }
}
