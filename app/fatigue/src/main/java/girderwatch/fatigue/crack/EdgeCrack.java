package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import java.util.List;

/** A through crack from one edge: F = 1.12 − 0.231x + 10.55x² − 21.72x³ + 30.39x⁴, with x the length over the width. */
public record EdgeCrack(double width) implements Geometry {
    public EdgeCrack {
        Require.positive(width, "the width");
    }

    @Override
    public String name() {
        return "edge";
    }

    @Override
    public double ligament() {
        return width;
    }

    @Override
    public double lengthFactor(double a, double c) {
        double x = c / width;
        return 1.12 + x * (-0.231 + x * (10.55 + x * (-21.72 + x * 30.39)));
    }

    @Override
    public double netShare(double a, double c) {
        return 1 - c / width;
    }

    @Override
    public List<String> outsideRange(double a, double c) {
        return c <= 0.6 * width ? List.of() : List.of("a/W ≤ 0.6");
    }
}
