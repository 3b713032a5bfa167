package girderwatch.signal;

import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.StressBlock;
import girderwatch.signal.screen.SampleScreen;
import girderwatch.signal.state.ChannelSettings;
import girderwatch.signal.state.ChannelState;
import girderwatch.signal.state.WorkingValues;
import girderwatch.signal.zero.LeadIn;
import girderwatch.signal.zero.StressConverter;
import girderwatch.signal.zero.ZeroLevel;
import girderwatch.signal.zero.ZeroSurvey;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One channel, from its readings to live stress. Positions are offsets in the block being made. */
final class ChannelPipeline {
    /** A logger's highest code is a little short of its nominal range. */
    private static final double RANGE_ROUNDING = 1e-3;

    private final ChannelSpec spec;
    private final SampleTiming timing;
    private final ChannelHealth health;
    private final FilteredSignal signal;
    private final ZeroLevel zeroLevel;
    private final StressConverter converter;
    private final ChannelWarnings warnings;
    private final MissedLoadWatch missedLoads;
    private final SampleTally tally;
    private final ChannelReadout readout;
    private final double scale;
    private final double frameSeconds;
    private final Map<String, Double> settings;
    private final double[] readings;
    private double lastStress = Double.NaN;
    private double pendingShift;
    private double zeroedAway;
    private boolean rejoining;
    private @Nullable Instant zeroSetAt;

    ChannelPipeline(ChannelSpec spec, int index, SampleTiming timing, int capacity, List<StressBlock.Event> events) {
        this.spec = spec;
        this.timing = timing;
        health = new ChannelHealth(spec, index, timing, events);
        signal = new FilteredSignal(spec, timing, health);
        zeroLevel = new ZeroLevel(spec, timing);
        converter = new StressConverter(spec, timing, zeroLevel);
        warnings = new ChannelWarnings(spec, timing, health);
        missedLoads = new MissedLoadWatch(timing, health);
        tally = new SampleTally(timing);
        readout = new ChannelReadout(spec, signal, zeroLevel, converter);
        scale = spec.gauge().scale();
        frameSeconds = timing.seconds(timing.frame());
        settings = ChannelSettings.of(spec, timing.rateHz());
        readings = new double[capacity];
    }

    /** Appends raw values to the {@code held} readings. */
    void take(double[] values, int length, int held) {
        for (int i = 0; i < length; i++) {
            readings[held + i] = values[i] * scale;
        }
        clip(readings, held, held + length);
        tally.read(length);
        if (length > 0) {
            readout.read(values[length - 1]);
        }
    }

    /** Marks readings at the logger's declared limit as a converter marks those that it clips. */
    private void clip(double[] x, int from, int to) {
        double range = spec.screening().range() * (1 - RANGE_ROUNDING);
        for (int i = from; i < to && Double.isFinite(range); i++) {
            x[i] = Math.abs(x[i]) >= range ? x[i] * Double.POSITIVE_INFINITY : x[i];
        }
    }

    /** Lets a slow signal's jumps be compared with these other channels. */
    void compareWith(List<ChannelPipeline> others) {
        signal.screen().compareWith(others.stream().map(other -> other.readings).toList());
    }

    void beginBlock() {
        if (pendingShift != 0) {
            health.shift(
                    0, pendingShift, "has its history moved by " + ChannelHealth.stress(pendingShift) + " to match");
            pendingShift = 0;
        }
    }

    /** The end of the readings from {@code from} on, up to {@code to}, that can be judged without later ones. */
    int plainUpTo(int from, int to) {
        return signal.screen().plainUpTo(readings, from, to);
    }

    /** Writes the stress of readings that lie within one frame. */
    void run(int from, int to, int end, double[] out, GaugeFault[] causes) {
        signal.run(readings, from, to, end, out, causes);
        if (Double.isNaN(zeroLevel.zero()) || rejoining) {
            start(out, from, to);
        }
        converter.run(out, from, to);
        readout.gave(out[to - 1]);
        for (int i = to - 1; i >= from; i--) {
            if (!Double.isNaN(out[i])) {
                lastStress = out[i];
                break;
            }
        }
    }

    private void start(double[] levels, int from, int to) {
        int i = from;
        while (i < to && Double.isNaN(levels[i])) {
            i++;
        }
        if (i == to) {
            return;
        }
        if (Double.isNaN(zeroLevel.zero())) {
            zeroLevel.set(ZeroLevel.takenAsItIs(spec, Math.abs(levels[i])) ? 0 : levels[i], !spec.measuresStress());
        }
        double shift = converter.stress(levels[i]) - lastStress;
        if (rejoining && Math.abs(shift) > spec.screening().jump()) {
            health.shift(
                    i,
                    shift,
                    "reads " + ChannelHealth.stress(shift) + " from where it was; that is not counted as load");
        }
        rejoining = false;
    }

