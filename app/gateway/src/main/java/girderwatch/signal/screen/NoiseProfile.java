package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.state.WorkingValues;
import java.util.HashMap;
import java.util.Map;

/**
 * What a channel has shown of itself while it was sound, against which faults are judged.
 *
 * <p>The first question is whether it has noise. A measured signal does, and then a step or an exactly constant value
 * is a fault. A computed one does not, and both are ordinary.
 */
public final class NoiseProfile {
    /** The consecutive frames of white noise that show a channel to have noise at rest. */
    private static final int WHITE_FRAMES = 3;
    /** The frames that must end in noise on top of a load to show the same, and to show it beyond doubt. */
    private static final int JITTER_FRAMES = 4;

    private static final int CERTAIN_JITTER_FRAMES = 12;
    /** The consecutive smooth frames after which a jump is unusual even without noise. */
    private static final int SMOOTH_FRAMES = 2;
    /** So many frames that move by {@link #MIN_LOAD_MPA} with this correlation show the loads to be well sampled. */
    private static final int SMOOTH_LOADS = 4;

    private static final double SMOOTH_LOAD_CORRELATION = 0.9;
    private static final double MIN_LOAD_MPA = 0.1;
    /** A frame that spreads more than this many times its noise also holds load. */
    private static final double MAX_SPREAD = 3;
    /** The frames over which the usual noise is averaged. */
    private static final int NOISE_MEMORY = 32;
    /** Noise that grows by {@link #GROWTH} is learnt this slowly, lest it become the usual before it is called a fault. */
    private static final int GROWING_NOISE_MEMORY = 4096;

    private static final double GROWTH = 1.5;
    /** Noise of this many times the usual is a fault. */
    private static final double EXCESS = 3;
    /** A signal that repeats fewer of its values than this has noise of several of the converter's codes. */
    static final double LIVELY_REPEAT_SHARE = 0.3;
    /** With fewer repeats than this, no later frame is likely to change that verdict. */
    private static final double SETTLED_REPEAT_SHARE = 0.1;
    /** The frames over which the share of repeats is averaged. */
    private static final int REPEAT_MEMORY = 4;
    /** So many repeats of a lively signal may be the start of a fault, and are not learnt. */
    private static final int SUSPECT_REPEATS = 8;

    /** Noise repeats a value so often that it looks like a limit with no more than this probability. */
    private static final double UNLIKELY = 1e-4;
    /** A single repeat is never that unlikely: a peak may lie midway between two samples. */
    private static final int MIN_UNLIKELY_REPEATS = 2;
    /** A signal that repeats more of its values than this may stay on one for any time. */
    private static final double MAX_REPEAT_SHARE = 0.6;

    private final boolean hardware;
    private final double noiseLimit;
    private int whiteFrames;
    private int jitterFrames;
    /** Whether jitter proves nothing, since the signal has rested without any or is a random load. */
    private boolean computed;

    private boolean everChanged;
    private boolean noisyNeighbours;
    private int smoothFrames;
    private int smoothLoads;
    private double noise;
    private double repeatShare = Double.NaN;

    NoiseProfile(ChannelSpec spec) {
        hardware = spec.hardware();
        noiseLimit = spec.screening().noise();
    }

    /** Learns from a frame and from the samples just after it. */
    void learn(FrameStatistics frame, LookAheadWindow ahead, double[] x, int next, int end) {
        everChanged |= !frame.flat();
        smoothFrames = frame.smooth() ? Math.min(smoothFrames + 1, SMOOTH_FRAMES) : 0;
        if (smoothLoads < SMOOTH_LOADS
                && frame.correlation() > SMOOTH_LOAD_CORRELATION
                && frame.deviation() > MIN_LOAD_MPA) {
            smoothLoads++;
        }
        if (frame.flat()) {
            computed |= !noiseKnown() && (!noisy() || (frame.last() == 0 && jitterFrames < CERTAIN_JITTER_FRAMES));
            repeatShare = lively() ? repeatShare : 1;
        } else if (frame.white()
                && frame.noise() <= maxUsualNoise()
                && frame.deviation() <= MAX_SPREAD * frame.noise()) {
            int memory = frame.noise() <= GROWTH * noise ? NOISE_MEMORY : GROWING_NOISE_MEMORY;
            noise += (frame.noise() - noise) / (noiseKnown() ? memory : whiteFrames + 1);
            whiteFrames = Math.min(whiteFrames + 1, WHITE_FRAMES);
            learnRepeats(frame);
        } else if (!noiseKnown()) {
            whiteFrames = 0;
            if (looksAhead(frame)) {
                boolean jitters = ahead.following(frame, x, next, end).jitters(noiseLimit);
                int floor = jitterFrames < JITTER_FRAMES ? 0 : JITTER_FRAMES;
                jitterFrames = Math.max(floor, jitterFrames + (jitters ? 1 : -1));
                if (jitters) {
                    learnRepeats(frame);
                }
            }
        }
    }

