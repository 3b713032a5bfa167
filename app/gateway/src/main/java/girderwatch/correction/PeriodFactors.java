package girderwatch.correction;

import girderwatch.fatigue.rainflow.CycleSink;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What corrections do to those cycles of a stored period whose samples are not archived. Their order is not known, so
 * where the period's trains have different factors, all take the largest: the bound with more damage.
 *
 * @param factor on the load cycles; NaN if they are excluded
 * @param shares of the period's time, by the factor in force, which is how noise is divided
 * @param bounded whether trains are scaled more than they should be, or left in
 * @param excludedSeconds the monitored time that is taken out
 */
record PeriodFactors(double factor, Map<Double, Double> shares, boolean bounded, double excludedSeconds) {

    /** {@code trains} are those whose samples are missing. */
    static PeriodFactors of(
            StoredPeriod period,
            List<StoredPeriod.TrainTime> trains,
            Set<String> channels,
            SignalCorrections corrections) {
        Map<Double, Double> shares = new HashMap<>();
        List<Instant> changes = corrections.changes(period.start(), period.end());
        double length = seconds(period.start(), period.end());
        for (int i = 0; i < changes.size(); i++) {
            double seconds = seconds(changes.get(i), i + 1 < changes.size() ? changes.get(i + 1) : period.end());
            shares.merge(corrections.factor(channels, changes.get(i)), length > 0 ? seconds / length : 1, Double::sum);
        }
        List<Instant> times = trains.isEmpty()
                ? changes
                : trains.stream()
                        .flatMap(train -> corrections.changes(train.start(), train.end()).stream())
                        .toList();
        Set<Double> factors =
                times.stream().map(time -> corrections.factor(channels, time)).collect(Collectors.toSet());
        double largest = factors.stream()
                .filter(factor -> !factor.isNaN())
                .max(Comparator.comparingDouble(Math::abs))
                .orElse(Double.NaN);
        boolean bounded = !trains.isEmpty()
                && (factors.size() > 1 || times.stream().anyMatch(time -> corrections.differ(channels, time)));
        double excluded = shares.getOrDefault(Double.NaN, 0.0);
        double seconds = shares.size() == 1
                ? excluded * period.monitoredSeconds()
                : Math.min(period.monitoredSeconds(), excluded * length);
        if (bounded && factors.contains(Double.NaN)) {
            // Trains that cannot be taken out keep their time, or the estimate for it would count them again.
            return new PeriodFactors(largest, Map.of(largest, 1.0), true, 0);
        }
        return new PeriodFactors(largest, shares, bounded, seconds);
    }

    boolean changesNothing() {
        return factor == 1 && shares.keySet().equals(Set.of(1.0));
    }

    /** Gives the cycles as they should have been. Those under {@code loadRange} are noise, and those under the gate go. */
    CycleSink applyTo(CycleSink sink, double loadRange, double gate) {
        return (min, max, count) -> {
            if (max - min >= loadRange) {
                give(sink, min, max, count, factor, gate);
            } else {
                shares.forEach((scale, share) -> give(sink, min, max, count * share, scale, gate));
            }
        };
    }

    private static void give(CycleSink sink, double min, double max, double count, double scale, double gate) {
        if (Math.abs(scale) >= 1 || Math.abs(scale) * (max - min) >= gate) {
            sink.accept(Math.min(scale * min, scale * max), Math.max(scale * min, scale * max), count);
        }
    }

    private static double seconds(Instant from, Instant to) {
        return Math.max(0, (double) Duration.between(from, to).toMillis() / 1e3);
    }
}
