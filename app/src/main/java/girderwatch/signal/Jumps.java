package girderwatch.signal;

import org.jspecify.annotations.Nullable;

/**
 * Tells load from a fault by the shape of what follows a sudden change. Load rises over several samples, or swings
 * like a sine; a fault leaps.
 *
 * <p>Each judgement is of {@code x[i]}, may look up to {@code end}, and gives null for load.
 */
final class Jumps {
    /** What a train that arrived unseen may have added, in MPa. */
    static final double UNSEEN_LOAD = 300;

    /** The jump from which a signal without noise, too, is taken to be faulty, in MPa. */
    static final double IMPOSSIBLE = 600;

    private final boolean electrical;
    private final Timing timing;
    private final Health health;
    private final Frame frame;
    private final Ahead ahead;
    private final Baseline baseline;
    private final Levels levels;
    private final Tolerance tolerance;
    private final int widestSpike;
    private final int widestSpikeWithoutNoise;
    private double loneStep = Double.NaN;
    private boolean keptStep;

    Jumps(
            ChannelSpec spec,
            Timing timing,
            Health health,
            Frame frame,
            Baseline baseline,
            Levels levels,
            Tolerance tolerance) {
        this.timing = timing;
        this.health = health;
        this.frame = frame;
        this.baseline = baseline;
        this.levels = levels;
        this.tolerance = tolerance;
        electrical = spec.gauge().electrical();
        ahead = new Ahead(timing);
        widestSpike = timing.lookAhead() - 3;
        widestSpikeWithoutNoise = Math.min(widestSpike, Math.max(2, timing.samples(0.015)));
    }

    /** A first pass has found that the step to this reading is no load, though the record has no noise. */
    void expectLoneStep(double reading) {
        loneStep = reading;
    }

    /** Judges a sample that follows the last accepted one. */
    @Nullable
    Fault inSequence(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        double change = x[i] - frame.last();
        if (Math.abs(change) > maxStep) {
            return Math.abs(change - frame.slope()) <= maxStep / 2 ? null : jump(x, i, end);
        }
        boolean burst = tolerance.noticeable(change)
                && ahead.following(frame, x, i, end).ragged(maxStep);
        return burst ? Fault.ERRATIC : null;
    }

    /**
     * Judges the first sample of all, and the first after missing ones.
     *
     * @param plausible how far load may have moved meanwhile, in MPa
     */
    @Nullable
    Fault afterGap(double[] x, int i, int end, double plausible) {
        double maxStep = tolerance.maxStep();
        double jump = Math.abs(x[i] - frame.last());
        ahead.load(x[i], x, i, end);
        if (baseline.lively() && ahead.flat()) {
            return Fault.STUCK;
        }
        boolean orderly = ahead.calm(maxStep) || ahead.loadLike();
        if (baseline.established() && !orderly && !(jump <= maxStep) && (baseline.noisy() || opensBadly(x, i, end))) {
            return Fault.SPIKE;
        }
        return baseline.noisy() && jump > Math.max(maxStep, plausible) ? Fault.MISSING : null;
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

    private @Nullable Fault jump(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        ahead.following(frame, x, i, end);
        boolean shaped = health.jumpyAt(i) ? ahead.sinusoid() : ahead.loadLike();
        if (!baseline.established() || (shaped && tolerance.inBounds(ahead))) {
            tolerance.widenFor(ahead);
            return null;
        }
        if (timing.fast() && ahead.raggedFor(baseline, maxStep / 4)) {
            return Fault.ERRATIC;
        }
        if (spikeWidth() > 0) {
            return Fault.SPIKE;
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
    private @Nullable Fault lasting(double reading, int at) {
        double jump = reading - frame.last();
        boolean frozen = baseline.lively() && ahead.flat();
        if ((frozen || electrical) && levels.shorted(reading)) {
            return Fault.SHORTED;
        }
        boolean backAtRest = ahead.calm(tolerance.maxStep()) && levels.near(reading - levels.offset(), levels.rest());
        if (backAtRest && !frozen && health.soundAt(at)) {
            return null;
        }
        if (frozen || (baseline.lively() && frame.flatRun() >= 4)) {
            return Math.abs(jump) > UNSEEN_LOAD ? Fault.SATURATED : Fault.STUCK;
        }
        if (health.jumpyAt(at) && !levels.near(levels.offset() + jump, levels.formerOffset())) {
            return Fault.ERRATIC;
        }
        loneStep = Double.NaN;
        return Fault.ZERO_STEP;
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
    boolean keptStep() {
        return keptStep;
    }

    void passLoneStep(Tape tape) {
        loneStep = tape.pass(loneStep);
    }

    void passKeptStep(Tape tape) {
        keptStep = tape.pass(keptStep);
    }
}
