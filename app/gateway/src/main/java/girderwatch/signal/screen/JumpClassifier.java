package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.state.WorkingValues;
import org.jspecify.annotations.Nullable;

/**
 * Tells load from a fault by the shape of what follows a jump. Load rises over several samples, or swings like a sine,
 * and a fault leaps. Each judgement is of {@code x[i]}, may look up to {@code end}, and gives null for load.
 */
final class JumpClassifier {
    /** What a train that arrived unseen may have added. */
    static final double UNSEEN_LOAD_MPA = 300;
    /** The jump from which a signal without noise, too, is taken to be faulty. */
    static final double IMPOSSIBLE_MPA = 600;
    /** Among erratic samples, a step of this share of a jump counts as a leap. */
    static final double LEAP_SHARE = 0.25;
    /** Without noise, anything wider than this may be a computed pulse. */
    private static final double MAX_NOISELESS_SPIKE_SECONDS = 0.015;
    /** A record's first sample is a spike only if the next two agree within this. */
    private static final double SETTLED_MPA = 1;
    /** A lively signal that jumps after so many repeats was stuck. */
    private static final int STUCK_REPEATS = 4;

    private final boolean electrical;
    private final SampleTiming timing;
    private final ChannelHealth health;
    private final FrameStatistics frame;
    private final LookAheadWindow ahead;
    private final NoiseProfile profile;
    private final RestingLevels levels;
    private final AcceptanceLimits limits;
    private final int maxNoiselessSpikeWidth;
    private double loneStep = Double.NaN;
    private boolean keptStep;

    JumpClassifier(ChannelSpec spec, SampleTiming timing, ChannelHealth health, SampleScreen screen) {
        this.timing = timing;
        this.health = health;
        frame = screen.frame();
        profile = screen.profile();
        levels = screen.levels();
        limits = screen.limits();
        electrical = spec.gauge().electrical();
        ahead = new LookAheadWindow(timing);
        maxNoiselessSpikeWidth =
                Math.min(ahead.maxSpikeWidth(), Math.max(2, timing.samples(MAX_NOISELESS_SPIKE_SECONDS)));
    }

    /** A first pass has found that the step to this reading is no load, though the record has no noise. */
    void expectLoneStep(double reading) {
        loneStep = reading;
    }

    /** Judges a sample that follows the last accepted one. */
    @Nullable
    GaugeFault inSequence(double[] x, int i, int end) {
        double maxStep = limits.maxStep();
        double step = x[i] - frame.last();
        if (!limits.inBounds(x[i])) {
            ahead.following(frame, x, i, end);
            return glitchWidth() > 0 ? GaugeFault.SPIKE : GaugeFault.SATURATED;
        }
        if (Math.abs(step) > maxStep) {
            boolean continuesRamp = Math.abs(step - frame.slope()) <= maxStep / 2;
            return continuesRamp ? null : jump(x, i, end);
        }
        boolean burst = timing.fast()
                && limits.noticeable(step)
                && ahead.following(frame, x, i, end).ragged(maxStep, false);
        return burst ? GaugeFault.ERRATIC : null;
    }

    /** Judges the first sample of all, or the first after a gap in which load may have moved by {@code plausible}. */
    @Nullable
    GaugeFault afterGap(double[] x, int i, int end, double plausible) {
        double maxStep = limits.maxStep();
        double jump = Math.abs(x[i] - frame.last());
        ahead.after(x[i], x, i, end);
        if (profile.lively() && ahead.flat()) {
            return GaugeFault.STUCK;
        }
        boolean orderly = ahead.calm(maxStep) || ahead.loadLike();
        if (profile.established() && !orderly && !(jump <= maxStep) && (profile.noisy() || opensBadly(x, i, end))) {
            return GaugeFault.SPIKE;
        }
        // A zero that has stepped may have stepped back unseen.
        boolean steppedBack = levels.near(x[i] - levels.formerOffset(), frame.last() - levels.offset());
        return profile.noisy() && jump > Math.max(maxStep, steppedBack ? 0 : plausible) ? GaugeFault.MISSING : null;
    }

