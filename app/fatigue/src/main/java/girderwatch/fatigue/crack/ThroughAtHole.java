package girderwatch.fatigue.crack;

import java.util.List;

/** One or two through cracks at a central hole: a polynomial in L = r/(r + c), times Newman and Raju's width factor. */
public record ThroughAtHole(double thickness, double holeDiameter, double width, int cracks) implements Geometry {
    public ThroughAtHole {
        PlateChecks.withHole(thickness, holeDiameter, width, cracks);
    }

    static double factor(double r, double halfWidth, int cracks, double c) {
        double l = r / (r + c);
        double f = cracks == 1
                ? 0.707 + l * (-0.18 + l * (6.55 + l * (-10.54 + l * 6.85)))
                : 1 + l * (-0.15 + l * (3.46 + l * (-4.47 + l * 3.52)));
        return f * NewmanRaju.widthAtHole(r, halfWidth, cracks, c, 1);
    }

    @Override
    public String name() {
        return "through-at-hole";
    }

    @Override
    public double ligament() {
        return (width - holeDiameter) / 2;
    }

    @Override
    public double lengthFactor(double a, double c) {
        return factor(holeDiameter / 2, width / 2, cracks, c);
    }

    @Override
    public double depth(double a, double c) {
        return thickness;
    }

    @Override
    public double netShare(double a, double c) {
        return (width - holeDiameter - cracks * c) / width;
    }

    @Override
    public List<String> outsideRange(double a, double c) {
        return holeDiameter / 2 + c < width / 4 ? List.of() : List.of("(r + c)/b < 0.5");
    }
}
