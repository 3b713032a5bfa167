package girderwatch.traffic.weighing;

import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.load.GaugeTrace;
import java.util.Arrays;

/** One gauge's stress under a train, in MPa about its rest level. Point {@code i} stands for the time from i to i + 1. */
final class GaugeResponse {
    private final WeighingLayout.Gauge gauge;
    private final double[] stress;
    private final double[] sums;
    private final double secondsPerPoint;
    private final double noise;
    private final double peak;

    GaugeResponse(WeighingLayout.Gauge gauge, double[] stress, double secondsPerPoint, double noise) {
        this.gauge = gauge;
        this.stress = stress;
        this.secondsPerPoint = secondsPerPoint;
        this.noise = noise;
        peak = Arrays.stream(stress).map(Math::abs).max().orElse(0);
        sums = new double[stress.length + 1];
        for (int i = 0; i < stress.length; i++) {
            sums[i + 1] = sums[i] + stress[i];
        }
    }

    WeighingLayout.Gauge gauge() {
        return gauge;
    }

    InfluenceLine line() {
        return gauge.line();
    }

    int length() {
        return stress.length;
    }

    double at(int point) {
        return stress[point];
    }

    double secondsPerPoint() {
        return secondsPerPoint;
    }

    double seconds() {
        return stress.length * secondsPerPoint;
    }

    /** The standard deviation of one point's noise. */
    double noise() {
        return noise;
    }

    /** The greatest magnitude. */
    double peak() {
        return peak;
    }

    /** The mean between two places, counted in points. Outside the record the stress is zero. */
    double mean(double from, double to) {
        return (sumTo(to) - sumTo(from)) / (to - from);
    }

    /** The time at which the stress first exceeds a tenth of its peak. */
    double loadedFrom() {
        return loadedEdge(0, 1);
    }

    double loadedUntil() {
        return loadedEdge(stress.length - 1, -1);
    }

    private double loadedEdge(int from, int step) {
        int point = from;
        double least = Math.min(peak / 2, Math.max(peak / 10, 3 * noise));
        while (Math.abs(mean(point - 1, point + 2)) < least && point + step >= 0 && point + step < stress.length) {
            point += step;
        }
        return (point + 0.5) * secondsPerPoint;
    }

    /** Whether the line's area is large enough, beside what cancels in it, to weigh by. */
    boolean hasArea() {
        return Math.abs(line().area()) > 0.3 * line().absoluteArea();
    }

    /** ∫ stress dt over the line's area, in N·s/mm: times the speed, it is the train's weight. */
    double weightPerSpeed() {
        return sums[stress.length] * secondsPerPoint / line().area();
    }

    /** As the load of a train of so much weight per speed is worked out from it. */
    GaugeTrace trace(double trainWeightPerSpeed) {
        double gain = hasArea() ? weightPerSpeed() / trainWeightPerSpeed : 1;
        return new GaugeTrace(gauge.channel(), line(), stress, noise, gain);
    }

    /** The response as it would have been at an even speed, averaged into so many points. */
    GaugeResponse evened(SpeedProfile pace, int count) {
        double[] even = new double[count];
        double from = 0;
        for (int i = 0; i < count; i++) {
            double to = pace.timeShare((i + 1.0) / count) * stress.length;
            even[i] = mean(from, to);
            from = to;
        }
        double thinning = Math.max(1, (double) stress.length / count);
        return new GaugeResponse(gauge, even, seconds() / count, noise / Math.sqrt(thinning));
    }

    private double sumTo(double place) {
        if (place <= 0 || place >= stress.length) {
            return place <= 0 ? 0 : sums[stress.length];
        }
        int point = (int) place;
        return sums[point] + (place - point) * stress[point];
    }
}
