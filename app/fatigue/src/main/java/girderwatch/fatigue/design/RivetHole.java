package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;

/**
 * The peak stress at the edge of a rivet's hole in a strip, after Gremmen (2021, §2.3), with its misprints corrected:
 *
 * <pre>peak = α β (K_tb (2b − b²) ΔP/(d t) + ½ K_tg (1 − b)² ΔP/(H t) + K_tg S_gross)</pre>
 *
 * where ΔP is the force that the rivet passes to the strip, and b = max(0, 1 − μ F_clamp/ΔP) its share in bearing.
 *
 * @param diameter d
 * @param width H, of the strip
 * @param thickness t, of the strip
 * @param edgeDistance from the hole's centre to the nearer edge: half the width for a central hole
 */
public record RivetHole(double diameter, double width, double thickness, double edgeDistance) {
    /**
     * How a rivet sits in its hole.
     *
     * @param holeCondition α; 1 where nothing is known
     * @param holeFilling β; 0.67 for a driven rivet, 1 for an open hole
     * @param friction μ
     * @param clampingForce F_clamp
     */
    public record Seating(double holeCondition, double holeFilling, double friction, double clampingForce) {
        public Seating {
            Require.positive(holeCondition, "the hole's condition factor");
            Require.that(
                    holeFilling > 0 && holeFilling <= 1, "the hole's filling factor must be above 0 and at most 1");
            Require.that(friction >= 0 && friction <= 1, "the coefficient of friction must be from 0 to 1");
            Require.notNegative(clampingForce, "the clamping force");
        }
    }

    /** The parts of the peak stress. */
    public record Peak(double bypass, double bearing, double friction) {
        /** The peak stress. */
        public double total() {
            return bypass + bearing + friction;
        }
    }

    public RivetHole {
        Require.positive(diameter, "the hole's diameter");
        Require.positive(width, "the width");
        Require.positive(thickness, "the thickness");
        Require.that(edgeDistance > diameter / 2, "the hole breaks through an edge");
        Require.that(edgeDistance <= width / 2, "the distance to the nearer edge cannot exceed half the width");
    }

    /** K_tg, on the gross stress. Off the centre line it is the larger of the factors for a central hole and an edge. */
    double openFactor() {
        double rest = 1 - diameter / width;
        double central = polynomial(rest, 2, 0.284, -0.6, 1.32) / rest;
        double nearEdge = polynomial(diameter / 2 / edgeDistance, 3, 0.08, 7.342, -38.05, 106.04, -130.13, 65.07);
        return offCentre() ? Math.max(central, nearEdge) : central;
    }

    /** K_tb, on the bearing stress ΔP/(d t). */
    double bearingFactor() {
        return polynomial(diameter / width, 0.288, 8.820, -23.196, 29.167);
    }

    /** The peak under a rivet force in either direction, and the gross stress that passes the hole. */
    public Peak peak(double force, double grossStress, Seating seating) {
        Require.finite(force, "the rivet's force");
        Require.finite(grossStress, "the gross stress");
        double passed = Math.abs(force);
        double b = passed > 0 ? Math.max(0, 1 - seating.friction * seating.clampingForce / passed) : 0;
        double scale = seating.holeCondition * seating.holeFilling;
        return new Peak(
                scale * openFactor() * grossStress,
                scale * bearingFactor() * (2 * b - b * b) * passed / (diameter * thickness),
                scale * openFactor() / 2 * (1 - b) * (1 - b) * passed / (width * thickness));
    }

    /** Where this hole lies outside the formulas' ranges. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (diameter / width < 0.15 || diameter / width > 0.75) {
            warnings.add("the bearing factor holds for a hole of 0.15 to 0.75 of the width; here it is "
                    + UnitSystem.number(diameter / width));
        }
        if (offCentre() && edgeDistance < diameter) {
            warnings.add("the edge factor is checked for a radius of up to 0.5 of the distance to the edge; here it is "
                    + UnitSystem.number(diameter / 2 / edgeDistance));
        }
        return warnings;
    }

    private boolean offCentre() {
        return edgeDistance < 0.495 * width;
    }

    private static double polynomial(double x, double... coefficients) {
        double sum = 0;
        for (int i = coefficients.length - 1; i >= 0; i--) {
            sum = sum * x + coefficients[i];
        }
        return sum;
    }
}
