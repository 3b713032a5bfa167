package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.WorkingValues;

/**
 * Where a gauge rests, and the sum of its zero steps.
 *
 * <p>A <em>reading</em> is as the gauge gave it, in MPa; a <em>level</em> is a reading less the {@link #offset}.
 */
public final class RestingLevels {
    /** What a train is taken to be able to cause before a heavier one has been seen, in MPa. */
    private static final double LEAST_REACH = 60;
    /** The load that shows in which direction trains strain this gauge, in MPa. */
    private static final double LOADED = 15;
    /** How closely a resting level must match another to be the same, in MPa. */
    public static final double SAME = 3;

    private final double near;
    private final double mostDrift;
    private double offset;
    private double formerOffset;
    private double rest = Double.NaN;
    private double lastRested;
    private double mostAbove;
    private double mostBelow;
    private boolean unsure;

    RestingLevels(ChannelSpec spec, Timing timing) {
        near = spec.screening().jump();
        mostDrift = spec.maxDrift() * timing.restSeconds();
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
        return Math.abs(reading) <= SAME
                && Math.min(Math.abs(rest + offset), Math.abs(rest + formerOffset)) > LEAST_REACH;
    }

    /** Whether a train could explain this level. */
    boolean withinReach(double level, double lastLevel) {
        if (Double.isNaN(rest)) {
            return Math.abs(level - lastLevel) <= LEAST_REACH;
        }
        double seen = level > rest ? mostAbove : mostBelow;
        boolean otherWay = seen < LOADED && Math.max(mostAbove, mostBelow) >= LOADED;
        return Math.abs(level - rest) <= (otherWay ? LOADED : Math.max(LEAST_REACH, 1.25 * seen));
    }

    void seeLoad(double level, double amplitude) {
        if (!Double.isNaN(rest)) {
            mostAbove = Math.max(mostAbove, level + amplitude - rest);
            mostBelow = Math.max(mostBelow, rest - level + amplitude);
        }
    }

    /**
     * Takes a new offset, or the former one if that is about the same.
     *
     * @param fresh whether the channel was sound before this step, so that the offset it had is worth remembering
     */
    void step(double to, boolean fresh) {
        if (near(to, formerOffset) && offset != formerOffset) {
            offset = formerOffset;
        } else {
            formerOffset = fresh ? offset : formerOffset;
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
        if (Math.abs(level + offset - formerOffset - rest) <= SAME && Math.abs(level - rest) > SAME) {
            offset = formerOffset;
        } else if (Double.isNaN(rest) || near(level, rest)) {
            rest = Double.isNaN(rest) || Math.abs(level - lastRested) <= mostDrift ? level : rest;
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

    void pass(WorkingValues tape) {
        formerOffset = tape.pass(formerOffset);
        rest = tape.pass(rest);
        lastRested = tape.pass(lastRested);
        mostAbove = tape.pass(mostAbove);
        mostBelow = tape.pass(mostBelow);
        unsure = tape.pass(unsure);
    }
}
