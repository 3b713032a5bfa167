package girderwatch.records.format.tdms;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** The chain of scales, {@code NI_Scale[n]_...}, that turns a TDMS channel's raw values into its unit. */
public final class TdmsScale {
    private static final int MAX_SCALES = 16;
    private static final int MAX_POINTS = 4096;

    private final Map<String, Object> properties;

    private TdmsScale(Map<String, Object> properties) {
        this.properties = properties;
    }

    /** Whether these properties say anything of scales. A channel without them takes its group's, or the file's. */
    static boolean isIn(Map<String, Object> properties) {
        return properties.keySet().stream().anyMatch(name -> name.startsWith("NI_Scale["));
    }

    /** Empty for a scale that cannot be applied here, such as a thermocouple's. */
    public static Optional<DoubleUnaryOperator> of(Map<String, Object> properties) {
        int last = IntStream.range(0, MAX_SCALES)
                .filter(n -> properties.containsKey("NI_Scale[" + n + "]_Scale_Type"))
                .max()
                .orElse(-1);
        try {
            boolean applied = "scaled".equals(properties.get("NI_Scaling_Status"));
            return Optional.of(new TdmsScale(properties).upTo(applied ? -1 : last, 0));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The raw values through scale n and all that feed it. A number with no scale of its own is the raw values. */
    private DoubleUnaryOperator upTo(int n, int depth) {
        Object type = properties.get("NI_Scale[" + n + "]_Scale_Type");
        if (type == null) {
            return DoubleUnaryOperator.identity();
        } else if (depth > MAX_SCALES) {
            throw new IllegalArgumentException("the scales feed each other");
        }
        String prefix = "NI_Scale[" + n + "]_" + type + "_";
        DoubleUnaryOperator own = switch (type.toString()) {
            case "Linear" -> linear(number(prefix + "Slope"), number(prefix + "Y_Intercept"));
            case "Polynomial" -> new PolynomialFunction(list(prefix + "Coefficients"))::value;
            case "Table" -> table(list(prefix + "Pre_Scaled_Values"), list(prefix + "Scaled_Values"));
            case "Strain" -> strain(prefix);
            case "AdvancedAPI" -> DoubleUnaryOperator.identity();
            default -> throw new IllegalArgumentException("not a known scale");
        };
        int source = properties.get(prefix + "Input_Source") instanceof Double index ? index.intValue() : -1;
        return upTo(source, depth + 1).andThen(own);
    }

    private static DoubleUnaryOperator linear(double slope, double intercept) {
        return raw -> raw * slope + intercept;
    }

    private static DoubleUnaryOperator table(double[] raw, double[] scaled) {
        double sign = raw.length > 1 && raw[1] < raw[0] ? -1 : 1;
        double[] rising =
                IntStream.range(0, raw.length).mapToDouble(i -> sign * raw[i]).toArray();
        var line = new LinearInterpolator().interpolate(rising, scaled);
        return value -> Double.isNaN(value)
                ? value
                : line.value(Math.max(rising[0], Math.min(rising[rising.length - 1], sign * value)));
    }

    /** NI's bridge equations, in r = (output − output at rest) / excitation. The numbers are DAQmx's for each wiring. */
    private DoubleUnaryOperator strain(String prefix) {
        double poisson = number(prefix + "Poisson_Ratio");
        double gain = number(prefix + "Bridge_Shunt_Calibration_Gain_Adjustment") / number(prefix + "Gage_Factor");
        double withLeads = gain * (1 + number(prefix + "Lead_Wire_Resistance") / number(prefix + "Gage_Resistance"));
        double rest = number(prefix + "Initial_Bridge_Voltage");
        double excitation = number(prefix + "Voltage_Excitation");
        DoubleUnaryOperator ofRatio = switch ((int) number(prefix + "Configuration")) {
            case 10183 -> r -> -gain * r;
            case 10184 -> r -> -2 * gain * r / (1 + poisson);
            case 10185 -> r -> -2 * gain * r / (1 + poisson + r * (1 - poisson));
            case 10188 -> r -> -4 * withLeads * r / (1 + poisson + 2 * r * (1 - poisson));
            case 10189 -> r -> -2 * withLeads * r;
            case 10271, 10272 -> r -> -4 * withLeads * r / (1 + 2 * r);
            default -> throw new IllegalArgumentException("not a known bridge");
        };
        return volts -> ofRatio.applyAsDouble((volts - rest) / excitation);
    }

    private double[] list(String name) {
        double size = properties.containsKey(name + "_Size") ? number(name + "_Size") : 4;
        return IntStream.range(0, (int) Math.min(size, MAX_POINTS))
                .mapToDouble(i -> number(name + "[" + i + "]"))
                .toArray();
    }

    private double number(String name) {
        if (properties.get(name) instanceof Double value && Double.isFinite(value)) {
            return value;
        }
        throw new IllegalArgumentException(name + " is missing");
    }
}
