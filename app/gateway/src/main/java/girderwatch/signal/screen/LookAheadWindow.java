package girderwatch.signal.screen;

import girderwatch.signal.gauge.SampleTiming;

/** The shape of the signal from the sample being judged to the end of the look-ahead. It keeps nothing between uses. */
final class LookAheadWindow {
    /** The index of the step that leads to the sample being judged. Two earlier steps come before it. */
    private static final int NOW = 2;
    /** No wheel loads a member faster than this, which is 300 MPa in 6 ms. */
    private static final double MAX_LOAD_MPA_PER_SECOND = 50_000;
    /** A ramp that is shorter than this is a step that the converter's filter has spread. */
    private static final double MIN_RAMP_SECONDS = 0.003;
    /** A ramp over n samples has a correlation of 1 − 1/n. Whatever the rate, the least that passes is within these. */
    private static final double MIN_RAMP_CORRELATION = 0.25;

    private static final double MAX_RAMP_CORRELATION = 0.7;
    /** Steps that are correlated more than this are a ramp, whatever follows them. */
    private static final double CLEAR_CORRELATION = 0.6;
    /** Below this rate, ordinary loads rise in two or three samples. */
    private static final double COARSE_HZ = 150;
    /** A step of this share of the largest is large, and needs a neighbour of {@link #NEIGHBOUR_SHARE} of its size. */
    private static final double LARGE_SHARE = 0.4;

    private static final double NEIGHBOUR_SHARE = 0.2;
    /** A movement is over when its steps have fallen to this share of the largest. */
    private static final double ENDED_SHARE = 0.25;
    /** A movement that ends further from its start than this share of its travel went one way only. */
    private static final double ONE_WAY_SHARE = 0.8;
    /** A sine obeys d[i−1] + d[i+1] = 2 cos ω · d[i], so the factor is at most 2, and a little more with noise. */
    private static final double MAX_SINE_FACTOR = 2.1;
    /** The share of the steps' energy that this recurrence may leave unexplained. */
    private static final double MAX_SINE_RESIDUE = 0.04;
    /** The fewest steps that can show a sine, noise, or a repeated value. */
    private static final int MIN_STEPS = 5;
    /** The calm steps that must follow a spike. */
    private static final int CALM_AFTER_SPIKE = 3;
    /** In a list of peaks and valleys, only a peak this many times the steps after it stands out as a spike. */
    private static final double SPIKE_IN_LIST = 16;
    /** Noise keeps the samples on both sides of a glitch within so many deviations of each other. */
    static final double GLITCH_DEVIATIONS = 6;

    private static final int MAX_GLITCH = 2;
    /** A second difference below this is rounding, and shows a straight line with no noise. */
    private static final double MIN_BEND_MPA = 1e-4;
    /** The variance of white noise's second differences, over its own. */
    static final double BEND_VARIANCE = 6;

    private final double[] steps = new double[NOW + 1 + SampleTiming.MAX_LOOK_AHEAD];
    private final int lookAhead;
    private final double maxLoadStep;
    private final double minCorrelation;
    private final boolean coarse;
    private int size;
    private double lowest;
    private double highest;

    LookAheadWindow(SampleTiming timing) {
        lookAhead = timing.lookAhead();
        coarse = timing.rateHz() < COARSE_HZ;
        maxLoadStep = MAX_LOAD_MPA_PER_SECOND / timing.rateHz();
        double ofShortestRamp = 1 - 1 / (MIN_RAMP_SECONDS * timing.rateHz());
        minCorrelation = Math.max(MIN_RAMP_CORRELATION, Math.min(MAX_RAMP_CORRELATION, ofShortestRamp));
    }

    /** Looks from {@code x[i]} on, as the continuation of the frame's last sample. */
    LookAheadWindow following(FrameStatistics frame, double[] x, int i, int end) {
        after(frame.last(), x, i, end);
        steps[0] = frame.earlierSlope();
        steps[1] = frame.slope();
        return this;
    }

