package girderwatch.records.format.tdms;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** The chain of scales, {@code NI_Scale[n]_...}, that turns a TDMS channel's raw values into its unit. */
public final class TdmsScale {
    private static final int MAX_SCALES = 16;
    private static final int MAX_POINTS = 4096;
    private static final int CURRENT_EXCITATION = 10134;
    private static final int NEWTON_STEPS = 6;

    private final Map<String, Object> properties;
    private int visits;

    private TdmsScale(Map<String, Object> properties) {
        this.properties = properties;
    }

    /** Whether these properties say anything of scales. A channel without them takes its group's, or the file's. */
    static boolean isIn(Map<String, Object> properties) {
        return properties.keySet().stream().anyMatch(name -> name.startsWith("NI_Scale["));
    }

    /** Empty for a scale that cannot be applied here: one of an unknown type, or one that lacks a property. */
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
        } else if (depth > MAX_SCALES || ++visits > MAX_SCALES * MAX_SCALES) {
            throw new IllegalArgumentException("the scales feed each other");
        }
        String prefix = "NI_Scale[" + n + "]_" + type + "_";
        if (type.equals("Add") || type.equals("Subtract")) {
            DoubleUnaryOperator left = source(prefix + "Left_Operand_", depth);
            DoubleUnaryOperator right = source(prefix + "Right_Operand_", depth);
            // NI's own tools take the left operand from the right, as the authors of npTDMS found.
            double sign = type.equals("Add") ? 1 : -1;
            return raw -> right.applyAsDouble(raw) + sign * left.applyAsDouble(raw);
        }
        DoubleUnaryOperator own = switch (type.toString()) {
            case "Linear" -> linear(number(prefix + "Slope"), number(prefix + "Y_Intercept"));
            case "Polynomial" -> new PolynomialFunction(list(prefix + "Coefficients"))::value;
            case "Table" -> table(list(prefix + "Pre_Scaled_Values"), list(prefix + "Scaled_Values"));
            case "Strain" -> strain(prefix);
            case "Reciprocal" -> raw -> 1 / raw;
            case "RTD" -> rtd(prefix);
            case "Thermistor" -> thermistor(prefix);
            case "Thermocouple" -> thermocouple(prefix);
            case "AdvancedAPI" -> DoubleUnaryOperator.identity();
            default -> throw new IllegalArgumentException("not a known scale");
        };
        return source(prefix, depth).andThen(own);
    }

    private DoubleUnaryOperator source(String prefix, int depth) {
        return upTo(properties.get(prefix + "Input_Source") instanceof Double index ? index.intValue() : -1, depth + 1);
    }

    /** The Callendar-Van Dusen equation of IEC 60751, solved for the temperature in °C by Newton's method. */
    private DoubleUnaryOperator rtd(String prefix) {
        double current = number(prefix + "Current_Excitation");
        double nominal = number(prefix + "R0_Nominal_Resistance");
        double a = number(prefix + "A");
        double b = number(prefix + "B");
        double c = number(prefix + "C");
        double leads = leads(prefix, true);
        return volts -> {
            double rise = (volts / current - leads) / nominal - 1;
            double t = rise / a;
            for (int i = 0; i < NEWTON_STEPS; i++) {
                double cold = t < 0 ? c : 0;
                t -= (a * t + b * t * t + cold * (t - 100) * t * t * t - rise)
                        / (a + 2 * b * t + cold * (4 * t - 300) * t * t);
            }
            return t;
        };
    }

    /** The Steinhart-Hart equation, for a thermistor that is fed a current or is part of a voltage divider. */
    private DoubleUnaryOperator thermistor(String prefix) {
        boolean current = number(prefix + "Excitation_Type") == CURRENT_EXCITATION;
        double excitation = number(prefix + "Excitation_Value");
        double reference = current ? 0 : number(prefix + "R1_Reference_Resistance");
        double leads = leads(prefix, current);
        var perKelvin = new PolynomialFunction(
                new double[] {number(prefix + "A"), number(prefix + "B"), 0, number(prefix + "C")});
        double offset = number(prefix + "Temperature_Offset");
        return volts -> {
            double ohms = current ? volts / excitation : reference * volts / (excitation - volts);
            return 1 / perKelvin.value(Math.log(ohms - leads)) - offset;
        };
    }

    /** The resistance of the leads that is measured with the sensor's. */
    private double leads(String prefix, boolean currentFed) {
        double wires = number(prefix + "Resistance_Configuration");
        return number(prefix + "Lead_Wire_Resistance") * (wires == 3 ? 1 : wires == 2 && currentFed ? 2 : 0);
    }

    /** From microvolts to °C, or the other way. The numbers are DAQmx's for each type. */
    private DoubleUnaryOperator thermocouple(String prefix) {
        int type = List.of(10047.0, 10055.0, 10072.0, 10073.0, 10077.0, 10082.0, 10085.0, 10086.0)
                .indexOf(number(prefix + "Thermocouple_Type"));
        if (type < 0) {
            throw new IllegalArgumentException("not a known thermocouple");
        }
        Thermocouple wires = new Thermocouple("BEJKNRST".charAt(type));
        return Objects.equals(properties.get(prefix + "Scaling_Direction"), 1.0)
                ? celsius -> 1000 * wires.millivolts(celsius)
                : microvolts -> wires.celsius(microvolts / 1000);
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
