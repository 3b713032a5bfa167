package girderwatch.signal;

import girderwatch.common.Wording;
import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.screen.FrameStatistics;
import girderwatch.signal.screen.RestingLevels;
import girderwatch.signal.state.WorkingValues;
import girderwatch.signal.zero.StressConverter;
import girderwatch.signal.zero.ZeroLevel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A channel's latest values, and its status as people see it. */
final class ChannelReadout {
    /** A channel that rests this far from zero gives wrong mean stresses. */
    private static final double FAR_MPA = 20;
    /** For how long a channel is given the benefit of the doubt. */
    private static final double GRACE_SECONDS = 10;
    /** Noise below this is none. */
    private static final double SILENT_MPA = 1e-9;
    /** The frames over which the noise that is shown is averaged. */
    private static final int NOISE_MEMORY = 8;

    private final ChannelSpec spec;
    private final FilteredSignal signal;
    private final ZeroLevel zeroLevel;
    private final StressConverter converter;
    private double raw = Double.NaN;
    private double stress = Double.NaN;
    private double noise = Double.NaN;

    ChannelReadout(ChannelSpec spec, FilteredSignal signal, ZeroLevel zeroLevel, StressConverter converter) {
        this.spec = spec;
        this.signal = signal;
        this.zeroLevel = zeroLevel;
        this.converter = converter;
    }

    void read(double value) {
        raw = value;
    }

    void gave(double value) {
        stress = value;
    }

    /** Takes the noise from a frame in which load does not hide it. */
    void endFrame() {
        FrameStatistics frame = signal.output();
        if (!Double.isNaN(signal.mean()) && (frame.white() || !Double.isNaN(signal.restingLevel()))) {
            noise = Double.isNaN(noise) ? frame.noise() : noise + (frame.noise() - noise) / NOISE_MEMORY;
            noise = noise < SILENT_MPA ? 0 : noise;
        }
    }

    ChannelStatus status(
            SampleTally tally, ChannelHealth health, ChannelWarnings warnings, @Nullable Instant zeroSetAt) {
        return new ChannelStatus(
                spec.id(),
                tally.samples(),
                health.label(),
                tally.rejected(),
                tally.coveredSeconds(),
                tally.uncoveredSeconds(),
                health.episodes(),
                reading(),
                zero(zeroSetAt),
                converter.calibration(),
                warnings(warnings, tally.coveredSeconds() >= GRACE_SECONDS));
    }

    private ChannelStatus.Reading reading() {
        GaugeSpec gauge = spec.gauge();
        double live = ifGauge(stress);
        boolean quiet = !Double.isNaN(signal.restingLevel());
        return new ChannelStatus.Reading(
                raw, gauge.unit().symbol(), live / gauge.modulus() * 1e6, live, ifGauge(noise), quiet);
    }

    private ChannelStatus.Zero zero(@Nullable Instant setAt) {
        RestingLevels levels = signal.screen().levels();
        double rest = ifGauge(converter.stress(levels.rest()));
        return new ChannelStatus.Zero(
                Wording.word(spec.zero()),
                zeroLevel.verified(),
                ifGauge(zeroLevel.zero() + levels.offset()),
                rest,
                Math.abs(rest) >= FAR_MPA,
                setAt);
    }

    private double ifGauge(double megapascals) {
        return spec.measuresStress() ? megapascals : Double.NaN;
    }

    private List<String> warnings(ChannelWarnings watched, boolean longEnough) {
        List<String> warnings = new ArrayList<>(watched.list(signal.screen()));
        if (longEnough && !signal.screen().profile().everChanged() && spec.measuresStress()) {
            warnings.add("has never changed; check that a gauge is connected");
        }
        if (zeroLevel.wanted() && !Double.isNaN(zeroLevel.zero()) && (longEnough || !spec.hardware())) {
            warnings.add("has not been seen at rest, so its zero is a guess: ranges are right, but mean stresses and"
                    + " stress alarms may be off");
        }
        return warnings.stream()
                .map(what -> "channel " + spec.id() + " " + what)
                .toList();
    }

    void keep(WorkingValues values) {
        raw = values.group("readout").keep("raw", raw);
        stress = values.keep("stress", stress);
        noise = values.keep("noise", noise);
    }
}
