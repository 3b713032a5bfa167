package girderwatch.fatigue.crack;

import java.util.ArrayList;
import java.util.List;

/**
 * One or two quarter-elliptical cracks at the corner of a central hole, after Newman and Raju: F = (M1 + M2 v² + M3 v⁴) g1
 * g2 g3 g4 fφ fw. Once the depth reaches the thickness it is a {@link ThroughAtHole}.
 */
public record CornerAtHole(double thickness, double holeDiameter, double width, int cracks) implements EllipticalCrack {
    private static final double COS_AT_DEPTH = Math.cos(0.85 * Math.PI / 2);

    public CornerAtHole {
        PlateChecks.withHole(thickness, holeDiameter, width, cracks);
    }

    @Override
    public String name() {
        return "corner-at-hole";
    }

    @Override
    public double ligament() {
        return (width - holeDiameter) / 2;
    }

    @Override
    public double depthFactor(double a, double c) {
        return factor(a, c, true);
    }

    @Override
    public double lengthFactor(double a, double c) {
        return partThrough(a) ? factor(a, c, false) : ThroughAtHole.factor(holeDiameter / 2, width / 2, cracks, c);
    }

    @Override
    public double netShare(double a, double c) {
        double lost = partThrough(a) ? Math.PI * a * c / (4 * thickness) : c;
        return (width - holeDiameter - cracks * lost) / width;
    }

    @Override
    public List<String> outsideRange(double a, double c) {
        List<String> broken = new ArrayList<>();
        if (partThrough(a) && (a / c < 0.2 || a / c > 2)) {
            broken.add("0.2 ≤ a/c ≤ 2");
        }
        if (partThrough(a) && (holeDiameter < thickness || holeDiameter > 4 * thickness)) {
            broken.add("0.5 ≤ r/t ≤ 2");
        }
        broken.addAll(new ThroughAtHole(thickness, holeDiameter, width, cracks).outsideRange(a, c));
        return broken;
    }

    private double factor(double a, double c, boolean depthTip) {
        double r = holeDiameter / 2;
        double v = a / thickness;
        double k = NewmanRaju.aspect(a, c);
        double l = 1 / (1 + c / r * (depthTip ? COS_AT_DEPTH : 1));
        double g2 = (1 + l * (0.358 + l * (1.425 + l * (-1.578 + l * 2.156)))) / (1 + 0.13 * l * l);
        double h = (depthTip ? 1.1 : 1) * (0.85 + 0.15 * Math.sqrt(Math.sqrt(v)));
        double g3 = (a <= c ? 1 + 0.04 * k : 1.13 - 0.09 * k) * h;
        double g4 = a <= c ? 1 - 0.7 * (1 - v) * (k - 0.2) * (1 - k) : 1;
        double area = a * c / (thickness * r);
        double single = cracks == 1 ? Math.sqrt((4 / Math.PI + area / 2) / (4 / Math.PI + area)) : 1;
        double fw = NewmanRaju.widthAtHole(r, width / 2, cracks, c, v);
        return NewmanRaju.front(a, c, v, depthTip) * g2 * g3 * g4 * fw * single;
    }
}
