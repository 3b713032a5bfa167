package girderwatch.signal.screen;

import girderwatch.signal.gauge.Screening;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.WorkingValues;
import org.jspecify.annotations.Nullable;

/**
 * Holds a channel's samples back after a fault, until they are calm and it is clear on which zero they lie.
 *
 * <p>A gauge that is back where it was is released at once. One that only stepped is released after 0.1 s, with the
 * step taken out. One that was erratic or noisy must be calm for 0.5 s. One that comes back elsewhere is under a train
 * if it moves (for a second, if it was erratic or noisy), and has a new zero if it stays still for a second.
 */
public final class FaultQuarantine {
    private static final int ERRATIC_JUMPS = 3;

    private final NoiseProfile baseline;
    private final RestingLevels levels;
    private final LookAheadWindow ahead;
    private final double maxStress;
    private final int settle;
    private final int longSettle;
    private final int stillness;
    private final int patience;
    private @Nullable GaugeFault cause;
    private boolean steppedInEpisode;
    private double lastLevel;
    private double offsetBefore;
    private double previous;
    private double slope;
    private double roughness;
    private double step;
    private int jumps;
    private int calm;
    private int watched;
    private double sum;
    private double lowest;
    private double highest;
    private double stillReading = Double.NaN;

    FaultQuarantine(
            Screening screening, Timing timing, NoiseProfile baseline, RestingLevels levels, LookAheadWindow ahead) {
        this.baseline = baseline;
        this.levels = levels;
        this.ahead = ahead;
        maxStress = screening.maxStress();
        settle = timing.samples(0.1);
        longSettle = Math.max(8, timing.samples(0.5));
        stillness = Math.max(8, timing.samples(1));
        patience = Math.max(stillness, timing.samples(60));
    }

    /** Why samples are held back; null if they are not. */
    public @Nullable GaugeFault cause() {
        return cause;
    }

    /**
     * Begins to hold samples back.
     *
     * @param lastLevel of the last sample that was accepted; NaN if there was none
     * @param fresh whether the channel was sound until now
     */
    void begin(GaugeFault why, double lastLevel, boolean fresh) {
        cause = why;
        this.lastLevel = lastLevel;
        steppedInEpisode &= !fresh;
        offsetBefore = levels.offset();
        jumps = 0;
        slope = 0;
        roughness = 0;
        interrupt();
    }

    /** The fault began with a clean jump of this size. */
    void stepped(double size) {
        step = size;
    }

    /** A sample was unusable for this reason. */
    void relapse(GaugeFault why) {
        jumps += Double.isNaN(previous) ? 0 : 1;
        cause = why;
        interrupt();
    }

    /** A sample was missing. */
    void interrupt() {
        previous = Double.NaN;
        step = Double.NaN;
        restart();
    }

    /** Whether counting goes on with {@code x[i]}. The offset may have changed then. */
    boolean releases(double[] x, int i, int end, double maxStep) {
        double value = x[i];
        double before = Double.isNaN(previous) ? value : previous;
        boolean unchanged = value == previous;
        previous = value;
        if (cause == GaugeFault.SHORTED && levels.shorted(value)) {
            return false;
        }
        if (cause != null
                && baseline.lively()
                && (unchanged ? calm == 0 : ahead.load(value, x, i, end).flat())) {
            step = Double.NaN;
            cause = cause.slight() ? GaugeFault.STUCK : cause;
            restart();
            return false;
        }
        watch(value - before, ahead.load(before, x, i, end), maxStep);
        if (calm == 0 || (wild() && calm < longSettle) || !(ahead.calm(maxStep) || ahead.loadLike())) {
            return false;
        }
        if (!placed(value)) {
            return false;
        }
        cause = null;
        return true;
    }

    private void watch(double change, LookAheadWindow shape, double maxStep) {
        double excess = baseline.excessNoise();
        double bend = Math.min((change - slope) * (change - slope) / 6, 4 * excess * excess);
        slope = change;
        roughness += (bend - roughness) / 16;
        if (Math.abs(change) > maxStep && !(wild() ? shape.sinusoid() || bend <= excess * excess : shape.loadLike())) {
            step += change;
            jumps = Math.min(jumps + 1, ERRATIC_JUMPS);
            restart();
        }
        if (jumps >= ERRATIC_JUMPS - 1 && cause != GaugeFault.NOISY) {
            cause = GaugeFault.ERRATIC;
        }
        if (wild()
                && baseline.established()
                && roughness > 0.64 * excess * excess
                && shape.raggedFor(baseline, excess / 2)) {
            restart();
            return;
        }
        if (watched == stillness) {
            stillReading = moving() ? Double.NaN : sum / watched;
            watched = 0;
        }
        sum = watched == 0 ? previous : sum + previous;
        lowest = watched == 0 ? previous : Math.min(lowest, previous);
        highest = watched == 0 ? previous : Math.max(highest, previous);
        watched++;
        calm = Math.min(calm + 1, patience);
    }

