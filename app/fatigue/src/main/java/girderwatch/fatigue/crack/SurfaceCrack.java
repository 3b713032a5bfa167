package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import java.util.ArrayList;
import java.util.List;

/**
 * A semi-elliptical crack in the face of a plate, after Newman and Raju: F = (M1 + M2 v² + M3 v⁴) g1 fφ √sec(πc√v / 2b).
 * Once the depth reaches the thickness it is a {@link CentreCrack}.
 */
public record SurfaceCrack(double thickness, double width) implements EllipticalCrack {
    public SurfaceCrack {
        Require.positive(thickness, "the thickness");
        Require.positive(width, "the width");
    }

    @Override
    public String name() {
        return "surface";
    }

    @Override
    public double ligament() {
        return width / 2;
    }

    @Override
    public double depthFactor(double a, double c) {
        return NewmanRaju.front(a, c, a / thickness, true) * widthFactor(a, c);
    }

    @Override
    public double lengthFactor(double a, double c) {
        return (partThrough(a) ? NewmanRaju.front(a, c, a / thickness, false) : 1) * widthFactor(a, c);
    }

    @Override
    public double netShare(double a, double c) {
        return 1 - (partThrough(a) ? Math.PI * a * c / (2 * thickness) : 2 * c) / width;
    }

    @Override
    public List<String> outsideRange(double a, double c) {
        if (!partThrough(a)) {
            return new CentreCrack(width).outsideRange(c, c);
        }
        List<String> broken = new ArrayList<>();
        if (a / c > 2) {
            broken.add("a/c ≤ 2");
        }
        if (c >= width / 4) {
            broken.add("c/b < 0.5");
        }
        return broken;
    }

    private double widthFactor(double a, double c) {
        return NewmanRaju.rootSecant(Math.PI * c / width * Math.sqrt(Math.min(1, a / thickness)));
    }
}
