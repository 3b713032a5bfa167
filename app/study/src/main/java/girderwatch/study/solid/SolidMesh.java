package girderwatch.study.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A mesh of 20-node bricks and 15-node wedges. An element is added by its corners, and the mesh makes the node on each of
 * its edges once. Nodes are numbered from 1, as CalculiX wants them.
 */
final class SolidMesh {
    /** Places the node on the edge between two corners. */
    @FunctionalInterface
    interface EdgeNodes {
        Point3 between(int corner, int other);
    }

    /** In mm: positions that differ by less are the same. */
    static final double TOLERANCE = 1e-6;

    private static final int[][] BRICK_FACES = {
        {0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
    };
    private static final int[][] WEDGE_FACES = {{0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
    private static final double[] GAUSS_POINTS = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
    private static final double[] GAUSS_WEIGHTS = {5.0 / 9, 8.0 / 9, 5.0 / 9};
    private static final int[] XI = {-1, 1, 1, -1, 0, 1, 0, -1};
    private static final int[] ETA = {-1, -1, 1, 1, -1, 0, 1, 0};

    private final List<Point3> nodes = new ArrayList<>();
    private final Map<List<Integer>, Integer> edgeNodes = new HashMap<>();
    private final List<int[]> elements = new ArrayList<>();

    int addNode(Point3 position) {
        nodes.add(position);
        return nodes.size();
    }

    int size() {
        return nodes.size();
    }

    Point3 at(int node) {
        return nodes.get(node - 1);
    }

    Point3 midpoint(int corner, int other) {
        return at(corner).toward(at(other), 0.5);
    }

    IntStream nodes(Predicate<Point3> where) {
        return IntStream.rangeClosed(1, size()).filter(node -> where.test(at(node)));
    }

    /** The node on an edge of an element that has been added. */
    int edgeNode(int corner, int other) {
        return edgeNodes.getOrDefault(edge(corner, other), 0);
    }

    /**
     * Adds a brick between two faces of four corners, or a wedge between two of three. The faces may run either way round.
     *
     * @throws SolverException if the element is folded over itself, so that its volume is negative at some corner
     */
    void addElement(int[] face, int[] opposite, EdgeNodes placing) {
        boolean rightHanded = volumeAt(face, opposite, 0) > 0;
        int[] bottom = rightHanded ? face : opposite;
        int[] top = rightHanded ? opposite : face;
        int n = face.length;
        int[] element = new int[5 * n];
        for (int i = 0; i < n; i++) {
            if (!(volumeAt(bottom, top, i) > 0 && volumeAt(top, bottom, i) < 0)) {
                Point3 place = at(bottom[i]);
                throw new SolverException(String.format(
                        Locale.ROOT,
                        "the mesh has an inverted element at (%.4g, %.4g, %.4g) mm: these proportions cannot be meshed",
                        place.x(),
                        place.y(),
                        place.z()));
            }
            element[i] = bottom[i];
            element[n + i] = top[i];
            element[2 * n + i] = makeEdgeNode(bottom[i], bottom[(i + 1) % n], placing);
            element[3 * n + i] = makeEdgeNode(top[i], top[(i + 1) % n], placing);
            element[4 * n + i] = makeEdgeNode(bottom[i], top[i], placing);
        }
        elements.add(element);
    }

    /** The four-sided faces of elements whose corners all pass a test, each as its four corners. */
    List<int[]> faces(IntPredicate corner) {
        List<int[]> faces = new ArrayList<>();
        for (int[] element : elements) {
            for (int[] places : element.length == 20 ? BRICK_FACES : WEDGE_FACES) {
                int[] face = Arrays.stream(places).map(place -> element[place]).toArray();
                if (Arrays.stream(face).allMatch(corner)) {
                    faces.add(face);
                }
            }
        }
        return faces;
    }

    /** Adds layers of bricks on these faces, out to each of the offsets in turn. */
    void extrude(List<int[]> faces, List<Point3> offsets) {
        Map<List<Integer>, Integer> copies = new HashMap<>();
        for (int[] face : faces) {
            int[] previous = face;
            for (int i = 0; i < offsets.size(); i++) {
                int layer = i;
                int[] next = Arrays.stream(face)
                        .map(node -> copies.computeIfAbsent(
                                List.of(node, layer), key -> addNode(at(node).plus(offsets.get(layer)))))
                        .toArray();
                addElement(previous, next, this::midpoint);
                previous = next;
            }
        }
    }

    /** Adds to {@code forces} the nodal forces that do the same work as a traction, given by position, on these faces. */
    void load(List<int[]> faces, UnaryOperator<Point3> traction, Map<Integer, Point3> forces) {
        for (int[] corners : faces) {
            int[] face = Arrays.copyOf(corners, 8);
            for (int i = 0; i < 4; i++) {
                face[4 + i] = edgeNode(corners[i], corners[(i + 1) % 4]);
            }
            for (int point = 0; point < 9; point++) {
                double xi = GAUSS_POINTS[point % 3];
                double eta = GAUSS_POINTS[point / 3];
                // Central differences are exact for shape functions that are quadratic in each direction.
                Point3 alongXi = position(face, xi + 0.5, eta).minus(position(face, xi - 0.5, eta));
                Point3 alongEta = position(face, xi, eta + 0.5).minus(position(face, xi, eta - 0.5));
                double area = alongXi.cross(alongEta).length() * GAUSS_WEIGHTS[point % 3] * GAUSS_WEIGHTS[point / 3];
                Point3 force = traction.apply(position(face, xi, eta)).times(area);
                for (int i = 0; i < 8; i++) {
                    forces.merge(face[i], force.times(shape(i, xi, eta)), Point3::plus);
                }
            }
        }
    }

    /** Writes the nodes, and the elements as the set {@code STEEL}. Returns how many elements there are. */
    int writeTo(StringBuilder deck) {
        deck.append("*NODE\n");
        for (int node = 1; node <= size(); node++) {
            Point3 at = at(node);
            deck.append(String.format(Locale.ROOT, "%d,%.10e,%.10e,%.10e\n", node, at.x(), at.y(), at.z()));
        }
        int number = 0;
        for (int size : new int[] {20, 15}) {
            List<int[]> ofSize =
                    elements.stream().filter(each -> each.length == size).toList();
            if (!ofSize.isEmpty()) {
                deck.append("*ELEMENT,TYPE=")
                        .append(size == 20 ? "C3D20R" : "C3D15")
                        .append(",ELSET=STEEL\n");
            }
            for (int[] element : ofSize) {
                deck.append(++number);
                for (int i = 0; i < size; i++) {
                    // A line holds at most 16 entries.
                    deck.append(i == 15 ? ",\n" : ",").append(element[i]);
                }
                deck.append('\n');
            }
        }
        return number;
    }

    private int makeEdgeNode(int corner, int other, EdgeNodes placing) {
        return edgeNodes.computeIfAbsent(edge(corner, other), key -> addNode(placing.between(corner, other)));
    }

    private static List<Integer> edge(int corner, int other) {
        return List.of(Math.min(corner, other), Math.max(corner, other));
    }

    /** The triple product of the three edges at a corner of a face. */
    private double volumeAt(int[] face, int[] opposite, int i) {
        Point3 corner = at(face[i]);
        Point3 next = at(face[(i + 1) % face.length]).minus(corner);
        Point3 previous = at(face[(i + face.length - 1) % face.length]).minus(corner);
        return next.cross(previous).dot(at(opposite[i]).minus(corner));
    }

    private Point3 position(int[] face, double xi, double eta) {
        Point3 sum = Point3.ZERO;
        for (int i = 0; i < 8; i++) {
            sum = sum.plus(at(face[i]).times(shape(i, xi, eta)));
        }
        return sum;
    }

    /** The shape functions of a quadrilateral with eight nodes. */
    private static double shape(int node, double xi, double eta) {
        double u = XI[node] * xi;
        double v = ETA[node] * eta;
        if (node < 4) {
            return (1 + u) * (1 + v) * (u + v - 1) / 4;
        }
        return XI[node] == 0 ? (1 - xi * xi) * (1 + v) / 2 : (1 + u) * (1 - eta * eta) / 2;
    }
}
