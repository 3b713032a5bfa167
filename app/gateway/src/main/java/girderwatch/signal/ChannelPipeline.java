package girderwatch.signal;

import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.StressBlock;
import girderwatch.signal.output.WorkingValues;
import girderwatch.signal.zero.StressConverter;
import girderwatch.signal.zero.ZeroLevel;
import girderwatch.signal.zero.ZeroSurvey;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One channel, from its readings to live stress. Positions are offsets in the block being made. */
final class ChannelPipeline {
    /**
     * To be raised whenever {@link #pass} changes what it lists. Stored channels then lose the samples that they
     * held back and learn their noise again, as they would if a component of a record in {@link #settings} were renamed.
     */
    private static final int WORKING_FORMAT = 4;

    private final ChannelSpec spec;
    private final Timing timing;
    private final ChannelHealth health;
    private final FilteredSignal intake;
    private final ZeroLevel datum;
    private final StressConverter output;
    private final ChannelWarnings cautions;
    private final SampleTally tally;
    private final ChannelReadout readout;
    private final double scale;
    private final double frameSeconds;
    private final int settings;
    private final double[] readings;
    private double lastStress = Double.NaN;
    private double pendingShift;
    private double zeroedAway;
    private boolean rejoining;
    private @Nullable Instant zeroSetAt;

    ChannelPipeline(ChannelSpec spec, int index, Timing timing, int capacity, List<StressBlock.Event> events) {
        this.spec = spec;
        this.timing = timing;
        health = new ChannelHealth(spec, index, timing, events);
        intake = new FilteredSignal(spec, timing, health);
        datum = new ZeroLevel(spec, timing);
        output = new StressConverter(spec, timing, datum);
        cautions = new ChannelWarnings(spec, timing, health);
        tally = new SampleTally(timing);
        readout = new ChannelReadout(spec, intake, datum, output);
        scale = spec.gauge().scale();
        frameSeconds = timing.seconds(timing.frame());
        settings = List.of(WORKING_FORMAT, timing, spec.hardware(), spec.screening(), spec.filters())
                .toString()
                .hashCode();
        readings = new double[capacity];
    }

    /** Appends raw values to the {@code held} readings. */
    void take(double[] values, int length, int held) {
        for (int i = 0; i < length; i++) {
            readings[held + i] = values[i] * scale;
        }
        tally.read(length);
        if (length > 0) {
            readout.read(values[length - 1]);
        }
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
        return intake.screen().plainUpTo(readings, from, to);
    }

    /** Writes the stress of readings that lie within one frame. */
    void run(int from, int to, int end, double[] out) {
        intake.run(readings, from, to, end, out);
        if (Double.isNaN(datum.zero()) || rejoining) {
            start(out, from, to);
        }
        output.run(out, from, to);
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
        if (Double.isNaN(datum.zero())) {
            datum.set(ZeroLevel.takenAsItIs(spec, Math.abs(levels[i])) ? 0 : levels[i], !spec.measuresStress());
        }
        double shift = output.stress(levels[i]) - lastStress;
        if (rejoining && Math.abs(shift) > spec.screening().jump()) {
            health.shift(
                    i,
                    shift,
                    "reads " + ChannelHealth.stress(shift) + " from where it was; that is not counted as load");
        }
        rejoining = false;
    }

    void endFrame(int next, int end) {
        boolean rested = intake.endFrame(readings, next, end);
        datum.elapse(frameSeconds);
        readout.endFrame();
        if (rested) {
            rested(intake.restingLevel(), next);
        } else if (Double.isNaN(intake.restingLevel())) {
            datum.disturb();
        }
        cautions.endFrame(intake, next);
        intake.beginFrame();
    }

    private void rested(double level, int at) {
        double before = output.stress(level);
        double step = intake.screen().levels().rested(level);
        if (step != 0) {
            intake.disturb();
            double shift = output.stress(level - step) - before;
            health.shift(
                    at,
                    shift,
                    "shows at rest that its zero was off by " + ChannelHealth.stress(-shift) + "; corrected");
        } else if (datum.wanted()) {
            datum.set(level - output.thermal(), true);
            health.shift(at, -before, "is zeroed at its first rest, at " + ChannelHealth.stress(level));
        } else {
            datum.track(level - output.thermal());
        }
    }

    /** How far the last frame was from the first zero, for channels that this one compensates; NaN if it was rejected. */
    double drift() {
        return intake.mean() - datum.zero() + zeroedAway;
    }

    void compensate(double apparentStress) {
        output.compensate(apparentStress);
    }

    /** Keeps the readings from {@code length} up to {@code end} for the next block. */
    void endBlock(int length, int end) {
        health.endBlock(length);
        tally.judged(length, intake.screen().takeRejected());
        System.arraycopy(readings, length, readings, 0, end - length);
    }

