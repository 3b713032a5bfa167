package girderwatch.monitor.spec;

import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.Geometry;

/**
 * The real plate around a crack, which the handbook's geometry may only approximate.
 *
 * @param geometry the handbook's. For a hole off the centre line it is a strip of twice the distance to the nearer edge
 * @param width the plate's whole width
 * @param bearing the rivet's bearing stress, force/(diameter × thickness), over the gross stress that passes the hole
 */
public record CrackedPlate(Geometry geometry, double width, double bearing) {
    /** The hole's share of the width above which Newman and Raju's corner crack falls below solid models. */
    private static final double NARROW = 0.25;

    /** Whether the handbook's factors are too low for so narrow a strip. */
    public boolean narrow() {
        return geometry instanceof CornerAtHole hole && hole.holeDiameter() > NARROW * hole.width();
    }

    public boolean offCentre() {
        return width > geometry.width();
    }
}
