package girderwatch.signal;

import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A first pass through the head of one channel's record, so that its zero and its noise are known from the first sample. */
final class Survey {
    /** Resting levels closer than this, in MPa, are the same. */
    private static final double SAME = 3;

    /**
     * What the record looks like.
     *
     * @param mostlySmooth whether most frames are flat or well sampled
     * @param drowned whether it is strong white noise from end to end
     * @param first the first reading
     * @param typical the median reading where the signal is alive; NaN if it never is
     * @param loneStep the reading at which the zero of a record without noise plainly steps; NaN if it does not
     */
    record Traits(
            Baseline baseline, boolean mostlySmooth, boolean drowned, double first, double typical, double loneStep) {}

    /**
     * A level with no load.
     *
     * @param level NaN if no sample was accepted
     * @param verified false if the record never rests, and the level is only the best guess
     */
    record Zero(double level, boolean verified) {}

    private final ChannelSpec spec;
    private final Timing timing;
    private final double[] x;
    private final int length;
    private final Traits traits;

    /** Surveys the first {@code length} of these readings, in MPa. */
    Survey(ChannelSpec spec, Timing timing, double[] x, int length) {
        this.spec = spec;
        this.timing = timing;
        this.x = x;
        this.length = length;
        traits = study();
    }

    Traits traits() {
        return traits;
    }

    private Traits study() {
        Baseline baseline = new Baseline(spec);
        Ahead ahead = new Ahead(timing);
        Frame frame = new Frame();
        int size = timing.frame();
        double limit = spec.screening().maxReading();
        double[] alive = new double[length / size];
        int living = 0;
        int frames = 0;
        int smooth = 0;
        int loud = 0;
        for (int from = 0; from + size <= length; from += size) {
            frame.clear();
            frame.addAll(x, from, from + size);
            if (2 * frame.count() < size || !(Math.abs(frame.mean()) + frame.deviation() <= limit)) {
                continue;
            }
            if (!baseline.settled()) {
                baseline.learn(frame, ahead, x, from + size, length);
            }
            frames++;
            loud += frame.white() && frame.noise() > drowningNoise() ? 1 : 0;
            smooth += frame.correlation() > 0.5 ? 1 : 0;
            if (!frame.flat()) {
                alive[living++] = frame.mean();
            }
        }
        Arrays.sort(alive, 0, living);
        double typical = living >= 8 ? alive[living / 2] : Double.NaN;
        boolean drowned = timing.fast() && frames >= 16 && loud > 0.8 * frames && !baseline.noisy();
        return new Traits(baseline, frames >= 4 && 2 * smooth > frames, drowned, x[0], typical, loneStep());
    }

    /**
     * Strains come from a gauge, so all strong noise in them is a fault. Random stresses may be a load that someone made
     * up, unless they would yield the steel many times a second: a deviation of 200 MPa, by default.
     */
    private double drowningNoise() {
        Screening limits = spec.screening();
        return spec.gauge().unit().dimension() == Dimension.STRESS ? limits.maxStress() / 5 : 4 * limits.noise();
    }

    /**
     * Without noise a jump may be load. It is not if it is the record's only one, load comes and goes after it, and the
     * record ends at rest just that far from where it began.
     */
    private double loneStep() {
        double jump = timing.jump(spec.screening().jump());
        int at = 0;
        for (int i = 1; i < length; i++) {
            if (!(Math.abs(x[i] - x[i - 1]) <= jump)) {
                if (at > 0) {
                    return Double.NaN;
                }
                at = i;
            }
        }
        if (at == 0 || length - at < 2 * timing.frame()) {
            return Double.NaN;
        }
        var after = Arrays.stream(x, at, length).summaryStatistics();
        boolean endsAtRest = Arrays.stream(x, length - timing.frame(), length).allMatch(v -> v == x[length - 1]);
        boolean stays = Math.abs(x[length - 1] - x[0] - (x[at] - x[at - 1])) <= SAME;
        return endsAtRest && stays && after.getMax() - after.getMin() > jump ? x[at] : Double.NaN;
    }

    /** Screens the record as the second pass will, and finds its zero among the samples that are accepted. */
    Zero zero() {
        List<StressBlock.Event> unused = new ArrayList<>();
        Intake intake = new Intake(spec, timing, new Health(spec, 0, timing, unused));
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
        return Datum.takenAsItIs(spec, distance) ? 0 : all.getAverage();
    }
}