    /** Whether {@link #learn} may need the samples after this frame, to find noise that a load hides. */
    boolean looksAhead(FrameStatistics frame) {
        boolean undecided = !noiseKnown() && jitterFrames < CERTAIN_JITTER_FRAMES && !computed;
        return undecided && !frame.flat() && frame.correlation() > FrameStatistics.ALTERNATING;
    }

    private void learnRepeats(FrameStatistics frame) {
        if (!lively() || frame.flatRun() < SUSPECT_REPEATS) {
            double share = frame.repeatShare();
            repeatShare = Double.isNaN(repeatShare) ? share : repeatShare + (share - repeatShare) / REPEAT_MEMORY;
            // Left to decay, it would become a subnormal number, which is many times slower.
            repeatShare = repeatShare < UNLIKELY ? 0 : repeatShare;
        }
    }

    /** Takes over what a first pass through the record has learnt. */
    void adopt(NoiseProfile learnt, boolean mostlySmooth) {
        Map<String, Map<String, Object>> copy = new HashMap<>();
        learnt.keep(WorkingValues.savingTo(copy));
        keep(WorkingValues.restoringFrom(copy));
        smoothFrames = mostlySmooth ? SMOOTH_FRAMES : 0;
    }

    private boolean noiseKnown() {
        return whiteFrames == WHITE_FRAMES;
    }

    /** Whether it is a measured signal, which has noise. */
    boolean noisy() {
        return hardware || noiseKnown() || (jitterFrames >= JITTER_FRAMES && !computed);
    }

    /** Whether its noise spans several of the converter's codes, so that it cannot stay on one. */
    public boolean lively() {
        return noisy() && repeatShare < LIVELY_REPEAT_SHARE;
    }

    /** So many repeats of one value do not come from its noise. */
    int unlikelyRepeats() {
        if (!noisy() || !(repeatShare < MAX_REPEAT_SHARE)) {
            return Integer.MAX_VALUE;
        }
        // Noise of about one code repeats more often at some levels than at others.
        double share = lively() ? repeatShare : Math.sqrt(repeatShare);
        int repeats = MIN_UNLIKELY_REPEATS;
        for (double chance = share * share; chance > UNLIKELY; chance *= share) {
            repeats++;
        }
        return repeats;
    }

    /** Whether it has shown loads that take many samples to come and go. */
    boolean loadsAreSmooth() {
        return smoothLoads >= SMOOTH_LOADS;
    }

    /** Whether it is well enough known that a jump can be called a fault. */
    boolean established() {
        return noisy() || smoothFrames == SMOOTH_FRAMES;
    }

    /** Whether it could be a list of peaks and valleys: it has shown neither noise nor a well-sampled load. */
    boolean mayBeList() {
        return !noisy() && !loadsAreSmooth();
    }

    /** A list of peaks and valleys has begun, in which no jump is unusual. */
    void seeList() {
        smoothFrames = 0;
    }

    /** The record is a random load, so only a rest can show that it also has noise. */
    void seeRandomLoad() {
        computed = true;
    }

    /** Whether there is nothing more that a first pass could learn. */
    boolean settled() {
        return noiseKnown() && repeatShare < SETTLED_REPEAT_SHARE;
    }

    /** Other channels of the same record have noise, so this one should have some too. */
    public void seeNoisyNeighbours() {
        noisyNeighbours = true;
    }

    /** Whether it has never changed though its neighbours have noise. */
    boolean dead() {
        return noisyNeighbours && !everChanged;
    }

    public boolean everChanged() {
        return everChanged;
    }

    /** The standard deviation at rest; 0 until it has been seen. */
    public double noise() {
        return noiseKnown() ? noise : 0;
    }

    /** The standard deviation from which noise is a fault. */
    double excessNoise() {
        return hardware && !noiseKnown() ? maxUsualNoise() : Math.max(noiseLimit, EXCESS * noise());
    }

    /** Up to twice the configured limit can be a channel's usual noise. */
    private double maxUsualNoise() {
        return 2 * noiseLimit;
    }

    void keep(WorkingValues values) {
        whiteFrames = values.group("noise").keep("white_frames", whiteFrames);
        jitterFrames = values.keep("jitter_frames", jitterFrames);
        computed = values.keep("computed", computed);
        everChanged = values.keep("ever_changed", everChanged);
        noisyNeighbours = values.keep("noisy_neighbours", noisyNeighbours);
        smoothFrames = values.keep("smooth_frames", smoothFrames);
        smoothLoads = values.keep("smooth_loads", smoothLoads);
        noise = values.keep("deviation", noise);
        repeatShare = values.keep("repeat_share", repeatShare);
    }
}
