package girderwatch.signal.zero;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.state.WorkingValues;
import girderwatch.units.Dimension;

/**
 * A channel's zero: the level that means no live load.
 *
 * <p>Tracking follows a resting level only while it is close to the zero and moves no faster than temperature can. A
 * standing train is too far away, and a creeping one too fast.
 */
public final class ZeroLevel {
    /** Wander within this, in MPa, is left alone, so that tracking adds nothing to a steady gauge's ranges. */
    private static final double WANDER = 1;
    /** Once the level has wandered further it is followed to within this, until it has been steady for that long. */
    private static final double CLOSELY = 0.1;

    private static final double STEADY_SECONDS = 600;
    /** How far from the zero a resting level is still taken for drift, in MPa: at first, and after a long load. */
    private static final double CAPTURE = 3;

    private static final double MAX_CAPTURE = 10;
    /** The drift that is allowed for under load though none was seen before, in MPa/s. */
    private static final double UNSEEN_DRIFT = 0.002;
    /** Under load, the drift may also have been this many times what it was before. */
    private static final double FASTER_DRIFT = 1.5;
    /** The windows of rest over which the drift is averaged. */
    private static final int DRIFT_MEMORY = 16;
    /** Strains that stay further from nothing than this, in MPa, come from a gauge that was never zeroed. */
    private static final double UNZEROED = 100;

    private final ChannelSpec spec;
    private final double windowSeconds;
    private double zero;
    private boolean verified;
    private double lastLevel = Double.NaN;
    private double drift;
    private double untracked;
    private double following;

    public ZeroLevel(ChannelSpec spec, SampleTiming timing) {
        this.spec = spec;
        windowSeconds = timing.restSeconds();
        zero = spec.zero() == ChannelSpec.Zero.NONE ? 0 : Double.NaN;
    }

    /** NaN before the first sample. */
    public double zero() {
        return zero;
    }

    public boolean verified() {
        return verified;
    }

    /** Whether a zero is yet to be taken at rest. */
    public boolean wanted() {
        return !verified && spec.zero() != ChannelSpec.Zero.NONE;
    }

    public void set(double level, boolean atRest) {
        zero = level;
        verified = atRest;
        untracked = 0;
    }

    /** Until the gauge has rested, stresses are taken as they are, and so are strains unless they are far from nothing. */
    public static boolean takenAsItIs(ChannelSpec spec, double distanceFromZero) {
        return !spec.hardware()
                && spec.measuresStress()
                && (spec.gauge().unit().dimension() == Dimension.STRESS || distanceFromZero <= UNZEROED);
    }

    public void elapse(double seconds) {
        untracked += seconds;
        following = Math.max(0, following - seconds);
    }

    /** The gauge has moved, so the next window of rest is not compared with the last. */
    public void disturb() {
        lastLevel = Double.NaN;
    }

    /** The gauge has rested at this level for one window. */
    public void track(double level) {
        double rate = (level - lastLevel) / windowSeconds;
        lastLevel = level;
        double error = level - zero;
        double capture = Math.min(MAX_CAPTURE, CAPTURE + untracked * (UNSEEN_DRIFT + FASTER_DRIFT * Math.abs(drift)));
        if (spec.zero() == ChannelSpec.Zero.TRACK && Math.abs(rate) <= spec.maxDrift() && Math.abs(error) <= capture) {
            drift += (rate - drift) / DRIFT_MEMORY;
            if (Math.abs(error) > (following > 0 ? CLOSELY : WANDER)) {
                zero += Math.copySign(Math.min(Math.abs(error), 2 * spec.maxDrift() * windowSeconds), error);
                following = STEADY_SECONDS;
            }
            untracked = Math.abs(level - zero) < CAPTURE / 2 ? 0 : untracked;
        }
    }

    public void keep(WorkingValues values) {
        lastLevel = values.group("tracking").keep("last_level", lastLevel);
        drift = values.keep("drift", drift);
        untracked = values.keep("untracked", untracked);
        following = values.keep("following", following);
    }
}
