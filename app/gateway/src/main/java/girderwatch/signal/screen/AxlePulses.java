package girderwatch.signal.screen;

import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.state.WorkingValues;

/**
 * Recognises the pulse of a wheel that is too brief to look like a ramp, as on a rail, a cross girder or an axle
 * detector. It rises to one peak and falls back, lasts at least as long as a wheel takes, and is no higher than a wheel
 * makes it. Where its shape could also be a spike's, it must be like pulses that have come in groups, as axles do.
 * After such a pulse, steps of its size are no jumps for as long as more axles follow.
 */
final class AxlePulses {
    /** A wheel at 240 km/h crosses the 0.6 m between two sleepers in this time. */
    private static final double MIN_SECONDS = 0.009;
    /** No single wheel causes more than this in so short a time. */
    private static final double MAX_MPA = 150;
    /** Up to this height a pulse counts even with a flat top, which a spike of several samples also has. */
    private static final double MAX_FLAT_TOPPED_MPA = 50;
    /** Within this share of its peak, plus so many deviations of the noise, a pulse is level: at its top or its base. */
    private static final double LEVEL_SHARE = 0.08;

    private static final double LEVEL_DEVIATIONS = 6;
    /** A sample on its flank stands out by this share of the peak, and by so many of the load's own steps. */
    private static final double FLANK_SHARE = 0.03;

    private static final double LEVEL_STEPS = 2;
    /** The calm steps that follow a pulse on a channel that is not yet known for them. */
    private static final int CALM_AFTER = 2;
    /** The axles of a moving train follow one another within this time. */
    private static final double GROUP_SECONDS = 3;
    /** Pulses are alike if the higher is at most this many times the lower. */
    private static final double ALIKE = 2;
    /** A frame holds pulses if its steps are, on average, this share of their height. */
    private static final double BUSY_SHARE = 0.125;

    private final FrameStatistics frame;
    private final NoiseProfile profile;
    private final SampleTiming timing;
    private final int groupFrames;
    /** The signed height of the latest pulse. */
    private double lastHeight;
    /** Whether that pulse was accepted. */
    private boolean accepted;
    /** The frames for which its group may go on. */
    private int framesLeft;
    /** The signed height of the latest pulse that others followed; 0 if there has been none. */
    private double usualHeight;

    AxlePulses(SampleTiming timing, SampleScreen screen) {
        this.timing = timing;
        frame = screen.frame();
        profile = screen.profile();
        groupFrames = 1 + timing.samples(GROUP_SECONDS) / timing.frame();
    }

    /**
     * How many samples from {@code x[i]} on belong to a wheel's pulse, with the one that ends it; 0 if it is none.
     *
     * @param sound whether the channel has had no fault just before
     */
    int length(double[] x, int i, int end, boolean sound) {
        int last = Math.min(end - 1, i + timing.lookAhead());
        double sign = Math.signum(x[i] - frame.last());
        double noise = LEVEL_DEVIATIONS * profile.noise() + LEVEL_STEPS * Math.abs(frame.earlierSlope());
        // The pulse's first sample may have been too small a step to be examined.
        double shoulder = sign * frame.slope() > noise ? sign * frame.slope() : 0;
        double base = frame.last() - sign * shoulder;
        int top = i;
        while (top < last && sign * (x[top + 1] - x[top]) > 0) {
            top++;
        }
        double height = sign * (x[top] - base);
        double level = LEVEL_SHARE * height + LEVEL_DEVIATIONS * profile.noise();
        int back = i;
        boolean flatTop = true;
        for (; back <= last && (back <= top || sign * (x[back] - base) > level); back++) {
            boolean dropout = x[back] == 0 && Math.abs(base) > level;
            if (dropout || !(back <= top || sign * (x[back] - x[back - 1]) <= level)) {
                return 0;
            }
            flatTop &= height - sign * (x[back] - base) <= level;
        }
        if (back > last || !(Math.abs(x[back] - base) <= 2 * level) || !(height <= MAX_MPA)) {
            return 0;
        }
        double trail = back < last ? sign * (x[back] - x[back + 1]) : 0;
        int flanks =
                (shoulder > FLANK_SHARE * height ? 1 : 0) + (trail > Math.max(FLANK_SHARE * height, noise) ? 1 : 0);
        int width = back - i + flanks;
        boolean usual = sign * usualHeight > 0 && height <= ALIKE * sign * usualHeight;
        boolean wheel =
                width >= 2 && timing.seconds(width + 1L) >= MIN_SECONDS && settles(x, back, last, sign * 2 * level);
        // Small flanks on a flat top are too little to go by.
        boolean likeSpike = flatTop && Math.max(shoulder, trail) <= 2 * level;
        return (usual || wheel)
                        && accepts(sign * height, usual || (sound && (!likeSpike || height <= MAX_FLAT_TOPPED_MPA)))
                ? back - i + 1
                : 0;
    }

    /** Whether a pulse is followed by calm, and then by nothing in the other direction, as it would be in noise. */
    private static boolean settles(double[] x, int back, int last, double signedLimit) {
        for (int j = back + 1; j <= last; j++) {
            double away = (x[j] - x[back]) / signedLimit;
            if (!(away >= -1 && (away <= 1 || j > back + CALM_AFTER))) {
                return false;
            }
        }
        return true;
    }

    /** Notes a pulse. One that is not {@code plain} by itself is accepted if it follows a like one. */
    private boolean accepts(double height, boolean plain) {
        boolean repeats = framesLeft > 0 && height / lastHeight <= ALIKE && height / lastHeight >= 1 / ALIKE;
        accepted = plain || repeats;
        lastHeight = height;
        usualHeight = repeats ? height : usualHeight;
        framesLeft = groupFrames;
        return accepted;
    }

    /** The largest step that the axles now passing may cause; 0 if there are none. */
    double passingStep() {
        return accepted && framesLeft > 0 ? ALIKE * Math.abs(lastHeight) : 0;
    }

    void endFrame(boolean sound) {
        // The first pulse itself may reach into the second frame.
        boolean more = sound
                && passingStep() > 0
                && framesLeft < groupFrames - 1
                && frame.activity() > BUSY_SHARE * Math.abs(lastHeight);
        usualHeight = more ? lastHeight : usualHeight;
        framesLeft = more ? groupFrames - 2 : Math.max(0, framesLeft - 1);
    }

    /** Takes over what a first pass through the record has learnt. */
    void adopt(AxlePulses learnt) {
        usualHeight = learnt.usualHeight;
    }

    void keep(WorkingValues values) {
        lastHeight = values.group("pulses").keep("last_height", lastHeight);
        usualHeight = values.keep("usual_height", usualHeight);
        accepted = values.keep("accepted", accepted);
        framesLeft = values.keep("frames_left", framesLeft);
    }
}
