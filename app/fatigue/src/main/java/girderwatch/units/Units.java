package girderwatch.units;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads quantities as people type them, into newtons, millimetres and seconds. Any thread may call it. */
public final class Units {
    /** One inch, in mm. */
    public static final double INCH = 25.4;
    /** One foot, in mm. */
    public static final double FOOT = 12 * INCH;
    /** A thousand pounds of force, in N. */
    public static final double KIP = 4448.2216152605;
    /** One kip per square inch, in MPa. */
    public static final double KSI = KIP / (INCH * INCH);
    /** One day, in s. */
    public static final double DAY = 86_400;
    /** A year of 365.25 days, in s. */
    public static final double YEAR = 365.25 * DAY;

    private static final Pattern QUANTITY = Pattern.compile(
            "([+-]?)(?:(?:(\\d+)[ -])?(\\d+) ?/ ?(\\d+)|((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?))\\s*(.*)");

    private Units() {}

    /** The unit with this spelling, in any letter case: {@code ksi}, {@code N/mm²}, {@code µm/m}, {@code uE}. */
    public static Optional<Unit> find(String spelling) {
        return Optional.ofNullable(UnitTable.find(spelling));
    }

    /**
     * The unit with this spelling.
     *
     * @throws IllegalArgumentException if there is none, or it measures something else
     */
    public static Unit unit(String spelling, Dimension dimension) {
        Unit unit = UnitTable.find(spelling);
        if (unit == null || unit.dimension() != dimension) {
            String what = unit == null ? "not a known unit" : "a unit of " + unit.dimension();
            throw new IllegalArgumentException("'" + spelling + "' is " + what + "; " + dimension + " is given in "
                    + UnitTable.symbols(dimension));
        }
        return unit;
    }

    /**
     * Reads a number and its unit, such as {@code 210 GPa}, {@code 5/8 in} or {@code 1 1/2 in}.
     *
     * @return the value in the base system
     * @throws IllegalArgumentException if the text is no finite quantity of that dimension; a bare number is none
     */
    public static double parse(String text, Dimension dimension) {
        String plain = text.replace('−', '-').replaceAll("\\h+", " ").strip();
        Matcher parts = QUANTITY.matcher(plain);
        String example = ", such as '" + dimension.example() + "'";
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a number with a unit of " + dimension + example);
        }
        String symbol = parts.group(6);
        if (symbol.isEmpty()) {
            throw new IllegalArgumentException("'" + text + "' needs a unit of " + dimension + example);
        }
        if (symbol.startsWith(",")) {
            throw new IllegalArgumentException("'" + text
                    + "' has a comma in its number: write decimals with a point, and thousands with no separator");
        }
        double size = parts.group(5) != null
                ? Double.parseDouble(parts.group(5))
                : (parts.group(2) == null ? 0 : Double.parseDouble(parts.group(2)))
                        + Double.parseDouble(parts.group(3)) / Double.parseDouble(parts.group(4));
        double value = unit(symbol, dimension).toBase(parts.group(1).equals("-") ? -size : size);
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("'" + text + "' is not a finite number");
        }
        return value;
    }
}
