package girderwatch.signal.gauge;

import girderwatch.common.Wording;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A channel as configured.
 *
 * @param input the column or converter input, as written
 * @param hardware whether readings come straight from a converter, which always has some noise
 * @param maxDrift the fastest change of the resting level that tracking follows, in MPa/s
 * @param warnings what the user should know about this configuration
 */
public record ChannelSpec(
        String id,
        String input,
        boolean hardware,
        GaugeSpec gauge,
        Screening screening,
        Zero zero,
        double maxDrift,
        Filters filters,
        @Nullable Compensation compensation,
        List<String> warnings) {
    /** 6 MPa a minute: more than sun on a flange causes, and less than a creeping train. */
    public static final double DEFAULT_MAX_DRIFT = 0.1;

    /** How the reading that means no live load is found. */
    public enum Zero {
        NONE,
        START,
        TRACK
    }

    /** Frequencies in Hz, 0 for no such filter. */
    public record Filters(double lowPassHz, double notchHz) {
        public static final Filters NONE = new Filters(0, 0);
    }

    /**
     * Apparent stress to subtract.
     *
     * @param channel a dummy gauge or a thermometer on the same source
     * @param factor MPa for each MPa of the dummy gauge, or for each kelvin
     */
    public record Compensation(String channel, double factor) {}

    /** One line for a person, such as {@code m/m, modulus 210 GPa, zero start}. */
    public String describe(UnitSystem units) {
        if (gauge.thermometer()) {
            return "thermometer in " + gauge.unit();
        }
        List<String> parts = new ArrayList<>(List.of(gauge.describe(units), "zero " + Wording.word(zero)));
        if (filters.lowPassHz() > 0) {
            parts.add("low-pass " + units.format(filters.lowPassHz(), Dimension.FREQUENCY));
        }
        if (filters.notchHz() > 0) {
            parts.add("notch " + units.format(filters.notchHz(), Dimension.FREQUENCY));
        }
        if (compensation != null) {
            parts.add("compensated by " + compensation.channel());
        }
        if (!screening.enabled()) {
            parts.add("not screened");
        }
        return String.join(", ", parts);
    }

    /** False for a thermometer, whose stress is always 0 and which no detail may use. */
    public boolean measuresStress() {
        return !gauge.thermometer();
    }
}
