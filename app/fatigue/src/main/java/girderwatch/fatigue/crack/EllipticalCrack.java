package girderwatch.fatigue.crack;

/** A crack with an elliptical front and two tips, until its depth reaches the plate's thickness. */
public sealed interface EllipticalCrack extends Geometry permits CornerAtHole, SurfaceCrack {
    /** The plate's thickness. */
    double thickness();

    @Override
    default boolean partThrough(double a) {
        return a < thickness();
    }

    @Override
    default double depth(double a, double c) {
        return Math.min(a, thickness());
    }

    @Override
    default double extent(double a, double c) {
        return Math.max(a, c);
    }
}
