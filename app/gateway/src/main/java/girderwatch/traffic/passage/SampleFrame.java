package girderwatch.traffic.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.common.SortableDouble;

/** The mean and the extremes of one channel's sound samples in about a tenth of a second. */
final class SampleFrame {
    private int count;
    private double sum;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    record State(
            @JsonProperty("count") int count,
            @JsonProperty("sum") double sum,
            @JsonProperty("min") double min,
            @JsonProperty("max") double max) {}

    void add(double[] stress, int from, int to) {
        int n = count;
        double total = sum;
        long low = SortableDouble.toLong(min);
        long high = SortableDouble.toLong(max);
        for (int i = from; i < to; i++) {
            double value = stress[i];
            if (!Double.isNaN(value)) {
                n++;
                total += value;
                low = Math.min(low, SortableDouble.toLong(value));
                high = Math.max(high, SortableDouble.toLong(value));
            }
        }
        count = n;
        sum = total;
        min = SortableDouble.fromLong(low);
        max = SortableDouble.fromLong(high);
    }

    boolean empty() {
        return count == 0;
    }

    double mean() {
        return sum / count;
    }

    double min() {
        return min;
    }

    double max() {
        return max;
    }

    double range() {
        return max - min;
    }

    void shift(double delta) {
        sum += count * delta;
        min += delta;
        max += delta;
    }

    void clear() {
        count = 0;
        sum = 0;
        min = Double.POSITIVE_INFINITY;
        max = Double.NEGATIVE_INFINITY;
    }

    State state() {
        return new State(count, sum, min, max);
    }

    void restore(State state) {
        count = state.count();
        sum = state.sum();
        min = state.min();
        max = state.max();
    }
}