    /** Looks from {@code x[i]} on, up to the first missing or clipped sample. */
    LookAheadWindow after(double before, double[] x, int i, int end) {
        steps[0] = 0;
        steps[1] = 0;
        size = NOW;
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
        double previous = before;
        for (int j = i; j < end && j <= i + lookAhead && Double.isFinite(x[j]); j++) {
            steps[size++] = x[j] - previous;
            previous = x[j];
            lowest = previous < lowest ? previous : lowest;
            highest = previous > highest ? previous : highest;
        }
        return this;
    }

    boolean within(double low, double high) {
        return lowest >= low && highest <= high;
    }

    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    /** How many steps after the sample being judged exceed the limit. */
    private int stepsAbove(double limit) {
        int count = 0;
        for (int j = NOW + 1; j < size; j++) {
            count += Math.abs(steps[j]) > limit ? 1 : 0;
        }
        return count;
    }

    /**
     * For how many samples a glitch lasts, after which the signal goes on from before it to within its usual steps.
     *
     * @param slope the size of the steps before it
     * @return 0 if there is no glitch of one or two samples
     */
    int glitchWidth(double slope, double noise) {
        double away = steps[NOW];
        for (int width = 1; width <= MAX_GLITCH && NOW + width < size; width++) {
            double tolerance =
                    Math.min(Math.abs(away) / SPIKE_IN_LIST, (width + 2) * slope + GLITCH_DEVIATIONS * noise);
            away += steps[NOW + width];
            if (Math.abs(away) <= tolerance) {
                return width;
            }
        }
        return 0;
    }

    /** Whether at most one step ahead is as small as this, as in noise. Between the pulses of axles there are more. */
    boolean restless(double limit) {
        return stepsAbove(limit) >= stepsAhead() - 1;
    }

    double largestStep() {
        double largest = 0;
        for (int j = NOW; j < size; j++) {
            largest = Math.max(largest, Math.abs(steps[j]));
        }
        return largest;
    }

    /** The mean step after the sample being judged. */
    double slope() {
        return rise() / Math.max(1, stepsAhead());
    }

    /** How far the signal moves from the sample being judged to the end of the look-ahead. */
    double rise() {
        double sum = 0;
        for (int j = NOW + 1; j < size; j++) {
            sum += steps[j];
        }
        return sum;
    }

    /** Whether no step after the sample being judged exceeds the limit. */
    boolean calm(double limit) {
        return calm(NOW + 1, size, limit);
    }

    /** Whether the sample being judged is repeated to the end of the look-ahead. */
    boolean flat() {
        return size - NOW >= MIN_STEPS && calm(0);
    }

    /** Whether this has a shape that load can have and faults do not. */
    boolean loadLike() {
        return smooth() || sinusoid();
    }

    boolean sinusoid() {
        return sinusoid(steps[NOW] == 0 ? NOW + 1 : NOW, 0);
    }

    /** Whether every large step is part of a ramp. */
    private boolean smooth() {
        double energy = 0;
        double lagged = 0;
        double largest = largestStep();
        for (int j = 0; j < size; j++) {
            double next = j + 1 < size ? steps[j + 1] : 0;
            energy += steps[j] * steps[j];
            lagged += steps[j] * next;
            boolean large = j >= NOW && j + 1 < size && Math.abs(steps[j]) > LARGE_SHARE * largest;
            if (large && Math.max(steps[j - 1] / steps[j], next / steps[j]) < NEIGHBOUR_SHARE) {
                return false;
            }
        }
        double correlation = lagged / energy;
        return largest <= maxLoadStep
                && correlation > minCorrelation
                && (correlation > CLEAR_CORRELATION || coarse || abruptButSingle(largest));
    }

    /**
     * Whether a movement of only two or three samples is over by the end of the look-ahead, unlike noise, and is no
     * step that a converter's filter has spread.
     */
    private boolean abruptButSingle(double largest) {
        double net = 0;
        double travel = 0;
        for (int j = 0; j < size; j++) {
            net += steps[j];
            travel += Math.abs(steps[j]);
        }
        return calm(size - 2, size, ENDED_SHARE * largest) && Math.abs(net) < ONE_WAY_SHARE * travel;
    }

