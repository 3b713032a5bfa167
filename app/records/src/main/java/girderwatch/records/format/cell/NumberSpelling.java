package girderwatch.records.format.cell;

import girderwatch.records.column.ReadOptions.Decimal;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, such as {@code −1.234,5 MPa}, in its parts.
 *
 * @param digits with their decimal mark and thousands marks
 */
record NumberSpelling(
        String sign,
        String digits,
        @Nullable String exponent,
        @Nullable Unit unit) {
    static final int MAX_LENGTH = 400;

    private static final Pattern PARTS =
            Pattern.compile("([+-]?)([.,]?\\d[\\d.,' ]*?)(?:[eEdD]([+-]?\\d{1,4}))?(?: ?([^\\d.,' +-].*))?");
    private static final Pattern WITH_POINT = withMarks("\\.", ",");
    private static final Pattern WITH_COMMA = withMarks(",", "\\.");

    /** The cell's parts, or null if it is no number with either decimal mark. */
    static @Nullable NumberSpelling of(String cell) {
        String text = tidy(cell);
        Matcher parts = PARTS.matcher(text);
        if (text.length() > MAX_LENGTH || !parts.matches()) {
            return null;
        }
        Unit unit = parts.group(4) == null ? null : Units.find(parts.group(4)).orElse(null);
        NumberSpelling number =
                new NumberSpelling(parts.group(1), parts.group(2).strip(), parts.group(3), unit);
        boolean unitKnown = parts.group(4) == null || unit != null;
        return unitKnown && (number.fits(Decimal.POINT) || number.fits(Decimal.COMMA)) ? number : null;
    }

    /** Folds full-width digits, typographic minus signs and spaces, and the accountants' ways to write a negative. */
    static String tidy(String cell) {
        String text = cell;
        if (!cell.chars().allMatch(c -> c < 128)) {
            text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                    .replace('−', '-')
                    .replace('–', '-')
                    .replace('’', '\'')
                    .strip();
        }
        if (text.length() > 1 && Character.isDigit(text.charAt(0)) && text.endsWith("-")) {
            return "-" + text.substring(0, text.length() - 1);
        } else if (text.length() > 2 && text.charAt(0) == '(' && Character.isDigit(text.charAt(1))) {
            return text.endsWith(")") ? "-" + text.substring(1, text.length() - 1) : text;
        }
        return text;
    }

    /** Whether it can be read with this decimal mark. */
    boolean fits(Decimal decimal) {
        return (decimal == Decimal.COMMA ? WITH_COMMA : WITH_POINT)
                .matcher(digits)
                .matches();
    }

    boolean hasMark(Decimal mark) {
        return digits.indexOf(mark == Decimal.COMMA ? ',' : '.') >= 0;
    }

    /** The only decimal mark with which it can be read. Nobody parts thousands before an exponent. */
    @Nullable
    Decimal proof() {
        boolean point = fits(Decimal.POINT);
        if (point != fits(Decimal.COMMA)) {
            return point ? Decimal.POINT : Decimal.COMMA;
        } else if (exponent == null) {
            return null;
        }
        return hasMark(Decimal.COMMA) ? Decimal.COMMA : hasMark(Decimal.POINT) ? Decimal.POINT : null;
    }

    /** Its value with a decimal mark that {@link #fits}. */
    double value(Decimal decimal) {
        String ungrouped = digits.replace(" ", "").replace("'", "").replace(decimal == Decimal.COMMA ? "." : ",", "");
        return Double.parseDouble(sign + ungrouped.replace(',', '.') + (exponent == null ? "" : "e" + exponent));
    }

    private static Pattern withMarks(String decimal, String thousands) {
        String whole = "\\d*|[1-9]\\d{0,2}(?:[" + thousands + "' ]\\d{3})+";
        return Pattern.compile("(?:" + whole + ")(?:" + decimal + "\\d*)?");
    }
}
