package girderwatch.signal.screen;

import girderwatch.signal.gauge.SampleTiming;
import java.util.List;

/**
 * Judges a jump in a signal that is sampled too slowly for its shape to tell. A whole axle, or a whole train, may fit
 * between two samples, so the jump is compared with the channel's own history and with the other gauges of its source.
 */
final class SlowJumps {
    /** What a jump is taken for. */
    enum Judgement {
        LOAD,
        /** It could be a load or a fault. It is counted, and reported. */
        UNDECIDED,
        /** The signal leaves and comes straight back, as no load could. */
        SPIKE,
        /** The reading is nothing at all, from a gauge that never reads near that. */
        DROPOUT,
        ERRATIC
    }

    /** What the other gauges did at the same time. */
    private enum Neighbours {
        MOVED,
        STILL,
        ABSENT
    }

    /** From this rate on, even a lone locomotive loads a member in several samples, and more than once. */
    private static final double SEES_EVERY_TRAIN_HZ = 4;
    /** Below this rate a logger records temperature and creep, and catches a train only by chance. */
    private static final double STATIC_HZ = 0.1;
    /** The most samples that a spike lasts. */
    private static final int MAX_WIDTH = 3;
    /** A load may be this many times the range of all before it. */
    private static final double HEAVIER = 2;
    /** The signal is back when it is within this share of its excursion, or within the usual steps. */
    private static final double BACK_SHARE = 0.1;
    /** No train swings a member through this range without order, or this far to both sides of where it was. */
    private static final double WILD_RANGE_MPA = 450;

    private static final double WILD_SWING_MPA = 100;
    /** Another gauge feels a load by at least this share of it, and by more than noise could. */
    private static final double FELT_SHARE = 0.05;

    private static final double MIN_FELT_MPA = 2;

    private final SampleTiming timing;
    private final FrameStatistics frame;
    private final NoiseProfile profile;
    private final RestingLevels levels;
    private final AcceptanceLimits limits;
    private final LookAheadWindow ahead;
    private List<double[]> neighbours = List.of();
    private int width;

    SlowJumps(SampleTiming timing, SampleScreen screen) {
        this.timing = timing;
        frame = screen.frame();
        profile = screen.profile();
        levels = screen.levels();
        limits = screen.limits();
        ahead = new LookAheadWindow(timing);
    }

    /** The buffers that hold the other gauges' readings, at the same positions as this one's. */
    void compareWith(List<double[]> readings) {
        neighbours = readings;
    }

    /** For how many samples the signal is away after the jump that was judged last; 0 unless it is a lone excursion. */
    int width() {
        return width;
    }

    /** A channel that is not {@code sound} has just had a fault, and gets no benefit of the doubt. */
    Judgement judge(double[] x, int i, int end, boolean sound) {
        int last = Math.min(end - 1, i + timing.lookAhead());
        double from = frame.last();
        ahead.following(frame, x, i, end);
        width = 0;
        if (!profile.mayBeList() && !ahead.sinusoid() && wild(from)) {
            return Judgement.ERRATIC;
        }
        double size = excursion(x, i, last);
        boolean measured = !profile.mayBeList() || (width > 0 && isolated(x, i, last, size) && varies(x, i, last));
        if (measured && dropsToNothing(x, i, last)) {
            return Judgement.DROPOUT;
        }
        if (measured && width > 0 && !ahead.sinusoid()) {
            if (!sound && size > reach() && isolated(x, i, last, size)) {
                return Judgement.SPIKE;
            }
            return profile.mayBeList() && ahead.alternates() ? Judgement.UNDECIDED : excursionOf(size, x, i, last);
        }
        double step = x[i] - from;
        // In a short record, the small steps just before may be all that shows the signal to be a measured one.
        boolean afterCalm = frame.recentStep() > 0 && frame.recentStep() < limits.unseenStep();
        boolean leap = (measured || afterCalm) && Math.abs(step) > reach() && !ahead.loadLike();
        boolean witnessed = leap && !ahead.calm(limits.unseenStep()) && neighbours(i, last, step) == Neighbours.MOVED;
        return leap && !witnessed ? Judgement.UNDECIDED : Judgement.LOAD;
    }

