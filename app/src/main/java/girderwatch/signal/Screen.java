package girderwatch.signal;

import girderwatch.units.Dimension;

/**
 * Decides for each sample of one gauge whether it is counted.
 *
 * <p>A sample within the limits and close to the last is accepted by {@link Frame#addWhile} alone. Any other is judged
 * here by the shape of what follows it, and a fault that lasts is left to the {@link Quarantine}.
 */
final class Screen {
    /** What a train that arrived unseen may have added, in MPa. */
    private static final double UNSEEN_LOAD = 300;

    private static final int NOISY_FRAMES = 4;
    private static final int RESTARTED = -1;

    private final ChannelSpec spec;
    private final Screening limits;
    private final Timing timing;
    private final Health health;
    private final Frame frame = new Frame();
    private final Ahead ahead;
    private final Baseline baseline;
    private final Levels levels;
    private final Quarantine quarantine;
    private final Tolerance tolerance;
    private final int missingAfter;
    private final int narrowSpike;
    private int missing;
    private int spikeLeft;
    private int noisyFrames;
    private boolean keptStep;
    private double loneStep = Double.NaN;
    private long rejected;

    Screen(ChannelSpec spec, Timing timing, Health health) {
        this.spec = spec;
        this.timing = timing;
        this.health = health;
        limits = spec.screening();
        ahead = new Ahead(timing);
        baseline = new Baseline(spec);
        levels = new Levels(spec, timing);
        quarantine = new Quarantine(limits, timing, baseline, levels, ahead);
        missingAfter = Math.max(3, timing.samples(1));
        narrowSpike = Math.max(2, timing.samples(0.015));
        tolerance = new Tolerance(spec, timing, baseline, levels);
    }

    /** Starts from what a first pass through the record has learnt. */
    void prime(Survey.Traits traits) {
        baseline.adopt(traits.baseline(), traits.mostlySmooth());
        loneStep = traits.loneStep();
        tolerance.expect(Math.sqrt(2) * baseline.noise(), 0);
        if (!limits.enabled() || !Double.isNaN(frame.last())) {
            return;
        }
        // Random stresses may be a load that someone made up, but strains come from a gauge.
        if (traits.drowned() && spec.gauge().unit().dimension() != Dimension.STRESS) {
            quarantine.begin(Fault.NOISY, Double.NaN, true);
        } else if (baseline.established() && Math.abs(traits.first() - traits.typical()) > Quarantine.IMPOSSIBLE_JUMP) {
            quarantine.begin(Fault.SATURATED, traits.typical(), true);
        }
    }

    /** Writes the levels of the samples from {@code from} up to {@code to}, NaN where rejected. May look up to {@code end}. */
    void run(double[] x, int from, int to, int end, double[] out) {
        int i = from;
        while (i < to) {
            if (missing == 0 && spikeLeft == 0 && quarantine.cause() == null) {
                int stop = tolerance.admit(frame, x, i, to);
                double offset = levels.offset();
                for (; i < stop; i++) {
                    out[i] = x[i] - offset;
                }
            }
            if (i < to) {
                if (accepts(x, i, end)) {
                    frame.addAll(x, i, i + 1);
                    out[i] = x[i] - levels.offset();
                } else {
                    out[i] = Double.NaN;
                    rejected++;
                }
                i++;
            }
        }
    }

    private boolean accepts(double[] x, int i, int end) {
        double value = x[i];
        if (Double.isNaN(value)) {
            missing = Math.min(Math.max(missing, 0) + 1, missingAfter);
            quarantine.interrupt();
            return missing == missingAfter && reject(i, Fault.MISSING);
        }
        int missed = missing;
        missing = 0;
        if (!limits.enabled()) {
            return Double.isFinite(value) || reject(i, Fault.SATURATED);
        }
        if (spikeLeft > 0) {
            spikeLeft--;
            return reject(i, Fault.SPIKE);
        }
        if (!(Math.abs(value) <= limits.maxReading())) {
            return outOfRange(value, i);
        }
        if (quarantine.cause() != null) {
            return released(x, i, end);
        }
        if (missed != 0 || Double.isNaN(frame.last())) {
            return resumes(x, i, end, missed);
        }
        if (tolerance.stuckAt(value, frame)) {
            return reject(i, Fault.STUCK);
        }
        if (!tolerance.inBounds(value)) {
            return hold(Fault.SATURATED, x, i, end);
        }
        return judgeChange(x, i, end);
    }

