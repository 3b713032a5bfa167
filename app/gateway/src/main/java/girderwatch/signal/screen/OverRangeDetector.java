package girderwatch.signal.screen;

import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.state.WorkingValues;
import java.util.Objects;

/**
 * Recognises a load that ran into the end of the measuring range and came back.
 *
 * <p>While it is beyond the range, a converter gives an infinity, and a logger gives NaN or repeats its limit. Faults
 * give the same, so such a <em>blind run</em> is told by its ends: the signal rose into it as the largest load since the
 * last rest, and fell out of it from the same reading. An open gauge leaps, and a dropout begins and ends anywhere.
 */
final class OverRangeDetector {
    private enum Run {
        /** The gauge is read. */
        NONE,
        /** A blind run that no load led into. */
        UNRELATED,
        /** Infinities, or readings beyond the range, that a load led into. */
        CLIPPED,
        /** Missing readings that a load led into. */
        MISSING,
        /** One value repeated, which a load led into. */
        PLATEAU
    }

    /** A smaller load is not told from the rest. */
    private static final double MIN_LOAD_MPA = 5;
    /** The readings on both sides of a limit lie within so many steps of it, plus so many deviations of the noise. */
    private static final double NEAR_STEPS = 1.5;

    private static final double NEAR_DEVIATIONS = 4;
    /** A frame whose steps exceed this share of the load held a fault, and says nothing of the load's own steps. */
    private static final double MAX_ACTIVITY_SHARE = 0.25;
    /**
     * A run matters if the load, rising on as it came, would have grown by this share. A rounded peak then loses 1% of
     * its height, and a pointed one 2%.
     */
    private static final double MIN_HIDDEN_SHARE = 0.04;
    /** The frames over which the trend of a slow load is averaged. */
    private static final int TREND_FRAMES = 8;
    /** Fewer missing samples than these, at a peak, are no evidence of a limit. */
    private static final int MIN_MISSING = 3;
    /** So many repeats at the end of a frame may be the beginning of a plateau. */
    private static final int MIN_PLATEAU_SO_FAR = 4;
    /** For this long after a dropout, it takes so many gaps at one reading, each hiding this share, to show a limit. */
    private static final double DROPOUT_MEMORY_SECONDS = 600;

    private static final int GAPS_AMONG_DROPOUTS = 3;
    private static final double HIDDEN_SHARE_AMONG_DROPOUTS = 0.15;

    private final FrameStatistics frame;
    private final NoiseProfile profile;
    private final RestingLevels levels;
    private final AcceptanceLimits limits;
    private final LookAheadWindow ahead;
    private final int frameSize;
    private final int dropoutMemory;
    private final double declaredLimit;

    // What the latest frames showed: their steps, their mean, and a mean that lags by TREND_FRAMES.
    private double activity;
    private double lastMean = Double.NaN;
    private double trendMean = Double.NaN;

    /** The reading at which a load has been seen to go over range, on the high side and on the low; NaN if none has. */
    private final double[] ends = {Double.NaN, Double.NaN};

    /** The reading at which the gauge once went blind as if at a limit; NaN if it has not. */
    private double suspectedLimit = Double.NaN;

    private int suspiciousRuns;
    /** The frames for which it is remembered that readings also go missing away from any peak. */
    private int dropoutFrames;

    private Run run = Run.NONE;
    /** +1 if the run began above the rest, and −1 below. */
    private int side;

    private double entry;
    private double entryStep;
    private int length;
    /** The repeats that were rejected as stuck, which the frame has not counted. */
    private int stuck;

    OverRangeDetector(Screening screening, SampleTiming timing, SampleScreen screen) {
        frame = screen.frame();
        profile = screen.profile();
        levels = screen.levels();
        limits = screen.limits();
        ahead = new LookAheadWindow(timing);
        frameSize = timing.frame();
        dropoutMemory = 1 + timing.samples(DROPOUT_MEMORY_SECONDS) / frameSize;
        declaredLimit = screening.range();
    }

