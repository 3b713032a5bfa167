package girderwatch.signal.screen;

import girderwatch.signal.state.WorkingValues;

/**
 * Statistics of the samples accepted in about a tenth of a second. Its loop is all that a healthy sample costs.
 *
 * <p>With d the differences between samples, two figures tell load from noise. The {@link #correlation} of neighbouring
 * differences is near 1 for a well-sampled load, −0.5 for white noise and near −1 for a list of peaks and valleys. The
 * irregularity is what the best fit of d[i] + d[i−2] = c d[i−1] leaves over: 0 for any sine, 1 for white noise.
 */
public final class FrameStatistics {
    /** A correlation below this is that of peaks and valleys in turn, and not of noise. */
    static final double ALTERNATING = -0.78;

    /** Steps that are correlated more than this are those of a well-sampled load. */
    private static final double SMOOTH = 0.5;
    /** White noise has a correlation of −0.5, which scatters up to this within one frame. */
    private static final double WHITE = -0.2;
    /** An irregularity above this is not that of a sine. */
    private static final double IRREGULAR = 0.4;

    private double last = Double.NaN;
    private double slope;
    private double earlierSlope;
    private int flatRun;
    /** The larger of the two steps that led to the value that is being repeated. */
    private double stepIntoRepeats;

    // The extreme readings since the gauge last rested. Unlike all below them, they outlast the frame.
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    private int count;
    private int repeats;
    private double sum;
    private double sumOfSquares;
    private double energy;
    private double cross;
    private double outer;

    // Several stages ask for these at the end of each frame, and divisions and roots are most of what a frame costs.
    private boolean summarised;
    private double mean;
    private double deviation;
    private double activity;
    private double noise;
    private double correlation;

    /**
     * Adds samples up to the first that needs a closer look.
     *
     * @param minPlateau the repeats from which the next different value needs a closer look
     * @return the index of that sample, or {@code to}
     */
    int addWhile(
            double[] x, int from, int to, double maxStep, double low, double high, int maxFlatRun, int minPlateau) {
        int i = from;
        while (i < to) {
            if (flatRun == 0) {
                i = addOrdinary(x, i, to, maxStep, low > lowest ? low : lowest, high < highest ? high : highest);
            }
            if (i == to) {
                break;
            }
            double step = x[i] - last;
            if (!(Math.abs(step) <= maxStep && x[i] >= low && x[i] <= high)
                    || flatRun >= (step == 0 ? maxFlatRun : minPlateau)) {
                break;
            }
            add(x[i++]);
        }
        return i;
    }

    /** The fast way through {@link #add}, for as long as no sample is a repeat, a jump or outside these bounds. */
    private int addOrdinary(double[] x, int from, int to, double maxStep, double low, double high) {
        double previous = last;
        double d1 = slope;
        double d2 = earlierSlope;
        double total = sum;
        double squares = sumOfSquares;
        double e = energy;
        double p = cross;
        double q = outer;
        int i = from;
        for (; i < to; i++) {
            double value = x[i];
            double d = value - previous;
            if (!(Math.abs(d) <= maxStep && value >= low && value <= high) || d == 0) {
                break;
            }
            double around = d + d2;
            total += value;
            squares += value * value;
            e += d1 * d1;
            p += around * d1;
            q += around * around;
            d2 = d1;
            d1 = d;
            previous = value;
        }
        last = previous;
        slope = d1;
        earlierSlope = d2;
        sum = total;
        sumOfSquares = squares;
        energy = e;
        cross = p;
        outer = q;
        count += i - from;
        summarised = false;
        return i;
    }

    private void add(double value) {
        double step = value - last;
        stepIntoRepeats = step == 0 && flatRun == 0 ? recentStep() : stepIntoRepeats;
        flatRun = step == 0 ? Math.min(flatRun + 1, Integer.MAX_VALUE - 1) : 0;
        repeats += step == 0 ? 1 : 0;
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
        double around = step + earlierSlope;
        sum += value;
        sumOfSquares += value * value;
        energy += slope * slope;
        cross += around * slope;
        outer += around * around;
        earlierSlope = slope;
        slope = step;
        last = value;
        count++;
        summarised = false;
    }

