package girderwatch.traffic.weighing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a train in motion: its gross weight is its speed times ∫ stress dt over the influence line's area, whatever its
 * axles (Moses 1979). Any thread may call it.
 */
public final class Weigher {
    private static final double MOST_MISFIT_FOR_SPEED = 0.2;
    private static final double MOST_MISFIT_FOR_WEIGHT = 0.1;
    private static final double MOST_DISAGREEMENT = 0.125;
    private static final double LEAST_POINTS_PER_SPAN = 4;
    /** Gauges whose lines peak closer together than this share of their extent tell nothing of speed. */
    private static final double LEAST_SEPARATION = 0.01;

    private Weigher() {}

    public static Weight weigh(Layout layout, Recording recording) {
        List<Response> all = recording.responses(layout);
        List<Response> onGirder =
                all.stream().filter(r -> !r.gauge().detector()).toList();
        List<Response> timing = apart(onGirder) ? onGirder : all;
        if (!apart(timing)) {
            return Weight.unknown("speed needs sound gauges at two stations that see the whole train");
        }
        double span = layout.impact().span();
        SpeedFit fit = new SpeedFit(timing, span);
        SpeedFit.Motion motion = fit.fit();
        String doubt = doubt(
                motion, onGirder, span / Math.abs(motion.velocity()), all.get(0).secondsPerPoint());
        if (doubt != null) {
            return Weight.directionOnly(motion.direction(), doubt);
        }
        boolean plain = motion.misfit() < MOST_MISFIT_FOR_WEIGHT
                && apart(onGirder)
                && motion.pace().equals(Pace.EVEN);
        double impact = Double.NaN;
        if (plain) {
            Response strongest = Collections.max(onGirder, Comparator.comparingDouble(Response::peak));
            impact = Vibration.impactFactor(strongest, fit.fullSpectra(), motion.velocity(), span);
        }
        return weight(layout, all, motion, impact);
    }

    /** Why the speed that was fitted cannot be believed, if so. */
    private static @Nullable String doubt(
            SpeedFit.Motion motion, List<Response> onGirder, double crossingSeconds, double secondsPerPoint) {
        if (Standstill.found(onGirder, crossingSeconds)) {
            return "the train stood on the span";
        }
        if (motion.direction() == null || motion.interrupted() || !(motion.misfit() < MOST_MISFIT_FOR_SPEED)) {
            return "the train stopped or reversed, or the influence lines do not fit";
        }
        return crossingSeconds < LEAST_POINTS_PER_SPAN * secondsPerPoint ? "the rate is too low for this speed" : null;
    }

    private static Weight weight(Layout layout, List<Response> all, SpeedFit.Motion motion, double impact) {
        Pace pace = motion.pace();
        List<Response> even = pace.equals(Pace.EVEN)
                ? all
                : all.stream().map(r -> r.evened(pace, r.length())).toList();
        double speed = Math.abs(motion.velocity());
        boolean fits = motion.misfit() < MOST_MISFIT_FOR_WEIGHT;
        double gross = fits ? speed * weightPerSpeed(even) : Double.NaN;
        Consist consist = AxleFinder.find(even, speed, gross);
        String note = null;
        if (Double.isNaN(gross)) {
            note = fits
                    ? "weight needs gauges on the girder that agree"
                    : "the influence lines fit too poorly to weigh";
        } else if (consist == null && layout.gauges().stream().anyMatch(Layout.Gauge::detector)) {
            note = "the axle detectors did not resolve the axles";
        }
        Response first = even.get(0);
        double onSpan =
                speed * pace.speedBetween(first.loadedFrom() / first.seconds(), first.loadedUntil() / first.seconds());
        return new Weight(
                onSpan, motion.direction(), gross, impact, layout.impact().factor(onSpan), consist, note);
    }

    /** The gauges' median, if most of them agree. A gauge that reads compression as positive weighs as well. */
    private static double weightPerSpeed(List<Response> responses) {
        double[] each = responses.stream()
                .filter(r -> !r.gauge().detector() && r.hasArea())
                .mapToDouble(r -> Math.abs(r.weightPerSpeed()))
                .toArray();
        double median = new Median().evaluate(each);
        long agreeing = Arrays.stream(each)
                .filter(one -> Math.abs(one / median - 1) <= MOST_DISAGREEMENT)
                .count();
        return 2 * agreeing > each.length ? median : Double.NaN;
    }

    /** Whether the gauges are at two stations or more. */
    static boolean apart(List<Response> responses) {
        var stations =
                responses.stream().mapToDouble(r -> r.line().peakPosition()).summaryStatistics();
        return responses.stream()
                .anyMatch(r -> stations.getMax() - stations.getMin()
                        > LEAST_SEPARATION * (r.line().end() - r.line().start()));
    }
}
