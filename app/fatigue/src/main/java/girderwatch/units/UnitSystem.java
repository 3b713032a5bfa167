package girderwatch.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** The units in which text for people is written. */
public enum UnitSystem {
    SI,
    US;

    private static final MathContext FOUR_DIGITS = new MathContext(4);

    /** The unit in which this system shows a dimension. */
    public Unit unit(Dimension dimension) {
        boolean si = this == SI;
        String symbol = switch (dimension) {
            case STRESS -> si ? "MPa" : "ksi";
            case STRAIN -> "µε";
            case LENGTH -> si ? "mm" : "in";
            case AREA -> si ? "mm2" : "in2";
            case SECTION_MODULUS -> si ? "mm3" : "in3";
            case SECOND_MOMENT -> si ? "mm4" : "in4";
            case FORCE -> si ? "kN" : "kip";
            case FORCE_PER_LENGTH -> si ? "kN/m" : "kip/ft";
            case MOMENT -> si ? "kNm" : "kip-ft";
            case MASS -> si ? "t" : "short tons";
            case STRESS_INTENSITY -> si ? "MPa√m" : "ksi√in";
            case TIME -> "s";
            case FREQUENCY -> "Hz";
            case SPEED -> si ? "km/h" : "mph";
            case TEMPERATURE -> si ? "°C" : "°F";
            case VOLTAGE -> "V";
            case BRIDGE_RATIO -> "mV/V";
            case RESISTANCE -> "ohm";
        };
        return Units.unit(symbol, dimension);
    }

    /**
     * A value of the base system with its unit, to four significant digits. A time is shown in the unit that suits its
     * size, and so is a length of a span's size.
     */
    public String format(double value, Dimension dimension) {
        Unit unit = unit(dimension);
        double size = Math.abs(value);
        if (dimension == Dimension.LENGTH && size >= 2000) {
            unit = Units.unit(this == SI ? "m" : "ft", dimension);
        } else if (dimension == Dimension.TIME && size >= 120) {
            String symbol = size >= Units.YEAR ? "years" : size >= 2 * Units.DAY ? "days" : size >= 7200 ? "h" : "min";
            unit = Units.unit(symbol, dimension);
        }
        return Double.isFinite(value) ? number(unit.fromBase(value)) + " " + unit.symbol() : number(value);
    }

    /** A plain number to four significant digits, with an exponent only when it is very large or small. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : "unlimited";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-3 || size >= 1e7)) {
            return String.format(Locale.ROOT, "%.3e", value).replaceFirst("\\.?0*e\\+?(-?)0*", "e$1");
        }
        return new BigDecimal(value).round(FOUR_DIGITS).stripTrailingZeros().toPlainString();
    }
}
