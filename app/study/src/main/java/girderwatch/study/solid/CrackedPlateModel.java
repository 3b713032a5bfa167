package girderwatch.study.solid;

import static girderwatch.study.solid.SolidMesh.TOLERANCE;

import girderwatch.study.solid.InputDeck.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solid model of one crack in a plate that is pulled along y. The crack lies in the plane y = 0, and x runs from the
 * middle of the hole. The {@link CrackPlane} is swept around the hole, or straight along y where there is none. Only the
 * half y ≥ 0 is modelled, and only x ≥ 0 of that where the two sides are alike.
 *
 * <p>Four wedges with nodes at their quarter points surround each segment of the front, and give the field its 1/√r
 * singularity. K = (E′/4) √(2π/r) u, with E′ = E/(1 − ν²) and u the half opening at the quarter point r behind the front.
 */
final class CrackedPlateModel {
    /** K does not depend on the modulus. */
    private static final double MODULUS = 200e3;

    /** The sweep around a hole is counted in eighths of a turn, so that 1 and 3 are the corners of its square. */
    private static final int HALF_TURN = 4;

    /** The modelled half is this many widths long. */
    private static final double LENGTH_IN_WIDTHS = 1.5;

    /** What lies at x &lt; 0. */
    enum OtherSide {
        /** The mirror image of the modelled side. */
        MIRRORED,
        /** Nothing: x = 0 is the plate's edge. */
        EDGE,
        /** The rest of the plate beside the hole, with no crack. */
        SOUND,
        /** The rest of the plate beside the hole, with an equal crack. */
        CRACKED
    }

    /**
     * The plate.
     *
     * @param radius of the hole, or 0 for none
     * @param near the distance from x = 0 to the edge toward which the crack grows
     * @param far the distance to the other edge, which is no less
     * @param buried whether z = 0 is a plane of symmetry too, as for an embedded crack
     * @param bearing the rivet's bearing stress over the gross stress
     */
    record Body(double radius, double near, double far, OtherSide otherSide, boolean buried, double bearing) {}

    /** K at a point of the front, in MPa√mm: under a gross stress of 1 MPa, and under the residual stress. */
    record Intensity(double perStress, double residual) {}

    /** A corner node, by its point in the crack's plane and its place along the sweep. */
    private record Corner(int point, double sweep) {}

    private final CrackPlane plane;
    private final Body body;
    private final double poisson;
    private final SolidMesh mesh = new SolidMesh();
    private final Map<Corner, Integer> nodes = new HashMap<>();
    private final Map<Integer, Corner> corners = new HashMap<>();
    private final Set<Integer> frontNodes = new HashSet<>();
    private final List<int[]> crackFaces = new ArrayList<>();
    private final boolean bothSides;
    private final double length;

    CrackedPlateModel(CrackPlane plane, Body body, double poisson) {
        this.plane = plane;
        this.body = body;
        this.poisson = poisson;
        bothSides = body.otherSide == OtherSide.SOUND || body.otherSide == OtherSide.CRACKED;
        length = LENGTH_IN_WIDTHS * (body.near + body.far);
        List<Double> sweep = sweep();
        addCrack(0);
        if (body.otherSide == OtherSide.CRACKED) {
            addCrack(HALF_TURN);
        }
        for (int layer = 1; layer < sweep.size(); layer++) {
            for (int[] quad : plane.quads) {
                addElements(quad, sweep.get(layer - 1), sweep.get(layer));
            }
        }
        if (body.radius > 0) {
            extend(new Point3(-1, 0, 0), bothSides ? body.far : body.near);
            extend(new Point3(0, 1, 0), length);
        }
    }

