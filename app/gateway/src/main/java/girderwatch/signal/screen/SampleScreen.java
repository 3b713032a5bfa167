package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.WorkingValues;

/**
 * Decides for each sample of one gauge whether it is counted.
 *
 * <p>A sample within the limits and close to the last is accepted by {@link FrameStatistics#addWhile} alone. A sudden change is
 * judged by {@link JumpClassifier}, and a fault that lasts is left to the {@link FaultQuarantine}.
 */
public final class SampleScreen {
    private static final int NOISY_FRAMES = 4;
    /** Stands for the number of missing samples after a gap of unknown length. */
    private static final int RESTARTED = -1;

    private final boolean inverted;
    private final Screening limits;
    private final Timing timing;
    private final ChannelHealth health;
    private final FrameStatistics frame = new FrameStatistics();
    private final LookAheadWindow ahead;
    private final NoiseProfile baseline;
    private final RestingLevels levels;
    private final FaultQuarantine quarantine;
    private final AcceptanceLimits tolerance;
    private final JumpClassifier jumps;
    private final int missingAfter;
    private int missing;
    private int spikeLeft;
    private int noisyFrames;
    private long rejected;

    public SampleScreen(ChannelSpec spec, Timing timing, ChannelHealth health) {
        inverted = spec.gauge().invert();
        this.timing = timing;
        this.health = health;
        limits = spec.screening();
        ahead = new LookAheadWindow(timing);
        baseline = new NoiseProfile(spec);
        levels = new RestingLevels(spec, timing);
        quarantine = new FaultQuarantine(limits, timing, baseline, levels, ahead);
        missingAfter = Math.max(3, timing.samples(1));
        tolerance = new AcceptanceLimits(spec, timing, baseline, levels);
        jumps = new JumpClassifier(spec, timing, health, frame, baseline, levels, tolerance);
    }

    /** Starts from what a first pass through the record has learnt. */
    public void prime(RecordTraits traits) {
        baseline.adopt(traits.baseline(), traits.mostlySmooth());
        jumps.expectLoneStep(traits.loneStep());
        tolerance.expect(traits.activity(), 0);
        if (!limits.enabled() || !Double.isNaN(frame.last())) {
            return;
        }
        if (traits.drowned()) {
            quarantine.begin(GaugeFault.NOISY, Double.NaN, true);
        } else if (baseline.established() && traits.opensFarOff()) {
            quarantine.begin(GaugeFault.SATURATED, traits.typical(), true);
        }
    }

