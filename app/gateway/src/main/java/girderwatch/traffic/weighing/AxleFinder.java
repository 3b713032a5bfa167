package girderwatch.traffic.weighing;

import girderwatch.traffic.Train;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * Finds axles as the pulses of an axle detector. A pulse's area is in proportion to its axle's load whatever its shape,
 * so the areas share out the gross weight, and a detector needs no calibration.
 */
final class AxleFinder {
    private static final double MIN_POINTS_PER_PULSE = 3;
    /** An empty car's axle carries about a fifth of a loaded one's. */
    private static final double MIN_SHARE_OF_HEAVIEST = 0.1;

    private static final double CLOSEST_AXLES = 900;

    /** The feet of a pulse are at this share of a sound one's height. */
    private static final double EDGE_SHARE = 0.25;

    private static final double MAX_UNEXPLAINED_AREA = 0.1;

    private final GaugeResponse response;
    private final double sign;
    /** Half the length of the detector's line, in points. */
    private final double half;

    private final double millimetresPerPoint;
    private final double velocity;

    private AxleFinder(GaugeResponse response, double velocity) {
        this.velocity = velocity;
        this.response = response;
        sign = Math.signum(response.mean(0, response.length()));
        millimetresPerPoint = Math.abs(velocity) * response.secondsPerPoint();
        half = (response.line().end() - response.line().start()) / 2 / millimetresPerPoint;
    }

    /**
     * The mean of the detectors that resolve the axles, with each axle's greatest peak; or null if none does, or they disagree
     * on the count. The velocity is in mm/s, and positive toward greater positions.
     */
    static @Nullable Consist find(List<GaugeResponse> responses, double velocity, double gross) {
        List<GaugeResponse> onGirder = responses.stream()
                .filter(response -> !response.gauge().detector())
                .toList();
        List<List<AxlePulse>> found = responses.stream()
                .filter(response -> response.gauge().detector())
                .map(response -> new AxleFinder(response, velocity).axles(onGirder))
                .filter(axles -> !axles.isEmpty())
                .toList();
        if (found.stream().map(List::size).distinct().count() != 1) {
            return null;
        }
        List<Train.Axle> axles = new ArrayList<>();
        List<Double> peaks = new ArrayList<>();
        for (int i = 0; i < found.get(0).size(); i++) {
            double seconds = 0;
            double share = 0;
            double peak = 0;
            for (List<AxlePulse> detector : found) {
                seconds += (detector.get(i).seconds() - detector.get(0).seconds()) / found.size();
                share += detector.get(i).load() / found.size();
                peak = Math.max(peak, detector.get(i).peak());
            }
            axles.add(new Train.Axle(seconds * Math.abs(velocity), share * gross));
            peaks.add(Math.max(share, peak) * gross);
        }
        return new Consist(axles, peaks);
    }

    /** The axles, with loads and peaks as shares of the train's weight; none unless the pulses account for the whole signal. */
    private List<AxlePulse> axles(List<GaugeResponse> onGirder) {
        double[] places = 2 * half < MIN_POINTS_PER_PULSE ? new double[0] : pulses();
        List<AxlePulse> rough = measure(places);
        StaticLoads blows = staticLoads(rough, onGirder);
        for (int i = 0; i < places.length; i++) {
            if (blows.standsOut(i)) {
                places[i] = middle(places, i, EDGE_SHARE * blows.neighbourLoad(i) / half);
            }
        }
        List<AxlePulse> read = measure(places);
        double whole = sign * response.mean(0, response.length()) * response.length();
        // A triangle's area is half its base times its height; two axles that show as one make a wider pulse.
        boolean separate = IntStream.range(0, places.length)
                .allMatch(i -> read.get(i).load() > 0
                        && read.get(i).load()
                                <= 1.6
                                        * half
                                        * Math.max(
                                                mean(places[i], half / 4), blows.standsOut(i) ? height(places, i) : 0));
        if (!separate
                || !(Math.abs(read.stream().mapToDouble(AxlePulse::load).sum() / whole - 1) <= MAX_UNEXPLAINED_AREA)) {
            return List.of();
        }
        double[] loads = IntStream.range(0, places.length)
                .mapToDouble(staticLoads(read, onGirder)::of)
                .toArray();
        double sum = Arrays.stream(loads).sum();
        return IntStream.range(0, places.length)
                .mapToObj(i -> new AxlePulse(
                        read.get(i).seconds(), loads[i] / sum, read.get(i).peak() / sum))
                .toList();
    }

