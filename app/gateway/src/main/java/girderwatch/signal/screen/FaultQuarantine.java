package girderwatch.signal.screen;

import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.state.WorkingValues;
import org.jspecify.annotations.Nullable;

/**
 * Rejects a channel's samples after a fault, until they are calm and it is clear on which zero they lie.
 *
 * <p>A gauge that is back where it was is released at once. One that comes back elsewhere is under a train if it moves,
 * and has a new zero if it stays still.
 */
public final class FaultQuarantine {
    /** What the gauge must show before it is trusted again. */
    private enum Recovery {
        /** Its zero made one clean step, which is taken out once it has settled. */
        FROM_STEP,
        /** It was erratic or noisy, so it must stay calm for longer, and hold its level. */
        FROM_DISORDER,
        /** It gave nothing usable, and may go on with its first plausible reading. */
        FROM_OUTAGE
    }

    private static final double STEP_SETTLES_SECONDS = 0.1;
    private static final double DISORDER_SETTLES_SECONDS = 0.5;
    /** A gauge that is still for this long has a new zero. */
    private static final double STILL_SECONDS = 1;
    /** After this long, a calm gauge that never stands still is taken to go on from where it was. */
    private static final double MAX_WAIT_SECONDS = 60;
    /** At a low rate, calm and stillness need at least so many samples. */
    private static final int MIN_SAMPLES = 8;
    /** So many more jumps make any fault an erratic one. */
    private static final int ERRATIC_JUMPS = 2;
    /** The samples over which roughness is averaged. */
    private static final int ROUGHNESS_MEMORY = 16;
    /** One sample adds at most this many times the variance of excess noise, so that a spike is soon forgotten. */
    private static final double MAX_BEND = 4;
    /** Noise must fall to 80% of its limit, which is this share of the variance, before the fault ends. */
    private static final double QUIET_VARIANCE = 0.64;
    /** A still gauge stays within this, plus so many standard deviations of its noise. */
    private static final double STILL_MPA = 2;

    private static final double STILL_DEVIATIONS = 10;

    private final NoiseProfile profile;
    private final RestingLevels levels;
    private final LookAheadWindow ahead;
    private final boolean slow;
    private final double maxStress;
    private final int stepSettles;
    private final int disorderSettles;
    private final int stillness;
    private final int maxWait;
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

    FaultQuarantine(Screening screening, SampleTiming timing, NoiseProfile profile, RestingLevels levels) {
        this.profile = profile;
        this.levels = levels;
        ahead = new LookAheadWindow(timing);
        slow = !timing.fast();
        maxStress = screening.maxStress();
        stepSettles = timing.samples(STEP_SETTLES_SECONDS);
        disorderSettles = Math.max(MIN_SAMPLES, timing.samples(DISORDER_SETTLES_SECONDS));
        stillness = Math.max(MIN_SAMPLES, timing.samples(STILL_SECONDS));
        maxWait = Math.max(stillness, timing.samples(MAX_WAIT_SECONDS));
    }

    boolean active() {
        return cause != null;
    }

    /**
     * Begins to reject samples.
     *
     * @param lastLevel of the last sample that was accepted; NaN if there was none
     * @param wasSound whether the channel was sound until now
     */
    void begin(GaugeFault why, double lastLevel, boolean wasSound) {
        cause = why;
        this.lastLevel = lastLevel;
        steppedInEpisode &= !wasSound;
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
        restartCalm();
    }

    /** Why {@code x[i]} is rejected, or null if counting goes on with it. The offset may have changed then. */
    @Nullable
    GaugeFault judge(double[] x, int i, int end, double jump) {
        // A slow signal's jump leaves room for a whole train, and so for most of a dead converter's readings.
        double maxStep = slow && disordered() ? Math.min(jump, RestingLevels.MIN_REACH_MPA) : jump;
        double reading = x[i];
        boolean jumped = Math.abs(reading - previous) > maxStep && calm > 0;
        if (jumped && ahead.after(previous, x, i, end).glitchWidth(Math.abs(slope), profile.noise()) == 1) {
            // A lone glitch says nothing about the samples around it.
            return cause;
        }
        double before = Double.isNaN(previous) ? reading : previous;
        boolean repeated = reading == previous;
        previous = reading;
        if (cause == null || (cause == GaugeFault.SHORTED && levels.shorted(reading))) {
            return cause;
        }
        if (profile.lively()
                && (repeated ? calm == 0 : ahead.after(reading, x, i, end).flat())) {
            step = Double.NaN;
            cause = cause.slight() ? GaugeFault.STUCK : cause;
            restartCalm();
            return cause;
        }
        ahead.after(before, x, i, end);
        watch(reading - before, maxStep);
        boolean whereItWas =
                recovery() == Recovery.FROM_OUTAGE && Math.abs(reading - levels.offset() - lastLevel) <= stillBand();
        boolean settled =
                calm >= (disordered() ? disorderSettles : 1) && (whereItWas || ahead.calm(maxStep) || ahead.loadLike());
        if (settled && placed(reading)) {
            cause = null;
        }
        return cause;
    }

