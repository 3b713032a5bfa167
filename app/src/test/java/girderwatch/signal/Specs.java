package girderwatch.signal;

import girderwatch.signal.ChannelSpec.Compensation;
import girderwatch.signal.ChannelSpec.Filters;
import girderwatch.signal.ChannelSpec.Zero;
import girderwatch.units.Units;
import java.util.List;

/** Channels for tests, with the defaults of a configuration and a modulus of 200 GPa. */
final class Specs {
    private Specs() {}

    static ChannelSpec file(Zero zero) {
        return of("g", gauge("MPa"), false, zero, Screening.USUAL, Filters.NONE, null);
    }

    static ChannelSpec microstrain() {
        return of("g", gauge("ue"), false, Zero.START, Screening.USUAL, Filters.NONE, null);
    }

    static ChannelSpec hardware() {
        return of("g", gauge("MPa"), true, Zero.TRACK, Screening.USUAL, Filters.NONE, null);
    }

    static ChannelSpec wired(Circuit circuit, boolean invert) {
        Gauge gauge = new Gauge(Units.find("V/V").orElseThrow(), invert, 200e3, circuit, 1);
        return of("g", gauge, true, Zero.START, Screening.USUAL, Filters.NONE, null);
    }

    static Gauge gauge(String unit) {
        return new Gauge(Units.find(unit).orElseThrow(), false, 200e3, Circuit.USUAL, 1);
    }

    static ChannelSpec of(
            String id,
            Gauge gauge,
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
                ChannelSpec.USUAL_MAX_DRIFT,
                filters,
                compensation,
                List.of());
    }
}