    /**
     * Takes a reading that is missing or beyond the range.
     *
     * @param inSequence whether the sample before it was accepted
     * @return whether it is known to be a load beyond a limit that was seen before
     */
    boolean blind(double reading, boolean inSequence) {
        boolean missing = Double.isNaN(reading);
        if (run == Run.NONE) {
            begin(missing ? Run.MISSING : Run.CLIPPED, frame.recentStep());
            boolean leapt = Double.isFinite(reading) && Math.abs(reading - entry) > tolerance(entryStep);
            run = inSequence && !leapt ? run : Run.UNRELATED;
            dropoutFrames = missing && inSequence && run == Run.UNRELATED ? dropoutMemory : dropoutFrames;
        }
        run = missing || side * (reading - entry) > 0 ? run : Run.UNRELATED;
        length = Math.min(length + 1, Integer.MAX_VALUE - 1);
        return run != Run.UNRELATED && atKnownLimit();
    }

    /** Whether the value that is being repeated is a limit that was seen before. */
    boolean repeatsLimit() {
        return frame.last() == ends[0] || frame.last() == ends[1];
    }

    /** Whether a load is repeating its extreme value, which says nothing of the channel's noise. */
    boolean onPlateau() {
        return frame.flatRun() >= MIN_PLATEAU_SO_FAR
                && limits.minPlateau() < Integer.MAX_VALUE
                && Math.abs(frame.last() - unloaded()) >= MIN_LOAD_MPA
                && (frame.last() == frame.extreme(1) || frame.last() == frame.extreme(-1));
    }

    /** Whether the next reading in range ends a run that may be a load's, and so needs its look-ahead. */
    boolean open() {
        return run != Run.NONE && run != Run.UNRELATED;
    }

    /** Takes a reading within the range, and tells whether a load comes back from beyond the range with it. */
    boolean returns(double[] x, int i, int end, boolean inSequence) {
        if (run == Run.NONE && inSequence && frame.flatRun() >= limits.minPlateau() && x[i] != frame.last()) {
            begin(Run.PLATEAU, frame.stepIntoRepeats());
            length = (int) Math.min(Integer.MAX_VALUE - 1, frame.flatRun() + 1L + stuck);
            boolean plausible = repeatsLimit() || frame.flatRun() >= profile.unlikelyRepeats();
            run = plausible && entry == frame.extreme(side) && side * (x[i] - entry) < 0 ? run : Run.UNRELATED;
        }
        stuck = limits.stuckAt(x[i], frame) ? Math.min(stuck + 1, Integer.MAX_VALUE - 1) : 0;
        boolean overRange = open() && fallsBack(x, i, end) && proven();
        if (overRange) {
            ends[side > 0 ? 0 : 1] = frame.extreme(side);
        }
        length = run == Run.PLATEAU ? 0 : length;
        run = Run.NONE;
        return overRange;
    }

    /** The side on which the latest load went over range: +1 or −1. */
    int side() {
        return side;
    }

    /**
     * What to count in place of the reading with which that load came back, so that it counts at least at the limit. The
     * limit lies within the step after the last reading. A plateau has shown the limit itself.
     */
    double peak(double reading) {
        if (length == 0) {
            return reading;
        }
        double beyondEntry = Math.max(side * entry + entryStep, side * frame.extreme(side) + profile.noise());
        return side * Math.max(side * reading, near(side * declaredLimit) ? declaredLimit : beyondEntry);
    }

    private void begin(Run kind, double step) {
        entry = frame.last();
        length = 0;
        side = entry > unloaded() ? 1 : -1;
        entryStep = Math.min(Math.max(step, Math.min(activity, MAX_ACTIVITY_SHARE * load())), load());
        run = load() >= MIN_LOAD_MPA && near(frame.extreme(side)) ? kind : Run.UNRELATED;
    }

    /** The reading at rest, or for a signal that never rests the middle of its range. */
    private double unloaded() {
        double rest = levels.rest() + levels.offset();
        return Double.isNaN(rest) ? (frame.extreme(1) + frame.extreme(-1)) / 2 : rest;
    }

    private double load() {
        return side * (entry - unloaded());
    }

    private boolean fallsBack(double[] x, int i, int end) {
        ahead.after(x[i], x, i, end);
        double fall = i + 1 < end && Double.isFinite(x[i + 1]) ? side * (x[i] - x[i + 1]) : 0;
        double below = side * (entry - x[i]);
        return -below <= tolerance(entryStep)
                && below <= Math.min(load(), tolerance(Math.max(entryStep, fall)))
                && side * ahead.rise() <= NEAR_DEVIATIONS * profile.noise()
                && (ahead.largestStep() <= Math.max(limits.maxStep(), load()) || ahead.loadLike());
    }

