package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.state.WorkingValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides for each sample of one gauge whether it is counted, and if not, why.
 *
 * <p>While the screen is {@link State#COUNTING}, a sample within the {@link AcceptanceLimits} is accepted by {@link
 * FrameStatistics#addWhile} alone. A jump is judged by the {@link JumpClassifier}, and a fault that lasts is left to the
 * {@link FaultQuarantine}. A judgement of {@code x[i]} may look up to {@code end}, and gives null for an accepted sample.
 */
public final class SampleScreen {
    /** How the next reading is treated. */
    private enum State {
        /** It is compared with the last one, which was accepted. */
        COUNTING,
        /** Readings were missing, so the load may have moved unseen. */
        AFTER_GAP,
        /** It belongs to a spike whose end the look-ahead has already shown. */
        IN_SPIKE,
        /** It belongs to a brief load whose end the look-ahead has already shown. */
        IN_PULSE,
        /** It is rejected unless the gauge has recovered from a lasting fault. */
        QUARANTINED
    }

    /** Rails ring as a train arrives, so a little too much noise is a fault only if it lasts for so many frames. */
    private static final int NOISY_FRAMES = 4;
    /** Noise of this many times the limit is a fault at once. */
    private static final double GROSS_NOISE = 3;
    /** A loaded member vibrates, so noise up to this share of the load is no fault. */
    private static final double VIBRATION_SHARE = 0.1;
    /** Readings must be missing for this long, and for so many samples, to be a fault. */
    private static final double MISSING_SECONDS = 1;

    private static final int MIN_MISSING = 3;
    /** Stands for the number of missing samples after a gap of unknown length. */
    private static final int UNKNOWN_GAP = -1;

    private final boolean inverted;
    private final Screening screening;
    private final SampleTiming timing;
    private final ChannelHealth health;
    private final FrameStatistics frame = new FrameStatistics();
    private final LookAheadWindow ahead;
    private final NoiseProfile profile;
    private final RestingLevels levels;
    private final FaultQuarantine quarantine;
    private final AcceptanceLimits limits;
    private final JumpClassifier jumps;
    private final SlowJumps slowJumps;
    private final AxlePulses pulses;
    private final OverRangeDetector overRange;
    private final int frameSize;
    private final int missingAfter;
    private int missing;
    private int spikeLeft;
    private int pulseLeft;
    private int noisyFrames;
    private long rejected;

    public SampleScreen(ChannelSpec spec, SampleTiming timing, ChannelHealth health) {
        this.timing = timing;
        this.health = health;
        inverted = spec.gauge().invert();
        screening = spec.screening();
        frameSize = timing.frame();
        missingAfter = Math.max(MIN_MISSING, timing.samples(MISSING_SECONDS));
        ahead = new LookAheadWindow(timing);
        profile = new NoiseProfile(spec);
        levels = new RestingLevels(spec, timing);
        quarantine = new FaultQuarantine(screening, timing, profile, levels);
        limits = new AcceptanceLimits(spec, timing, profile, levels);
        jumps = new JumpClassifier(spec, timing, health, this);
        slowJumps = new SlowJumps(timing, this);
        pulses = new AxlePulses(timing, this);
        overRange = new OverRangeDetector(screening, timing, this);
    }

    /** Starts from what a first pass through the record has learnt. */
    public void prime(RecordTraits traits) {
        profile.adopt(traits.profile(), traits.mostlySmooth());
        jumps.expectLoneStep(traits.loneStep());
        limits.expect(traits.activity(), 0);
        if (!screening.enabled() || !Double.isNaN(frame.last())) {
            return;
        }
        if (traits.drowned()) {
            quarantine.begin(GaugeFault.NOISY, Double.NaN, true);
        } else if (profile.established() && traits.opensFarOff()) {
            quarantine.begin(GaugeFault.SATURATED, traits.typical(), true);
        }
    }

    /** Starts from the axle pulses that a first screening of the record has found. */
    public void expectPulsesOf(SampleScreen first) {
        pulses.adopt(first.pulses);
    }

    /** Gives it the buffers in which the source's other gauges have their readings, at the same positions. */
    public void compareWith(List<double[]> neighbours) {
        slowJumps.compareWith(neighbours);
    }

    /** Writes the levels of the samples from {@code from} up to {@code to}, or NaN and a cause where one is rejected. */
    public void run(double[] x, int from, int to, int end, double[] out, GaugeFault[] causes) {
        int i = from;
        while (i < to) {
            if (state() == State.COUNTING && !overRange.open()) {
                int stop = limits.admit(frame, x, i, to);
                double offset = levels.offset();
                for (; i < stop; i++) {
                    out[i] = x[i] - offset;
                }
            }
            if (i < to) {
                examine(x, i++, end, out, causes);
            }
        }
    }

    private void examine(double[] x, int i, int end, double[] out, GaugeFault[] causes) {
        double counted = x[i];
        boolean inSequence = (state() == State.COUNTING || state() == State.IN_PULSE) && !Double.isNaN(frame.last());
        GaugeFault cause;
        if (!connected(x[i])) {
            cause = overRange.blind(x[i], inSequence) ? beyondKnownLimit(i) : judge(x, i, end);
        } else if (overRange.returns(x, i, end, inSequence)) {
            cause = null;
            counted = overRange.peak(x[i]);
            backInRange(x, i, end);
        } else {
            cause = judge(x, i, end);
        }
        if (cause == null) {
            frame.addAll(x, i, i + 1);
            out[i] = counted - levels.offset();
        } else {
            out[i] = Double.NaN;
            causes[i] = cause;
            rejected++;
        }
    }

    private GaugeFault beyondKnownLimit(int i) {
        if (!quarantined()) {
            quarantine.begin(GaugeFault.SATURATED, lastLevel(), health.soundAt(i));
        }
        spikeLeft = 0;
        pulseLeft = 0;
        return fault(i, GaugeFault.SATURATED);
    }

    /** The gauge is sound and the load is falling, so whatever the blind samples began is over. */
    private void backInRange(double[] x, int i, int end) {
        missing = 0;
        pulseLeft = 0;
        quarantine.end();
        frame.resumeAt(x[i]);
        if (screening.enabled()) {
            limits.widenFor(ahead.after(x[i], x, i, end));
        }
        health.overRange(i, overRange.side());
    }

    /** The end of the samples from {@code from} on, up to {@code to}, that {@link #run} judges without looking ahead. */
    public int plainUpTo(double[] x, int from, int to) {
        int i = from;
        while (i < to && !connected(x[i])) {
            i++;
        }
        return i == from && state() == State.COUNTING && !overRange.open()
                ? limits.admissibleUpTo(frame, x, from, to)
                : i;
    }

    private State state() {
        if (spikeLeft > 0) {
            return State.IN_SPIKE;
        }
        if (pulseLeft > 0) {
            return State.IN_PULSE;
        }
        return quarantined() ? State.QUARANTINED : missing != 0 ? State.AFTER_GAP : State.COUNTING;
    }

    /** Whether a connected gauge could give this reading. */
    private boolean connected(double reading) {
        return Math.abs(reading) <= (screening.enabled() ? screening.maxReading() : Double.MAX_VALUE);
    }

    private @Nullable GaugeFault judge(double[] x, int i, int end) {
        double reading = x[i];
        if (Double.isNaN(reading)) {
            missing = Math.min(Math.max(missing, 0) + 1, missingAfter);
            pulseLeft = 0;
            quarantine.interrupt();
            return missing == missingAfter ? fault(i, GaugeFault.MISSING) : GaugeFault.MISSING;
        }
        State state = state();
        int missed = missing;
        missing = 0;
        if (!screening.enabled()) {
            return Double.isFinite(reading) ? null : fault(i, GaugeFault.SATURATED);
        }
        if (state != State.IN_SPIKE && !connected(reading)) {
            return disconnected(reading, i);
        }
        return switch (state) {
            case COUNTING -> Double.isNaN(frame.last()) ? afterGap(x, i, end, 0) : inSequence(x, i, end);
            case AFTER_GAP -> afterGap(x, i, end, missed);
            case IN_SPIKE -> spike(i, spikeLeft);
            case IN_PULSE -> pulse(pulseLeft);
            case QUARANTINED -> inQuarantine(x, i, end);
        };
    }

    private @Nullable GaugeFault inSequence(double[] x, int i, int end) {
        if (limits.stuckAt(x[i], frame)) {
            return fault(i, overRange.repeatsLimit() ? GaugeFault.SATURATED : GaugeFault.STUCK);
        }
        if (timing.fast() || !limits.noticeable(x[i] - frame.last())) {
            return byShape(x, i, end);
        }
        return switch (slowJumps.judge(x, i, end, health.soundAt(i))) {
            case LOAD -> byShape(x, i, end);
            case UNDECIDED -> undecided(x, i, end);
            case SPIKE -> spike(i, slowJumps.width());
            case DROPOUT -> fault(i, GaugeFault.SHORTED);
            case ERRATIC -> beginQuarantine(GaugeFault.ERRATIC, x, i, end);
        };
    }

    private @Nullable GaugeFault byShape(double[] x, int i, int end) {
        boolean mayBePulse = timing.fast() && limits.noticeable(x[i] - frame.last()) && !health.jumpyAt(i);
        int pulseLength = mayBePulse ? pulses.length(x, i, end, health.soundAt(i)) : 0;
        if (pulseLength > 0) {
            limits.widenTo(pulses.passingStep());
            return pulse(pulseLength);
        }
        GaugeFault cause = jumps.inSequence(x, i, end);
        if (cause == GaugeFault.SPIKE) {
            return spike(i, jumps.spikeWidth());
        }
        return cause == null ? null : beginQuarantine(cause, x, i, end);
    }

    private @Nullable GaugeFault undecided(double[] x, int i, int end) {
        GaugeFault cause = slowJumps.width() > 0 ? pulse(slowJumps.width() + 1) : byShape(x, i, end);
        if (cause == null) {
            health.undecided(i, x[i] - frame.last());
        }
        return cause;
    }

    private @Nullable GaugeFault pulse(int length) {
        pulseLeft = length - 1;
        return null;
    }

    private GaugeFault spike(int i, int width) {
        spikeLeft = width - 1;
        return fault(i, GaugeFault.SPIKE);
    }

    private GaugeFault disconnected(double reading, int i) {
        // A broken wire is an infinite resistance, which reads as tension.
        pulseLeft = 0;
        GaugeFault wiring = reading > 0 != inverted ? GaugeFault.OPEN : GaugeFault.SHORTED;
        GaugeFault cause = Double.isInfinite(reading) ? GaugeFault.SATURATED : wiring;
        if (!quarantined()) {
            quarantine.begin(cause, lastLevel(), health.soundAt(i));
        }
        quarantine.relapse(cause);
        return fault(i, cause);
    }

    /** Judges the first sample of all, and the first after missing ones. */
    private @Nullable GaugeFault afterGap(double[] x, int i, int end, int missed) {
        double maxStep = limits.maxStep();
        double unseen = JumpClassifier.UNSEEN_LOAD_MPA;
        double plausible = missed == UNKNOWN_GAP ? unseen : Math.min(unseen, maxStep * (missed + 1));
        GaugeFault cause = jumps.afterGap(x, i, end, missed == missingAfter ? 0 : plausible);
        if (cause != null) {
            return beginQuarantine(cause, x, i, end);
        }
        if (!(Math.abs(x[i] - frame.last()) <= maxStep)) {
            frame.resumeAt(x[i]);
        }
        return null;
    }

    /** The quarantine may release the very sample that begins it. */
    private @Nullable GaugeFault beginQuarantine(GaugeFault cause, double[] x, int i, int end) {
        quarantine.begin(cause, lastLevel(), health.soundAt(i));
        if (cause == GaugeFault.ZERO_STEP) {
            quarantine.stepped(jumps.stepTo(x[i]));
        }
        return inQuarantine(x, i, end);
    }

    private @Nullable GaugeFault inQuarantine(double[] x, int i, int end) {
        GaugeFault cause = quarantine.judge(x, i, end, limits.maxStep());
        if (cause != null) {
            return cause == GaugeFault.MISSING ? cause : fault(i, cause);
        }
        frame.resumeAt(x[i]);
        if (levels.offset() != quarantine.offsetBefore()) {
            String step = ChannelHealth.stress(levels.offset() - quarantine.offsetBefore());
            health.reject(i, GaugeFault.ZERO_STEP);
            health.note(i, "stepped by " + step + "; that is not counted as load");
            frame.clear();
            frame.forgetExtremes();
            limits.centre();
        }
        return null;
    }

    /** Makes a rejection a fault of the channel. A few missing samples are rejected, but are no fault. */
    private GaugeFault fault(int i, GaugeFault cause) {
        health.reject(i, cause);
        return cause;
    }

    /** Whether {@link #endFrame} would not look ahead. */
    public boolean plainFrame() {
        return !teaches() || !(loud(0) || profile.looksAhead(frame));
    }

    private boolean teaches() {
        return frame.mostlyFull(frameSize) && !quarantined();
    }

    /** Learns from the frame that ends before {@code x[next]}, if most of it was accepted. */
    public void endFrame(double[] x, int next, int end) {
        pulses.endFrame(teaches());
        if (!teaches()) {
            return;
        }
        double level = frame.mean() - levels.offset();
        double load = Double.isNaN(levels.rest()) ? 0 : Math.abs(level - levels.rest());
        if (tooNoisy(load, x, next, end)) {
            pulseLeft = 0;
            quarantine.begin(GaugeFault.NOISY, level, health.soundAt(next));
            return;
        }
        if (noisyFrames == 0 && !overRange.onPlateau()) {
            profile.learn(frame, ahead, x, next, end);
        }
        overRange.endFrame();
        levels.seeLoad(level, Math.sqrt(2) * frame.deviation());
        // Noise that sets in after a spike must not raise the very limit that it is measured by.
        limits.expect(health.soundAt(next) || !frame.white() ? frame.activity() : 0, load);
        if (pulses.passingStep() > 0) {
            limits.widenTo(pulses.passingStep());
        }
    }

    private double excessNoise(double load) {
        return Math.max(profile.excessNoise(), VIBRATION_SHARE * load);
    }

    private boolean loud(double load) {
        boolean judged = screening.enabled() && timing.fast() && profile.established();
        return judged && frame.noise() > screening.noise() && frame.noise() > excessNoise(load) && frame.white();
    }

    private boolean tooNoisy(double load, double[] x, int next, int end) {
        if (!loud(load)) {
            noisyFrames = 0;
            return false;
        }
        noisyFrames = Math.min(noisyFrames + 1, NOISY_FRAMES);
        double excess = excessNoise(load);
        return (noisyFrames == NOISY_FRAMES || frame.noise() > GROSS_NOISE * excess || !health.soundAt(next))
                && ahead.following(frame, x, next, end).ragged(excess / 2, profile.mayBeList())
                && (pulses.passingStep() == 0 || ahead.restless(LookAheadWindow.GLITCH_DEVIATIONS * profile.noise()));
    }

    /** Time has passed unseen, in which a train may have arrived and stopped. */
    public void interrupt() {
        missing = UNKNOWN_GAP;
        spikeLeft = 0;
        pulseLeft = 0;
        quarantine.interrupt();
        overRange.interrupt();
    }

    /** The gauge has rested, so the next load is measured by itself. */
    public void endLoad() {
        levels.endLoad(frame);
    }

    public boolean quarantined() {
        return quarantine.active();
    }

    /** Whether a step was counted as load, since the signal has no noise to show that it is a measured one. */
    public boolean keptStep() {
        return jumps.keptStep();
    }

    /** The level of the last accepted sample; NaN before the first. */
    public double lastLevel() {
        return frame.last() - levels.offset();
    }

    public FrameStatistics frame() {
        return frame;
    }

    public NoiseProfile profile() {
        return profile;
    }

    public RestingLevels levels() {
        return levels;
    }

    public AcceptanceLimits limits() {
        return limits;
    }

    public FaultQuarantine quarantine() {
        return quarantine;
    }

    /** The number of samples that were rejected since the last call. */
    public long takeRejected() {
        long taken = rejected;
        rejected = 0;
        return taken;
    }

    public void keep(WorkingValues values) {
        missing = values.group("screen").keep("missing", missing);
        spikeLeft = values.keep("spike_left", spikeLeft);
        noisyFrames = values.keep("noisy_frames", noisyFrames);
        pulseLeft = values.keep("pulse_left", pulseLeft);
        frame.keep(values.group("frame"));
        profile.keep(values);
        levels.keep(values);
        quarantine.keep(values);
        limits.keep(values);
        jumps.keep(values);
        pulses.keep(values);
        overRange.keep(values);
    }
}
