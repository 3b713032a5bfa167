package girderwatch.signal;

/**
 * Decides for each sample of one gauge whether it is counted.
 *
 * <p>A sample within the limits and close to the last is accepted by {@link Frame#addWhile} alone. A sudden change is
 * judged by {@link Jumps}, and a fault that lasts is left to the {@link Quarantine}.
 */
final class Screen {
    private static final int NOISY_FRAMES = 4;
    /** Stands for the number of missing samples after a gap of unknown length. */
    private static final int RESTARTED = -1;

    private final boolean inverted;
    private final Screening limits;
    private final Timing timing;
    private final Health health;
    private final Frame frame = new Frame();
    private final Ahead ahead;
    private final Baseline baseline;
    private final Levels levels;
    private final Quarantine quarantine;
    private final Tolerance tolerance;
    private final Jumps jumps;
    private final int missingAfter;
    private int missing;
    private int spikeLeft;
    private int noisyFrames;
    private long rejected;

    Screen(ChannelSpec spec, Timing timing, Health health) {
        inverted = spec.gauge().invert();
        this.timing = timing;
        this.health = health;
        limits = spec.screening();
        ahead = new Ahead(timing);
        baseline = new Baseline(spec);
        levels = new Levels(spec, timing);
        quarantine = new Quarantine(limits, timing, baseline, levels, ahead);
        missingAfter = Math.max(3, timing.samples(1));
        tolerance = new Tolerance(spec, timing, baseline, levels);
        jumps = new Jumps(spec, timing, health, frame, baseline, levels, tolerance);
    }

    /** Starts from what a first pass through the record has learnt. */
    void prime(Traits traits) {
        baseline.adopt(traits.baseline(), traits.mostlySmooth());
        jumps.expectLoneStep(traits.loneStep());
        tolerance.expect(traits.activity(), 0);
        if (!limits.enabled() || !Double.isNaN(frame.last())) {
            return;
        }
        if (traits.drowned()) {
            quarantine.begin(Fault.NOISY, Double.NaN, true);
        } else if (baseline.established() && traits.opensFarOff()) {
            quarantine.begin(Fault.SATURATED, traits.typical(), true);
        }
    }

    /** Writes the levels of the samples from {@code from} up to {@code to}, NaN where rejected. May look up to {@code end}. */
    void run(double[] x, int from, int to, int end, double[] out) {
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
    int plainUpTo(double[] x, int from, int to) {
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
            return reject(i, Fault.STUCK);
        }
        if (!tolerance.inBounds(value)) {
            return hold(Fault.SATURATED, x, i, end);
        }
        Fault fault = jumps.inSequence(x, i, end);
        if (fault == Fault.SPIKE) {
            spikeLeft = jumps.spikeWidth() - 1;
            return reject(i, fault);
        }
        return fault == null || hold(fault, x, i, end);
    }

    private boolean outOfRange(double value, int i) {
        // A broken wire is a resistance without end, which reads as tension.
        boolean tension = value > 0 != inverted;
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
        double plausible =
                missed == RESTARTED ? Jumps.UNSEEN_LOAD : Math.min(Jumps.UNSEEN_LOAD, maxStep * (missed + 1));
        Fault fault = jumps.afterGap(x, i, end, missed == missingAfter ? 0 : plausible);
        if (fault != null) {
            return hold(fault, x, i, end);
        }
        if (!(Math.abs(x[i] - frame.last()) <= maxStep)) {
            frame.resumeAt(x[i]);
        }
        return true;
    }

    /** Begins a quarantine, and tells whether it lets this very sample go. */
    private boolean hold(Fault cause, double[] x, int i, int end) {
        quarantine.begin(cause, lastLevel(), health.soundAt(i));
        if (cause == Fault.ZERO_STEP) {
            quarantine.stepped(jumps.stepTo(x[i]));
        }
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

    /** Whether {@link #endFrame} would not look ahead. */
    boolean plainFrame() {
        return !teaches() || !(loud(0) || baseline.looksAhead(frame));
    }

    private boolean teaches() {
        return 2 * frame.count() >= timing.frame() && quarantine.cause() == null;
    }

    /** Learns from the frame that ends before {@code x[next]}, if most of it was accepted. */
    void endFrame(double[] x, int next, int end) {
        if (!teaches()) {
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

    Jumps jumps() {
        return jumps;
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
        jumps.passLoneStep(tape);
        missing = tape.pass(missing);
        spikeLeft = tape.pass(spikeLeft);
        noisyFrames = tape.pass(noisyFrames);
        jumps.passKeptStep(tape);
    }
}
