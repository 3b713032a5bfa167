package girderwatch.signal;

import girderwatch.common.Wording;
import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.WorkingValues;
import girderwatch.signal.screen.FrameStatistics;
import girderwatch.signal.screen.RestingLevels;
import girderwatch.signal.zero.StressConverter;
import girderwatch.signal.zero.ZeroLevel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A channel's latest values, and its status as people see it. */
final class ChannelReadout {
    /** A channel that rests this far from zero, in MPa, gives wrong mean stresses. */
    private static final double FAR = 20;
    /** For how long a channel is given the benefit of the doubt, in seconds. */
    private static final double GRACE = 10;
    /** Noise below this, in MPa, is none. */
    private static final double SILENT = 1e-9;

    private final ChannelSpec spec;
    private final FilteredSignal intake;
    private final ZeroLevel datum;
    private final StressConverter output;
    private double raw = Double.NaN;
    private double stress = Double.NaN;
    private double noise = Double.NaN;

    ChannelReadout(ChannelSpec spec, FilteredSignal intake, ZeroLevel datum, StressConverter output) {
        this.spec = spec;
        this.intake = intake;
        this.datum = datum;
        this.output = output;
    }

    void read(double value) {
        raw = value;
    }

    void gave(double value) {
        stress = value;
    }

    /** Takes the noise from a frame in which load does not hide it. */
    void endFrame() {
        FrameStatistics frame = intake.output();
        if (!Double.isNaN(intake.mean()) && (frame.white() || !Double.isNaN(intake.restingLevel()))) {
            noise = Double.isNaN(noise) ? frame.noise() : noise + (frame.noise() - noise) / 8;
            noise = noise < SILENT ? 0 : noise;
        }
    }

    ChannelStatus status(
            SampleTally tally, ChannelHealth health, ChannelWarnings cautions, @Nullable Instant zeroSetAt) {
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
                output.calibration(),
                warnings(cautions, tally.coveredSeconds() >= GRACE));
    }

    private ChannelStatus.Reading reading() {
        GaugeSpec gauge = spec.gauge();
        double live = ifGauge(stress);
        boolean quiet = !Double.isNaN(intake.restingLevel());
        return new ChannelStatus.Reading(
                raw, gauge.unit().symbol(), live / gauge.modulus() * 1e6, live, ifGauge(noise), quiet);
    }

    private ChannelStatus.Zero zero(@Nullable Instant setAt) {
        RestingLevels levels = intake.screen().levels();
        double rest = ifGauge(output.stress(levels.rest()));
        return new ChannelStatus.Zero(
                Wording.word(spec.zero()),
                datum.verified(),
                ifGauge(datum.zero() + levels.offset()),
                rest,
                Math.abs(rest) >= FAR,
                setAt);
    }

    private double ifGauge(double megapascals) {
        return spec.measuresStress() ? megapascals : Double.NaN;
    }

    private List<String> warnings(ChannelWarnings cautions, boolean longEnough) {
        List<String> warnings = new ArrayList<>(cautions.list(intake.screen()));
        if (longEnough && !intake.screen().baseline().everChanged() && spec.measuresStress()) {
            warnings.add("has never changed; check that a gauge is connected");
        }
        if (datum.wanted() && !Double.isNaN(datum.zero()) && (longEnough || !spec.hardware())) {
            warnings.add("has not been seen at rest, so its zero is a guess: ranges are right, but mean stresses and"
                    + " stress alarms may be off");
        }
        return warnings.stream()
                .map(what -> "channel " + spec.id() + " " + what)
                .toList();
    }

    void pass(WorkingValues tape) {
        raw = tape.pass(raw);
        stress = tape.pass(stress);
        noise = tape.pass(noise);
    }
}
