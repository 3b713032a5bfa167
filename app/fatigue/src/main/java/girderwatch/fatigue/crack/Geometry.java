package girderwatch.fatigue.crack;

import java.util.List;

/**
 * A cracked plate under a uniform gross stress S: a {@link CornerAtHole}, {@link ThroughAtHole}, {@link SurfaceCrack},
 * {@link EdgeCrack} or {@link CentreCrack}. Later releases may add others. Sizes are the depth a and the length c of
 * {@link CrackSize}.
 *
 * <p>At a tip, K = F · S · √(πa/Q), with Q the shape factor of the ellipse; for a through crack, K = F · S · √(πc). A
 * part-through crack whose depth has reached the thickness goes on as a through crack.
 */
public sealed interface Geometry permits EllipticalCrack, ThroughAtHole, EdgeCrack, CentreCrack {
    /** Its name in a configuration. */
    String name();

    /** The plate's whole width. */
    double width();

    /** The length at which the element is severed. */
    double ligament();

    /** F at the tip that grows in length. */
    double lengthFactor(double a, double c);

    /** The share of the gross section that still carries load. */
    double netShare(double a, double c);

    /** The conditions of the formula that this crack breaks; none while it is in range. */
    List<String> outsideRange(double a, double c);

    /** Whether the depth is still a tip of its own. */
    default boolean partThrough(double a) {
        return false;
    }

    /** F at the deepest point, while the crack is {@link #partThrough}. */
    default double depthFactor(double a, double c) {
        return 0;
    }

    /** The depth that this plate lets a crack have: at most its thickness, and c where a crack has one size. */
    default double depth(double a, double c) {
        return c;
    }

    /** How far the furthest tip has come. */
    default double extent(double a, double c) {
        return c;
    }

    /** The nearest size that fits the plate. */
    default CrackSize fit(double a, double c) {
        double length = Math.min(c, ligament());
        return new CrackSize(depth(a, length), length);
    }
}
