package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.WorkingValues;

/** What a sample may do in the present frame without a closer look. Set afresh from each frame for the next. */
public final class AcceptanceLimits {
    /** The jump to examine, as a multiple of the usual difference between samples. */
    private static final double UNUSUAL = 8;

    private final ChannelSpec spec;
    private final Timing timing;
    private final NoiseProfile baseline;
    private final RestingLevels levels;
    private final double leastJump;
    private final int stuckAfter;
    private double maxStep = Double.MAX_VALUE;
    private double unseenStep = Double.MAX_VALUE;
    private double low = -Double.MAX_VALUE;
    private double high = Double.MAX_VALUE;
    private int maxFlatRun = Integer.MAX_VALUE;

    AcceptanceLimits(ChannelSpec spec, Timing timing, NoiseProfile baseline, RestingLevels levels) {
        this.spec = spec;
        this.timing = timing;
        this.baseline = baseline;
        this.levels = levels;
        leastJump = timing.jump(spec.screening().jump());
        stuckAfter =
                Math.max(2 * timing.frame(), timing.samples(spec.screening().stuckAfter()));
        expect(0, 0);
    }

    /** Adds samples to the frame up to the first that needs a closer look, and gives its index. */
    int admit(FrameStatistics frame, double[] x, int from, int to) {
        return frame.addWhile(x, from, to, unseenStep, low, high, maxFlatRun);
    }

    /** Where the first sample lies that {@link #admit} would stop at for its size or its change, or else {@code to}. */
    int admissibleUpTo(FrameStatistics frame, double[] x, int from, int to) {
        double previous = frame.last();
        int i = from;
        while (i < to && Math.abs(x[i] - previous) <= unseenStep && inBounds(x[i])) {
            previous = x[i++];
        }
        return i;
    }

    /**
     * Sets the limits of the next frame.
     *
     * @param activity the root mean square of the latest differences
     * @param load the distance from rest; under load a member also vibrates, so it may jump further
     */
    void expect(double activity, double load) {
        if (!spec.screening().enabled()) {
            return;
        }
        double usual = Math.max(UNUSUAL * Math.max(activity, baseline.noise()), load / 4);
        maxStep = Math.max(leastJump, usual);
        unseenStep = timing.fast() && baseline.noisy() ? Math.max(0.4 * leastJump, usual) : maxStep;
        if (baseline.lively() || baseline.dead()) {
            maxFlatRun = stuckAfter;
        } else if (spec.hardware()) {
            maxFlatRun = Math.max(stuckAfter, timing.samples(baseline.everChanged() ? 3600 : 60));
        } else {
            maxFlatRun = Integer.MAX_VALUE;
        }
        centre();
    }

    /** Puts the bounds around the reading at rest. */
    public void centre() {
        Screening limits = spec.screening();
        if (limits.enabled()) {
            double rest = levels.rest() + levels.offset();
            boolean known = baseline.noisy() && !Double.isNaN(rest);
            low = known ? Math.max(-limits.maxReading(), rest - limits.maxStress()) : -limits.maxReading();
            high = known ? Math.min(limits.maxReading(), rest + limits.maxStress()) : limits.maxReading();
        }
    }

    /** Lets the load that is ahead pass for the rest of the frame. */
    void widenFor(LookAheadWindow ahead) {
        maxStep = Math.max(maxStep, 2 * ahead.largestStep());
        unseenStep = maxStep;
    }

    /** The largest change between samples that is no jump. */
    double maxStep() {
        return maxStep;
    }

    /** Whether this change, though no jump, could be the first of a burst of noise. */
    boolean noticeable(double change) {
        return Math.abs(change) > unseenStep;
    }

    boolean inBounds(double reading) {
        return reading >= low && reading <= high;
    }

    boolean inBounds(LookAheadWindow ahead) {
        return ahead.within(low, high);
    }

    boolean stuckAt(double reading, FrameStatistics frame) {
        return reading == frame.last() && frame.flatRun() >= maxFlatRun;
    }

    void pass(WorkingValues tape) {
        maxStep = tape.pass(maxStep);
        unseenStep = tape.pass(unseenStep);
        low = tape.pass(low);
        high = tape.pass(high);
        maxFlatRun = tape.pass(maxFlatRun);
    }
}