    /** K at each point of the front, from the surface inward. The residual stress is that of the uncracked plate, by depth and by length from the crack's mouth. */
    List<Intensity> solve(Calculix solver, @Nullable DoubleBinaryOperator residual) {
        InputDeck deck = new InputDeck(mesh, MODULUS, poisson);
        support(deck);
        deck.addLoadCase(liveLoad());
        if (residual != null) {
            Map<Integer, Point3> forces = new HashMap<>();
            mesh.load(crackFaces, at -> pull(residual.applyAsDouble(at.z(), Math.abs(at.x()) - body.radius)), forces);
            deck.addLoadCase(forces);
        }
        IntStream.range(0, plane.front.size()).forEach(j -> deck.watch(quarterPoint(j)));
        List<Map<Integer, Point3>> results = solver.solve(deck);
        return IntStream.range(0, plane.front.size())
                .mapToObj(j -> new Intensity(
                        intensity(results.get(0), j), residual == null ? 0 : intensity(results.get(1), j)))
                .toList();
    }

    /** The places of the layers of nodes: in mm, or around a hole in eighths of a turn. */
    private List<Double> sweep() {
        List<Double> sweep = new ArrayList<>(List.of(0.0));
        if (body.radius == 0) {
            sweep.addAll(CrackPlane.steps(0, length, plane.tipSize));
            return sweep;
        }
        Point3 middleOfFront = plane.points.get(plane.front.get(plane.front.size() / 2));
        double first = plane.tipSize / position(middleOfFront, 1e-3).y() * 1e-3;
        sweep.addAll(CrackPlane.steps(0, 1, first));
        List<Double> graded = List.copyOf(sweep);
        sweep.addAll(List.of(1.5, 2.0));
        if (body.otherSide == OtherSide.SOUND) {
            sweep.addAll(List.of(2.5, 3.0, 3.5, 4.0));
        } else if (body.otherSide == OtherSide.CRACKED) {
            sweep.add(2.5);
            for (int i = graded.size() - 1; i >= 0; i--) {
                sweep.add(HALF_TURN - graded.get(i));
            }
        }
        return sweep;
    }

    /** A point of the crack's plane, swept on: it keeps its share of the way from the bore to the square around it. */
    private Point3 position(Point3 inPlane, double sweep) {
        if (body.radius == 0) {
            return new Point3(inPlane.x(), sweep, inPlane.z());
        }
        double angle = Math.PI * sweep / HALF_TURN;
        Point3 bore = new Point3(body.radius * Math.cos(angle), body.radius * Math.sin(angle), inPlane.z());
        double x = Math.max(-1, Math.min(1, 2 - sweep));
        double y = Math.min(1, Math.min(sweep, HALF_TURN - sweep));
        return bore.toward(
                new Point3(body.near * x, body.near * y, inPlane.z()), inPlane.x() / (body.near - body.radius));
    }

    private int node(int point, double sweep) {
        return nodes.computeIfAbsent(new Corner(point, sweep), corner -> {
            int node = mesh.addNode(position(plane.points.get(point), sweep));
            corners.put(node, corner);
            return node;
        });
    }

    private int[] face(int[] quad, double sweep) {
        return Arrays.stream(quad).map(point -> node(point, sweep)).toArray();
    }

    private void addCrack(double sweep) {
        plane.front.forEach(point -> frontNodes.add(node(point, sweep)));
        for (int quad = 0; plane.onFace(quad); quad++) {
            crackFaces.add(face(plane.quads.get(quad), sweep));
        }
    }

    /** A brick, or two wedges that share its edge on the front. */
    private void addElements(int[] quad, double from, double to) {
        for (int[][] faces : new int[][][] {{face(quad, from), face(quad, to)}, {face(quad, to), face(quad, from)}}) {
            int[] low = faces[0];
            int[] high = faces[1];
            for (int i = 0; i < 4; i++) {
                int j = (i + 1) % 4;
                if (frontNodes.contains(low[i]) && frontNodes.contains(low[j])) {
                    int besideI = (i + 3) % 4;
                    int besideJ = (j + 1) % 4;
                    for (boolean atPlane : new boolean[] {true, false}) {
                        mesh.addElement(
                                new int[] {low[i], high[besideI], atPlane ? low[besideI] : high[i]},
                                new int[] {low[j], high[besideJ], atPlane ? low[besideJ] : high[j]},
                                this::edgeNode);
                    }
                    return;
                }
            }
        }
        mesh.addElement(face(quad, from), face(quad, to), this::edgeNode);
    }

