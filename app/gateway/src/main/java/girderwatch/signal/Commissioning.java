package girderwatch.signal;

import girderwatch.common.Stamp;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.gauge.ShuntCalibration;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.screen.RestingLevels;
import girderwatch.signal.screen.SampleScreen;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.Locale;

/** What a person at the bridge asks of a channel. Each refusal is an {@link IllegalArgumentException}, and changes nothing. */
final class Commissioning {
    /** A chain that is further off than this has a fault that no factor should hide. */
    private static final double MAX_CORRECTION = 1.25;
    /** A gauge that needs this correction has not responded to the resistor at all. */
    private static final double NO_RESPONSE = 20;

    private Commissioning() {}

    static String zero(ChannelPipeline channel, Stamp stamp) {
        ChannelSpec spec = requireReading(channel);
        if (spec.zero() == ChannelSpec.Zero.NONE) {
            throw refusal(
                    spec, "has 'zero: none', which takes its values as they are; change that to 'start' or 'track'");
        }
        SampleScreen screen = channel.signal().screen();
        double held = screen.quarantine().stillReading();
        if (!Double.isNaN(held)) {
            return acceptNewLevel(channel, held, stamp);
        }
        double level = restingLevel(channel);
        double before = channel.converter().stress(level);
        channel.setZero(level, stamp.time());
        return "channel " + spec.id() + " is zeroed; it read " + ChannelHealth.stress(before);
    }

    /** Ends the quarantine of a gauge that came back too far from its zero to be trusted without a person's word. */
    private static String acceptNewLevel(ChannelPipeline channel, double reading, Stamp stamp) {
        SampleScreen screen = channel.signal().screen();
        RestingLevels levels = screen.levels();
        double rest = Double.isNaN(levels.rest()) ? screen.lastLevel() : levels.rest();
        rest = Double.isNaN(rest) ? reading : rest;
        double step = reading - levels.offset() - rest;
        channel.signal().resumeAt(reading, rest);
        channel.setZero(rest, stamp.time());
        return "channel " + channel.spec().id() + " is zeroed, " + ChannelHealth.stress(step)
                + " from where it rested before";
    }

    /** Where the resistor's step was screened out like any other, its size is the latest step's. */
    static String shunt(ChannelPipeline channel, double ohms, Stamp stamp) {
        ChannelSpec spec = requireReading(channel);
        GaugeSpec gauge = spec.gauge();
        if (Double.isNaN(gauge.modulus())) {
            throw refusal(spec, "has no modulus, so the shunt's strain cannot be compared with its stress");
        }
        if (!(ohms > 0) || Double.isInfinite(ohms)) {
            throw refusal(spec, "needs a shunt of more than 0 ohm");
        }
        double expected = gauge.circuit().shuntStrain(ohms);
        if (spec.screening().enabled()
                && -expected * gauge.modulus() > spec.screening().maxStress()) {
            throw refusal(
                    spec,
                    "would read " + strain(expected) + " with this shunt, which is screened out as a fault;"
                            + " use a larger resistor");
        }
        RestingLevels levels = channel.signal().screen().levels();
        double fromRest = restingLevel(channel) - levels.rest();
        boolean screenedOut = levels.near(fromRest, 0);
        double change = screenedOut ? fromRest + levels.offset() - levels.formerOffset() : fromRest;
        double measured = channel.converter().linearised(change) / gauge.modulus();
        double correction = expected / measured;
        String found = strain(measured) + " where " + strain(expected) + " is expected";
        requirePlausible(spec, correction, found);
        ShuntCalibration calibration =
                new ShuntCalibration(stamp.time(), stamp.clockSet(), ohms, expected * 1e6, measured * 1e6, correction);
        channel.adjust(levels.rest(), () -> channel.converter().calibrate(calibration));
        return String.format(
                Locale.ROOT,
                "channel %s reads %s; its readings are now multiplied by %.4f. Remove the resistor%s",
                spec.id(),
                found,
                correction,
                screenedOut ? "" : ". Its step was not screened out, so it counts as one cycle of load");
    }

    private static void requirePlausible(ChannelSpec spec, double correction, String found) {
        if (!(Math.abs(correction) < NO_RESPONSE)) {
            throw refusal(spec, "reads " + found + "; let it rest without the resistor, connect that, and try again");
        }
        if (correction < 0) {
            throw refusal(
                    spec,
                    "reads " + found + ": its sign is reversed. Swap its signal wires or change 'invert',"
                            + " and check that the resistor is across the active gauge");
        }
        if (correction > MAX_CORRECTION || correction < 1 / MAX_CORRECTION) {
            throw refusal(
                    spec,
                    "reads " + found + ", too far off to correct; check the resistor, 'bridge',"
                            + " 'gauge-resistance' and the wiring");
        }
    }

    private static ChannelSpec requireReading(ChannelPipeline channel) {
        ChannelSpec spec = channel.spec();
        if (!spec.measuresStress()) {
            throw refusal(spec, "is a thermometer");
        }
        if (!channel.reading()) {
            throw refusal(spec, "has no present reading; the service must be running and its source working");
        }
        return spec;
    }

    private static double restingLevel(ChannelPipeline channel) {
        double level = channel.signal().restingLevel();
        if (Double.isNaN(level)) {
            throw refusal(
                    channel.spec(),
                    Double.isNaN(channel.signal().mean()) && !channel.health().equals(ChannelStatus.OK)
                            ? "is faulty (" + channel.health() + ")"
                            : "is not at rest; wait until it has been quiet for 2 s");
        }
        return level;
    }

    private static String strain(double strain) {
        return UnitSystem.SI.format(Math.rint(strain * 1e7) / 1e7, Dimension.STRAIN);
    }

    private static IllegalArgumentException refusal(ChannelSpec spec, String why) {
        return new IllegalArgumentException("channel " + spec.id() + " " + why);
    }
}