    /** Counts the calm samples, and notices when they are still. */
    private void watch(double change, double maxStep) {
        double excess = profile.excessNoise();
        double variance = excess * excess;
        double bend =
                Math.min((change - slope) * (change - slope) / LookAheadWindow.BEND_VARIANCE, MAX_BEND * variance);
        slope = change;
        roughness += (bend - roughness) / ROUGHNESS_MEMORY;
        if (Math.abs(change) > maxStep && !(disordered() ? ahead.sinusoid() || bend <= variance : ahead.loadLike())) {
            step += change;
            jumps = Math.min(jumps + 1, ERRATIC_JUMPS);
            restartCalm();
        }
        if (jumps >= ERRATIC_JUMPS && cause != GaugeFault.NOISY) {
            cause = GaugeFault.ERRATIC;
        }
        if (disordered()
                && profile.established()
                && roughness > QUIET_VARIANCE * variance
                && ahead.ragged(excess / 2, profile.mayBeList())) {
            restartCalm();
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
        calm = Math.min(calm + 1, maxWait);
    }

    /** Decides on which zero the reading lies, if that can be said yet. */
    private boolean placed(double reading) {
        Recovery recovery = recovery();
        if (recovery == Recovery.FROM_DISORDER && steppedInEpisode) {
            steppedInEpisode = false;
            levels.undo();
        }
        double level = reading - levels.offset();
        if (recovery == Recovery.FROM_STEP && jumps == 0) {
            return placedAfterStep(level);
        }
        if (Double.isNaN(lastLevel) || familiar(level)) {
            return true;
        }
        if (recovery != Recovery.FROM_DISORDER && familiar(reading - levels.formerOffset())) {
            levels.undo();
            return true;
        }
        return recovery == Recovery.FROM_STEP ? placedAfterStep(level) : placedElsewhere(reading, level);
    }

    private boolean placedAfterStep(double level) {
        if (calm < stepSettles) {
            return false;
        }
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

    /** The gauge has come back at an unfamiliar level, which is a train's or a new zero's. */
    private boolean placedElsewhere(double reading, double level) {
        if (!profile.noisy() && Math.abs(level - lastLevel) <= JumpClassifier.IMPOSSIBLE_MPA) {
            return true;
        }
        boolean asFormerly = !disordered() && levels.withinReach(reading - levels.formerOffset(), lastLevel);
        // A loose contact can hold a false level for a while, so it must hold for as long as a new zero would.
        boolean held = !disordered() || calm >= stillness;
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
        if (calm >= (knowsRest ? maxWait : stillness + 1) && stepTo(reading - lastLevel)) {
            levels.doubt();
            return true;
        }
        return false;
    }

    /** A zero that moves further than steel can is more likely a floating input, so a person must accept it. */
    private boolean stepTo(double offset) {
        if (Math.abs(offset - levels.offset()) > (profile.noisy() ? maxStress : JumpClassifier.IMPOSSIBLE_MPA)) {
            cause = GaugeFault.SATURATED;
            return false;
        }
        levels.step(offset, !steppedInEpisode);
        steppedInEpisode = true;
        return true;
    }

    private Recovery recovery() {
        if (cause == GaugeFault.ERRATIC || cause == GaugeFault.NOISY) {
            return Recovery.FROM_DISORDER;
        }
        return cause == GaugeFault.ZERO_STEP && !Double.isNaN(step) ? Recovery.FROM_STEP : Recovery.FROM_OUTAGE;
    }

    private boolean disordered() {
        return recovery() == Recovery.FROM_DISORDER;
    }

    private boolean familiar(double level) {
        return levels.near(level, lastLevel) || levels.near(level, levels.rest());
    }

    private boolean moving() {
        return highest - lowest > stillBand();
    }

    private double stillBand() {
        return STILL_MPA + STILL_DEVIATIONS * profile.noise();
    }

    private void restartCalm() {
        calm = 0;
        watched = 0;
        stillReading = Double.NaN;
    }

    /** The mean of the last second if the gauge is in quarantine, calm and still, or else NaN. */
    public double stillReading() {
        return cause == null || moving() ? Double.NaN : stillReading;
    }

    double offsetBefore() {
        return offsetBefore;
    }

    public void end() {
        cause = null;
    }

    void keep(WorkingValues values) {
        cause = values.group("quarantine").keep("cause", GaugeFault.class, cause);
        steppedInEpisode = values.keep("stepped_in_episode", steppedInEpisode);
        if (cause != null) {
            lastLevel = values.keep("last_level", lastLevel);
            offsetBefore = values.keep("offset_before", offsetBefore);
            previous = values.keep("previous", previous);
            slope = values.keep("slope", slope);
            roughness = values.keep("roughness", roughness);
            step = values.keep("step", step);
            jumps = values.keep("jumps", jumps);
            calm = values.keep("calm", calm);
            watched = values.keep("watched", watched);
            sum = values.keep("sum", sum);
            lowest = values.keep("lowest", lowest);
            highest = values.keep("highest", highest);
            stillReading = values.keep("still_reading", stillReading);
        }
    }
}
