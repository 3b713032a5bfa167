package girderwatch.bridge.scan;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers in messages and settings. */
public final class PlainNumbers {
    private PlainNumbers() {}

    /** A finite number to seven digits, with no exponent and no trailing zeros. */
    public static String plain(double value) {
        return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
    }
}