    private boolean proven() {
        if (atKnownLimit()) {
            return true;
        }
        boolean amongDropouts = run == Run.MISSING && dropoutFrames > 0;
        double share = amongDropouts ? HIDDEN_SHARE_AMONG_DROPOUTS : MIN_HIDDEN_SHARE;
        if (hiddenRise() < share * load() + NEAR_DEVIATIONS * profile.noise()) {
            return false;
        }

        // One fault may straddle a peak by chance. It takes more at the same reading, or a load like
        // none before.
        suspiciousRuns = near(suspectedLimit) ? Math.min(suspiciousRuns + 1, GAPS_AMONG_DROPOUTS) : 1;
        suspectedLimit = entry;
        if (amongDropouts) {
            return suspiciousRuns == GAPS_AMONG_DROPOUTS;
        }
        return suspiciousRuns > 1
                || ((run != Run.MISSING || length >= MIN_MISSING) && near(levels.record(side, frame)));
    }

    /** By how much the load would have grown during the run, going by its last steps, its last frame or its trend. */
    private double hiddenRise() {
        double bySteps = (entryStep - NEAR_DEVIATIONS * profile.noise()) * (length + 1);
        double byFrame = side * (entry - lastMean) * Math.min(1, length / (frameSize / 2.0 + frame.count()));
        double byTrend = side * (entry - trendMean) * Math.min(1, length / (double) (TREND_FRAMES * frameSize));
        return Double.isNaN(lastMean) ? bySteps : Math.max(bySteps, Math.max(byFrame, byTrend));
    }

    private boolean atKnownLimit() {
        return near(ends[side > 0 ? 0 : 1]) || near(side * declaredLimit);
    }

    private boolean near(double reading) {
        return Math.abs(reading - entry) <= tolerance(entryStep);
    }

    private double tolerance(double step) {
        return NEAR_STEPS * step + NEAR_DEVIATIONS * profile.noise();
    }

    /** Learns from a frame that was mostly accepted. */
    void endFrame() {
        dropoutFrames = Math.max(0, dropoutFrames - 1);
        if (frame.flatRun() < limits.minPlateau()) {
            activity = frame.activity();
            lastMean = frame.mean();
            trendMean = Double.isNaN(trendMean) ? lastMean : trendMean + (lastMean - trendMean) / TREND_FRAMES;
        }
        boolean noLimit = Double.isNaN(ends[0]) && Double.isNaN(ends[1]);
        limits.setMinPlateau(noLimit ? profile.unlikelyRepeats() : 1);
        if (!noLimit || !Double.isNaN(suspectedLimit)) {
            forgetLimitsThatWerePassed();
        }
    }

    /** A reading beyond a limit shows that it was none, or that the range has been widened. */
    private void forgetLimitsThatWerePassed() {
        double margin = tolerance(activity);
        ends[0] = frame.extreme(1) > ends[0] + margin ? Double.NaN : ends[0];
        ends[1] = frame.extreme(-1) < ends[1] - margin ? Double.NaN : ends[1];
        int suspectedSide = suspectedLimit > unloaded() ? 1 : -1;
        if (suspectedSide * (frame.extreme(suspectedSide) - suspectedLimit) > margin) {
            suspectedLimit = Double.NaN;
        }
    }

    /** Time has passed unseen, so nothing links the next reading to the last. */
    void interrupt() {
        run = Run.NONE;
    }

    void keep(WorkingValues values) {
        activity = values.group("over_range").keep("activity", activity);
        lastMean = values.keep("last_mean", lastMean);
        trendMean = values.keep("trend_mean", trendMean);
        ends[0] = values.keep("high_limit", ends[0]);
        ends[1] = values.keep("low_limit", ends[1]);
        suspectedLimit = values.keep("suspected_limit", suspectedLimit);
        suspiciousRuns = values.keep("suspicious_runs", suspiciousRuns);
        dropoutFrames = values.keep("dropout_frames", dropoutFrames);
        stuck = values.keep("stuck", stuck);
        run = Objects.requireNonNullElse(values.keep("run", Run.class, run), Run.NONE);
        side = values.keep("side", side);
        entry = values.keep("entry", entry);
        entryStep = values.keep("entry_step", entryStep);
        length = values.keep("length", length);
    }
}
