package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import girderwatch.units.UnitSystem;
import java.util.List;

/**
 * A butt weld that does not go through its plate, after Schneider (1986, §4): the unfused gap acts as an elliptical
 * hole.
 *
 * @param thickness w, of the plate
 * @param gapWidth b, across the plate's thickness
 * @param gapHeight a, along the stress
 */
public record PartialWeld(double thickness, double gapWidth, double gapHeight) {
    public PartialWeld {
        Require.positive(thickness, "the plate's thickness");
        Require.positive(gapWidth, "the gap's width");
        Require.positive(gapHeight, "the gap's height");
        Require.that(gapWidth < thickness, "the gap must be narrower than the plate is thick, or no weld is left");
    }

    /** The stress in the throat over that in the plate: w/(w − b). */
    public double throatFactor() {
        return thickness / (thickness - gapWidth);
    }

    /** The peak over the stress in the throat: (1 + 2b/a)(1 − 0.5x + 0.326x²)√(1 − x), with x = b/w. */
    public double concentration() {
        double x = gapWidth / thickness;
        return (1 + 2 * gapWidth / gapHeight) * (1 - 0.5 * x + 0.326 * x * x) * Math.sqrt(1 - x);
    }

    /** The peak over the stress in the plate. */
    public double factor() {
        return throatFactor() * concentration();
    }

    /** Where this weld lies outside the formula's range. */
    public List<String> warnings() {
        return gapWidth >= gapHeight
                ? List.of()
                : List.of("the weld's factor is for a slit, with a width of at least 1 times its height; here it is "
                        + UnitSystem.number(gapWidth / gapHeight));
    }
}