    void skip(long intervals) {
        tally.skipped(intervals);
        datum.elapse(timing.seconds(intervals));
        intake.screen().interrupt();
        intake.disturb();
    }

    /** Surveys the head of a record, whose values it scales in place. */
    void survey(double[] values, int length) {
        for (int i = 0; i < length; i++) {
            values[i] *= scale;
        }
        ZeroSurvey survey = new ZeroSurvey(spec, timing, values, length);
        intake.screen().prime(survey.traits());
        if (Double.isNaN(intake.screen().lastLevel()) || datum.wanted()) {
            ZeroSurvey.Zero zero = survey.zero();
            if (zero.verified()) {
                intake.screen().levels().restAt(zero.level());
            }
            if (datum.wanted() && (zero.verified() || Double.isNaN(datum.zero()))) {
                double shift = datum.zero() - zero.level();
                pendingShift += Double.isNaN(shift) ? 0 : shift;
                datum.set(zero.level(), zero.verified());
            }
        }
    }

    boolean zeroed() {
        return !datum.wanted();
    }

    /** Makes a change to the zero or the gain, and has the history moved by what that does to this level. */
    void adjust(double level, Runnable change) {
        double before = output.stress(level);
        change.run();
        double shift = output.stress(level) - before;
        pendingShift += Double.isNaN(shift) ? 0 : shift;
    }

    void setZero(double level, Instant time) {
        zeroedAway += Double.isNaN(datum.zero()) ? 0 : level - datum.zero();
        adjust(level, () -> datum.set(level - output.thermal(), true));
        intake.screen().levels().restAt(level);
        intake.screen().tolerance().centre();
        cautions.zeroed();
        zeroSetAt = time;
    }

    ChannelSpec spec() {
        return spec;
    }

    FilteredSignal intake() {
        return intake;
    }

    StressConverter output() {
        return output;
    }

    String health() {
        return health.label();
    }

    /** Whether a sample has arrived since this process began. */
    boolean reading() {
        return tally.readSinceStart();
    }

    ChannelStatus status() {
        return readout.status(tally, health, cautions, zeroSetAt);
    }

    ChannelState state(int held) {
        WorkingValues tape = WorkingValues.blank();
        health.pass(tape);
        pass(tape, held);
        return new ChannelState(
                spec.id(),
                spec.input(),
                scale,
                spec.zero() != ChannelSpec.Zero.NONE,
                tally.samples(),
                tally.rejected(),
                health.episodes(),
                tally.coveredSeconds(),
                tally.uncoveredSeconds(),
                datum.zero(),
                datum.verified(),
                intake.screen().levels().offset(),
                lastStress,
                zeroSetAt,
                output.calibration(),
                settings,
                tape.written());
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
        tally.restore(state);
        health.restoreEpisodes(state.faults());
        // However the channel has changed, a fault must run to its end, or its alarm would never clear.
        WorkingValues working = WorkingValues.of(state.working());
        health.pass(working);
        lastStress = state.lastStress();
        if (!state.input().equals(spec.input())) {
            rejoining = true;
            return "channel " + spec.id() + " has another input, so its zero and calibration are dropped";
        }
        double ratio = scale / state.scale();
        boolean sameZeroing = state.zeroing() == (spec.zero() != ChannelSpec.Zero.NONE);
        if (sameZeroing) {
            datum.set(state.zero() * ratio, state.verified());
            intake.screen().levels().restoreOffset(state.offset() * ratio);
            zeroSetAt = state.zeroSetAt();
        } else if (spec.gauge().thermometer() && !state.zeroing()) {
            // The gauges that it compensates were zeroed against its whole reading, so that must not change.
            datum.set(0, true);
        }
        output.calibrate(state.calibration());
        if (ratio == 1 && sameZeroing && settings == state.settings()) {
            pass(working, held);
            return null;
        }
        rejoining = ratio != 1 || !sameZeroing;
        return "channel " + spec.id() + " is configured differently; what was counted stays as it is"
                + (ratio != 1 && state.calibration() != null ? ", and its shunt calibration should be repeated" : "");
    }

    /** All working values but those of {@link #health}, which come first and hold for any configuration. */
    private void pass(WorkingValues tape, int held) {
        intake.pass(tape);
        datum.pass(tape);
        output.pass(tape);
        cautions.pass(tape);
        tally.pass(tape);
        readout.pass(tape);
        pendingShift = tape.pass(pendingShift);
        zeroedAway = tape.pass(zeroedAway);
        rejoining = tape.pass(rejoining);
        for (int i = 0; i < held; i++) {
            readings[i] = tape.pass(readings[i]);
        }
    }
}
