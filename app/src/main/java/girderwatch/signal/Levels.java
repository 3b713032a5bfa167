package girderwatch.signal;

/**
 * Where a gauge rests, and the sum of its zero steps.
 *
 * <p>A <em>reading</em> is as the gauge gave it, in MPa; a <em>level</em> is a reading less the {@link #offset}.
 */
final class Levels {
    /** What a train is taken to be able to cause before a heavier one has been seen, in MPa. */
    private static final double LEAST_REACH = 60;
    /** How closely a resting level must match another to be the same, in MPa. */
    private static final double SAME = 3;

    private final double near;
    private double offset;
    private double formerOffset;
    private double rest = Double.NaN;
    private double reach = LEAST_REACH;
    private boolean unsure;

    Levels(Screening screening) {
        near = screening.jump();
    }

    double offset() {
        return offset;
    }

    /** The offset before the latest step, to which the gauge may well return. */
    double formerOffset() {
        return formerOffset;
    }

    /** The level with no train; NaN until it has been seen. */
    double rest() {
        return rest;
    }

    void restAt(double level) {
        rest = level;
        unsure = false;
    }

    boolean near(double level, double other) {
        return Math.abs(level - other) <= near;
    }

    /** Whether this reading is nothing at all, from a gauge that rests far from that. */
    boolean shorted(double reading) {
        return Math.abs(reading) <= SAME && Math.min(Math.abs(rest + offset), Math.abs(rest + formerOffset)) > reach;
    }

    /** Whether a train could explain this level. */
    boolean withinReach(double level, double lastLevel) {
        return Math.abs(level - (Double.isNaN(rest) ? lastLevel : rest)) <= reach;
    }

    void seeLoad(double distanceFromRest) {
        if (1.5 * distanceFromRest > reach) {
            reach = 1.5 * distanceFromRest;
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

    /** Has the next rest checked, since counting went on under load from a level that may be off. */
    void doubt() {
        unsure = true;
    }

    /**
     * The gauge has rested at this level.
     *
     * @return by how much the offset has risen, where that rest shows it to have been wrong
     */
    double rested(double level) {
        double before = offset;
        if (Math.abs(level + offset - formerOffset - rest) <= SAME && Math.abs(level - rest) > SAME) {
            offset = formerOffset;
        } else if (Double.isNaN(rest) || near(level, rest)) {
            rest = level;
        } else if (unsure) {
            formerOffset = offset;
            offset += level - rest;
        }
        unsure = false;
        return offset - before;
    }

    void restoreOffset(double offset) {
        this.offset = offset;
        formerOffset = offset;
    }

    void pass(Tape tape) {
        formerOffset = tape.pass(formerOffset);
        rest = tape.pass(rest);
        reach = tape.pass(reach);
        unsure = tape.pass(unsure);
    }
}
