package girderwatch.traffic.weighing;

import girderwatch.traffic.load.GaugeTrace;
import girderwatch.traffic.load.TrainEvidence;
import girderwatch.traffic.load.TrainLoad;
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
    private static final double MAX_MISFIT_FOR_SPEED = 0.2;
    private static final double MAX_MISFIT_FOR_WEIGHT = 0.1;
    private static final double MAX_DISAGREEMENT = 0.125;
    private static final double MIN_POINTS_PER_SPAN = 4;
    /** Gauges whose lines peak closer together than this share of their extent tell nothing of speed. */
    private static final double MIN_SEPARATION = 0.01;

    private Weigher() {}

    public static WeighingResult weigh(WeighingLayout layout, TrainRecording recording) {
        List<GaugeResponse> all = recording.responses(layout);
        List<GaugeResponse> onGirder =
                all.stream().filter(r -> !r.gauge().detector()).toList();
        List<GaugeResponse> timing = apart(onGirder) ? onGirder : all;
        if (!apart(timing)) {
            return WeighingResult.unknown("speed needs sound gauges at two stations that see the whole train");
        }
        double span = layout.impact().span();
        SpeedFit fit = new SpeedFit(timing, span);
        SpeedFit.Motion motion = fit.fit();
        String doubt = doubt(
                motion, onGirder, span / Math.abs(motion.velocity()), all.get(0).secondsPerPoint());
        if (doubt != null) {
            return WeighingResult.directionOnly(motion.direction(), doubt);
        }
        boolean plain = motion.misfit() < MAX_MISFIT_FOR_WEIGHT
                && apart(onGirder)
                && motion.pace().equals(SpeedProfile.EVEN);
        double impact = Double.NaN;
        if (plain) {
            GaugeResponse strongest = Collections.max(onGirder, Comparator.comparingDouble(GaugeResponse::peak));
            impact = ImpactMeter.impactFactor(strongest, fit.fullSpectra(), motion.velocity(), span);
        }
        return weight(layout, all, motion, impact);
    }

    /** Why the speed that was fitted cannot be believed, if so. */
    private static @Nullable String doubt(
            SpeedFit.Motion motion, List<GaugeResponse> onGirder, double crossingSeconds, double secondsPerPoint) {
        if (Standstill.found(onGirder, crossingSeconds)) {
            return "the train stood on the span";
        }
        if (motion.direction() == null || motion.interrupted() || !(motion.misfit() < MAX_MISFIT_FOR_SPEED)) {
            return "the train stopped or reversed, or the influence lines do not fit";
        }
        return crossingSeconds < MIN_POINTS_PER_SPAN * secondsPerPoint ? "the rate is too low for this speed" : null;
    }

    private static WeighingResult weight(
            WeighingLayout layout, List<GaugeResponse> all, SpeedFit.Motion motion, double impact) {
        SpeedProfile pace = motion.pace();
        List<GaugeResponse> even = pace.equals(SpeedProfile.EVEN)
                ? all
                : all.stream().map(r -> r.evened(pace, r.length())).toList();
        double speed = Math.abs(motion.velocity());
        boolean fits = motion.misfit() < MAX_MISFIT_FOR_WEIGHT;
        double gross = fits ? speed * weightPerSpeed(even) : Double.NaN;
        Consist consist = AxleFinder.find(even, motion.velocity(), gross);
        String note = null;
        if (Double.isNaN(gross)) {
            note = fits
                    ? "weight needs gauges on the girder that agree"
                    : "the influence lines fit too poorly to weigh";
        } else if (consist == null && layout.gauges().stream().anyMatch(WeighingLayout.Gauge::detector)) {
            note = "the axle detectors did not resolve the axles";
        }
        GaugeResponse first = even.get(0);
        double onSpan =
                speed * pace.speedBetween(first.loadedFrom() / first.seconds(), first.loadedUntil() / first.seconds());
        return new WeighingResult(
                onSpan,
                motion.direction(),
                gross,
                impact,
                layout.impact().factor(onSpan),
                consist,
                note,
                Double.isNaN(gross)
                        ? null
                        : evidence(
                                even, motion.velocity(), gross, layout.impact().span()));
    }

    /** From the gauges on the girder, but for those whose gain is far from the others'. */
    private static TrainEvidence evidence(List<GaugeResponse> even, double velocity, double gross, double span) {
        List<GaugeTrace> traces = even.stream()
                .filter(r -> !r.gauge().detector())
                .map(r -> r.trace(gross / Math.abs(velocity)))
                .filter(trace -> Math.abs(Math.abs(trace.gain()) - 1) <= 2 * MAX_DISAGREEMENT)
                .toList();
        return new TrainEvidence(
                traces,
                new TrainLoad.Crossing(
                        even.get(0).secondsPerPoint(), velocity, gross, span, SpeedFit.lowestNaturalHz(span)));
    }

    /** The gauges' median, if most of them agree. A gauge that reads compression as positive weighs as well. */
    private static double weightPerSpeed(List<GaugeResponse> responses) {
        double[] each = responses.stream()
                .filter(r -> !r.gauge().detector() && r.hasArea())
                .mapToDouble(r -> Math.abs(r.weightPerSpeed()))
                .toArray();
        double median = new Median().evaluate(each);
        long agreeing = Arrays.stream(each)
                .filter(one -> Math.abs(one / median - 1) <= MAX_DISAGREEMENT)
                .count();
        return 2 * agreeing > each.length ? median : Double.NaN;
    }

    /** Whether the gauges are at two stations or more. */
    static boolean apart(List<GaugeResponse> responses) {
        var stations =
                responses.stream().mapToDouble(r -> r.line().peakPosition()).summaryStatistics();
        return responses.stream()
                .anyMatch(r -> stations.getMax() - stations.getMin()
                        > MIN_SEPARATION * (r.line().end() - r.line().start()));
    }
}
