package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.state.WorkingValues;

/** What a sample may do in the present frame without a closer look. Set afresh from each frame for the next. */
public final class AcceptanceLimits {
    /** The jump to examine, as a multiple of the usual difference between samples. */
    private static final double UNUSUAL = 8;
    /** A loaded member also vibrates, so a step of this share of the load is no jump. */
    private static final double LOAD_SHARE = 0.25;
    /** A step of this share of a jump may be the first of a burst of noise. */
    private static final double NOTICEABLE_SHARE = 0.4;
    /** A converter that is too coarse to show its noise is stuck only after this long on one value. */
    private static final double COARSE_STUCK_SECONDS = 3600;
    /** The same, if it has never had another value. */
    private static final double DEAD_SECONDS = 60;

    private final ChannelSpec spec;
    private final SampleTiming timing;
    private final NoiseProfile profile;
    private final RestingLevels levels;
    private final double minJump;
    private final int stuckAfter;
    private double maxStep = Double.MAX_VALUE;
    private double unseenStep = Double.MAX_VALUE;
    private double low = -Double.MAX_VALUE;
    private double high = Double.MAX_VALUE;
    private int maxFlatRun = Integer.MAX_VALUE;
    private int minPlateau = Integer.MAX_VALUE;

    AcceptanceLimits(ChannelSpec spec, SampleTiming timing, NoiseProfile profile, RestingLevels levels) {
        this.spec = spec;
        this.timing = timing;
        this.profile = profile;
        this.levels = levels;
        minJump = timing.jump(spec.screening().jump());
        stuckAfter =
                Math.max(2 * timing.frame(), timing.samples(spec.screening().stuckAfter()));
        expect(0, 0);
    }

    /** Adds samples to the frame up to the first that needs a closer look, and gives its index. */
    int admit(FrameStatistics frame, double[] x, int from, int to) {
        return frame.addWhile(x, from, to, unseenStep, low, high, maxFlatRun, minPlateau);
    }

    /** Where the first sample lies that {@link #admit} would stop at for any reason but being stuck, or else {@code to}. */
    int admissibleUpTo(FrameStatistics frame, double[] x, int from, int to) {
        double previous = frame.last();
        int repeats = frame.flatRun();
        int i = from;
        while (i < to
                && Math.abs(x[i] - previous) <= unseenStep
                && inBounds(x[i])
                && (x[i] == previous || repeats < minPlateau)) {
            repeats = x[i] == previous ? Math.min(repeats + 1, Integer.MAX_VALUE - 1) : 0;
            previous = x[i++];
        }
        return i;
    }

    /**
     * Sets the limits of the next frame.
     *
     * @param activity the root mean square of the latest differences
     * @param load the distance from rest
     */
    void expect(double activity, double load) {
        if (!spec.screening().enabled()) {
            return;
        }
        double usual = Math.max(UNUSUAL * Math.max(activity, profile.noise()), LOAD_SHARE * load);
        maxStep = Math.max(minJump, usual);
        if (timing.fast()) {
            unseenStep = profile.noisy() ? Math.max(NOTICEABLE_SHARE * minJump, usual) : maxStep;
        } else {
            unseenStep = Math.max(spec.screening().jump(), usual);
        }
        if (profile.lively() || profile.dead()) {
            maxFlatRun = stuckAfter;
        } else if (spec.hardware()) {
            maxFlatRun =
                    Math.max(stuckAfter, timing.samples(profile.everChanged() ? COARSE_STUCK_SECONDS : DEAD_SECONDS));
        } else {
            maxFlatRun = Integer.MAX_VALUE;
        }
        centre();
    }

    /** Puts the bounds around the reading at rest. */
    public void centre() {
        Screening screening = spec.screening();
        if (screening.enabled()) {
            double rest = profile.noisy() ? levels.rest() + levels.offset() : Double.NaN;
            // A rest that is not known fails both comparisons.
            double maxReading = screening.maxReading();
            low = rest - screening.maxStress() > -maxReading ? rest - screening.maxStress() : -maxReading;
            high = rest + screening.maxStress() < maxReading ? rest + screening.maxStress() : maxReading;
        }
    }

    /** Lets the load that is ahead pass for the rest of the frame. */
    void widenFor(LookAheadWindow ahead) {
        widenTo(2 * ahead.largestStep());
    }

    /** Lets steps of this size pass for the rest of the frame. */
    void widenTo(double step) {
        maxStep = Math.max(maxStep, step);
        unseenStep = maxStep;
    }

    /** The largest change between samples that is no jump. */
    double maxStep() {
        return maxStep;
    }

    /** The largest change between samples that needs no closer look. */
    double unseenStep() {
        return unseenStep;
    }

    /** After so many repeats of a value, the next different one needs a closer look. */
    int minPlateau() {
        return minPlateau;
    }

    void setMinPlateau(int repeats) {
        minPlateau = repeats;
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

    void keep(WorkingValues values) {
        maxStep = values.group("limits").keep("max_step", maxStep);
        unseenStep = values.keep("unseen_step", unseenStep);
        low = values.keep("low", low);
        high = values.keep("high", high);
        maxFlatRun = values.keep("max_flat_run", maxFlatRun);
        minPlateau = values.keep("min_plateau", minPlateau);
    }
}
