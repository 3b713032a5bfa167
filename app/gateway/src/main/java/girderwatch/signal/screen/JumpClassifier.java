package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.WorkingValues;
import org.jspecify.annotations.Nullable;

/**
 * Tells load from a fault by the shape of what follows a sudden change. Load rises over several samples, or swings
 * like a sine; a fault leaps.
 *
 * <p>Each judgement is of {@code x[i]}, may look up to {@code end}, and gives null for load.
 */
public final class JumpClassifier {
    /** What a train that arrived unseen may have added, in MPa. */
    static final double UNSEEN_LOAD = 300;

    /** The jump from which a signal without noise, too, is taken to be faulty, in MPa. */
    static final double IMPOSSIBLE = 600;

    private final boolean electrical;
    private final Timing timing;
    private final ChannelHealth health;
    private final FrameStatistics frame;
    private final LookAheadWindow ahead;
    private final NoiseProfile baseline;
    private final RestingLevels levels;
    private final AcceptanceLimits tolerance;
    private final int widestSpike;
    private final int widestSpikeWithoutNoise;
    private double loneStep = Double.NaN;
    private boolean keptStep;

    JumpClassifier(
            ChannelSpec spec,
            Timing timing,
            ChannelHealth health,
            FrameStatistics frame,
            NoiseProfile baseline,
            RestingLevels levels,
            AcceptanceLimits tolerance) {
        this.timing = timing;
        this.health = health;
        this.frame = frame;
        this.baseline = baseline;
        this.levels = levels;
        this.tolerance = tolerance;
        electrical = spec.gauge().electrical();
        ahead = new LookAheadWindow(timing);
        widestSpike = timing.lookAhead() - 3;
        widestSpikeWithoutNoise = Math.min(widestSpike, Math.max(2, timing.samples(0.015)));
    }

    /** A first pass has found that the step to this reading is no load, though the record has no noise. */
    void expectLoneStep(double reading) {
        loneStep = reading;
    }

    /** Judges a sample that follows the last accepted one. */
    @Nullable
    GaugeFault inSequence(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        double change = x[i] - frame.last();
        if (Math.abs(change) > maxStep) {
            return Math.abs(change - frame.slope()) <= maxStep / 2 ? null : jump(x, i, end);
        }
        boolean burst = tolerance.noticeable(change)
                && ahead.following(frame, x, i, end).ragged(maxStep);
        return burst ? GaugeFault.ERRATIC : null;
    }

    /**
     * Judges the first sample of all, and the first after missing ones.
     *
     * @param plausible how far load may have moved meanwhile, in MPa
     */
    @Nullable
    GaugeFault afterGap(double[] x, int i, int end, double plausible) {
        double maxStep = tolerance.maxStep();
        double jump = Math.abs(x[i] - frame.last());
        ahead.load(x[i], x, i, end);
        if (baseline.lively() && ahead.flat()) {
            return GaugeFault.STUCK;
        }
        boolean orderly = ahead.calm(maxStep) || ahead.loadLike();
        if (baseline.established() && !orderly && !(jump <= maxStep) && (baseline.noisy() || opensBadly(x, i, end))) {
            return GaugeFault.SPIKE;
        }
        return baseline.noisy() && jump > Math.max(maxStep, plausible) ? GaugeFault.MISSING : null;
    }

    /** Whether a signal without noise begins with a burst of it, or with a spike. */
    private boolean opensBadly(double[] x, int i, int end) {
        if (!timing.fast() || i + 2 >= end) {
            return false;
        }
        double maxStep = tolerance.maxStep();
        boolean spike = Math.abs(x[i + 1] - x[i]) > maxStep
                && Math.abs(x[i + 2] - x[i + 1]) < 1
                && Math.abs(x[i]) > Math.abs(x[i + 1]);
        ahead.load(x[i], x, i + 1, Math.min(end, i + 1 + timing.lookAhead()));
        return spike || ahead.raggedFor(baseline, maxStep / 4);
    }

    private @Nullable GaugeFault jump(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        ahead.following(frame, x, i, end);
        boolean shaped = health.jumpyAt(i) ? ahead.sinusoid() : ahead.loadLike();
        if (!baseline.established() || (shaped && tolerance.inBounds(ahead))) {
            tolerance.widenFor(ahead);
            return null;
        }
        if (timing.fast() && ahead.raggedFor(baseline, maxStep / 4)) {
            return GaugeFault.ERRATIC;
        }
        if (spikeWidth() > 0) {
            return GaugeFault.SPIKE;
        }
        if (baseline.noisy() || x[i] == loneStep || Math.abs(x[i] - frame.last()) > IMPOSSIBLE) {
            return lasting(x[i], i);
        }
        keptStep |= ahead.calm(maxStep);
        if (ahead.ragged(maxStep / 4)) {
            tolerance.widenFor(ahead);
            baseline.seeList();
        }
        return null;
    }

    /** Judges a jump after which the signal stays away. */
    private @Nullable GaugeFault lasting(double reading, int at) {
        double jump = reading - frame.last();
        boolean frozen = baseline.lively() && ahead.flat();
        if ((frozen || electrical) && levels.shorted(reading)) {
            return GaugeFault.SHORTED;
        }
        boolean backAtRest = ahead.calm(tolerance.maxStep()) && levels.near(reading - levels.offset(), levels.rest());
        if (backAtRest && !frozen && health.soundAt(at)) {
            return null;
        }
        if (frozen || (baseline.lively() && frame.flatRun() >= 4)) {
            return Math.abs(jump) > UNSEEN_LOAD ? GaugeFault.SATURATED : GaugeFault.STUCK;
        }
        if (health.jumpyAt(at) && !levels.near(levels.offset() + jump, levels.formerOffset())) {
            return GaugeFault.ERRATIC;
        }
        loneStep = Double.NaN;
        return GaugeFault.ZERO_STEP;
    }

    /** For how many samples the jump that was judged last is away; 0 if it is no spike. */
    int spikeWidth() {
        int widest = baseline.noisy() ? widestSpike : widestSpikeWithoutNoise;
        return ahead.spikeWidth(tolerance.maxStep(), widest, baseline.mayBeList());
    }

    /** The size of the zero step that was judged last, less what load added in that interval. */
    double stepTo(double reading) {
        return reading - frame.last() - (ahead.calm(tolerance.maxStep()) ? ahead.slope() : 0);
    }

    /** Whether a sudden step was counted as load, since the signal has no noise to show it to be a measured one. */
    public boolean keptStep() {
        return keptStep;
    }

    void passLoneStep(WorkingValues tape) {
        loneStep = tape.pass(loneStep);
    }

    void passKeptStep(WorkingValues tape) {
        keptStep = tape.pass(keptStep);
    }
}
