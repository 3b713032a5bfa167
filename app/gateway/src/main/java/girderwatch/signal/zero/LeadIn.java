package girderwatch.signal.zero;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The calm beginning of a triggered segment, before its train arrives. */
public final class LeadIn {
    /** A lead-in lasts at least this long, and no more than {@link #MAX_SECONDS} of it are used. */
    private static final double MIN_SECONDS = 0.2;

    private static final double MAX_SECONDS = 1;
    /** It ends at the first reading that is this far from the mean so far, plus so many deviations of the noise. */
    private static final double CALM_MPA = 1.5;

    private static final double CALM_DEVIATIONS = 5;

    private LeadIn() {}

    /** The reading in MPa at which these raw values begin; empty if they do not begin calmly, or with a connected gauge. */
    public static OptionalDouble reading(double[] raw, ChannelSpec spec, SampleTiming timing, double noise) {
        double[] readings = Arrays.stream(raw)
                .map(value -> value * spec.gauge().scale())
                .filter(reading -> Math.abs(reading) <= spec.screening().maxReading())
                .limit(Math.max(2, timing.samples(MAX_SECONDS)))
                .toArray();
        int calm = 0;
        double sum = 0;
        while (calm < readings.length
                && (calm == 0 || Math.abs(readings[calm] - sum / calm) <= CALM_MPA + CALM_DEVIATIONS * noise)) {
            sum += readings[calm++];
        }
        // The second half may already hold the foot of the train.
        return calm < Math.max(2, timing.samples(MIN_SECONDS))
                ? OptionalDouble.empty()
                : Arrays.stream(readings, 0, calm / 2).average();
    }
}
