package girderwatch.records;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import girderwatch.records.ReadOptions.Decimal;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column. A cell that says there is no value gives NaN, and one that says the input overflowed
 * gives an infinity. One thread at a time.
 */
final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "",
            "-",
            "--",
            "---",
            "—",
            "?",
            "nan",
            "-nan",
            "+nan",
            "-nan(ind)",
            "na",
            "n/a",
            "n.a.",
            "null",
            "none",
            "missing",
            "#n/a",
            "#nv",
            "#div/0!",
            "#value!",
            "#num!",
            "#ref!",
            "#name?",
            "#null!",
            "1.#qnan",
            "-1.#ind");
    private static final Set<String> OVERFLOW = Set.of(
            "inf",
            "infinity",
            "∞",
            "1.#inf",
            "over",
            "overflow",
            "overload",
            "overrange",
            "ovf",
            "ovfl",
            "ol",
            "under");
    private static final int LONGEST = 400;
    private static final Pattern SHAPE =
            Pattern.compile("([+-]?)([.,]?\\d[\\d.,' ]*?)(?:[eEdD]([+-]?\\d{1,4}))?(?: ?([^\\d.,' +-].*))?");
    private static final Pattern WITH_POINT = withMarks("\\.", ",");
    private static final Pattern WITH_COMMA = withMarks(",", "\\.");
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private final @Nullable Unit unit;
    private final byte[] scratch = new byte[64];
    private @Nullable Decimal decimal;
    private byte mark;

    /**
     * @param decimal the column's decimal mark, if it is known
     * @param unit the column's unit, which a cell may repeat
     */
    Numbers(@Nullable Decimal decimal, @Nullable Unit unit) {
        this.unit = unit;
        settle(decimal);
    }

    /** A cell of the current line, or an {@link IllegalArgumentException} that says why it is no number. */
    double parse(Lines line, int cell) {
        if (line.isEmpty(cell)) {
            return Double.NaN;
        }
        double value = plain(line.bytes(), line.start(cell), line.end(cell));
        return Double.isNaN(value) ? parse(line.text(cell)) : value;
    }

    double parse(String cell) {
        String text = tidy(cell);
        if (isMissing(text)) {
            return Double.NaN;
        } else if (isOverflow(text)) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        Matcher parts = shape(text);
        if (parts == null) {
            throw new IllegalArgumentException(Text.quote(cell) + " is not a number");
        } else if (parts.group(4) != null
                && !Units.find(parts.group(4)).orElseThrow().equals(unit)) {
            throw new IllegalArgumentException(
                    Text.quote(cell) + " has a unit that the column's heading does not name");
        }
        String digits = digits(cell, parts);
        return Double.parseDouble(parts.group(1) + digits + (parts.group(3) == null ? "" : "e" + parts.group(3)));
    }

    /** A number with a decimal point from a logger's header or a workbook, or NaN if the text is none. */
    static double orNaN(String text) {
        try {
            return JavaDoubleParser.parseDouble(text.replace('D', 'E').replace('d', 'e'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    static String ambiguity(String cell) {
        return Text.quote(cell) + " is ambiguous: its mark may part decimals or thousands."
                + " Name the decimal mark with --decimal comma or --decimal point ('decimal:' in a source),"
                + " or save the file with decimal points and no thousands separators";
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isOverflow(String cell) {
        String word = cell.startsWith("-") || cell.startsWith("+") ? cell.substring(1) : cell;
        return OVERFLOW.contains(word.toLowerCase(Locale.ROOT)) || cell.startsWith("+++") || cell.startsWith("****");
    }

    /** Whether the cell is a number with either decimal mark, and perhaps a unit. */
    static boolean isNumber(String cell) {
        return shape(tidy(cell)) != null;
    }

    /** The unit that follows the number in the cell. */
    static @Nullable Unit unitIn(String cell) {
        Matcher parts = shape(tidy(cell));
        return parts == null || parts.group(4) == null
                ? null
                : Units.find(parts.group(4)).orElse(null);
    }

    /** The decimal mark that the cell proves: {@code 12,5} and {@code 0,125} prove a comma, {@code 1,234} nothing. */
    static @Nullable Decimal proof(String cell) {
        Matcher parts = shape(tidy(cell));
        return parts == null ? null : proof(parts);
    }

    private static @Nullable Decimal proof(Matcher parts) {
        String digits = parts.group(2).strip();
        boolean point = WITH_POINT.matcher(digits).matches();
        if (point != WITH_COMMA.matcher(digits).matches()) {
            return point ? Decimal.POINT : Decimal.COMMA;
        } else if (parts.group(3) == null) {
            return null;
        }
        return digits.contains(",") ? Decimal.COMMA : digits.contains(".") ? Decimal.POINT : null;
    }

    private String digits(String cell, Matcher parts) {
        String digits = parts.group(2).strip();
        if (decimal == null && digits.contains(",")) {
            settle(proof(parts));
            if (decimal == null) {
                throw new IllegalArgumentException(ambiguity(cell));
            }
        }
        boolean comma = decimal == Decimal.COMMA;
        if (!(comma ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
            throw new IllegalArgumentException(Text.quote(cell) + " is not a number with a decimal "
                    + (comma ? "comma" : "point") + ", as the column is being read (see --decimal)");
        }
        String ungrouped = digits.replace(" ", "").replace("'", "").replace(comma ? "." : ",", "");
        return ungrouped.replace(',', '.');
    }

    private void settle(@Nullable Decimal found) {
        decimal = found;
        mark = (byte) (found == Decimal.COMMA ? ',' : '.');
    }

    /**
     * The usual case, or NaN for any other. Up to 15 digits and a power of ten up to 22 are both exact as doubles, so one
     * multiplication or division rounds correctly (Clinger 1990).
     */
    private double plain(byte[] b, int from, int to) {
        int first = b[from] == '-' || b[from] == '+' ? from + 1 : from;
        int p = first;
        int markAt = -1;
        long digits = 0;
        for (; p < to; p++) {
            int digit = b[p] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (b[p] == mark && markAt < 0) {
                markAt = p;
            } else {
                break;
            }
        }
        int length = p - first - (markAt < 0 ? 0 : 1);
        int exponent = p == to ? 0 : exponent(b, p, to);
        if (length == 0 || exponent == Integer.MIN_VALUE || to - from > scratch.length) {
            return Double.NaN;
        }
        int power = exponent - (markAt < 0 ? 0 : p - markAt - 1);
        if (length > 15 || Math.abs(power) >= POWERS.length) {
            System.arraycopy(b, from, scratch, 0, to - from);
            if (markAt >= 0) {
                scratch[markAt - from] = '.';
            }
            return JavaDoubleParser.parseDouble(scratch, 0, to - from);
        }
        double size = power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
        return b[from] == '-' ? -size : size;
    }

    private static int exponent(byte[] b, int at, int to) {
        int p = at + 1 < to && (b[at + 1] == '-' || b[at + 1] == '+') ? at + 2 : at + 1;
        if ((b[at] != 'e' && b[at] != 'E') || p == to || to - p > 4) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; p < to; p++) {
            if (b[p] < '0' || b[p] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = 10 * exponent + b[p] - '0';
        }
        return b[at + 1] == '-' ? -exponent : exponent;
    }

    private static @Nullable Matcher shape(String text) {
        Matcher parts = SHAPE.matcher(text);
        if (text.length() > LONGEST || !parts.matches()) {
            return null;
        }
        String digits = parts.group(2).strip();
        boolean number = WITH_POINT.matcher(digits).matches()
                || WITH_COMMA.matcher(digits).matches();
        return number && (parts.group(4) == null || Units.find(parts.group(4)).isPresent()) ? parts : null;
    }

    /** Folds full-width digits, typographic minus signs and spaces, and the accountants' ways to write a negative. */
    private static String tidy(String cell) {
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

    private static Pattern withMarks(String decimal, String thousands) {
        String whole = "\\d*|[1-9]\\d{0,2}(?:[" + thousands + "' ]\\d{3})+";
        return Pattern.compile("(?:" + whole + ")(?:" + decimal + "\\d*)?");
    }
}
