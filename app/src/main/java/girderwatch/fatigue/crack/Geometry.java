package girderwatch.fatigue.crack;

import java.util.List;

/**
 * A cracked plate under a uniform gross stress S. At a tip, K = F · S · {@link #root}. Sizes are the depth a and the
 * length c of {@link CrackSize}. A part-through crack whose depth has reached the thickness goes on as a through crack.
 */
public sealed interface Geometry permits CornerAtHole, ThroughAtHole, SurfaceCrack, EdgeCrack, CentreCrack {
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

    /** √(πa/Q), or √(πc) for a through crack. */
    default double root(double a, double c) {
        return Math.sqrt(Math.PI * c);
    }

    /** The depth that this plate lets a crack have. */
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
