package girderwatch.fatigue.rainflow;

import java.util.ArrayList;
import java.util.List;

/** The counting methods as their standards word them, over a whole history: the tests' second implementation. */
public final class PlainCount {
    public record Cycle(double min, double max, double count) {
        static Cycle between(double a, double b, double count) {
            return new Cycle(Math.min(a, b), Math.max(a, b), count);
        }

        public double range() {
            return max - min;
        }
    }

    private PlainCount() {}

    /** ASTM E1049 §5.4.4, steps 1 to 6. */
    public static List<Cycle> rainflow(double[] history) {
        List<Cycle> cycles = new ArrayList<>();
        List<Double> points = new ArrayList<>();
        for (double point : reversals(history)) {
            points.add(point);
            for (int n = points.size(); n >= 3; n = points.size()) {
                double x = Math.abs(points.get(n - 1) - points.get(n - 2));
                double y = Math.abs(points.get(n - 2) - points.get(n - 3));
                if (x < y) {
                    break;
                }
                cycles.add(Cycle.between(points.get(n - 3), points.get(n - 2), n == 3 ? 0.5 : 1));
                points.subList(n - 3, n == 3 ? 1 : n - 1).clear();
            }
        }
        for (int i = 1; i < points.size(); i++) {
            cycles.add(Cycle.between(points.get(i - 1), points.get(i), 0.5));
        }
        return cycles;
    }

    /** BS 5400-10: fill the history between two of its highest peaks with water, and drain it from the lowest points. */
    static List<Cycle> reservoir(double[] history) {
        List<Double> points = reversals(history);
        List<Cycle> cycles = new ArrayList<>();
        if (points.size() > 1) {
            int top = points.indexOf(points.stream().max(Double::compare).orElseThrow());
            List<Double> round = new ArrayList<>(points.subList(top, points.size()));
            round.addAll(points.subList(0, top + 1));
            drain(reversals(round.stream().mapToDouble(x -> x).toArray()), cycles);
        }
        return cycles;
    }

    private static void drain(List<Double> points, List<Cycle> cycles) {
        List<Integer> drained = new ArrayList<>();
        List<Integer> troughs = new ArrayList<>();
        for (int i = 1; i < points.size(); i += 2) {
            troughs.add(i);
        }
        troughs.sort((a, b) -> Double.compare(points.get(a), points.get(b)));
        for (int trough : troughs) {
            double level = Math.min(wall(points, drained, trough, -1), wall(points, drained, trough, 1));
            cycles.add(new Cycle(points.get(trough), level, 1));
            drained.add(trough);
        }
    }

    /** The highest peak between a trough and the nearest open drain on one side. */
    private static double wall(List<Double> points, List<Integer> drained, int trough, int step) {
        double highest = points.get(trough);
        for (int i = trough; i >= 0 && i < points.size() && !drained.contains(i); i += step) {
            highest = Math.max(highest, points.get(i));
        }
        return highest;
    }

    private static List<Double> reversals(double[] history) {
        List<Double> points = new ArrayList<>();
        for (double value : history) {
            int n = points.size();
            if (!Double.isFinite(value) || (n > 0 && value == points.get(n - 1))) {
                continue;
            }
            if (n > 1 && (value > points.get(n - 1)) == (points.get(n - 1) > points.get(n - 2))) {
                points.remove(n - 1);
            }
            points.add(value);
        }
        return points;
    }
}
