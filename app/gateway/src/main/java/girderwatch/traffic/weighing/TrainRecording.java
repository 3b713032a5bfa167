package girderwatch.traffic.weighing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/** The weighing gauges' stress during one passage, as read. Immutable. */
public final class TrainRecording {
    /** How much of the time before and after the loaded part is weighed, for the load that lay under the threshold. */
    private static final double MARGIN_SECONDS = 3;

    private static final double ENOUGH_REST_SECONDS = 1.5;
    private static final double MAX_DROPOUT_SECONDS = 0.05;

    private final List<String> channels;
    private final float[][] points;
    private final double secondsPerPoint;
    private final int start;
    private final int end;

    /** Points of each gauge, of which those from {@code start} up to {@code end} were loaded. */
    TrainRecording(List<String> channels, float[][] points, double secondsPerPoint, int start, int end) {
        this.channels = channels;
        this.points = points;
        this.secondsPerPoint = secondsPerPoint;
        this.start = start;
        this.end = end;
    }

    public double secondsPerPoint() {
        return secondsPerPoint;
    }

    /** From the first load to the last. */
    public double loadedSeconds() {
        return (end - start) * secondsPerPoint;
    }

    /** How many points {@link #stress} gives. */
    public int length() {
        return to() - from();
    }

    /** A gauge's stress about its rest level, from a little before the train to a little after. NaN is a rejected sample. */
    public double[] stress(String channel) {
        return new Reading(channel).stress;
    }

    /** The gauges that saw the whole train, from rest to rest, each about its rest level. */
    List<GaugeResponse> responses(WeighingLayout layout) {
        return end <= start
                ? List.of()
                : layout.gauges().stream()
                        .map(this::response)
                        .filter(Objects::nonNull)
                        .toList();
    }

    private int from() {
        return Math.max(0, start - (int) Math.ceil(MARGIN_SECONDS / secondsPerPoint));
    }

    private int to() {
        return Math.min(points[0].length, end + (int) Math.ceil(MARGIN_SECONDS / secondsPerPoint));
    }

    /** A gauge's points less the straight line through its rest before and after the train. */
    private final class Reading {
        final double[] stress = new double[length()];

        /** The longer of the two rests, or nothing if neither is long enough. */
        final double[] rest;

        final double drift;

        Reading(String channel) {
            float[] read = points[channels.indexOf(channel)];
            double[] before = sound(read, 0, start);
            double[] after = sound(read, end, read.length);
            double[] longer = before.length > after.length ? before : after;
            boolean both = Math.min(before.length, after.length) * secondsPerPoint >= ENOUGH_REST_SECONDS;
            boolean either = longer.length * secondsPerPoint >= ENOUGH_REST_SECONDS / 3;
            double first = both ? median(before) : either ? median(longer) : read.length == 0 ? Double.NaN : read[0];
            double slope = both ? (median(after) - first) / ((end + read.length - start) / 2.0) : 0;
            int from = from();
            Arrays.setAll(stress, i -> read[from + i] - first - slope * (from + i - start / 2.0));
            rest = either ? longer : new double[0];
            drift = slope * read.length;
        }
    }

    private @Nullable GaugeResponse response(WeighingLayout.Gauge gauge) {
        Reading reading = new Reading(gauge.channel());
        double[] stress = reading.stress;
        if (!bridgeDropouts(stress, start - from(), end - from())) {
            return null;
        }
        GaugeResponse response = new GaugeResponse(
                gauge, stress, secondsPerPoint, noise(reading.rest.length > 0 ? reading.rest : stress));
        double tolerance = 0.1 * response.peak() + 4 * response.noise();
        boolean restToRest = Math.abs(stress[0]) <= tolerance
                && Math.abs(stress[stress.length - 1]) <= tolerance
                && Math.abs(reading.drift) <= 2 * tolerance;
        return restToRest && response.peak() > 6 * response.noise() ? response : null;
    }

    /** Fills short dropouts under the train with straight lines, and any outside it with the rest level. */
    private boolean bridgeDropouts(double[] stress, int loadedFrom, int loadedTo) {
        int longest = (int) Math.max(1, MAX_DROPOUT_SECONDS / secondsPerPoint);
        int lastSound = -1;
        for (int i = 0; i <= stress.length; i++) {
            if (i < stress.length && Double.isNaN(stress[i])) {
                continue;
            }
            if (i - lastSound - 1 > longest && i >= loadedFrom && lastSound < loadedTo) {
                return false;
            }
            double left = lastSound < 0 ? 0 : stress[lastSound];
            double right = i == stress.length ? 0 : stress[i];
            for (int j = lastSound + 1; j < i; j++) {
                stress[j] = left + (right - left) * (j - lastSound) / (i - lastSound);
            }
            lastSound = i;
        }
        return true;
    }

    private static double[] sound(float[] read, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> read[i])
                .filter(Double::isFinite)
                .toArray();
    }

    /** The standard deviation of white noise, from the median second difference, which slow signal hardly moves. */
    private static double noise(double[] stress) {
        double[] bends = new double[Math.max(0, stress.length - 2)];
        Arrays.setAll(bends, i -> Math.abs(stress[i] - 2 * stress[i + 1] + stress[i + 2]));
        return bends.length == 0 ? 0 : median(bends) / (0.6745 * Math.sqrt(6));
    }

    private static double median(double[] values) {
        return new Median().evaluate(values);
    }
}
