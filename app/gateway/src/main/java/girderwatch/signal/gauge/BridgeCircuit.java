package girderwatch.signal.gauge;

/**
 * A gauge's electrical set-up.
 *
 * @param leadOhms the lead resistance that desensitises the bridge: one lead, or two where both are in series with it
 */
public record BridgeCircuit(Wheatstone bridge, double gaugeFactor, double poisson, double gaugeOhms, double leadOhms) {
    /** A quarter bridge of 350 Ω with a gauge factor of 2 and short leads. */
    public static final BridgeCircuit DEFAULT = new BridgeCircuit(Wheatstone.QUARTER, 2, 0.3, 350, 0);

    /** The strain for a change of the bridge's ratio, before the lead-wire correction. */
    double strain(double ratio) {
        return strainPerRatio() * ratio / (1 + bridge.b(poisson) * ratio);
    }

    double strainPerRatio() {
        return -bridge.a(poisson) / gaugeFactor;
    }

    public double leadFactor() {
        return 1 + leadOhms / gaugeOhms;
    }

    /** The strain that a resistor across the active gauge imitates: it makes Vr = Rg / (2 (2 Rs + Rg)). */
    public double shuntStrain(double ohms) {
        return strain(gaugeOhms / (2 * (2 * ohms + gaugeOhms)));
    }
}
