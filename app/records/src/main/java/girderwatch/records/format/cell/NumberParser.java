package girderwatch.records.format.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import girderwatch.records.column.ReadOptions.Decimal;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Unit;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column. A cell that says there is no value gives NaN, and one that says the input overflowed
 * gives an infinity. Any other that is no number gives an {@link IllegalArgumentException} that says why. One thread at
 * a time.
 */
public final class NumberParser {
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private final @Nullable Unit unit;
    private final byte[] scratch = new byte[64];
    private DecimalMark known;
    /** The decimal mark that needs no second look. Where there is none it is a digit, which is never taken for one. */
    private byte mark;

    /** What is known of a column's decimal mark. */
    public enum DecimalMark {
        POINT,
        COMMA,
        /** A point is taken as it is, but the first comma must prove itself. */
        LIKELY_POINT,
        /** The first mark of either kind must prove itself. */
        UNKNOWN;

        public static DecimalMark of(Decimal decimal) {
            return decimal == Decimal.COMMA ? COMMA : POINT;
        }
    }

    /** @param unit the column's unit, which a cell may repeat */
    public NumberParser(DecimalMark known, @Nullable Unit unit) {
        this.unit = unit;
        this.known = known;
        this.mark = symbol(known);
    }

    /** A cell of the current line. */
    public double parse(LineSplitter line, int cell) {
        if (line.isEmpty(cell)) {
            return Double.NaN;
        }
        double value = plain(line.bytes(), line.start(cell), line.end(cell));
        return Double.isNaN(value) ? spelt(line.text(cell)) : value;
    }

    public double parse(String cell) {
        byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
        double value = bytes.length == 0 ? Double.NaN : plain(bytes, 0, bytes.length);
        return Double.isNaN(value) ? spelt(cell) : value;
    }

    private double spelt(String cell) {
        String text = NumberSpelling.tidy(cell);
        if (CellNumbers.isMissing(text)) {
            return Double.NaN;
        } else if (CellNumbers.isOverflow(text)) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        NumberSpelling number = NumberSpelling.of(cell);
        if (number == null) {
            throw new IllegalArgumentException(TextDecoding.quote(cell) + " is not a number");
        } else if (number.unit() != null && !number.unit().equals(unit)) {
            throw new IllegalArgumentException(
                    TextDecoding.quote(cell) + " has a unit that the column's heading does not name");
        }
        Decimal decimal = decimalOf(number, cell);
        if (!number.fits(decimal)) {
            throw new IllegalArgumentException(TextDecoding.quote(cell) + " is not a number with a decimal "
                    + (decimal == Decimal.COMMA ? "comma" : "point") + ", as the column is being read (see --decimal)");
        }
        return number.value(decimal);
    }

    private Decimal decimalOf(NumberSpelling number, String cell) {
        boolean inDoubt = switch (known) {
            case POINT, COMMA -> false;
            case LIKELY_POINT -> number.hasMark(Decimal.COMMA);
            case UNKNOWN -> number.hasMark(Decimal.COMMA) || number.hasMark(Decimal.POINT);
        };
        if (inDoubt) {
            Decimal proved = number.proof();
            if (proved == null) {
                throw new IllegalArgumentException(TextDecoding.quote(cell)
                        + " is ambiguous: its mark may part decimals or thousands."
                        + " Name the decimal mark with --decimal comma or --decimal point ('decimal:' in a source),"
                        + " or save the file with decimal points and no thousands separators");
            }
            known = DecimalMark.of(proved);
            mark = symbol(known);
        }
        return known == DecimalMark.COMMA ? Decimal.COMMA : Decimal.POINT;
    }

    private static byte symbol(DecimalMark known) {
        return (byte) (known == DecimalMark.UNKNOWN ? '0' : known == DecimalMark.COMMA ? ',' : '.');
    }

    /** The usual case, or NaN for any other. */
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
        if (!isExact(length, power)) {
            System.arraycopy(b, from, scratch, 0, to - from);
            if (markAt >= 0) {
                scratch[markAt - from] = '.';
            }
            return JavaDoubleParser.parseDouble(scratch, 0, to - from);
        }
        return exact(digits, power, b[from] == '-');
    }

    /** Up to 15 digits and a power of ten up to 22 are both exact as doubles, so one multiplication or division rounds correctly (Clinger 1990). */
    static boolean isExact(int digits, int power) {
        return digits <= 15 && Math.abs(power) < POWERS.length;
    }

    static double exact(long digits, int power, boolean negative) {
        double size = power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
        return negative ? -size : size;
    }

    byte mark() {
        return mark;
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
}
