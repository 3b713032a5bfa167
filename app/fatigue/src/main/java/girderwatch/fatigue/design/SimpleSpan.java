package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import java.util.List;

/**
 * A simply supported span under downward loads. Positions are from the left support.
 *
 * @param uniform the load per length over the whole span
 */
public record SimpleSpan(double length, List<Load> loads, double uniform) {
    /** A point load, at a distance from the left support. */
    public record Load(double at, double force) {}

    public SimpleSpan {
        loads = List.copyOf(loads);
        Require.positive(length, "the span");
        Require.notNegative(uniform, "the uniform load");
        for (Load load : loads) {
            Require.that(load.at >= 0 && load.at <= length, "a load lies off the span");
            Require.positive(load.force, "a load");
        }
    }

    /** The sagging moment; zero off the span. */
    public double moment(double at) {
        double x = Math.max(0, Math.min(length, at));
        double moment = uniform * x * (length - x) / 2;
        for (Load load : loads) {
            moment += load.force * Math.min(x, load.at) * (length - Math.max(x, load.at)) / length;
        }
        return moment;
    }
}
