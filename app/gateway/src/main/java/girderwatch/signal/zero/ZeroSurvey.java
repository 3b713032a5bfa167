package girderwatch.signal.zero;

import static girderwatch.signal.screen.RestingLevels.SAME;

import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.StressBlock;
import girderwatch.signal.screen.RecordTraits;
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

    private final ChannelSpec spec;
    private final Timing timing;
    private final double[] x;
    private final int length;
    private final RecordTraits traits;

    /** Surveys the first {@code length} of these readings, in MPa. */
    public ZeroSurvey(ChannelSpec spec, Timing timing, double[] x, int length) {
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
    public Zero zero() {
        List<StressBlock.Event> unused = new ArrayList<>();
        FilteredSignal intake = new FilteredSignal(spec, timing, new ChannelHealth(spec, 0, timing, unused));
        intake.screen().prime(traits);
        double[] levels = new double[length];
        List<Double> rests = new ArrayList<>();
        for (int from = 0; from < length; from += timing.frame()) {
            int to = Math.min(length, from + timing.frame());
            intake.run(x, from, to, length, levels);
            boolean resting = !Double.isNaN(intake.restingLevel());
            if (intake.endFrame(x, to, length) && !resting) {
                rests.add(intake.restingLevel());
                if (Double.isNaN(intake.screen().levels().rest())) {
                    intake.screen().levels().restAt(intake.restingLevel());
                }
            }
            intake.beginFrame();
            unused.clear();
        }
        double[] accepted = Arrays.stream(levels).filter(Double::isFinite).toArray();
        if (accepted.length == 0) {
            return new Zero(Double.NaN, false);
        }
        return rests.isEmpty() ? new Zero(guess(accepted), false) : new Zero(choose(rests, accepted[0]), true);
    }

    /** The first rest, unless the record shows that a train stood on the bridge then. */
    private static double choose(List<Double> rests, double opening) {
        double first = rests.get(0);
        if (Math.abs(first) <= SAME) {
            return first;
        }
        for (double level : rests) {
            if (Math.abs(level) <= 1 && Math.abs(level - first) > 2 * SAME) {
                return level;
            }
        }
        for (double level : rests) {
            if (Math.abs(level - opening) <= SAME && Math.abs(first - opening) > SAME) {
                return level;
            }
        }
        if (Math.abs(opening) <= 1 && Math.abs(first) > 3 * SAME) {
            return opening;
        }
        double last = rests.get(rests.size() - 1);
        boolean returns = rests.stream().skip(1).anyMatch(level -> Math.abs(level - first) <= SAME);
        List<Double> likeLast =
                rests.stream().filter(level -> Math.abs(level - last) <= 1).toList();
        return !returns && likeLast.size() > 1 && Math.abs(last - first) > 3 * SAME ? likeLast.get(0) : first;
    }

    private double guess(double[] levels) {
        double band = 0.02 + 6 * traits.baseline().noise();
        int run = 0;
        while (run < levels.length && Math.abs(levels[run] - levels[0]) <= band) {
            run++;
        }
        boolean calmOpening = run >= Math.max(3, timing.samples(0.2));
        double opening = Arrays.stream(levels, 0, run).average().orElseThrow();
        var all = Arrays.stream(levels).summaryStatistics();
        double distance = Math.max(0, Math.max(all.getMin(), -all.getMax()));
        boolean endsThere = Math.abs(levels[levels.length - 1] - opening) <= band;
        if (calmOpening && (distance > 1 || (endsThere && Math.abs(opening) < all.getMax() / 2))) {
            return opening;
        }
        return ZeroLevel.takenAsItIs(spec, distance) ? 0 : all.getAverage();
    }
}