    /** Adds every sample that is not NaN. */
    public void addAll(double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            if (Double.isFinite(x[i])) {
                if (Double.isNaN(last)) {
                    resumeAt(x[i]);
                }
                double max = Double.MAX_VALUE;
                i = Math.max(i, addWhile(x, i, to, max, -max, max, Integer.MAX_VALUE, Integer.MAX_VALUE) - 1);
            }
        }
    }

    /** Makes this value the next one, with no difference to the last. */
    public void resumeAt(double value) {
        summarised = false;
        last = value;
        slope = 0;
        earlierSlope = 0;
        flatRun = 0;
    }

    public void clear() {
        summarised = false;
        count = 0;
        repeats = 0;
        sum = 0;
        sumOfSquares = 0;
        energy = 0;
        cross = 0;
        outer = 0;
    }

    double last() {
        return last;
    }

    double slope() {
        return slope;
    }

    double earlierSlope() {
        return earlierSlope;
    }

    /** The size of the larger of the last two steps. */
    double recentStep() {
        return Math.max(Math.abs(slope), Math.abs(earlierSlope));
    }

    double stepIntoRepeats() {
        return stepIntoRepeats;
    }

    /** The highest reading since the gauge last rested, or for a negative side the lowest. */
    double extreme(int side) {
        return side > 0 ? highest : lowest;
    }

    void forgetExtremes() {
        lowest = last;
        highest = last;
    }

    /** How many times in a row the last value has been repeated. */
    int flatRun() {
        return flatRun;
    }

    public int count() {
        return count;
    }

    /** Whether at least half of the frame's samples were accepted, so that its statistics mean something. */
    public boolean mostlyFull(int frameSize) {
        return 2 * count >= frameSize;
    }

    public double mean() {
        return summary().mean;
    }

    public double deviation() {
        return summary().deviation;
    }

    /** The root mean square of the differences. */
    public double activity() {
        return summary().activity;
    }

    /** The standard deviation of white noise that would give these differences. */
    public double noise() {
        return summary().noise;
    }

    /** The standard deviation of white noise that would give these second differences, to which a smooth load adds little. */
    double roughness() {
        return activity() * Math.sqrt(Math.max(0, 1 - correlation()) / 3);
    }

    /** The sum of the squared second differences. */
    double secondEnergy() {
        return 2 * energy - cross;
    }

    /** The sum of the squared third differences. */
    double thirdEnergy() {
        return outer - 4 * cross + 4 * energy;
    }

    double correlation() {
        return summary().correlation;
    }

    private FrameStatistics summary() {
        if (!summarised) {
            summarised = true;
            double share = 1.0 / count;
            mean = flat() ? last : sum * share;
            deviation = flat() ? 0 : Math.sqrt(Math.max(0, sumOfSquares * share - mean * mean));
            activity = Math.sqrt(energy * share);
            noise = activity * Math.sqrt(0.5);
            correlation = energy == 0 ? 1 : cross / (2 * energy);
        }
        return this;
    }

    double repeatShare() {
        return (double) repeats / count;
    }

    boolean flat() {
        return count > 0 && repeats == count;
    }

    /** Whether the differences are those of a well-sampled load, or there are none. */
    boolean smooth() {
        return correlation() > SMOOTH;
    }

    /** Whether the differences are those of white noise. */
    public boolean white() {
        return correlation() < WHITE && irregular();
    }

    /** Whether the differences are neither those of a sine nor those of peaks and valleys in turn. */
    boolean irregular() {
        return correlation() > ALTERNATING
                && energy > 0
                && outer * energy - cross * cross > IRREGULAR * energy * energy;
    }

    public void keep(WorkingValues values) {
        summarised = false;
        last = values.keep("last", last);
        slope = values.keep("slope", slope);
        earlierSlope = values.keep("earlier_slope", earlierSlope);
        flatRun = values.keep("flat_run", flatRun);
        count = values.keep("count", count);
        repeats = values.keep("repeats", repeats);
        sum = values.keep("sum", sum);
        sumOfSquares = values.keep("sum_of_squares", sumOfSquares);
        energy = values.keep("energy", energy);
        cross = values.keep("cross", cross);
        outer = values.keep("outer", outer);
        stepIntoRepeats = values.keep("step_into_repeats", stepIntoRepeats);
        lowest = values.keep("lowest", lowest);
        highest = values.keep("highest", highest);
    }
}
