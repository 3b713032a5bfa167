package girderwatch.signal.zero;

import static girderwatch.signal.screen.RestingLevels.SAME_MPA;

import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.StressBlock;
import girderwatch.signal.screen.RecordTraits;
import girderwatch.signal.screen.SampleScreen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A first pass through the head of one channel's record, so that its zero and its noise are known from the first sample. */
public final class ZeroSurvey {
    /**
     * A level with no load.
     *
     * @param level NaN if no sample was accepted
     * @param verified false if the record never rests, and the level is only the best guess
     */
    public record Zero(double level, boolean verified) {}

    /** Levels this close are exactly the same, as those of a record that was zeroed are to 0. */
    private static final double EXACT_MPA = 1;
    /** Levels this far apart cannot both be the rest: a train stood on the bridge at one of them. */
    private static final double STANDING_TRAIN_MPA = 3 * SAME_MPA;
    /** A record opens calmly if, for this long, it stays within a band of rounding and so many deviations of its noise. */
    private static final double CALM_SECONDS = 0.2;

    private static final double ROUNDING_MPA = 0.02;
    private static final double CALM_DEVIATIONS = 6;

    private final ChannelSpec spec;
    private final SampleTiming timing;
    private final double[] x;
    private final int length;
    private final RecordTraits traits;

    /** Surveys the first {@code length} of these readings, in MPa. */
    public ZeroSurvey(ChannelSpec spec, SampleTiming timing, double[] x, int length) {
        this.spec = spec;
        this.timing = timing;
        this.x = x;
        this.length = length;
        traits = new RecordTraits(spec, timing, x, length);
    }

    public RecordTraits traits() {
        return traits;
    }

    /** Screens the record as the second pass will, and finds its zero among the samples that are accepted. */
    public Zero zero(SampleScreen secondPass) {
        List<StressBlock.Event> unused = new ArrayList<>();
        FilteredSignal signal = new FilteredSignal(spec, timing, new ChannelHealth(spec, 0, timing, unused));
        signal.screen().prime(traits);
        double[] levels = new double[length];
        GaugeFault[] causes = new GaugeFault[length];
        List<Double> rests = new ArrayList<>();
        for (int from = 0; from < length; from += timing.frame()) {
            int to = Math.min(length, from + timing.frame());
            signal.run(x, from, to, length, levels, causes);
            boolean resting = !Double.isNaN(signal.restingLevel());
            if (signal.endFrame(x, to, length) && !resting) {
                rests.add(signal.restingLevel());
                if (Double.isNaN(signal.screen().levels().rest())) {
                    signal.screen().levels().restAt(signal.restingLevel());
                }
            }
            signal.beginFrame();
            unused.clear();
        }
        secondPass.expectPulsesOf(signal.screen());
        double[] accepted = Arrays.stream(levels).filter(Double::isFinite).toArray();
        if (accepted.length == 0) {
            return new Zero(Double.NaN, false);
        }
        return rests.isEmpty() ? new Zero(guess(accepted), false) : new Zero(choose(rests, accepted[0]), true);
    }

    /** The first rest, unless the record shows that a train stood on the bridge then. */
    private static double choose(List<Double> rests, double opening) {
        double first = rests.get(0);
        if (Math.abs(first) <= SAME_MPA) {
            return first;
        }
        for (double level : rests) {
            if (Math.abs(level) <= EXACT_MPA && Math.abs(level - first) > 2 * SAME_MPA) {
                return level;
            }
        }
        for (double level : rests) {
            if (Math.abs(level - opening) <= SAME_MPA && Math.abs(first - opening) > SAME_MPA) {
                return level;
            }
        }
        if (Math.abs(opening) <= EXACT_MPA && Math.abs(first) > STANDING_TRAIN_MPA) {
            return opening;
        }
        double last = rests.get(rests.size() - 1);
        boolean returns = rests.stream().skip(1).anyMatch(level -> Math.abs(level - first) <= SAME_MPA);
        List<Double> likeLast = rests.stream()
                .filter(level -> Math.abs(level - last) <= EXACT_MPA)
                .toList();
        return !returns && likeLast.size() > 1 && Math.abs(last - first) > STANDING_TRAIN_MPA ? likeLast.get(0) : first;
    }

    private double guess(double[] levels) {
        double band = ROUNDING_MPA + CALM_DEVIATIONS * traits.profile().noise();
        int run = 0;
        while (run < levels.length && Math.abs(levels[run] - levels[0]) <= band) {
            run++;
        }
        boolean calmOpening = run >= Math.max(3, timing.samples(CALM_SECONDS));
        double opening = Arrays.stream(levels, 0, run).average().orElseThrow();
        var all = Arrays.stream(levels).summaryStatistics();
        double distance = Math.max(0, Math.max(all.getMin(), -all.getMax()));
        boolean endsThere = Math.abs(levels[levels.length - 1] - opening) <= band;
        if (calmOpening && (distance > EXACT_MPA || (endsThere && Math.abs(opening) < all.getMax() / 2))) {
            return opening;
        }
        return ZeroLevel.takenAsItIs(spec, distance) ? 0 : all.getAverage();
    }
}