    private boolean judgeChange(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        double change = x[i] - frame.last();
        if (Math.abs(change) > maxStep) {
            return Math.abs(change - frame.slope()) <= maxStep / 2 || isLoad(x, i, end);
        }
        if (tolerance.noticeable(change) && ahead.following(frame, x, i, end).ragged(maxStep, false)) {
            return hold(Fault.ERRATIC, x, i, end);
        }
        return true;
    }

    private boolean outOfRange(double value, int i) {
        // A broken wire is a resistance without end, which reads as tension.
        boolean tension = value > 0 != spec.gauge().invert();
        Fault cause = Double.isInfinite(value) ? Fault.SATURATED : tension ? Fault.OPEN : Fault.SHORTED;
        if (quarantine.cause() == null) {
            quarantine.begin(cause, lastLevel(), health.soundAt(i));
        }
        quarantine.relapse(cause);
        return reject(i, cause);
    }

    /** Judges the first sample of all, and the first after missing ones. */
    private boolean resumes(double[] x, int i, int end, int missed) {
        double maxStep = tolerance.maxStep();
        double jump = Math.abs(x[i] - frame.last());
        ahead.load(x[i], x, i, end);
        if (baseline.lively() && ahead.flat()) {
            return hold(Fault.STUCK, x, i, end);
        }
        boolean orderly = ahead.calm(maxStep) || ahead.loadLike();
        if (baseline.established() && !orderly && !(jump <= maxStep) && (baseline.noisy() || opensBadly(x, i, end))) {
            return hold(Fault.SPIKE, x, i, end);
        }
        double plausible = missed == RESTARTED ? UNSEEN_LOAD : Math.min(UNSEEN_LOAD, maxStep * (missed + 1));
        if (baseline.noisy() && jump > (missed == missingAfter ? maxStep : Math.max(maxStep, plausible))) {
            return hold(Fault.MISSING, x, i, end);
        }
        if (!(jump <= maxStep)) {
            frame.resumeAt(x[i]);
        }
        return true;
    }

    private boolean opensBadly(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        if (!timing.fast() || i + 2 >= end) {
            return false;
        }
        return ahead.load(x[i], x, i + 1, Math.min(end, i + 1 + timing.lookAhead()))
                        .ragged(maxStep / 4, baseline.mayBeList())
                || (Math.abs(x[i + 1] - x[i]) > maxStep
                        && Math.abs(x[i + 2] - x[i + 1]) < 1
                        && Math.abs(x[i]) > Math.abs(x[i + 1]));
    }

    /** Judges a sample that is unusually far from the last. */
    private boolean isLoad(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        ahead.following(frame, x, i, end);
        boolean shaped = health.jumpyAt(i) ? ahead.sinusoid() : ahead.loadLike();
        if (!baseline.established() || (shaped && tolerance.inBounds(ahead))) {
            tolerance.widenFor(ahead);
            return true;
        }
        if (timing.fast() && ahead.ragged(maxStep / 4, baseline.mayBeList())) {
            return hold(Fault.ERRATIC, x, i, end);
        }
        int widest = timing.lookAhead() - 3;
        int width = ahead.spikeWidth(
                maxStep, baseline.noisy() ? widest : Math.min(widest, narrowSpike), baseline.mayBeList());
        if (width > 0) {
            spikeLeft = width - 1;
            return reject(i, Fault.SPIKE);
        }
        if (!baseline.noisy() && x[i] != loneStep && Math.abs(x[i] - frame.last()) <= Quarantine.IMPOSSIBLE_JUMP) {
            keptStep |= ahead.calm(maxStep);
            if (ahead.ragged(maxStep / 4, false)) {
                tolerance.widenFor(ahead);
                baseline.seeList();
            }
            return true;
        }
        return survivesStep(x, i, end);
    }

