package girderwatch.query.traffic;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.common.InputException;
import girderwatch.common.TimePeriod;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/** Two periods' trains, and what they did to each detail. Every ratio is after over before, and NaN where it is unknown. */
public record PeriodComparison(Traffic before, Traffic after, double confidence, List<Detail> details) {
    private static final double CONFIDENCE = 0.95;

    /** A period's trains. */
    public record Traffic(@JsonUnwrapped TimePeriod period, long trains, long weighed, double grossTonnes, double mgt) {
        static Traffic of(TimePeriod period, TrainSums sums) {
            return new Traffic(period, sums.trains(), sums.weighed(), sums.grossTonnes(), sums.mgt());
        }
    }

    /**
     * One detail.
     *
     * @param ratioLow with {@code ratioHigh}, the confidence interval of {@code damagePerMgtRatio}
     * @param damagePerTrainRatio which needs no weights
     */
    public record Detail(
            String id,
            double damagePerMgtRatio,
            double ratioLow,
            double ratioHigh,
            double damagePerTrainRatio,
            double meanRangeRatio,
            TrainSums.Effect before,
            TrainSums.Effect after) {}

    /** Refuses periods that overlap, and one that has no train. */
    public static PeriodComparison of(TrainGroups trains, TimePeriod before, TimePeriod after) {
        if (!before.overlap(after).isEmpty()) {
            throw new InputException(
                    "the periods overlap, from " + trains.calendar().describe(before.overlap(after)));
        }
        TrainSums first = sums(trains, before);
        TrainSums second = sums(trains, after);
        return new PeriodComparison(
                Traffic.of(before, first),
                Traffic.of(after, second),
                CONFIDENCE,
                IntStream.range(0, trains.detailIds().size())
                        .mapToObj(detail -> detail(detail, first, second))
                        .toList());
    }

    private static TrainSums sums(TrainGroups trains, TimePeriod period) {
        TrainSums sums = trains.total(trains.days(period).values());
        if (sums.trains() == 0) {
            throw new InputException("no train is logged in "
                    + trains.calendar().describe(period) + "; 'trains --by day' lists the days that have some");
        }
        return sums;
    }

    /** The interval is Welch's (1947), on the logarithms of the two rates. */
    static Detail detail(int detail, TrainSums first, TrainSums second) {
        TrainSums.Effect before = first.effect(detail);
        TrainSums.Effect after = second.effect(detail);
        double ratio = after.damagePerMgt() / before.damagePerMgt();
        double one = first.logRateVariance(detail);
        double other = second.logRateVariance(detail);
        double freedom = Math.pow(one + other, 2)
                / (one * one / (first.sampleSize(detail) - 1) + other * other / (second.sampleSize(detail) - 1));
        double deviations =
                freedom > 0 ? new TDistribution(null, freedom).inverseCumulativeProbability((1 + CONFIDENCE) / 2) : 0;
        double spread = Math.exp(deviations * Math.sqrt(one + other));
        return new Detail(
                before.id(),
                ratio,
                ratio / spread,
                ratio * spread,
                after.damage() / after.trains() / (before.damage() / before.trains()),
                after.meanRangeMpa() / before.meanRangeMpa(),
                before,
                after);
    }
}
