package girderwatch.signal.gauge;

import girderwatch.common.Wording;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;

/**
 * What a channel's readings mean.
 *
 * <p>Readings are first scaled linearly to MPa. A bridge's non-linearity is a function of the change from the unloaded
 * state, so it is applied after zeroing, as s = y / (1 + {@link #curvature} y).
 *
 * @param modulus in MPa; NaN where the readings need none and none was given
 * @param fullVolts for readings in volts, the excitation times the amplifier's gain
 */
public record GaugeSpec(Unit unit, boolean invert, double modulus, BridgeCircuit circuit, double fullVolts) {
    /** Whether readings are a bridge's output, as a ratio or a voltage. */
    public boolean electrical() {
        return unit.dimension() == Dimension.BRIDGE_RATIO || unit.dimension() == Dimension.VOLTAGE;
    }

    /** Whether the gauge is a fibre Bragg grating. Its source gives the relative change of its wavelength, whatever the unit. */
    public boolean grating() {
        return unit.dimension() == Dimension.LENGTH;
    }

    public boolean thermometer() {
        return unit.dimension() == Dimension.TEMPERATURE;
    }

    String describe(UnitSystem units) {
        String text = electrical()
                ? Wording.word(circuit.bridge()) + " bridge, gauge factor " + UnitSystem.number(circuit.gaugeFactor())
                : grating() ? "grating, gauge factor " + UnitSystem.number(circuit.gaugeFactor()) : unit.symbol();
        if (!Double.isNaN(modulus)) {
            text += ", modulus "
                    + (units == UnitSystem.SI
                            ? UnitSystem.number(modulus / 1e3) + " GPa"
                            : units.format(modulus, Dimension.STRESS));
        }
        return invert ? text + ", inverted" : text;
    }

    /** MPa for one unit of the reading; for a thermometer, kelvins. */
    public double scale() {
        double perBase = switch (unit.dimension()) {
            case STRAIN -> modulus;
            case LENGTH -> modulus / circuit.gaugeFactor() / unit.factor();
            case BRIDGE_RATIO -> modulus * circuit.strainPerRatio();
            case VOLTAGE -> modulus * circuit.strainPerRatio() / fullVolts;
            default -> 1;
        };
        return (invert ? -perBase : perBase) * unit.factor();
    }

    public double curvature() {
        return electrical() ? circuit.bridge().b(circuit.poisson()) / (modulus * circuit.strainPerRatio()) : 0;
    }
}