    /** Judges a jump after which the signal stays away. */
    private boolean survivesStep(double[] x, int i, int end) {
        double maxStep = tolerance.maxStep();
        double jump = x[i] - frame.last();
        boolean frozen = baseline.lively() && ahead.flat();
        if ((frozen || spec.gauge().electrical()) && levels.shorted(x[i])) {
            return hold(Fault.SHORTED, x, i, end);
        }
        boolean sound = health.soundAt(i);
        if (sound && !frozen && ahead.calm(maxStep) && levels.near(x[i] - levels.offset(), levels.rest())) {
            return true;
        }
        if (frozen || (baseline.lively() && frame.flatRun() >= 4)) {
            return hold(Math.abs(jump) > UNSEEN_LOAD ? Fault.SATURATED : Fault.STUCK, x, i, end);
        }
        if (health.jumpyAt(i) && !levels.near(levels.offset() + jump, levels.formerOffset())) {
            return hold(Fault.ERRATIC, x, i, end);
        }
        quarantine.begin(Fault.ZERO_STEP, lastLevel(), sound);
        loneStep = Double.NaN;
        quarantine.stepped(jump - (ahead.calm(maxStep) ? ahead.slope() : 0));
        return released(x, i, end);
    }

    private boolean hold(Fault cause, double[] x, int i, int end) {
        quarantine.begin(cause, lastLevel(), health.soundAt(i));
        return released(x, i, end);
    }

    private boolean released(double[] x, int i, int end) {
        if (!quarantine.releases(x, i, end, tolerance.maxStep())) {
            Fault cause = quarantine.cause();
            return cause != null && cause != Fault.MISSING && reject(i, cause);
        }
        frame.resumeAt(x[i]);
        double offset = quarantine.offsetBefore();
        if (levels.offset() != offset) {
            health.reject(i, Fault.ZERO_STEP);
            health.note(i, "stepped by " + Health.stress(levels.offset() - offset) + "; that is not counted as load");
            frame.clear();
            tolerance.centre();
        }
        return true;
    }

    private boolean reject(int i, Fault cause) {
        health.reject(i, cause);
        return false;
    }

    /** Learns from the frame that ends before {@code x[next]}, if most of it was accepted. */
    void endFrame(double[] x, int next, int end) {
        if (2 * frame.count() < timing.frame() || quarantine.cause() != null) {
            return;
        }
        double load = Math.abs(frame.mean() - levels.offset() - levels.rest());
        load = Double.isNaN(load) ? 0 : load;
        if (tooNoisy(load, x, next, end)) {
            quarantine.begin(Fault.NOISY, frame.mean() - levels.offset(), health.soundAt(next));
            return;
        }
        if (noisyFrames == 0) {
            baseline.learn(frame, ahead, x, next, end);
        }
        levels.seeLoad(frame.mean() - levels.offset(), Math.sqrt(2) * frame.deviation());
        // Noise that sets in after a spike must not raise the very limit that it is measured by.
        tolerance.expect(health.soundAt(next) || !frame.white() ? frame.activity() : 0, load);
    }

    private boolean tooNoisy(double load, double[] x, int next, int end) {
        double excess = Math.max(baseline.excessNoise(), 0.1 * load);
        boolean judged = limits.enabled() && timing.fast() && baseline.established();
        if (!(judged && frame.noise() > excess && frame.white())) {
            noisyFrames = 0;
            return false;
        }
        // Rails ring as a train arrives, so a little too much noise is a fault only if it lasts.
        noisyFrames = Math.min(noisyFrames + 1, NOISY_FRAMES);
        return (noisyFrames == NOISY_FRAMES || frame.noise() > 3 * excess || !health.soundAt(next))
                && ahead.following(frame, x, next, end).ragged(excess / 2, baseline.mayBeList());
    }

    /** Time has passed unseen, in which a train may have arrived and stopped. */
    void interrupt() {
        missing = RESTARTED;
        spikeLeft = 0;
        quarantine.interrupt();
    }

    double lastLevel() {
        return frame.last() - levels.offset();
    }

    Frame frame() {
        return frame;
    }

    Baseline baseline() {
        return baseline;
    }

    Levels levels() {
        return levels;
    }

    Tolerance tolerance() {
        return tolerance;
    }

    Quarantine quarantine() {
        return quarantine;
    }

    /** Whether a sudden step was counted as load, since the signal has no noise to show it to be a measured one. */
    boolean keptStep() {
        return keptStep;
    }

    /** The samples rejected since the last call. */
    long takeRejected() {
        long taken = rejected;
        rejected = 0;
        return taken;
    }

    void pass(Tape tape) {
        frame.pass(tape);
        baseline.pass(tape);
        levels.pass(tape);
        quarantine.pass(tape);
        tolerance.pass(tape);
        loneStep = tape.pass(loneStep);
        missing = tape.pass(missing);
        spikeLeft = tape.pass(spikeLeft);
        noisyFrames = tape.pass(noisyFrames);
        keptStep = tape.pass(keptStep);
    }
}
