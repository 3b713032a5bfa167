package girderwatch.fatigue.design;

/**
 * A node against a facing node, or against a plane of symmetry: a stiff spring that only pushes, with Coulomb friction.
 * The friction's limit comes from the pressure of the step before, which keeps each step a convex problem.
 */
final class NodeContact {
    /** In place of the lower node: a rigid, smooth plane. */
    static final int PLANE = -1;

    static final int RADIAL = 0;
    static final int AXIAL = 1;

    /** Surfaces sink into each other as much as this many mm of steel would shorten. */
    private static final double LAYER = 0.05;

    private static final double STICKING = 0.05;
    /** An open contact's stiffness in N/mm, in the tangent only: a part that touches nothing would make it singular. */
    private static final double TRACE = 1e-2;

    final int lower;
    final int upper;
    final double area;
    private final int normal;
    private final double stiffness;
    private final double friction;
    private double slip;
    private double force;
    private double settled;

    /** The gap opens as the upper node moves away from the lower one in the direction {@code normal}. */
    NodeContact(int lower, AxisymmetricMesh.Patch upper, int normal, double modulus, double friction) {
        this.lower = lower;
        this.upper = upper.node();
        this.area = upper.area();
        this.normal = normal;
        this.stiffness = area * modulus / LAYER;
        this.friction = friction;
    }

    int[] freedoms() {
        int other = lower == PLANE ? upper : lower;
        return new int[] {2 * other, 2 * other + 1, 2 * upper, 2 * upper + 1};
    }

    double gap(double[] displacement) {
        return relative(displacement, normal) + settled;
    }

    /** Lets surfaces that face each other along the axis bed into each other by so many mm in all. */
    void settle(double distance) {
        settled = normal == AXIAL ? distance : 0;
    }

    /** The compressive force at the end of the last step. */
    double force() {
        return force;
    }

    void addForces(double[] displacement, double[] unbalanced) {
        pull(unbalanced, normal, stiffness * Math.min(0, gap(displacement)));
        pull(unbalanced, 1 - normal, drag(displacement));
    }

    void addTangent(double[] displacement, SkylineSystem system) {
        spring(system, normal, gap(displacement) <= 0 ? stiffness : TRACE);
        if (Math.abs(drag(displacement)) < friction * force) {
            spring(system, 1 - normal, STICKING * stiffness);
        }
    }

    void commit(double[] displacement) {
        slip = relative(displacement, 1 - normal) - drag(displacement) / (STICKING * stiffness);
        force = -stiffness * Math.min(0, gap(displacement));
    }

    private double drag(double[] displacement) {
        double stuck = STICKING * stiffness * (relative(displacement, 1 - normal) - slip);
        return Math.max(-friction * force, Math.min(friction * force, stuck));
    }

    private double relative(double[] displacement, int direction) {
        return displacement[2 * upper + direction] - (lower == PLANE ? 0 : displacement[2 * lower + direction]);
    }

    private void pull(double[] unbalanced, int direction, double tension) {
        unbalanced[2 * upper + direction] -= tension;
        if (lower != PLANE) {
            unbalanced[2 * lower + direction] += tension;
        }
    }

    private void spring(SkylineSystem system, int direction, double value) {
        if (lower == PLANE) {
            system.add(2 * upper + direction, 2 * upper + direction, value);
        } else {
            system.link(2 * lower + direction, 2 * upper + direction, value);
        }
    }
}