    private StaticLoads staticLoads(List<AxlePulse> pulses, List<GaugeResponse> onGirder) {
        return new StaticLoads(pulses, onGirder, response.line().peakPosition(), velocity);
    }

    /** The pulses' areas, and their heights on the same scale: most wheels are round, and for them the two are equal. */
    private List<AxlePulse> measure(double[] places) {
        double areaPerHeight = new Median()
                .evaluate(IntStream.range(0, places.length)
                        .mapToDouble(i -> area(places, i) / height(places, i))
                        .toArray());
        return IntStream.range(0, places.length)
                .mapToObj(i -> new AxlePulse(
                        places[i] * response.secondsPerPoint(), area(places, i), areaPerHeight * height(places, i)))
                .toList();
    }

    /** Halfway between the feet of a pulse, since a blow moves its top. */
    private double middle(double[] places, int i, double foot) {
        double threshold = level(places, i) + foot;
        double from = places[i];
        double to = places[i];
        while (from > places[i] - 2 * half && mean(from, 0.5) > threshold) {
            from -= 0.1;
        }
        while (to < places[i] + 2 * half && mean(to, 0.5) > threshold) {
            to += 0.1;
        }
        return (from + to) / 2;
    }

    private double height(double[] places, int i) {
        int last = (int) Math.min(response.length() - 1, places[i] + Math.min(half, gap(places, i + 1) / 2));
        double top = Double.NEGATIVE_INFINITY;
        for (int point = (int) Math.max(0, places[i] - Math.min(half, gap(places, i) / 2)); point <= last; point++) {
            top = Math.max(top, sign * response.at(point));
        }
        return top - level(places, i);
    }

    private double[] pulses() {
        double[] height = new double[response.length()];
        Arrays.setAll(height, i -> prominence(i + 0.5));
        double noise = response.noise() * Math.sqrt(1.5 / Math.max(1, half / 2));
        int reach = (int) Math.max(1, Math.min(half, CLOSEST_AXLES / millimetresPerPoint));
        double[] tops = IntStream.range(0, height.length)
                .filter(i -> height[i] > 5 * noise && highestWithin(height, i, reach))
                .mapToDouble(i -> height[i])
                .sorted()
                .toArray();
        // The second highest, since the highest may be a blow.
        double least = Math.max(5 * noise, tops.length < 2 ? 0 : MIN_SHARE_OF_HEAVIEST * tops[tops.length - 2]);
        var places = DoubleStream.builder();
        for (int i = 1; i < height.length - 1; i++) {
            if (height[i] > least && highestWithin(height, i, reach)) {
                double bend = height[i - 1] - 2 * height[i] + height[i + 1];
                places.add(i + 0.5 + (bend < 0 ? (height[i - 1] - height[i + 1]) / (2 * bend) : 0));
            }
        }
        return places.build().toArray();
    }

    private static boolean highestWithin(double[] height, int i, int reach) {
        for (int j = Math.max(0, i - reach); j <= Math.min(height.length - 1, i + reach); j++) {
            if (j < i ? height[j] >= height[i] : height[j] > height[i]) {
                return false;
            }
        }
        return true;
    }

    /** The stress above that at the two ends of the line, which leaves out the slower bending of the bridge. */
    private double prominence(double place) {
        return mean(place, half / 4) - (mean(place - half, half / 4) + mean(place + half, half / 4)) / 2;
    }

    /** The area of a pulse, up to halfway to its neighbours. */
    private double area(double[] places, int i) {
        double from = places[i] - Math.min(half + 0.5, gap(places, i) / 2);
        double to = places[i] + Math.min(half + 0.5, gap(places, i + 1) / 2);
        return (mean((from + to) / 2, (to - from) / 2) - level(places, i)) * (to - from);
    }

    /** The level beside a pulse, if that is free of its neighbours. */
    private double level(double[] places, int i) {
        double flank = half / 4;
        double reach = half + 0.5 + flank;
        return Math.min(gap(places, i), gap(places, i + 1)) >= 2 * reach
                ? (mean(places[i] - reach, flank) + mean(places[i] + reach, flank)) / 2
                : 0;
    }

    /** The distance to a pulse from the one before it, in points. */
    private static double gap(double[] places, int i) {
        return i == 0 || i == places.length ? Double.POSITIVE_INFINITY : places[i] - places[i - 1];
    }

    private double mean(double middle, double reach) {
        return sign * response.mean(middle - reach, middle + reach);
    }
}