    /** Whether a signal without noise begins with a burst of it, or with a spike. */
    private boolean opensBadly(double[] x, int i, int end) {
        if (!timing.fast() || i + 2 >= end) {
            return false;
        }
        double maxStep = limits.maxStep();
        boolean spike = Math.abs(x[i + 1] - x[i]) > maxStep
                && Math.abs(x[i + 2] - x[i + 1]) < SETTLED_MPA
                && Math.abs(x[i]) > Math.abs(x[i + 1]);
        ahead.after(x[i], x, i + 1, Math.min(end, i + 1 + timing.lookAhead()));
        return spike || ahead.ragged(LEAP_SHARE * maxStep, profile.mayBeList());
    }

    private @Nullable GaugeFault jump(double[] x, int i, int end) {
        double maxStep = limits.maxStep();
        ahead.following(frame, x, i, end);
        boolean shaped = health.jumpyAt(i) ? ahead.sinusoid() : ahead.loadLike();
        if (!profile.established() || (shaped && limits.inBounds(ahead))) {
            limits.widenFor(ahead);
            return null;
        }
        if (glitchWidth() > 0) {
            return GaugeFault.SPIKE;
        }
        if (timing.fast() && ahead.ragged(LEAP_SHARE * maxStep, profile.mayBeList())) {
            return GaugeFault.ERRATIC;
        }
        if (spikeWidth() > 0) {
            return GaugeFault.SPIKE;
        }
        if (profile.noisy() || x[i] == loneStep || Math.abs(x[i] - frame.last()) > IMPOSSIBLE_MPA) {
            return lasting(x[i], i);
        }
        keptStep |= ahead.calm(maxStep);
        if (ahead.ragged(LEAP_SHARE * maxStep, false)) {
            limits.widenFor(ahead);
            profile.seeList();
        }
        return null;
    }

    /** Judges a jump after which the signal stays away. */
    private @Nullable GaugeFault lasting(double reading, int at) {
        double jump = reading - frame.last();
        boolean frozen = profile.lively() && ahead.flat();
        if ((frozen || electrical) && levels.shorted(reading)) {
            return GaugeFault.SHORTED;
        }
        boolean backAtRest = ahead.calm(limits.maxStep()) && levels.near(reading - levels.offset(), levels.rest());
        if (backAtRest && !frozen && health.soundAt(at)) {
            return null;
        }
        if (frozen || (profile.lively() && frame.flatRun() >= STUCK_REPEATS)) {
            return Math.abs(jump) > UNSEEN_LOAD_MPA ? GaugeFault.SATURATED : GaugeFault.STUCK;
        }
        if (health.jumpyAt(at) && !levels.near(levels.offset() + jump, levels.formerOffset())) {
            return GaugeFault.ERRATIC;
        }
        loneStep = Double.NaN;
        return GaugeFault.ZERO_STEP;
    }

    /** For how many samples the jump that was judged last is away; 0 if it is no spike. */
    int spikeWidth() {
        int maxWidth = profile.noisy() ? ahead.maxSpikeWidth() : maxNoiselessSpikeWidth;
        return glitchWidth() > 0 ? glitchWidth() : ahead.spikeWidth(limits.maxStep(), maxWidth, profile.mayBeList());
    }

    /** A glitch is a spike whatever follows it, so that a second one soon after costs no sound samples. */
    private int glitchWidth() {
        return profile.noisy() ? ahead.glitchWidth(frame.recentStep(), profile.noise()) : 0;
    }

    /** The size of the zero step that was judged last, less what load added in that interval. */
    double stepTo(double reading) {
        return reading - frame.last() - (ahead.calm(limits.maxStep()) ? ahead.slope() : 0);
    }

    /** Whether a step was counted as load, since the signal has no noise to show that it is a measured one. */
    boolean keptStep() {
        return keptStep;
    }

    void keep(WorkingValues values) {
        loneStep = values.group("jumps").keep("lone_step", loneStep);
        keptStep = values.keep("kept_step", keptStep);
    }
}