    void endFrame(int next, int end) {
        boolean rested = signal.endFrame(readings, next, end);
        zeroLevel.elapse(frameSeconds);
        readout.endFrame();
        if (rested) {
            rested(signal.restingLevel(), next);
        } else if (Double.isNaN(signal.restingLevel())) {
            zeroLevel.disturb();
        }
        warnings.endFrame(signal, next);
        missedLoads.endFrame(signal, next);
        signal.beginFrame();
    }

    private void rested(double level, int at) {
        double before = converter.stress(level);
        double step = signal.screen().levels().rested(level);
        if (step != 0) {
            signal.disturb();
            double shift = converter.stress(level - step) - before;
            health.shift(
                    at,
                    shift,
                    "shows at rest that its zero was off by " + ChannelHealth.stress(-shift) + "; corrected");
        } else if (zeroLevel.wanted()) {
            zeroLevel.set(level - converter.thermal(), true);
            health.shift(at, -before, "is zeroed at its first rest, at " + ChannelHealth.stress(level));
        } else {
            zeroLevel.track(level - converter.thermal());
        }
    }

    /** How far the last frame was from the first zero, for channels that this one compensates; NaN if it was rejected. */
    double drift() {
        return signal.mean() - zeroLevel.zero() + zeroedAway;
    }

    void compensate(double apparentStress) {
        converter.compensate(apparentStress);
    }

    /** Keeps the readings from {@code length} up to {@code end} for the next block. */
    void endBlock(int length, int end) {
        health.endBlock(length);
        tally.judged(length, signal.screen().takeRejected());
        System.arraycopy(readings, length, readings, 0, end - length);
    }

    SampleTally tally() {
        return tally;
    }

    void skip(long intervals) {

        zeroLevel.elapse(timing.seconds(intervals));
        signal.screen().interrupt();
        signal.disturb();
    }

    /** Takes the drift since the last segment for a zero step, so that the lead-in reads as no load. */
    void resumeAtRest(double[] leadIn) {
        SampleScreen screen = signal.screen();
        OptionalDouble opening = opening(leadIn);
        if (!zeroing() || screen.quarantined() || opening.isEmpty()) {
            return;
        }
        double reading = opening.getAsDouble();
        double rest = Double.isNaN(zeroLevel.zero()) ? reading : zeroLevel.zero() + converter.thermal();
        zeroLevel.set(rest - converter.thermal(), true);
        screen.levels().restAt(rest);
        signal.resumeAt(reading, rest);
    }

    OptionalDouble opening(double[] leadIn) {
        return LeadIn.reading(leadIn, spec, timing, signal.screen().profile().noise());
    }

    /** Whether it has judged no sample yet, in this process or before it. */
    boolean fresh() {
        return Double.isNaN(signal.screen().lastLevel()) && !signal.screen().quarantined();
    }

    private boolean zeroing() {
        return spec.zero() != ChannelSpec.Zero.NONE;
    }

    /** Surveys the head of a record, whose values it scales in place. */
    void survey(double[] values, int length) {
        for (int i = 0; i < length; i++) {
            values[i] *= scale;
        }
        clip(values, 0, length);
        ZeroSurvey survey = new ZeroSurvey(spec, timing, values, length);
        signal.screen().prime(survey.traits());
        if (Double.isNaN(signal.screen().lastLevel()) || zeroLevel.wanted()) {
            ZeroSurvey.Zero zero = survey.zero(signal.screen());
            if (zero.verified()) {
                signal.screen().levels().restAt(zero.level());
            }
            if (zeroLevel.wanted() && (zero.verified() || Double.isNaN(zeroLevel.zero()))) {
                double shift = zeroLevel.zero() - zero.level();
                pendingShift += Double.isNaN(shift) ? 0 : shift;
                zeroLevel.set(zero.level(), zero.verified());
            }
        }
    }

    boolean zeroed() {
        return !zeroLevel.wanted();
    }

    /** Makes a change to the zero or the gain, and has the history moved by what that does to this level. */
    void adjust(double level, Runnable change) {
        double before = converter.stress(level);
        change.run();
        double shift = converter.stress(level) - before;
        pendingShift += Double.isNaN(shift) ? 0 : shift;
    }

