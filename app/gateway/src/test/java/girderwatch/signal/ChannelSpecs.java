package girderwatch.signal;

import girderwatch.signal.gauge.BridgeCircuit;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Compensation;
import girderwatch.signal.gauge.ChannelSpec.Filters;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.gauge.Screening;
import girderwatch.units.Units;
import java.util.List;

/** Channels for tests, with the defaults of a configuration and a modulus of 200 GPa. */
final class ChannelSpecs {
    private ChannelSpecs() {}

    static ChannelSpec file(Zero zero) {
        return of("g", gauge("MPa"), false, zero, Screening.DEFAULT, Filters.NONE, null);
    }

    static ChannelSpec microstrain() {
        return of("g", gauge("ue"), false, Zero.START, Screening.DEFAULT, Filters.NONE, null);
    }

    static ChannelSpec hardware() {
        return of("g", gauge("MPa"), true, Zero.TRACK, Screening.DEFAULT, Filters.NONE, null);
    }

    static ChannelSpec wired(BridgeCircuit circuit, boolean invert) {
        GaugeSpec gauge = new GaugeSpec(Units.find("V/V").orElseThrow(), invert, 200e3, circuit, 1);
        return of("g", gauge, true, Zero.START, Screening.DEFAULT, Filters.NONE, null);
    }

    static GaugeSpec gauge(String unit) {
        return new GaugeSpec(Units.find(unit).orElseThrow(), false, 200e3, BridgeCircuit.DEFAULT, 1);
    }

    static ChannelSpec of(
            String id,
            GaugeSpec gauge,
            boolean hardware,
            Zero zero,
            Screening screening,
            Filters filters,
            Compensation compensation) {
        return new ChannelSpec(
                id,
                "1",
                hardware,
                gauge,
                screening,
                zero,
                ChannelSpec.DEFAULT_MAX_DRIFT,
                filters,
                compensation,
                List.of());
    }
}
