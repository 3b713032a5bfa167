package girderwatch.signal.screen;

import girderwatch.signal.gauge.Timing;

/** The shape of the signal from the sample being judged to the end of the look-ahead. Holds nothing between uses. */
final class LookAheadWindow {
    /** The index of the difference that leads to the sample being judged; two earlier ones come before it. */
    private static final int NOW = 2;
    /** 300 MPa in 6 ms, in MPa/s: no wheel loads a member faster. */
    private static final double FASTEST_LOAD = 50_000;

    private final double[] d = new double[NOW + 1 + Timing.MAX_LOOK_AHEAD];
    private final int lookAhead;
    private final double steepest;
    private final double leastCorrelation;
    private final boolean coarse;
    private int size;
    private double lowest;
    private double highest;

    LookAheadWindow(Timing timing) {
        lookAhead = timing.lookAhead();
        coarse = timing.rateHz() < 150;
        steepest = FASTEST_LOAD / timing.rateHz();
        // A ramp over n samples has a correlation of 1 − 1/n; one shorter than 3 ms is a filtered step.
        leastCorrelation = Math.max(0.25, Math.min(0.7, 1 - 1 / (0.003 * timing.rateHz())));
    }

    /** Looks from {@code x[i]} on, as the sequel of the frame's last sample. */
    LookAheadWindow following(FrameStatistics frame, double[] x, int i, int end) {
        load(frame.last(), x, i, end);
        d[0] = frame.earlierSlope();
        d[1] = frame.slope();
        return this;
    }

    /** Looks from {@code x[i]} on, up to the first missing or clipped sample. */
    LookAheadWindow load(double before, double[] x, int i, int end) {
        d[0] = 0;
        d[1] = 0;
        size = NOW;
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
        double previous = before;
        for (int j = i; j < end && j <= i + lookAhead && Double.isFinite(x[j]); j++) {
            d[size++] = x[j] - previous;
            previous = x[j];
            lowest = previous < lowest ? previous : lowest;
            highest = previous > highest ? previous : highest;
        }
        return this;
    }

    boolean within(double low, double high) {
        return lowest >= low && highest <= high;
    }

    double largestStep() {
        double largest = 0;
        for (int j = NOW; j < size; j++) {
            largest = Math.max(largest, Math.abs(d[j]));
        }
        return largest;
    }

    /** The mean difference after the sample being judged. */
    double slope() {
        double sum = 0;
        for (int j = NOW + 1; j < size; j++) {
            sum += d[j];
        }
        return sum / Math.max(1, size - NOW - 1);
    }

    /** Whether no difference after the sample being judged exceeds the limit. */
    boolean calm(double limit) {
        return calm(NOW + 1, size, limit);
    }

    /** Whether the sample being judged is repeated to the end of the look-ahead. */
    boolean flat() {
        return size > NOW + 4 && calm(0);
    }

    /** Whether this has a shape that load can have and faults do not. */
    boolean loadLike() {
        return smooth() || sinusoid();
    }

    boolean sinusoid() {
        return sinusoid(d[NOW] == 0 ? NOW + 1 : NOW, 0);
    }

    /** Whether every large change is part of a ramp. */
    private boolean smooth() {
        double energy = 0;
        double lagged = 0;
        double largest = largestStep();
        for (int j = 0; j < size; j++) {
            double next = j + 1 < size ? d[j + 1] : 0;
            energy += d[j] * d[j];
            lagged += d[j] * next;
            boolean large = j >= NOW && j + 1 < size && Math.abs(d[j]) > 0.4 * largest;
            if (large && Math.max(d[j - 1] / d[j], next / d[j]) < 0.2) {
                return false;
            }
        }
        double correlation = lagged / energy;
        return largest <= steepest
                && correlation > leastCorrelation
                && (correlation > 0.6 || coarse || abruptButSingle(largest));
    }

    /**
     * Whether a movement of only two or three samples is over by the end of the look-ahead, unlike noise, and is no
     * step that a converter's filter has spread.
     */
    private boolean abruptButSingle(double largest) {
        double net = 0;
        double travel = 0;
        for (int j = 0; j < size; j++) {
            net += d[j];
            travel += Math.abs(d[j]);
        }
        return calm(size - 2, size, 0.25 * largest) && Math.abs(net) < 0.8 * travel;
    }

    /** Whether the differences of this order obey a sine's recurrence, however few samples its period has. */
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
        return size - from - order >= 5
                && Math.abs(cross) <= 2.1 * energy
                && outer - cross * cross / energy < 0.04 * energy;
    }

    private double difference(int j, int order) {
        return order == 0 ? d[j] : d[j] - d[j - 1];
    }

    /**
     * For how many samples the signal is away before it is back where it was and calm again.
     *
     * @return 0 if that is more than {@code widest}
     */
    int spikeWidth(double limit, int widest, boolean mayBeList) {
        double away = d[NOW];
        double calm = mayBeList ? Math.min(limit, Math.abs(away) / 16 + 2 * Math.abs(d[1])) : limit;
        double tolerance = Math.min(limit, Math.abs(away) / 2);
        for (int width = 1; width <= widest && NOW + width < size; width++) {
            away += d[NOW + width];
            int after = NOW + width + 1;
            if (Math.abs(away) <= tolerance + (width + 1) * Math.min(Math.abs(d[1]), limit / 4)
                    && calm(after, Math.min(size, after + 3), calm)) {
                return width;
            }
        }
        return 0;
    }

    /** Whether the signal keeps leaping by this much with no order: no rests, no ramps and no sine. */
    boolean ragged(double leap) {
        return ragged(leap, false);
    }

    /** Whether it is {@link #ragged}, and no list of peaks and valleys where the channel may hold one. */
    boolean raggedFor(NoiseProfile baseline, double leap) {
        return ragged(leap, baseline.mayBeList());
    }

    private boolean ragged(double leap, boolean mayBeList) {
        int leaps = 0;
        int turns = 0;
        for (int j = NOW + 1; j < size; j++) {
            if (d[j] == 0) {
                return false;
            }
            leaps += Math.abs(d[j]) > leap ? 1 : 0;
            turns += d[j] * d[j - 1] < 0 ? 1 : 0;
        }
        int steps = size - NOW - 1;
        return steps >= 6
                && 3 * leaps >= steps
                && turns >= 2
                && (turns < steps || !mayBeList)
                && !sinusoid(NOW, 0)
                && !smooth();
    }

    /** Whether every sample carries noise, of at most this standard deviation, whatever load it also carries. */
    boolean jitters(double most) {
        int bends = size - NOW - 1;
        int flips = 0;
        double energy = 0;
        for (int j = NOW + 1; j < size; j++) {
            double bend = difference(j, 1);
            if (Math.abs(bend) < 1e-4) {
                return false;
            }
            energy += bend * bend;
            flips += j > NOW + 1 && bend * difference(j - 1, 1) < 0 ? 1 : 0;
        }
        return bends >= 5 && 4 * flips >= bends && energy <= 6 * most * most * bends && !sinusoid(NOW, 1);
    }

    private boolean calm(int from, int to, double limit) {
        for (int j = from; j < to; j++) {
            if (Math.abs(d[j]) > limit) {
                return false;
            }
        }
        return true;
    }
}
