package girderwatch.correction;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Follows the largest cycles of trains that are not in the archive. Such a cycle stays open until a heavier train closes it,
 * so it may be stored in a later period than its train, where another factor holds.
 */
final class LateCycles {
    /** A residue has few large cycles. Any more that are not found are those of trains that rainflow pairs otherwise. */
    private static final int MAX_OPEN = 32;

    /** A cycle, with the factors of its train's period on the sums and on the forecast. */
    record Cycle(double min, double max, double count, double factor, double forecastFactor) {
        /** Nothing, if the scale is NaN. */
        Consumer<CycleSink> times(double scale) {
            return sink -> {
                if (!Double.isNaN(scale)) {
                    sink.accept(Math.min(scale * min, scale * max), Math.max(scale * min, scale * max), count);
                }
            };
        }

        Cycle withCount(double newCount) {
            return new Cycle(min, max, newCount, factor, forecastFactor);
        }
    }

    private List<Cycle> open = List.of();

    /**
     * Takes those cycles out of a period that belong to an earlier one with other factors, and gives the rest.
     *
     * @param trains the period's own, whose samples are missing
     */
    Spectrum sortOut(
            Spectrum stored,
            List<StoredPeriod.TrainTime> trains,
            double factor,
            double forecastFactor,
            Consumer<Cycle> earlier) {
        if (open.isEmpty() && trains.isEmpty()) {
            return stored;
        }
        CyclePool pool = new CyclePool(List.of(stored));
        List<Cycle> found = new ArrayList<>();
        List<Cycle> stillOpen = new ArrayList<>();
        Stream<Cycle> own =
                trains.stream().map(train -> new Cycle(train.min(), train.max(), 1, factor, forecastFactor));
        Stream.concat(open.stream(), own).forEach(cycle -> {
            double left = pool.take(cycle.min, cycle.max, cycle.count);
            if (left > 0) {
                stillOpen.add(cycle.withCount(left));
            }
            if (left < cycle.count
                    && (Double.compare(cycle.factor, factor) != 0
                            || Double.compare(cycle.forecastFactor, forecastFactor) != 0)) {
                found.add(cycle.withCount(cycle.count - left));
            }
        });
        open = stillOpen.stream()
                .sorted(Comparator.comparingDouble(cycle -> cycle.min - cycle.max))
                .limit(MAX_OPEN)
                .toList();
        if (found.isEmpty()) {
            return stored;
        }
        CyclePool rest = new CyclePool(List.of(stored));
        found.forEach(
                cycle -> earlier.accept(cycle.withCount(cycle.count - rest.take(cycle.min, cycle.max, cycle.count))));
        return rest.rest();
    }
}
