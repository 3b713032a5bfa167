package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import java.util.List;

/** A through crack of whole length 2c in the middle of a plate: F = √sec(πc/W). */
public record CentreCrack(double width) implements Geometry {
    public CentreCrack {
        Require.positive(width, "the width");
    }

    @Override
    public String name() {
        return "centre";
    }

    @Override
    public double ligament() {
        return width / 2;
    }

    @Override
    public double lengthFactor(double a, double c) {
        return NewmanRaju.rootSecant(Math.PI * c / width);
    }

    @Override
    public double netShare(double a, double c) {
        return 1 - 2 * c / width;
    }

    @Override
    public List<String> outsideRange(double a, double c) {
        return 2 * c <= 0.8 * width ? List.of() : List.of("2a/W ≤ 0.8");
    }
}
