package girderwatch.fatigue.design;

import java.util.ArrayList;
import java.util.List;

/** Nodes in the r-z plane of a body of revolution, and the elements between them. Not to be changed once in use. */
final class AxisymmetricMesh {
    /** A node's share of a surface, in mm² around the whole circumference. */
    record Patch(int node, double area) {}

    private final List<double[]> nodes = new ArrayList<>();
    private final List<RingElement> elements = new ArrayList<>();

    int addNode(double r, double z) {
        nodes.add(new double[] {r, z});
        return nodes.size() - 1;
    }

    /** Fills the space between two columns of as many nodes each, listed upward, and gives the new elements' numbers. */
    int[] addElements(int[] inner, int[] outer) {
        int[] numbers = new int[inner.length - 1];
        for (int j = 0; j < numbers.length; j++) {
            numbers[j] = elements.size();
            elements.add(new RingElement(this, inner[j], outer[j], outer[j + 1], inner[j + 1]));
        }
        return numbers;
    }

    int size() {
        return nodes.size();
    }

    double r(int node) {
        return nodes.get(node)[0];
    }

    double z(int node) {
        return nodes.get(node)[1];
    }

    List<RingElement> elements() {
        return elements;
    }

    /** The surface swept by a line through these nodes, shared among them as a uniform pressure would be. */
    List<Patch> surface(int... line) {
        double[] areas = new double[line.length];
        for (int i = 0; i + 1 < line.length; i++) {
            double from = r(line[i]);
            double to = r(line[i + 1]);
            double length = Math.hypot(to - from, z(line[i + 1]) - z(line[i]));
            areas[i] += Math.PI * length * (2 * from + to) / 3;
            areas[i + 1] += Math.PI * length * (from + 2 * to) / 3;
        }
        List<Patch> patches = new ArrayList<>();
        for (int i = 0; i < line.length; i++) {
            patches.add(new Patch(line[i], areas[i]));
        }
        return patches;
    }
}
