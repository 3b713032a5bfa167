package girderwatch.records.format.tdms;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The voltage of a thermocouple whose reference junction is at 0 °C, by the ITS-90 reference functions. Out of range it gives NaN. */
final class Thermocouple {
    private static final double CELSIUS_TOLERANCE = 1e-7;

    private final char type;
    /** Each polynomial, by the temperature up to which it holds. */
    private final TreeMap<Double, PolynomialFunction> pieces = new TreeMap<>();

    Thermocouple(char type) {
        this.type = type;
        try (InputStream in = Objects.requireNonNull(Thermocouple.class.getResourceAsStream("thermocouples.txt"))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.charAt(0) == type)
                    .forEach(line -> {
                        double[] numbers = Arrays.stream(line.split(" ", -1))
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray();
                        pieces.put(numbers[0], new PolynomialFunction(Arrays.copyOfRange(numbers, 1, numbers.length)));
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    double millivolts(double celsius) {
        Map.Entry<Double, PolynomialFunction> piece = pieces.ceilingEntry(celsius);
        // Type K has a term for the magnetic ordering of its nickel alloy.
        double ordering =
                type == 'K' && celsius > 0 ? 0.1185976 * Math.exp(-1.183432e-4 * Math.pow(celsius - 126.9686, 2)) : 0;
        return piece == null ? Double.NaN : piece.getValue().value(celsius) + ordering;
    }

    double celsius(double millivolts) {
        // Type B's voltage does not rise steadily in the cold, and the functions of R and S end at -50 °C.
        double coldest = type == 'B' ? 50 : type == 'R' || type == 'S' ? -50 : -210;
        double hottest = pieces.lastKey();
        return millivolts >= millivolts(coldest) && millivolts <= millivolts(hottest)
                ? new BrentSolver(CELSIUS_TOLERANCE)
                        .solve(Integer.MAX_VALUE, t -> millivolts(t) - millivolts, coldest, hottest)
                : Double.NaN;
    }
}