    private Point3 edgeNode(int node, int other) {
        if (frontNodes.contains(node) != frontNodes.contains(other)) {
            return mesh.at(node).toward(mesh.at(other), frontNodes.contains(node) ? 0.25 : 0.75);
        }
        Corner one = Objects.requireNonNull(corners.get(node));
        Corner two = Objects.requireNonNull(corners.get(other));
        return position(plane.middle(one.point, two.point), (one.sweep + two.sweep) / 2);
    }

    /** Carries the square around the hole on in one direction, to this distance from the hole's middle. */
    private void extend(Point3 direction, double distance) {
        mesh.extrude(
                faces(at -> at.dot(direction) > body.near - TOLERANCE),
                CrackPlane.steps(0, distance - body.near, body.near / 2).stream()
                        .map(direction::times)
                        .toList());
    }

    private List<int[]> faces(Predicate<Point3> where) {
        return mesh.faces(node -> where.test(mesh.at(node)));
    }

    private void support(InputDeck deck) {
        Set<Integer> free = new HashSet<>();
        for (int[] face : crackFaces) {
            for (int i = 0; i < 4; i++) {
                int next = face[(i + 1) % 4];
                if (!frontNodes.contains(face[i])) {
                    free.addAll(
                            List.of(face[i], mesh.edgeNode(face[i], next), mesh.edgeNode(face[i], face[(i + 3) % 4])));
                }
            }
        }
        deck.hold(mesh.nodes(at -> at.y() < TOLERANCE).filter(node -> !free.contains(node)), Direction.Y);
        // What the planes of symmetry leave free is held at two corners of the far end, which take no force.
        Predicate<Point3> farEdge = at -> at.y() > length - TOLERANCE && at.z() < TOLERANCE;
        int[] edge = mesh.nodes(farEdge)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> mesh.at(node).x()))
                .mapToInt(Integer::intValue)
                .toArray();
        boolean mirrored = body.otherSide == OtherSide.MIRRORED;
        deck.hold(mirrored ? mesh.nodes(at -> at.x() < TOLERANCE) : IntStream.of(edge[0]), Direction.X);
        IntStream heldCorners = mirrored ? IntStream.of(edge[0]) : IntStream.of(edge[0], edge[edge.length - 1]);
        deck.hold(body.buried ? mesh.nodes(at -> at.z() < TOLERANCE) : heldCorners, Direction.Z);
    }

    /**
     * A gross stress of 1 MPa, and the rivet's force. Only the part of that force which is symmetric about the crack's
     * plane opens the crack: half of it on each half of the bore, as a cosine pressure, and half at each end of the plate.
     */
    private Map<Integer, Point3> liveLoad() {
        Map<Integer, Point3> forces = new HashMap<>();
        double remote = 1 + body.bearing * body.radius / (body.near + body.far);
        mesh.load(faces(at -> at.y() > length - TOLERANCE), at -> pull(remote), forces);
        if (body.bearing > 0) {
            double peak = 2 * body.bearing / Math.PI;
            mesh.load(
                    faces(at -> Math.hypot(at.x(), at.y()) < body.radius + TOLERANCE),
                    at -> new Point3(at.x(), at.y(), 0).times(peak * at.y() / (body.radius * body.radius)),
                    forces);
        }
        return forces;
    }

    private static Point3 pull(double stress) {
        return new Point3(0, stress, 0);
    }

    private int quarterPoint(int j) {
        return mesh.edgeNode(node(plane.front.get(j), 0), node(plane.behindFront.get(j), 0));
    }

    private double intensity(Map<Integer, Point3> displacements, int j) {
        double perOpening = MODULUS / (1 - poisson * poisson) / 4 * Math.sqrt(2 * Math.PI / (plane.tipSize / 4));
        return perOpening
                * Objects.requireNonNull(displacements.get(quarterPoint(j))).y();
    }
}
