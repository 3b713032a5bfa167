package girderwatch.config.source;

import girderwatch.common.NameHints;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.records.BraggGrating;
import girderwatch.signal.gauge.BridgeCircuit;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Compensation;
import girderwatch.signal.gauge.ChannelSpec.Filters;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.gauge.Wheatstone;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the entries of {@code channels:}. */
public final class ChannelSection {
    public static final List<String> KEYS = List.of(
            "id",
            "source",
            "input",
            "unit",
            "modulus",
            "invert",
            "zero",
            "max-drift",
            "bridge",
            "gauge-factor",
            "poisson",
            "gauge-resistance",
            "lead-resistance",
            "wires",
            "excitation",
            "amplifier-gain",
            "low-pass",
            "notch",
            "temperature",
            "screen",
            "range",
            "wavelength");

    private static final Set<Dimension> READABLE = Set.of(
            Dimension.STRESS, Dimension.STRAIN, Dimension.BRIDGE_RATIO, Dimension.VOLTAGE, Dimension.TEMPERATURE);

    private ChannelSection() {}

    /**
     * The channels of one source.
     *
     * @param hardware whether the source measures now, as opposed to a record or a simulation
     */
    public static List<ChannelSpec> parse(List<ConfigNode> channels, SourcePlan plan, boolean hardware) {
        Map<String, GaugeSpec> gauges = new LinkedHashMap<>();
        List<String> references = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            ConfigNode channel = channels.get(i).allow(KEYS);
            gauges.put(channel.get("id").id(), gauge(channel, plan.units().get(i)));
            references.add(channel.get("temperature").get("channel").text(""));
        }
        List<ChannelSpec> specs = new ArrayList<>();
        for (ConfigNode channel : channels) {
            String id = channel.get("id").id();
            GaugeSpec gauge = Objects.requireNonNull(gauges.get(id));
            boolean reference = gauge.thermometer() || references.contains(id);
            specs.add(new ChannelSpec(
                    id,
                    channel.get("input").text(""),
                    hardware,
                    gauge,
                    screening(channel.get("screen"), gauge).withRange(range(channel.get("range"), gauge)),
                    zero(channel.get("zero"), gauge, reference, hardware),
                    maxDrift(channel.get("max-drift")),
                    new Filters(frequency(channel.get("low-pass"), plan), frequency(channel.get("notch"), plan)),
                    compensation(channel.get("temperature"), gauge, reference, gauges),
                    warnings(channel, gauge, reference, plan.rateHz())));
        }
        return List.copyOf(specs);
    }

    private static GaugeSpec gauge(ConfigNode channel, Optional<Unit> named) {
        Unit unit = unit(channel, named);
        Dimension kind = unit.dimension();
        ConfigNode modulus = channel.get("modulus");
        if (!modulus.present() && kind != Dimension.STRESS && kind != Dimension.TEMPERATURE) {
            throw modulus.error("is required to turn readings in " + unit + " into stress; for steel write"
                    + " 'modulus: 210 GPa'");
        }
        double value = modulus.positive(Dimension.STRESS, Double.NaN);
        if (value < 1e3 || value > 1e6) {
            throw modulus.error("'" + modulus.text() + "' is not between 1 and 1000 GPa; steel has about 210 GPa");
        }
        return new GaugeSpec(
                unit, channel.get("invert").flag(false), value, circuit(channel, unit), fullVolts(channel, unit));
    }

    private static Unit unit(ConfigNode channel, Optional<Unit> named) {
        ConfigNode key = channel.get("unit");
        Unit written = key.optional(node -> Units.find(node.text())
                .orElseThrow(() -> node.error(
                        "'" + node.text() + "' is not a known unit; use one such as m/m, microstrain, MPa or mV/V")));
        Unit unit = named.orElse(written);
        if (unit == null) {
            throw key.error("is required, since the source names no unit for this input; write one such as"
                    + " 'unit: m/m', 'unit: microstrain' or 'unit: MPa'");
        }
        if (written != null && !written.symbol().equals(unit.symbol())) {
            throw key.error("the source gives this input in " + unit + ", not " + written + "; remove the key");
        }
        if (!READABLE.contains(unit.dimension()) && !BraggGrating.reads(unit)) {
            throw (written != null ? key : channel.get("input"))
                    .error(
                            unit + " is a unit of " + unit.dimension()
                                    + "; a channel reads strain, stress, a bridge's output, a grating's wavelength or a temperature");
        }
        return unit;
    }

    private static BridgeCircuit circuit(ConfigNode channel, Unit unit) {
        BridgeCircuit usual = BridgeCircuit.DEFAULT;
        Wheatstone bridge = channel.get("bridge").choice(usual.bridge());
        double poisson = channel.get("poisson").number(usual.poisson());
        if (poisson < 0 || poisson > 0.5) {
            throw channel.get("poisson").error("must be from 0 to 0.5");
        }
        double gaugeOhms = channel.get("gauge-resistance").positive(Dimension.RESISTANCE, usual.gaugeOhms());
        double lead = channel.get("lead-resistance").notNegative(Dimension.RESISTANCE, 0);
        if (lead > gaugeOhms / 2) {
            throw channel.get("lead-resistance")
                    .error("is more than half the gauge's resistance; give that of one lead");
        }
        return new BridgeCircuit(
                bridge,
                channel.get("gauge-factor")
                        .positive(BraggGrating.reads(unit) ? BraggGrating.USUAL_GAUGE_FACTOR : usual.gaugeFactor()),
                poisson,
                gaugeOhms,
                lead * leadsInSeries(channel.get("wires"), bridge));
    }

    private static int leadsInSeries(ConfigNode wires, Wheatstone bridge) {
        return switch (bridge) {
            case QUARTER -> wires.present() && wires.oneOf(List.of("2", "3")).equals("2") ? 2 : 1;
            case HALF_BENDING, HALF_POISSON ->
                wires.present() && wires.oneOf(List.of("3", "5")).equals("5") ? 0 : 1;
            case FULL_BENDING, FULL_BENDING_POISSON, FULL_AXIAL ->
                wires.present() && wires.oneOf(List.of("4", "6")).equals("6") ? 0 : 2;
        };
    }

    private static double fullVolts(ConfigNode channel, Unit unit) {
        ConfigNode excitation = channel.get("excitation");
        ConfigNode gain = channel.get("amplifier-gain");
        if (unit.dimension() == Dimension.VOLTAGE) {
            if (!excitation.present()) {
                throw excitation.error("is required for readings in " + unit + ", as in 'excitation: 2.5 V'");
            }
            return excitation.positive(Dimension.VOLTAGE) * gain.positive(1);
        }
        if (excitation.present() || gain.present()) {
            throw (gain.present() ? gain : excitation)
                    .error("applies only to readings in volts, and these are in " + unit);
        }
        return 1;
    }

    private static Zero zero(ConfigNode key, GaugeSpec gauge, boolean reference, boolean hardware) {
        Zero zero = key.choice(hardware && !reference ? Zero.TRACK : Zero.START);
        if (reference && zero == Zero.TRACK) {
            throw key.error("tracking would remove the drift that this channel is there to measure; use 'start'");
        }
        // Only a change of temperature strains a gauge, so a thermometer always needs its first reading taken off.
        return gauge.thermometer() ? Zero.START : zero;
    }

    private static double maxDrift(ConfigNode key) {
        key.allow("stress", "per");
        return key.present()
                ? key.get("stress").positive(Dimension.STRESS) / key.get("per").positive(Dimension.TIME)
                : ChannelSpec.DEFAULT_MAX_DRIFT;
    }

    private static double frequency(ConfigNode key, SourcePlan plan) {
        double hertz = key.positive(Dimension.FREQUENCY, 0);
        if (hertz > 0.45 * plan.rateHz() || (hertz > 0 && hertz < 1e-4 * plan.rateHz())) {
            throw key.error("must be from " + hertz(1e-4 * plan.rateHz()) + " to " + hertz(0.45 * plan.rateHz())
                    + " at this source's rate of " + hertz(plan.rateHz()));
        }
        return hertz;
    }

    /** The logger's limit, which is written like its readings, in MPa. */
    private static double range(ConfigNode key, GaugeSpec gauge) {
        double inBaseUnit = key.positive(gauge.unit().dimension(), Double.POSITIVE_INFINITY);
        return inBaseUnit / gauge.unit().factor() * Math.abs(gauge.scale());
    }

    private static Screening screening(ConfigNode key, GaugeSpec gauge) {
        if (key.isMap()) {
            key.allow("max-reading", "max-stress", "jump", "noise", "stuck-after", "recover-after");
        } else if (!key.flag(true) || gauge.thermometer()) {
            return Screening.OFF;
        }

        Screening usual = Screening.DEFAULT;
        double maxReading = gauge.grating() ? GratingSource.MAX_READING : usual.maxReading();
        if (!key.isMap()) {
            return new Screening(
                    true,
                    maxReading,
                    usual.maxStress(),
                    usual.jump(),
                    usual.noise(),
                    usual.stuckAfter(),
                    usual.recoverAfter(),
                    usual.range());
        }
        return new Screening(
                true,
                key.get("max-reading").positive(Dimension.STRESS, maxReading),
                key.get("max-stress").positive(Dimension.STRESS, usual.maxStress()),
                key.get("jump").positive(Dimension.STRESS, usual.jump()),
                key.get("noise").positive(Dimension.STRESS, usual.noise()),
                key.get("stuck-after").positive(Dimension.TIME, usual.stuckAfter()),
                key.get("recover-after").positive(Dimension.TIME, usual.recoverAfter()),
                usual.range());
    }

    private static @Nullable Compensation compensation(
            ConfigNode key, GaugeSpec gauge, boolean reference, Map<String, GaugeSpec> gauges) {
        if (!key.present()) {
            return null;
        }
        key.allow("channel", "per-kelvin");
        String id = key.get("channel").text();
        GaugeSpec other = gauges.get(id);
        if (other == null) {
            throw key.get("channel")
                    .error("'" + id + "' is not a channel of the same source; "
                            + NameHints.hint(id, List.copyOf(gauges.keySet())));
        }
        if (reference) {
            throw key.error("a dummy gauge or a thermometer cannot itself be compensated");
        }
        ConfigNode perKelvin = key.get("per-kelvin");
        if (!other.thermometer()) {
            if (perKelvin.present()) {
                throw perKelvin.error("applies only to a thermometer, and '" + id + "' is a dummy gauge");
            }
            double moduli = gauge.modulus() / other.modulus();
            return new Compensation(id, Double.isNaN(moduli) ? 1 : moduli);
        }
        if (Double.isNaN(gauge.modulus())) {
            throw key.error("compensation from a thermometer needs the channel's modulus");
        }
        return new Compensation(id, perKelvin.quantity(Dimension.STRAIN) * gauge.modulus());
    }

    private static List<String> warnings(ConfigNode channel, GaugeSpec gauge, boolean reference, double rateHz) {
        String name = "channel " + channel.get("id").id();
        List<String> warnings = new ArrayList<>();
        if (gauge.electrical() && !channel.get("gauge-factor").present()) {
            warnings.add(name + " has no gauge-factor, so 2 is assumed; an error of 5% there is 16% in damage");
        }
        if (gauge.grating() && !channel.get("gauge-factor").present()) {
            warnings.add(
                    name
                            + " has no gauge-factor, so a bare grating's 0.78 is assumed; an error of 5% there is 16% in damage");
        }
        if (reference && !gauge.thermometer() && channel.get("zero").choice(Zero.START) == Zero.NONE) {
            warnings.add(name + " is a dummy gauge with 'zero: none', so all that it reads at rest is taken for"
                    + " temperature; use 'start' unless it rests at 0");
        }
        if (!gauge.thermometer() && rateHz < 20) {
            warnings.add(name + " is sampled at " + hertz(rateHz)
                    + ", too slowly for the peaks of a train at speed; its damage may be too low");
        }
        return List.copyOf(warnings);
    }

    private static String hertz(double value) {
        return UnitSystem.SI.format(value, Dimension.FREQUENCY);
    }
}
