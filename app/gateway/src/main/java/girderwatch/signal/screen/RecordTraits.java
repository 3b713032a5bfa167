package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.gauge.Screening;
import girderwatch.units.Dimension;
import java.util.Arrays;

/** What the head of one channel's record looks like, so that its first samples are judged as well as its later ones. */
public final class RecordTraits {
    /** Third differences have 3 times the energy of second ones in a random walk, and 10/3 in white noise on a smooth load. */
    private static final double WALK_OR_NOISE = 3.17;
    /** A random walk's roughness lies between these multiples of the noise limit. */
    private static final double MIN_WALK = 0.6;

    private static final double MAX_WALK = 4;
    /** White noise of this many times the limit drowns a record of strains. */
    private static final double DROWNING_NOISE = 4;
    /** Disorderly leaps of these shares of the largest stress drown a record of strains, and one of stresses. */
    private static final double DROWNING_STRAIN_SHARE = 0.05;

    private static final double DROWNING_STRESS_SHARE = 0.2;
    /** A record is drowned if this share of its frames is. */
    private static final double DROWNED_SHARE = 0.8;
    /** The fewest frames that show a record to be smooth, show its typical reading, and show it to be drowned. */
    private static final int MIN_SMOOTH_FRAMES = 4;

    private static final int MIN_TYPICAL_FRAMES = 8;
    private static final int MIN_DROWNED_FRAMES = 16;

    /** A glitch is at least this many times the steps around it. */
    private static final double GLITCH_RATIO = 16;

    private final ChannelSpec spec;
    private final SampleTiming timing;
    private final NoiseProfile profile;
    private final double first;
    private final double loneStep;

    /** Of each frame that is not flat, its mean. */
    private final double[] means;

    /** Of each frame, its activity if it is smooth, and else 0. */
    private final double[] activities;

    private int frames;
    private int living;
    private int smooth;
    private int drowning;
    private int wandering;
    private double secondEnergy;
    private double thirdEnergy;

    /** Studies the first {@code length} of these readings, in MPa. */
    public RecordTraits(ChannelSpec spec, SampleTiming timing, double[] x, int length) {
        this.spec = spec;
        this.timing = timing;
        profile = new NoiseProfile(spec);
        first = x[0];
        loneStep = findLoneStep(x, length, timing.jump(spec.screening().jump()), timing.frame());
        means = new double[length / timing.frame()];
        activities = new double[means.length];
        study(withoutGlitches(x, length, spec.screening().jump()), length);
    }

    /** Glitches in every few frames would hide the noise and the loads by which they are to be judged. */
    private static double[] withoutGlitches(double[] x, int length, double jump) {
        double[] clean = x;
        for (int i = 2; i + 1 < length; i++) {
            double size = Math.abs(x[i] - clean[i - 1]);
            if (size > jump) {
                double around = Math.abs(x[i + 1] - clean[i - 1]) + Math.abs(clean[i - 1] - clean[i - 2]);
                if (around > 0 && around < size / GLITCH_RATIO) {
                    clean = clean == x ? Arrays.copyOf(x, length) : clean;
                    clean[i] = x[i + 1] + clean[i - 1] - (clean[i - 1] + clean[i - 2]) / 2;
                }
            }
        }
        return clean;
    }

    private void study(double[] x, int length) {
        LookAheadWindow ahead = new LookAheadWindow(timing);
        FrameStatistics frame = new FrameStatistics();
        int size = timing.frame();
        double limit = spec.screening().maxReading();
        for (int from = 0; from + size <= length; from += size) {
            frame.clear();
            frame.addAll(x, from, from + size);
            if (frame.mostlyFull(size) && Math.abs(frame.mean()) + frame.deviation() <= limit) {
                if (!profile.settled()) {
                    profile.learn(frame, ahead, x, from + size, length);
                }
                count(frame);
            }
        }
        if (timing.fast() && 3 * wandering > frames && thirdEnergy < WALK_OR_NOISE * secondEnergy) {
            profile.seeRandomLoad();
        }
        Arrays.sort(means, 0, living);
        Arrays.sort(activities, 0, frames);
    }