    /** Whether the steps, or with order 1 their differences, obey a sine's recurrence, however short its period. */
    private boolean sinusoid(int from, int order) {
        double energy = 0;
        double cross = 0;
        double outer = 0;
        for (int j = from + order + 1; j + 1 < size; j++) {
            double middle = difference(j, order);
            double around = difference(j - 1, order) + difference(j + 1, order);
            energy += middle * middle;
            cross += around * middle;
            outer += around * around;
        }
        return size - from - order >= MIN_STEPS
                && Math.abs(cross) <= MAX_SINE_FACTOR * energy
                && outer - cross * cross / energy < MAX_SINE_RESIDUE * energy;
    }

    private double difference(int j, int order) {
        return order == 0 ? steps[j] : steps[j] - steps[j - 1];
    }

    /** For how many samples the signal is away before it is back and calm again; 0 if that is over {@code maxWidth}. */
    int spikeWidth(double limit, int maxWidth, boolean mayBeList) {
        double away = steps[NOW];
        double slope = Math.abs(steps[NOW - 1]);
        double calm = mayBeList ? Math.min(limit, Math.abs(away) / SPIKE_IN_LIST + 2 * slope) : limit;
        double tolerance = Math.min(limit, Math.abs(away) / 2);
        double loadPerSample = Math.min(slope, JumpClassifier.LEAP_SHARE * limit);
        for (int width = 1; width <= maxWidth && NOW + width < size; width++) {
            away += steps[NOW + width];
            int after = NOW + width + 1;
            if (Math.abs(away) <= tolerance + (width + 1) * loadPerSample
                    && calm(after, Math.min(size, after + CALM_AFTER_SPIKE), calm)) {
                return width;
            }
        }
        return 0;
    }

    /** The widest spike that the look-ahead can show. */
    int maxSpikeWidth() {
        return lookAhead - CALM_AFTER_SPIKE;
    }

    /**
     * Whether a third of the steps leap by this much, and with no order: no rests, no ramps and no sine.
     *
     * @param mayBeList whether peaks and valleys in strict turn are an order too
     */
    boolean ragged(double leap, boolean mayBeList) {

        for (int j = NOW + 1; j < size; j++) {
            if (steps[j] == 0) {
                return false;
            }
        }
        return stepsAhead() > MIN_STEPS
                && 3 * stepsAbove(leap) >= stepsAhead()
                && turns() >= 2
                && !(mayBeList && alternates())
                && !sinusoid(NOW, 0)
                && !smooth();
    }

    /**
     * Whether every sample carries noise of at most this standard deviation, whatever load it also carries. Noise
     * bends the signal at every sample, and reverses at least a quarter of the bends.
     */
    boolean jitters(double maxNoise) {
        int bends = stepsAhead();
        int reversals = 0;
        double energy = 0;
        for (int j = NOW + 1; j < size; j++) {
            double bend = difference(j, 1);
            if (Math.abs(bend) < MIN_BEND_MPA) {
                return false;
            }
            energy += bend * bend;
            reversals += j > NOW + 1 && bend * difference(j - 1, 1) < 0 ? 1 : 0;
        }
        return bends >= MIN_STEPS
                && 4 * reversals >= bends
                && energy <= BEND_VARIANCE * maxNoise * maxNoise * bends
                && !sinusoid(NOW, 1);
    }

    /** Whether peaks and valleys follow one another in strict turn. */
    boolean alternates() {
        return turns() == stepsAhead();
    }

    private int turns() {
        int turns = 0;
        for (int j = NOW + 1; j < size; j++) {
            turns += steps[j] * steps[j - 1] < 0 ? 1 : 0;
        }
        return turns;
    }

    private int stepsAhead() {
        return size - NOW - 1;
    }

    private boolean calm(int from, int to, double limit) {
        for (int j = from; j < to; j++) {
            if (Math.abs(steps[j]) > limit) {
                return false;
            }
        }
        return true;
    }
}