    void setZero(double level, Instant time) {
        zeroedAway += Double.isNaN(zeroLevel.zero()) ? 0 : level - zeroLevel.zero();
        adjust(level, () -> zeroLevel.set(level - converter.thermal(), true));
        signal.screen().levels().restAt(level);
        signal.screen().limits().centre();
        warnings.zeroed();
        zeroSetAt = time;
    }

    ChannelSpec spec() {
        return spec;
    }

    FilteredSignal signal() {
        return signal;
    }

    StressConverter converter() {
        return converter;
    }

    String health() {
        return health.label();
    }

    /** Whether a sample has arrived since this process began. */
    boolean reading() {
        return tally.readSinceStart();
    }

    ChannelStatus status() {
        return readout.status(tally, health, warnings, zeroSetAt);
    }

    ChannelState state(int held) {
        Map<String, Map<String, Object>> groups = new LinkedHashMap<>();
        WorkingValues values = WorkingValues.savingTo(groups);
        keepLasting(values);
        keepLearnt(values);
        return new ChannelState(
                spec.id(),
                spec.input(),
                zeroSetAt,
                converter.calibration(),
                settings,
                groups,
                Arrays.copyOf(readings, held));
    }

    /**
     * Takes up a stored state, as far as it is valid for this configuration.
     *
     * @param state null for a new channel
     * @return a note for the log, or null
     */
    @Nullable
    String restore(@Nullable ChannelState state, int held) {
        Arrays.fill(readings, 0, held, Double.NaN);
        if (state == null) {
            tally.read(held);
            return "channel " + spec.id() + " is new";
        }
        WorkingValues values = WorkingValues.restoringFrom(state.values());
        StoredZero stored = keepLasting(values);
        if (!state.input().equals(spec.input())) {
            rejoining = true;
            return "channel " + spec.id() + " has another input, so its zero and calibration are dropped";
        }
        double ratio = scale / stored.scale();
        boolean sameZeroing = stored.zeroing() == zeroing();
        if (sameZeroing) {
            zeroLevel.set(stored.zero() * ratio, stored.verified());
            signal.screen().levels().restoreOffset(stored.offset() * ratio);
            zeroSetAt = state.zeroSetAt();
        } else if (spec.gauge().thermometer() && !stored.zeroing()) {
            // The gauges that it compensates were zeroed against its whole reading, so that must not change.
            zeroLevel.set(0, true);
        }
        converter.calibrate(state.calibration());
        if (ratio == 1 && sameZeroing && ChannelSettings.same(state.settings(), settings)) {
            keepLearnt(values);
            System.arraycopy(state.held(), 0, readings, 0, held);
            return null;
        }
        rejoining = ratio != 1 || !sameZeroing;
        return "channel " + spec.id() + " is configured differently"
                + (ratio == 1 ? "" : ", and reads " + UnitSystem.number(ratio) + " times as much")
                + "; what was counted stays as it is"
                + (ratio == 1
                        ? ""
                        : " (if the past was read wrongly, 'girderwatch correct CONFIG --channel " + spec.id()
                                + " --factor " + (float) ratio
                                + " --why TEXT' mends it; once the service has run with the new scale, add --to with the time of that start)")
                + (ratio != 1 && state.calibration() != null ? ", and its shunt calibration should be repeated" : "");
    }

    /** The zero as it is stored, with the scale and the zeroing for which it is valid. */
    private record StoredZero(double scale, boolean zeroing, double zero, boolean verified, double offset) {}

    /** The values that outlast a change of the configuration. A fault is one, or its alarm would never clear. */
    private StoredZero keepLasting(WorkingValues values) {
        tally.keepTotals(values);
        health.keep(values);
        missedLoads.keep(values);
        lastStress = values.group("zero").keep("last_stress", lastStress);
        return new StoredZero(
                values.keep("scale", scale),
                values.keep("zeroing", zeroing()),
                values.keep("zero", zeroLevel.zero()),
                values.keep("verified", zeroLevel.verified()),
                values.keep("offset", signal.screen().levels().offset()));
    }

    /** The values that are learnt again after a change of the configuration. */
    private void keepLearnt(WorkingValues values) {
        signal.keep(values);
        zeroLevel.keep(values);
        converter.keep(values);
        warnings.keep(values);
        tally.keep(values);
        readout.keep(values);
        pendingShift = values.group("shifts").keep("pending", pendingShift);
        zeroedAway = values.keep("zeroed_away", zeroedAway);
        rejoining = values.keep("rejoining", rejoining);
    }
}
