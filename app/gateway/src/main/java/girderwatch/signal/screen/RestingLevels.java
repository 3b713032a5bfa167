package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.state.WorkingValues;

/**
 * Where a gauge rests, and the sum of its zero steps.
 */
public final class RestingLevels {
    /** What a train is taken to be able to cause before a heavier one has been seen. */
    static final double MIN_REACH_MPA = 60;
    /** The load that shows in which direction trains strain this gauge. */
    private static final double LOADED_MPA = 15;
    /** How closely a resting level must match another to be the same. */
    public static final double SAME_MPA = 3;

    /** How much heavier than all before it a train is taken to be at most. */
    private static final double HEAVIER = 1.25;

    private final double near;
    private final double maxDrift;
    private double offset;
    private double formerOffset;
    private double rest = Double.NaN;
    private double lastRested;
    private double maxAbove;
    private double maxBelow;
    private boolean unsure;

    // The extreme readings before the latest rest.
    private double lowestEver = Double.POSITIVE_INFINITY;
    private double highestEver = Double.NEGATIVE_INFINITY;

    RestingLevels(ChannelSpec spec, SampleTiming timing) {
        near = spec.screening().jump();
        maxDrift = spec.maxDrift() * timing.restSeconds();
    }

    public double offset() {
        return offset;
    }

    /** The offset before the latest step, to which the gauge may well return. */
    public double formerOffset() {
        return formerOffset;
    }

    /** The level with no train; NaN until it has been seen. */
    public double rest() {
        return rest;
    }

    public void restAt(double level) {
        rest = level;
        unsure = false;
    }

    public boolean near(double level, double other) {
        return Math.abs(level - other) <= near;
    }

    /** Whether this reading is nothing at all, from a gauge that rests far from that. */
    boolean shorted(double reading) {
        return Math.abs(reading) <= SAME_MPA
                && Math.min(Math.abs(rest + offset), Math.abs(rest + formerOffset)) > MIN_REACH_MPA;
    }

    /** Whether a train could explain this level. */
    boolean withinReach(double level, double lastLevel) {
        if (Double.isNaN(rest)) {
            return Math.abs(level - lastLevel) <= MIN_REACH_MPA;
        }
        double seen = level > rest ? maxAbove : maxBelow;
        boolean otherWay = seen < LOADED_MPA && Math.max(maxAbove, maxBelow) >= LOADED_MPA;
        return Math.abs(level - rest) <= (otherWay ? LOADED_MPA : Math.max(MIN_REACH_MPA, HEAVIER * seen));
    }

    /** The highest reading that was ever accepted, or for a negative side the lowest. */
    double record(int side, FrameStatistics frame) {
        return side > 0 ? Math.max(highestEver, frame.extreme(1)) : Math.min(lowestEver, frame.extreme(-1));
    }

    /** A load is over, and the frame's extremes begin afresh. */
    void endLoad(FrameStatistics frame) {
        highestEver = record(1, frame);
        lowestEver = record(-1, frame);
        frame.forgetExtremes();
    }

    void seeLoad(double level, double amplitude) {
        if (!Double.isNaN(rest)) {
            maxAbove = Math.max(maxAbove, level + amplitude - rest);
            maxBelow = Math.max(maxBelow, rest - level + amplitude);
        }
    }

    /**
     * Takes a new offset, or the former one if that is about the same.
     *
     * @param wasSound whether the channel was sound before this step, so that the offset it had is worth remembering
     */
    void step(double to, boolean wasSound) {
        if (near(to, formerOffset) && offset != formerOffset) {
            offset = formerOffset;
        } else {
            formerOffset = wasSound ? offset : formerOffset;
            offset = to;
        }
    }

    /** Takes back the latest steps, which were the beginning of a worse fault. */
    void undo() {
        offset = formerOffset;
    }

    /** Has the next rest checked, since counting went on under load from a level that may be off. */
    void doubt() {
        unsure = true;
    }

    /**
     * The gauge has rested at this level.
     *
     * @return by how much the offset has risen, where that rest shows it to have been wrong
     */
    public double rested(double level) {
        double before = offset;
        if (Math.abs(level + offset - formerOffset - rest) <= SAME_MPA && Math.abs(level - rest) > SAME_MPA) {
            offset = formerOffset;
        } else if (Double.isNaN(rest) || near(level, rest)) {
            rest = Double.isNaN(rest) || Math.abs(level - lastRested) <= maxDrift ? level : rest;
        } else if (unsure) {
            formerOffset = offset;
            offset += level - rest;
        }
        unsure = false;
        lastRested = level;
        return offset - before;
    }

    public void restoreOffset(double offset) {
        this.offset = offset;
        formerOffset = offset;
    }

    void keep(WorkingValues values) {
        formerOffset = values.group("levels").keep("former_offset", formerOffset);
        rest = values.keep("rest", rest);
        lastRested = values.keep("last_rested", lastRested);
        maxAbove = values.keep("max_above", maxAbove);
        maxBelow = values.keep("max_below", maxBelow);
        unsure = values.keep("unsure", unsure);
        lowestEver = values.keep("lowest_ever", lowestEver);
        highestEver = values.keep("highest_ever", highestEver);
    }
}
