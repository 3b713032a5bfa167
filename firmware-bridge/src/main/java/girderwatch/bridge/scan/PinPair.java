package girderwatch.bridge.scan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Two pins of a TI multiplexer. AINCOM has the number that follows the last of the {@code pins} AIN pins.
 */
public record PinPair(int positive, int negative, int pins) {
    private static final String PIN = "(?:A?IN|AD)?(\\d{1,2}|COM)";
    private static final Pattern PAIR = Pattern.compile(PIN + "(?:\\s*-\\s*" + PIN + ")?", Pattern.CASE_INSENSITIVE);

    /** Reads {@code AIN0-AIN1} or {@code 0-1}. One pin, such as {@code 3}, is measured against AINCOM. */
    public static PinPair parse(String text, int pins) {
        Matcher match = PAIR.matcher(text);
        if (match.matches()) {
            int positive = pin(match.group(1), pins);
            int negative = match.group(2) == null ? pins : pin(match.group(2), pins);
            if (positive >= 0 && negative >= 0 && positive != negative) {
                return new PinPair(positive, negative, pins);
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not an input of this converter: name two of AIN0 to AIN"
                + (pins - 1) + ", such as AIN0-AIN1, or one to measure it against AINCOM");
    }

    private static int pin(String name, int pins) {
        if (name.equalsIgnoreCase("COM")) {
            return pins;
        }
        int number = Integer.parseInt(name);
        return number < pins ? number : -1;
    }

    /** The value of the multiplexer's register. */
    public int mux() {
        return positive << 4 | negative;
    }

    @Override
    public String toString() {
        return "AIN" + (positive == pins ? "COM" : positive) + "-AIN" + (negative == pins ? "COM" : negative);
    }
}
