package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;

/** Refuses plates that cannot exist. */
final class PlateChecks {
    private PlateChecks() {}

    static void withHole(double thickness, double holeDiameter, double width, int cracks) {
        Require.positive(thickness, "the thickness");
        Require.positive(holeDiameter, "the hole-diameter");
        Require.positive(width, "the width");
        if (holeDiameter >= width) {
            throw new IllegalArgumentException("the hole-diameter must be less than the plate's width");
        }
        if (cracks != 1 && cracks != 2) {
            throw new IllegalArgumentException("a hole has 1 crack or 2");
        }
    }
}