    /** Writes the levels of the samples from {@code from} up to {@code to}, NaN where rejected. May look up to {@code end}. */
    public void run(double[] x, int from, int to, int end, double[] out) {
        int i = from;
        while (i < to) {
            if (undisturbed()) {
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

    /** The end of the samples from {@code from} on, up to {@code to}, that {@link #run} judges without looking ahead. */
    public int plainUpTo(double[] x, int from, int to) {
        if (!limits.enabled()) {
            return to;
        }
        int i = from;
        while (i < to && !inRange(x[i])) {
            i++;
        }
        return i == from && undisturbed() ? tolerance.admissibleUpTo(frame, x, from, to) : i;
    }

    private boolean undisturbed() {
        return missing == 0 && spikeLeft == 0 && quarantine.cause() == null;
    }

    private boolean inRange(double reading) {
        return Math.abs(reading) <= limits.maxReading();
    }

    private boolean accepts(double[] x, int i, int end) {
        double value = x[i];
        if (Double.isNaN(value)) {
            missing = Math.min(Math.max(missing, 0) + 1, missingAfter);
            quarantine.interrupt();
            return missing == missingAfter && reject(i, GaugeFault.MISSING);
        }
        int missed = missing;
        missing = 0;
        if (!limits.enabled()) {
            return Double.isFinite(value) || reject(i, GaugeFault.SATURATED);
        }
        if (spikeLeft > 0) {
            spikeLeft--;
            return reject(i, GaugeFault.SPIKE);
        }
        if (!inRange(value)) {
            return outOfRange(value, i);
        }
        if (quarantine.cause() != null) {
            return released(x, i, end);
        }
        if (missed != 0 || Double.isNaN(frame.last())) {
            return resumes(x, i, end, missed);
        }
        if (tolerance.stuckAt(value, frame)) {
            return reject(i, GaugeFault.STUCK);
        }
        if (!tolerance.inBounds(value)) {
            return hold(GaugeFault.SATURATED, x, i, end);
        }
        GaugeFault fault = jumps.inSequence(x, i, end);
        if (fault == GaugeFault.SPIKE) {
            spikeLeft = jumps.spikeWidth() - 1;
            return reject(i, fault);
        }
        return fault == null || hold(fault, x, i, end);
    }

    private boolean outOfRange(double value, int i) {
        // A broken wire is a resistance without end, which reads as tension.
        boolean tension = value > 0 != inverted;
        GaugeFault cause =
                Double.isInfinite(value) ? GaugeFault.SATURATED : tension ? GaugeFault.OPEN : GaugeFault.SHORTED;
        if (quarantine.cause() == null) {
            quarantine.begin(cause, lastLevel(), health.soundAt(i));
        }
        quarantine.relapse(cause);
        return reject(i, cause);
    }

    /** Judges the first sample of all, and the first after missing ones. */
    private boolean resumes(double[] x, int i, int end, int missed) {
        double maxStep = tolerance.maxStep();
        double plausible = missed == RESTARTED
                ? JumpClassifier.UNSEEN_LOAD
                : Math.min(JumpClassifier.UNSEEN_LOAD, maxStep * (missed + 1));
        GaugeFault fault = jumps.afterGap(x, i, end, missed == missingAfter ? 0 : plausible);
        if (fault != null) {
            return hold(fault, x, i, end);
        }
        if (!(Math.abs(x[i] - frame.last()) <= maxStep)) {
            frame.resumeAt(x[i]);
        }
        return true;
    }

    /** Begins a quarantine, and tells whether it lets this very sample go. */
    private boolean hold(GaugeFault cause, double[] x, int i, int end) {
        quarantine.begin(cause, lastLevel(), health.soundAt(i));
        if (cause == GaugeFault.ZERO_STEP) {
            quarantine.stepped(jumps.stepTo(x[i]));
        }
        return released(x, i, end);
    }

    private boolean released(double[] x, int i, int end) {
        if (!quarantine.releases(x, i, end, tolerance.maxStep())) {
            GaugeFault cause = quarantine.cause();
            return cause != null && cause != GaugeFault.MISSING && reject(i, cause);
        }
        frame.resumeAt(x[i]);
        double offset = quarantine.offsetBefore();
        if (levels.offset() != offset) {
            health.reject(i, GaugeFault.ZERO_STEP);
            health.note(
                    i,
                    "stepped by " + ChannelHealth.stress(levels.offset() - offset) + "; that is not counted as load");
            frame.clear();
            tolerance.centre();
        }
        return true;
    }

    private boolean reject(int i, GaugeFault cause) {
        health.reject(i, cause);
        return false;
    }

    /** Whether {@link #endFrame} would not look ahead. */
    public boolean plainFrame() {
        return !teaches() || !(loud(0) || baseline.looksAhead(frame));
    }

    private boolean teaches() {
        return 2 * frame.count() >= timing.frame() && quarantine.cause() == null;
    }

    /** Learns from the frame that ends before {@code x[next]}, if most of it was accepted. */
    public void endFrame(double[] x, int next, int end) {
        if (!teaches()) {
            return;
        }
        double load = Math.abs(frame.mean() - levels.offset() - levels.rest());
        load = Double.isNaN(load) ? 0 : load;
        if (tooNoisy(load, x, next, end)) {
            quarantine.begin(GaugeFault.NOISY, frame.mean() - levels.offset(), health.soundAt(next));
            return;
        }
        if (noisyFrames == 0) {
            baseline.learn(frame, ahead, x, next, end);
        }
        levels.seeLoad(frame.mean() - levels.offset(), Math.sqrt(2) * frame.deviation());
        // Noise that sets in after a spike must not raise the very limit that it is measured by.
        tolerance.expect(health.soundAt(next) || !frame.white() ? frame.activity() : 0, load);
    }

    private double excessNoise(double load) {
        return Math.max(baseline.excessNoise(), 0.1 * load);
    }

    private boolean loud(double load) {
        boolean judged = limits.enabled() && timing.fast() && baseline.established();
        return judged && frame.noise() > excessNoise(load) && frame.white();
    }

    private boolean tooNoisy(double load, double[] x, int next, int end) {
        if (!loud(load)) {
            noisyFrames = 0;
            return false;
        }
        // Rails ring as a train arrives, so a little too much noise is a fault only if it lasts.
        noisyFrames = Math.min(noisyFrames + 1, NOISY_FRAMES);
        double excess = excessNoise(load);
        return (noisyFrames == NOISY_FRAMES || frame.noise() > 3 * excess || !health.soundAt(next))
                && ahead.following(frame, x, next, end).raggedFor(baseline, excess / 2);
    }

    /** Time has passed unseen, in which a train may have arrived and stopped. */
    public void interrupt() {
        missing = RESTARTED;
        spikeLeft = 0;
        quarantine.interrupt();
    }

    public double lastLevel() {
        return frame.last() - levels.offset();
    }

    public FrameStatistics frame() {
        return frame;
    }

    public NoiseProfile baseline() {
        return baseline;
    }

    public RestingLevels levels() {
        return levels;
    }

    public AcceptanceLimits tolerance() {
        return tolerance;
    }

    public FaultQuarantine quarantine() {
        return quarantine;
    }

    public JumpClassifier jumps() {
        return jumps;
    }

    /** The samples rejected since the last call. */
    public long takeRejected() {
        long taken = rejected;
        rejected = 0;
        return taken;
    }

    public void pass(WorkingValues tape) {
        frame.pass(tape);
        baseline.pass(tape);
        levels.pass(tape);
        quarantine.pass(tape);
        tolerance.pass(tape);
        jumps.passLoneStep(tape);
        missing = tape.pass(missing);
        spikeLeft = tape.pass(spikeLeft);
        noisyFrames = tape.pass(noisyFrames);
        jumps.passKeptStep(tape);
    }
}