    private void count(FrameStatistics frame) {
        activities[frames++] = frame.smooth() ? frame.activity() : 0;
        smooth += frame.smooth() ? 1 : 0;
        drowning += drowns(frame) ? 1 : 0;
        if (wanders(frame)) {
            wandering++;
            secondEnergy += frame.secondEnergy();
            thirdEnergy += frame.thirdEnergy();
        }
        if (!frame.flat()) {
            means[living++] = frame.mean();
        }
    }

    /**
     * Strains come from a gauge, so strong white noise in them is a fault, and so are leaps with no order and no rest.
     * Random stresses may be a load that someone computed, unless they would yield the steel many times a second.
     */
    private boolean drowns(FrameStatistics frame) {
        Screening limits = spec.screening();
        boolean leaps = frame.irregular() && frame.repeatShare() < NoiseProfile.LIVELY_REPEAT_SHARE;
        if (spec.gauge().unit().dimension() == Dimension.STRESS) {
            return leaps && frame.noise() > DROWNING_STRESS_SHARE * limits.maxStress();
        }
        // A slow logger sees the axles of a train as white noise.
        return (frame.white() && timing.fast())
                ? frame.noise() > DROWNING_NOISE * limits.noise()
                : leaps && frame.noise() > DROWNING_STRAIN_SHARE * limits.maxStress();
    }

    /** Whether it moves like a random walk, in steps that now and then pass for noise but are mostly too large for it. */
    private boolean wanders(FrameStatistics frame) {
        double share = frame.roughness() / spec.screening().noise();
        return frame.irregular() && !frame.white() && share > MIN_WALK && share <= MAX_WALK;
    }

    /**
     * Without noise a jump may be load. It is not if it is the record's only one, load comes and goes after it, and the
     * record ends at rest just that far from where it began.
     */
    private static double findLoneStep(double[] x, int length, double jump, int frame) {
        int at = 0;
        for (int i = 1; i < length; i++) {
            if (!(Math.abs(x[i] - x[i - 1]) <= jump)) {
                if (at > 0) {
                    return Double.NaN;
                }
                at = i;
            }
        }
        if (at == 0 || length - at < 2 * frame) {
            return Double.NaN;
        }
        var after = Arrays.stream(x, at, length).summaryStatistics();
        boolean endsAtRest = Arrays.stream(x, length - frame, length).allMatch(v -> v == x[length - 1]);
        boolean stays = Math.abs(x[length - 1] - x[0] - (x[at] - x[at - 1])) <= RestingLevels.SAME_MPA;
        return endsAtRest && stays && after.getMax() - after.getMin() > jump ? x[at] : Double.NaN;
    }

    /** What the record has shown of its noise. */
    public NoiseProfile profile() {
        return profile;
    }

    /** Whether most frames are flat or well sampled. */
    boolean mostlySmooth() {
        return frames >= MIN_SMOOTH_FRAMES && 2 * smooth > frames;
    }

    /** The usual difference between samples: that of the noise, or of the load if the record is mostly under one. */
    double activity() {
        return Math.max(Math.sqrt(2) * profile.noise(), mostlySmooth() ? activities[frames / 2] : 0);
    }

    /** Whether it is strong noise from end to end. */
    boolean drowned() {
        return frames >= MIN_DROWNED_FRAMES && drowning > DROWNED_SHARE * frames && !profile.noisy();
    }

    /** The median reading where the signal is alive; NaN if it hardly ever is. */
    double typical() {
        return living >= MIN_TYPICAL_FRAMES ? means[living / 2] : Double.NaN;
    }

    /** Whether the first reading is further from the typical one than load can be. */
    boolean opensFarOff() {
        return Math.abs(first - typical()) > JumpClassifier.IMPOSSIBLE_MPA;
    }

    /** The reading at which the zero of a record without noise plainly steps; NaN if it does not. */
    double loneStep() {
        return loneStep;
    }
}
