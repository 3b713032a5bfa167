package girderwatch.query.evidence;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A stretch of one channel under a train, for a chart: every sample, or where those are too many, the least and the greatest
 * of each step, so that no peak is lost.
 *
 * @param seconds the length of the whole signal
 * @param timeS from the signal's first sample
 * @param stressMpa NaN where it was rejected
 */
public record SignalView(
        String channel,
        Instant start,
        double rateHz,
        double seconds,
        boolean everySample,
        List<Double> timeS,
        List<Double> stressMpa) {
    private static final int MAX_POINTS = 2000;

    /** {@code from} and {@code to} are seconds from the signal's first sample. */
    public static SignalView of(TrainSignal signal, String channel, double from, double to) {
        double rate = signal.rateHz();
        long first = Math.round(Math.ceil(from * rate - 1e-6));
        long last = Math.round(Math.floor(Math.min(to, signal.seconds()) * rate + 1e-6));
        long step = last - first < MAX_POINTS ? 1 : 2 * (last - first) / MAX_POINTS + 1;
        int column = signal.channels().indexOf(channel);
        // By step: the index and the stress of its least sample, and of its greatest.
        Map<Long, double[]> steps = new TreeMap<>();
        signal.stress(from, to, (seconds, values) -> {
            for (int i = 0; i < values[column].length; i++) {
                long index = Math.round(seconds * rate) + i;
                double stress = values[column][i];
                if (index >= first && index <= last) {
                    double[] extremes = steps.computeIfAbsent((index - first) / step, unused ->
                            new double[] {(double) index, stress, (double) index, stress});
                    for (int end = 0; end <= 2; end += 2) {
                        if (Double.isNaN(extremes[end + 1])
                                || (end == 0 ? stress < extremes[1] : stress > extremes[3])) {
                            extremes[end] = (double) index;
                            extremes[end + 1] = stress;
                        }
                    }
                }
            }
        });
        Map<Double, Double> points = new TreeMap<>();
        for (double[] extremes : steps.values()) {
            points.put(extremes[0] / rate, Math.rint(extremes[1] * 1e4) / 1e4);
            points.put(extremes[2] / rate, Math.rint(extremes[3] * 1e4) / 1e4);
        }
        return new SignalView(
                channel,
                signal.start(),
                rate,
                signal.seconds(),
                step == 1,
                List.copyOf(points.keySet()),
                List.copyOf(points.values()));
    }
}
