package girderwatch.fatigue.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * The equilibrium of bodies of revolution in contact, step by step, at small strains. Each step is solved by Newton's
 * method with a line search. Node n has the freedoms 2n (radial) and 2n + 1 (axial). For one thread.
 */
final class AxisymmetricSolid {
    static final int RADIAL = 0;
    static final int AXIAL = 1;
    static final int HOOP = 2;

    private static final int MAX_ITERATIONS = 200;
    /** A step has converged when a correction holds this share of the work of the largest one so far. */
    private static final double TOLERANCE = 1e-10;

    private final List<RingElement> elements;
    private final List<NodeContact> contacts;
    private final SkylineSystem system;
    private final PlasticMaterial[] materials;
    private final double[][] stresses;
    private final double[][][] tangents;
    private double[][] history;
    private double[][] trialHistory;
    private double[] displacement;
    private double largestWork;

    AxisymmetricSolid(AxisymmetricMesh mesh, BitSet held, List<NodeContact> contacts) {
        this.elements = mesh.elements();
        this.contacts = contacts;
        List<int[]> groups = new ArrayList<>();
        elements.forEach(element -> groups.add(element.freedoms));
        contacts.forEach(contact -> groups.add(contact.freedoms()));
        system = new SkylineSystem(2 * mesh.size(), groups, held);
        int points = RingElement.POINTS * elements.size();
        materials = new PlasticMaterial[elements.size()];
        stresses = new double[points][4];
        tangents = new double[points][4][4];
        history = new double[points][PlasticMaterial.HISTORY];
        trialHistory = new double[points][PlasticMaterial.HISTORY];
        displacement = new double[2 * mesh.size()];
    }

    /** Goes on to the state under these materials and nodal forces. */
    void step(Function<RingElement, PlasticMaterial> material, double[] load) {
        for (int e = 0; e < materials.length; e++) {
            materials[e] = material.apply(elements.get(e));
        }
        double[] unbalanced = unbalanced(displacement, load);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            assemble();
            double[] correction = system.solve(unbalanced);
            double work = dot(correction, unbalanced);
            largestWork = Math.max(largestWork, work);
            if (work <= TOLERANCE * largestWork) {
                double[][] spare = history;
                history = trialHistory;
                trialHistory = spare;
                contacts.forEach(contact -> contact.commit(displacement));
                return;
            }
            unbalanced = advance(correction, work, load);
        }
        throw new IllegalStateException("the finite-element model found no equilibrium; try another mesh");
    }

    double displacement(int node, int direction) {
        return displacement[2 * node + direction];
    }

    double gap(NodeContact contact) {
        return contact.gap(displacement);
    }

    /** The mean of one stress component over an element. */
    double stress(int element, int component) {
        double sum = 0;
        for (int point = 0; point < RingElement.POINTS; point++) {
            sum += elements.get(element).volume[point] * stresses[RingElement.POINTS * element + point][component];
        }
        return sum / elements.get(element).totalVolume();
    }

    /** Moves along the correction, but not far past the least energy, and gives the forces still unbalanced there. */
    private double[] advance(double[] correction, double work, double[] load) {
        double[] start = displacement;
        displacement = new double[start.length];
        double tooShort = 0;
        double tooLong = 1;
        double share = 1;
        for (int tries = 0; ; tries++) {
            for (int i = 0; i < start.length; i++) {
                displacement[i] = start[i] + share * correction[i];
            }
            double[] unbalanced = unbalanced(displacement, load);
            double left = dot(correction, unbalanced) / work;
            if ((left >= -0.3 && (tries == 0 || left <= 0.5)) || tries == 40) {
                return unbalanced;
            }
            tooShort = left > 0 ? share : tooShort;
            tooLong = left > 0 ? tooLong : share;
            share = tooShort == 0 ? share * Math.max(0.2, 1 / (1 - left)) : (tooShort + tooLong) / 2;
        }
    }

    /** The load less the internal forces. Leaves the stresses, tangents and trial history of this displacement. */
    private double[] unbalanced(double[] u, double[] load) {
        double[] unbalanced = load.clone();
        double[] strain = new double[4];
        double[] local = new double[8];
        for (int e = 0; e < materials.length; e++) {
            RingElement element = elements.get(e);
            for (int k = 0; k < 8; k++) {
                local[k] = u[element.freedoms[k]];
            }
            for (int point = 0; point < RingElement.POINTS; point++) {
                double[][] b = element.strain[point];
                int at = RingElement.POINTS * e + point;
                for (int i = 0; i < 4; i++) {
                    strain[i] = dot(b[i], local);
                }
                materials[e].respond(strain, history[at], trialHistory[at], stresses[at], tangents[at]);
                for (int k = 0; k < 8; k++) {
                    unbalanced[element.freedoms[k]] -= element.volume[point] * column(b, k, stresses[at]);
                }
            }
        }
        contacts.forEach(contact -> contact.addForces(u, unbalanced));
        return unbalanced;
    }

    private void assemble() {
        system.clear();
        double[][] stress = new double[RingElement.POINTS][4];
        for (int e = 0; e < materials.length; e++) {
            RingElement element = elements.get(e);
            for (int k = 0; k < 8; k++) {
                for (int point = 0; point < RingElement.POINTS; point++) {
                    for (int i = 0; i < 4; i++) {
                        double[] tangent = tangents[RingElement.POINTS * e + point][i];
                        stress[point][i] = element.volume[point] * column(element.strain[point], k, tangent);
                    }
                }
                for (int l = 0; l <= k; l++) {
                    double stiffness = 0;
                    for (int point = 0; point < RingElement.POINTS; point++) {
                        stiffness += column(element.strain[point], l, stress[point]);
                    }
                    system.add(element.freedoms[k], element.freedoms[l], stiffness);
                }
            }
        }
        contacts.forEach(contact -> contact.addTangent(displacement, system));
    }

    /** The product of one column of a strain matrix with four components. */
    private static double column(double[][] b, int k, double[] values) {
        return b[0][k] * values[0] + b[1][k] * values[1] + b[2][k] * values[2] + b[3][k] * values[3];
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
