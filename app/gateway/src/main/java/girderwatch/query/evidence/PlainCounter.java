package girderwatch.query.evidence;

import java.util.ArrayList;
import java.util.List;

/**
 * Rainflow counting as ASTM E1049 §5.4.4 words it, with no gate and no short cuts. It shares no code with the counter of
 * the monitor, which it checks, and it remembers where each reversal came from.
 */
final class PlainCounter<T> {
    /** A reversal, with whatever the caller wants to know of it later. */
    record Point<T>(double stress, T origin) {}

    /** Takes a cycle between two reversals, in the order in which they came. */
    interface Sink<T> {
        void accept(Point<T> first, Point<T> second, double count);
    }

    private final Sink<T> closed;

    /** The reversals that have not been discarded, and last the furthest value since. */
    private final List<Point<T>> points = new ArrayList<>();

    PlainCounter(Sink<T> closed) {
        this.closed = closed;
    }

    void add(double stress, T origin) {
        int size = points.size();
        if (!Double.isFinite(stress) || (size > 0 && stress == stress(size - 1))) {
            return;
        }
        if (size >= 2 && (stress > stress(size - 1)) == (stress(size - 1) > stress(size - 2))) {
            points.remove(size - 1);
        }
        points.add(new Point<>(stress, origin));
        for (int n = points.size(); n >= 3 && range(n - 1) >= range(n - 2); n = points.size()) {
            closed.accept(points.get(n - 3), points.get(n - 2), n == 3 ? 0.5 : 1);
            points.subList(n - 3, n == 3 ? 1 : n - 1).clear();
        }
    }

    void shift(double mpa) {
        points.replaceAll(point -> new Point<>(point.stress + mpa, point.origin));
    }

    /** Gives the ranges that are left as half cycles. They stay open. */
    void residue(Sink<T> sink) {
        for (int i = 1; i < points.size(); i++) {
            sink.accept(points.get(i - 1), points.get(i), 0.5);
        }
    }

    /** Ends the history. */
    void close() {
        residue(closed);
        points.clear();
    }

    private double stress(int index) {
        return points.get(index).stress;
    }

    private double range(int to) {
        return Math.abs(stress(to) - stress(to - 1));
    }
}
