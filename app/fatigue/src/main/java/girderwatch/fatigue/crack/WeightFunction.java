package girderwatch.fatigue.crack;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The uniform stress that gives a tip the same K as a profile on the crack's face. Each weight w(u) is over the share u of
 * the way from the crack's mouth to its front, and its integral is 1. A profile is a sum of ramps, so its weighted mean
 * follows exactly from the response to one ramp, G(s) = ∫ (u − s) w(u) du from s to 1.
 *
 * <p>The weights for an ellipse are those of a penny-shaped crack, √(1 − ρ²)/d² at a distance d from the tip, summed along
 * lines of equal stress and folded into one quarter.
 */
enum WeightFunction {
    /** A stress that varies toward the tip of an ellipse: w = (√(2/(1 − u)) + √(2/(1 + u)))/2 − 1. */
    TOWARD_TIP(s ->
            Math.sqrt(8) / 3 * (Math.pow(1 - s, 1.5) + Math.pow(1 + s, 1.5)) - 2.0 / 3 - 2 * s - (1 - s) * (1 - s) / 2),

    /** A stress that varies along the ellipse's other axis: w = 1/√u − 1. */
    ACROSS_TIP(s -> 2.0 / 3 - 2 * s + 4.0 / 3 * Math.pow(s, 1.5) - (1 - s) * (1 - s) / 2),

    /** A through crack with two tips: w = 2/(π √(1 − u²)). */
    CENTRE(s -> throughCrack(s, 0)),

    /** A through crack from a free edge: the same times 1 + 0.335 (1 − u), which gives that crack's factor of 1.12. */
    EDGE(s -> throughCrack(s, 0.335));

    private static final int STEPS = 1024;

    /** G at even steps, since a forecast asks for it millions of times. It is never changed. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] ramp = new double[STEPS + 1];

    WeightFunction(DoubleUnaryOperator response) {
        for (int i = 0; i < STEPS; i++) {
            ramp[i] = response.applyAsDouble((double) i / STEPS);
        }
    }

    /** The weighted mean of a profile over a crack of this size. It allocates nothing. */
    double mean(ResidualStress profile, double size) {
        List<ResidualStress.Point> points = profile.points();
        double mean = points.get(0).stress();
        for (int i = 1; i < points.size() && points.get(i - 1).at() < size; i++) {
            ResidualStress.Point from = points.get(i - 1);
            ResidualStress.Point to = points.get(i);
            double slope = (to.stress() - from.stress()) / (to.at() - from.at());
            mean += slope * size * (response(from.at() / size) - response(to.at() / size));
        }
        return mean;
    }

    private double response(double s) {
        if (s <= 0 || s >= 1) {
            return s <= 0 ? ramp[0] - s : 0;
        }
        int i = (int) (s * STEPS);
        return ramp[i] + (s * STEPS - i) * (ramp[i + 1] - ramp[i]);
    }

    private static double throughCrack(double s, double freeEdge) {
        double root = Math.sqrt(1 - s * s);
        double plain = root - s * Math.acos(s);
        double timesU = (Math.acos(s) - s * root) / 2;
        return ((1 + freeEdge) * plain - freeEdge * timesU) / ((1 + freeEdge) * Math.PI / 2 - freeEdge);
    }
}
