package girderwatch.bridge.scan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * One speed of a multiplexed converter.
 *
 * @param code the value of its register field
 * @param hz conversions per second on an unchanged input
 * @param settleSeconds from a change of input to the first settled result, with the oscillator at its slowest
 */
public record DataRate(int code, double hz, double settleSeconds) {
    /** A scan should leave this much of its interval for Linux to be late in. */
    private static final double SPARE = 0.3;

    /**
     * The slowest, and so quietest, speed that scans the inputs with time to spare; failing that, the fastest. Each
     * input gets at most 1 / (inputs × (settling + host time)) readings a second.
     *
     * @param speeds slowest first
     * @param asked the one speed to consider, if the user chose it
     * @throws IllegalArgumentException naming the highest rate possible, if it is below {@code rateHz}
     */
    public static DataRate choose(
            String chip, List<DataRate> speeds, OptionalDouble asked, int inputs, double rateHz, double hostSeconds) {
        List<DataRate> allowed = asked.isPresent() ? List.of(find(chip, speeds, asked.getAsDouble())) : speeds;
        DataRate fastest = allowed.get(allowed.size() - 1);
        double most = Math.floor(fastest.mostHz(inputs, hostSeconds));
        if (rateHz > most) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the %s reads its inputs in turn, and cannot deliver %s Hz on %d input%s at a data rate of %s SPS:"
                            + " the most is %s Hz. Lower the rate, use fewer inputs, or use an ads131m04 or serial"
                            + " source, which sample all inputs together",
                    chip,
                    plain(rateHz),
                    inputs,
                    inputs == 1 ? "" : "s",
                    plain(fastest.hz),
                    plain(most)));
        }
        return allowed.stream()
                .filter(speed -> rateHz <= (1 - SPARE) * speed.mostHz(inputs, hostSeconds))
                .findFirst()
                .orElse(fastest);
    }

    /** A number for a message, to six digits, without trailing zeros. */
    public static String plain(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    private double mostHz(int inputs, double hostSeconds) {
        return 1 / (inputs * (settleSeconds + hostSeconds));
    }

    private static DataRate find(String chip, List<DataRate> speeds, double hz) {
        return speeds.stream()
                .filter(speed -> Math.abs(speed.hz - hz) < 1e-6)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the data rate of the " + chip + " must be one of "
                        + speeds.stream().map(speed -> plain(speed.hz)).collect(Collectors.joining(", ")) + " SPS"));
    }
}
