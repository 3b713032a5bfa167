package girderwatch.traffic.weighing;

import girderwatch.traffic.Train;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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
    private static final double MAX_UNEXPLAINED_AREA = 0.1;

    private final GaugeResponse response;
    private final double sign;
    /** Half the length of the detector's line, in points. */
    private final double half;

    private final double millimetresPerPoint;

    private AxleFinder(GaugeResponse response, double speed) {
        this.response = response;
        sign = Math.signum(response.mean(0, response.length()));
        millimetresPerPoint = speed * response.secondsPerPoint();
        half = (response.line().end() - response.line().start()) / 2 / millimetresPerPoint;
    }

    /** The mean of the detectors that resolve the axles, or null if none does or they disagree on the count. */
    static @Nullable Consist find(List<GaugeResponse> responses, double speed, double gross) {
        List<List<Train.Axle>> found = responses.stream()
                .filter(response -> response.gauge().detector())
                .map(response -> new AxleFinder(response, speed).axles())
                .filter(axles -> !axles.isEmpty())
                .toList();
        if (found.stream().map(List::size).distinct().count() != 1) {
            return null;
        }
        List<Train.Axle> axles = new ArrayList<>();
        for (int i = 0; i < found.get(0).size(); i++) {
            double position = 0;
            double share = 0;
            for (List<Train.Axle> detector : found) {
                position += detector.get(i).position() / found.size();
                share += detector.get(i).load() / found.size();
            }
            axles.add(new Train.Axle(position, share * gross));
        }
        return new Consist(axles);
    }

    /** The axles with their shares of the weight; none unless the pulses account for the whole signal. */
    private List<Train.Axle> axles() {
        double[] places = 2 * half < MIN_POINTS_PER_PULSE ? new double[0] : pulses();
        double[] areas = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            areas[i] = area(places, i);
            // A triangle's area is half its base times its height; two axles that show as one make a wider pulse.
            if (!(areas[i] > 0) || areas[i] > 1.6 * half * mean(places[i], half / 4)) {
                return List.of();
            }
        }
        double sum = Arrays.stream(areas).sum();
        double whole = sign * response.mean(0, response.length()) * response.length();
        List<Train.Axle> axles = new ArrayList<>();
        for (int i = 0; i < places.length && Math.abs(sum / whole - 1) <= MAX_UNEXPLAINED_AREA; i++) {
            axles.add(new Train.Axle((places[i] - places[0]) * millimetresPerPoint, areas[i] / sum));
        }
        return axles;
    }

    private double[] pulses() {
        double[] height = new double[response.length()];
        Arrays.setAll(height, i -> prominence(i + 0.5));
        double noise = response.noise() * Math.sqrt(1.5 / Math.max(1, half / 2));
        double least = Math.max(
                5 * noise, MIN_SHARE_OF_HEAVIEST * Arrays.stream(height).max().orElse(0));
        int reach = (int) Math.max(1, Math.min(half, CLOSEST_AXLES / millimetresPerPoint));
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

    /** The area of a pulse, up to halfway to its neighbours, above the level beside it if that is free of them. */
    private double area(double[] places, int i) {
        double before = i == 0 ? Double.POSITIVE_INFINITY : places[i] - places[i - 1];
        double after = i == places.length - 1 ? Double.POSITIVE_INFINITY : places[i + 1] - places[i];
        double reach = half + 0.5;
        double flank = half / 4;
        double from = places[i] - Math.min(reach, before / 2);
        double to = places[i] + Math.min(reach, after / 2);
        double level = Math.min(before, after) >= 2 * (reach + flank)
                ? (mean(from - flank, flank) + mean(to + flank, flank)) / 2
                : 0;
        return (mean((from + to) / 2, (to - from) / 2) - level) * (to - from);
    }

    private double mean(double middle, double reach) {
        return sign * response.mean(middle - reach, middle + reach);
    }
}