    /** Decides on which zero the reading lies, if that can be said yet. */
    private boolean placed(double reading) {
        if (wild() && steppedInEpisode) {
            steppedInEpisode = false;
            levels.undo();
        }
        double level = reading - levels.offset();
        if (!Double.isNaN(step) && cause == GaugeFault.ZERO_STEP && jumps == 0) {
            return calm >= settle && placedAfterStep(level);
        }
        if (Double.isNaN(lastLevel) || familiar(level)) {
            return true;
        }
        if (!wild() && familiar(reading - levels.formerOffset())) {
            levels.undo();
            return true;
        }
        if (!Double.isNaN(step) && cause == GaugeFault.ZERO_STEP) {
            return calm >= settle && placedAfterStep(level);
        }
        if (!baseline.noisy() && Math.abs(level - lastLevel) <= JumpClassifier.IMPOSSIBLE) {
            return true;
        }
        boolean asFormerly = !wild() && levels.withinReach(reading - levels.formerOffset(), lastLevel);
        // A loose contact can hold a false level for a while, so it must hold for as long as a new zero would.
        boolean held = !wild() || calm >= stillness;
        if (held && moving() && (asFormerly || levels.withinReach(level, lastLevel))) {
            if ((asFormerly && steppedInEpisode) || !levels.withinReach(level, lastLevel)) {
                levels.undo();
            }
            levels.doubt();
            return true;
        }
        boolean knowsRest = !Double.isNaN(levels.rest());
        if (!Double.isNaN(stillReading)) {
            return stepTo(stillReading - (knowsRest ? levels.rest() : lastLevel));
        }
        if (calm >= (knowsRest ? patience : stillness + 1) && stepTo(reading - lastLevel)) {
            levels.doubt();
            return true;
        }
        return false;
    }

    private boolean placedAfterStep(double level) {
        if (Math.abs(level - lastLevel) <= Math.abs(level - step - lastLevel)) {
            if (!familiar(level) && !levels.withinReach(level, lastLevel)) {
                return false;
            }
            levels.doubt();
            return true;
        }
        boolean atRest = !moving() && Math.abs(lastLevel - levels.rest()) <= stillBand() / 2;
        return stepTo(atRest ? sum / watched - levels.rest() : levels.offset() + step);
    }

    /** A zero that moves further than steel can is more likely a floating input, so a person must accept it. */
    private boolean stepTo(double offset) {
        if (Math.abs(offset - levels.offset()) > (baseline.noisy() ? maxStress : JumpClassifier.IMPOSSIBLE)) {
            cause = GaugeFault.SATURATED;
            return false;
        }
        levels.step(offset, !steppedInEpisode);
        steppedInEpisode = true;
        return true;
    }

    private boolean wild() {
        return cause == GaugeFault.ERRATIC || cause == GaugeFault.NOISY;
    }

    private boolean familiar(double level) {
        return levels.near(level, lastLevel) || levels.near(level, levels.rest());
    }

    private boolean moving() {
        return highest - lowest > stillBand();
    }

    private double stillBand() {
        return 2 + 10 * baseline.noise();
    }

    private void restart() {
        calm = 0;
        watched = 0;
        stillReading = Double.NaN;
    }

    /** The mean of the last second if it was calm and still, or else NaN. */
    public double stillReading() {
        return cause == null || moving() ? Double.NaN : stillReading;
    }

    double offsetBefore() {
        return offsetBefore;
    }

    public void end() {
        cause = null;
    }

    void pass(WorkingValues tape) {
        cause = tape.pass(cause);
        steppedInEpisode = tape.pass(steppedInEpisode);
        if (cause != null) {
            lastLevel = tape.pass(lastLevel);
            offsetBefore = tape.pass(offsetBefore);
            previous = tape.pass(previous);
            slope = tape.pass(slope);
            roughness = tape.pass(roughness);
            step = tape.pass(step);
            jumps = tape.pass(jumps);
            calm = tape.pass(calm);
            watched = tape.pass(watched);
            sum = tape.pass(sum);
            lowest = tape.pass(lowest);
            highest = tape.pass(highest);
            stillReading = tape.pass(stillReading);
        }
    }
}