    private Judgement excursionOf(double size, double[] x, int i, int last) {
        boolean seesEveryTrain = timing.rateHz() >= SEES_EVERY_TRAIN_HZ;
        boolean unheardOf = size > reach();
        boolean outOfCharacter = seesEveryTrain && profile.loadsAreSmooth();
        if (size > JumpClassifier.UNSEEN_LOAD_MPA || (unheardOf && outOfCharacter && width == 1)) {
            return Judgement.SPIKE;
        }
        boolean ramp = seesEveryTrain && ahead.loadLike();
        if (ramp || !isolated(x, i, last, size)) {
            width = 0;
            return unheardOf && !ramp && neighbours(i, last, size) != Neighbours.MOVED
                    ? Judgement.UNDECIDED
                    : Judgement.LOAD;
        }
        if (outOfCharacter || (unheardOf && (seesEveryTrain || timing.rateHz() < STATIC_HZ))) {
            return Judgement.SPIKE;
        }
        return switch (neighbours(i, Math.min(last, i + width + 1), size)) {
            case MOVED -> Judgement.LOAD;
            case STILL -> unheardOf ? Judgement.SPIKE : Judgement.UNDECIDED;
            case ABSENT -> unheardOf && width == 1 && profile.loadsAreSmooth() ? Judgement.SPIKE : Judgement.UNDECIDED;
        };
    }

    /** Finds where the signal is back, and gives how far it went until then. */
    private double excursion(double[] x, int i, int last) {
        double size = 0;
        for (int away = 1;
                away <= MAX_WIDTH && i + away <= last && Double.isFinite(x[i + away]) && width == 0;
                away++) {
            size = Math.max(size, Math.abs(x[i + away - 1] - frame.last()));
            width = back(x[i + away], away, size) ? away : 0;
        }
        return size;
    }

    private boolean back(double reading, int samplesLater, double size) {
        double drift = (samplesLater + 1) * Math.min(frame.recentStep(), limits.unseenStep() / 2);
        return Math.abs(reading - frame.last())
                <= Math.min(size / 3, BACK_SHARE * size + drift + limits.unseenStep() / 4);
    }

    /** Whether at most one more sample of the look-ahead is away. The axles of a train would put many there. */
    private boolean isolated(double[] x, int i, int last, double size) {
        int away = 0;
        for (int j = i + width; j <= last; j++) {
            away += back(x[j], j - i, size) || !Double.isFinite(x[j]) ? 0 : 1;
        }
        return away <= 1 && frame.recentStep() <= size / 3;
    }

    /** Whether the signal moves at all around its excursion, as a computed hump's does not. */
    private boolean varies(double[] x, int i, int last) {
        return frame.recentStep() > 0 || x[i + width] != frame.last() || x[last] != frame.last();
    }

    /** A logger that averages gives a part of its reading in the interval in which it fails, so that may come first. */
    private boolean dropsToNothing(double[] x, int i, int last) {
        double margin = limits.unseenStep();
        boolean neverNearNothing = levels.record(-1, frame) > margin || levels.record(1, frame) < -margin;
        double share = x[i] / frame.last();
        return neverNearNothing && (x[i] == 0 || (share > 0 && share < 1 && i < last && x[i + 1] == 0));
    }

    private boolean wild(double from) {
        boolean bothWays = ahead.highest() - from > WILD_SWING_MPA && from - ahead.lowest() > WILD_SWING_MPA;
        return (bothWays || ahead.highest() - ahead.lowest() > WILD_RANGE_MPA)
                && ahead.ragged(RestingLevels.MIN_REACH_MPA, false)
                && ahead.restless(limits.unseenStep());
    }

    /** The largest change that a train could cause, going by what this gauge has read so far. */
    private double reach() {
        return Math.max(RestingLevels.MIN_REACH_MPA, HEAVIER * (levels.record(1, frame) - levels.record(-1, frame)));
    }

    private Neighbours neighbours(int from, int to, double size) {
        Neighbours seen = Neighbours.ABSENT;
        for (double[] other : neighbours) {
            double lowest = other[from];
            double highest = other[from];
            for (int j = from; j <= to; j++) {
                lowest = Math.min(lowest, other[j]);
                highest = Math.max(highest, other[j]);
            }
            double range = highest - lowest;
            // A gauge that is dead, missing or failing itself is no witness.
            if (range > 0 && range <= JumpClassifier.UNSEEN_LOAD_MPA) {
                if (range > Math.max(MIN_FELT_MPA, FELT_SHARE * Math.abs(size))) {
                    return Neighbours.MOVED;
                }
                seen = Neighbours.STILL;
            }
        }
        return seen;
    }
}
