package girderwatch.study.solid;

import static girderwatch.study.solid.SolidMesh.TOLERANCE;

import girderwatch.fatigue.design.Girder;
import girderwatch.fatigue.design.SimpleSpan;
import girderwatch.study.solid.InputDeck.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A built-up girder as a solid model, after Gremmen (2021, chapter 4): half of the web, and one angle of each flange, with
 * their holes. The angles slide on the web without parting. Each rivet is a short beam with guided ends, from the middle of
 * the web to the middle of the angle's leg, and each end moves as the mean of its bore. The supports carry both the web and
 * the bottom flange, and the loads press on the web's top edge.
 *
 * <p>x runs along the girder, y up from the bottom of the web, and z out from its middle plane.
 */
public final class GirderSolid {
    /** With more, the solver needs more memory than a desk machine can be expected to have. */
    public static final int MAX_RIVETS = 150;

    private static final double POISSON = 0.3;

    /** Timoshenko's shear coefficient of a round bar. */
    private static final double SHEAR_COEFFICIENT = 6 * (1 + POISSON) / (7 + 6 * POISSON);

    /** The eight directions around a hole, from +x. */
    private static final int[] RIGHT = {1, 1, 0, -1, -1, -1, 0, 1};

    private static final int[] UP = {0, 1, 1, 1, 0, -1, -1, -1};

    /**
     * The force in a rivet of the bottom flange, per shear plane.
     *
     * @param along positive where the flange's tension grows to the right
     * @param across positive where the flange pushes the web up
     */
    public record Force(double along, double across) {}

    /** The web, or the flanges. Nodes of the two are apart even where they lie at one place. */
    private enum Part {
        WEB,
        FLANGES
    }

    private record Corner(Part part, long x, long y, long z) {}

    private record Bore(Part part, Point3 centre) {}

    private final Girder girder;
    private final List<Double> rivets;
    private final double span;
    private final double height;
    private final double radius;
    private final double halfWeb;
    private final SolidMesh mesh = new SolidMesh();
    private final Map<Corner, Integer> corners = new HashMap<>();
    private final Map<Integer, Bore> boreOfNode = new HashMap<>();
    private final Map<Bore, List<Integer>> nodesOfBore = new HashMap<>();

    /** The web has the nodes up to this number. */
    private final int webNodes;

    /** The positions along the girder at which elements meet. */
    private final TreeSet<Double> stations = new TreeSet<>();

    /**
     * Meshes a girder whose rivets are at these positions, a pitch apart.
     *
     * @throws IllegalArgumentException if it has too many, or if the holes leave no room for a ring of elements
     */
    public GirderSolid(Girder girder, List<Double> rivets, double span) {
        this.girder = girder;
        this.rivets = List.copyOf(rivets);
        this.span = span;
        height = girder.web().width();
        radius = girder.holes().diameter() / 2;
        halfWeb = girder.web().thickness() / 2;
        double half = girder.holes().pitch() / 2;
        if (rivets.size() > MAX_RIVETS) {
            throw new IllegalArgumentException(
                    "a solid model holds at most " + MAX_RIVETS + " rivets in a flange, and this girder has "
                            + rivets.size() + "; find their stiffness on a shorter span of the same section");
        }
        if (half < 1.1 * radius || girder.holes().rows().get(0) - girder.angle().thickness() < 1.1 * radius) {
            throw new IllegalArgumentException(
                    "the holes are too near each other, or the angle's other leg, to be meshed");
        }
        for (int i = 0; i <= 2 * rivets.size(); i++) {
            stations.add(rivets.get(0) + (i - 1) * half);
        }
        // The girder runs on half a pitch past its supports. One among the rivets moves to the nearest station.
        for (double end : new double[] {0, span, -half, span + half}) {
            if (end < stations.first() - half / 20 || end > stations.last() + half / 20) {
                stations.add(end);
            }
        }
        meshWeb();
        webNodes = mesh.size();
        meshFlanges();
    }

    /** For each loading, the force in each rivet from the left. */
    public List<List<Force>> solve(Calculix solver, double modulus, List<SimpleSpan> loadings) {
        int solidNodes = mesh.size();
        List<int[]> ends = new ArrayList<>();
        List<Point3> centres = new ArrayList<>();
        for (boolean top : new boolean[] {false, true}) {
            for (int i = 0; i < rivets.size(); i++) {
                Point3 centre = centre(i, top);
                centres.add(centre);
                ends.add(new int[] {mesh.addNode(centre), mesh.addNode(centre.plus(new Point3(0, 0, beamLength())))});
            }
        }
        InputDeck deck = new InputDeck(mesh, modulus, POISSON);
        double stiffness = beamStiffness(modulus);
        for (Direction direction : List.of(Direction.X, Direction.Y)) {
            deck.springs(ends, direction, stiffness);
            for (int i = 0; i < ends.size(); i++) {
                deck.tie(ends.get(i)[0], direction, boreNodes(Part.WEB, centres.get(i)));
                deck.tie(ends.get(i)[1], direction, boreNodes(Part.FLANGES, centres.get(i)));
            }
        }
        deck.hold(IntStream.rangeClosed(solidNodes + 1, mesh.size()), Direction.Z);
        support(deck, solidNodes);
        loadings.forEach(loading -> deck.addLoadCase(forces(loading)));
        List<int[]> bottom = ends.subList(0, rivets.size());
        bottom.forEach(pair -> Arrays.stream(pair).forEach(deck::watch));
        return solver.solve(deck).stream()
                .map(moved -> bottom.stream()
                        .map(pair -> Objects.requireNonNull(moved.get(pair[1]))
                                .minus(Objects.requireNonNull(moved.get(pair[0]))))
                        .map(slip -> new Force(stiffness * slip.x(), stiffness * slip.y()))
                        .toList())
                .toList();
    }

    private double beamLength() {
        return halfWeb + girder.angle().thickness() / 2;
    }

    /** 1/k = L³/12EI + L/κGA. */
    private double beamStiffness(double modulus) {
        double area = Math.PI * radius * radius;
        double bending = Math.pow(beamLength(), 3) / (3 * modulus * area * radius * radius);
        return 1 / (bending + beamLength() * 2 * (1 + POISSON) / (SHEAR_COEFFICIENT * modulus * area));
    }

    private void meshWeb() {
        double leg = girder.angle().webLeg();
        meshLegs(Part.WEB, 0, halfWeb);
        double clear = height - 2 * leg;
        int rows = (int) Math.min(6, Math.ceil(clear / girder.holes().pitch() - TOLERANCE));
        for (int row = 0; row < rows; row++) {
            addStrip(Part.WEB, false, leg + clear * row / rows, leg + clear * (row + 1) / rows, 0, halfWeb);
        }
    }

    /** Cover plates do not slip, and are taken as one plate of their area under the angles. */
    private void meshFlanges() {
        Girder.Angle angle = girder.angle();
        double[] across = {
            halfWeb,
            halfWeb + angle.thickness(),
            halfWeb + (angle.thickness() + angle.outstandingLeg()) / 2,
            halfWeb + angle.outstandingLeg()
        };
        meshLegs(Part.FLANGES, across[0], across[1]);
        for (boolean top : new boolean[] {false, true}) {
            for (int k = 0; k < 3; k++) {
                if (k > 0) {
                    addStrip(Part.FLANGES, top, 0, angle.thickness(), across[k], across[k + 1]);
                }
                if (coverThickness() > 0) {
                    addStrip(Part.FLANGES, top, -coverThickness(), 0, across[k], across[k + 1]);
                }
            }
        }
    }

    private double coverThickness() {
        return girder.covers().stream()
                        .mapToDouble(cover -> cover.width() * cover.thickness())
                        .sum()
                / (2 * girder.angle().outstandingLeg());
    }

    /** The two bands that the rivets pass through, with two rings of elements around each hole. */
    private void meshLegs(Part part, double z0, double z1) {
        double low = girder.angle().thickness();
        double high = girder.angle().webLeg();
        double middle = (low + high) / 2;
        double half = girder.holes().pitch() / 2;
        for (boolean top : new boolean[] {false, true}) {
            addStrip(part, top, 0, low, z0, z1);
            for (double x : stations.headSet(stations.last())) {
                double next = Objects.requireNonNull(stations.higher(x));
                if (next < rivets.get(0) - half + TOLERANCE || x > rivets.get(rivets.size() - 1) + half - TOLERANCE) {
                    addBrick(part, rectangle(x, next, level(low, top), level(middle, top)), z0, z1);
                    addBrick(part, rectangle(x, next, level(middle, top), level(high, top)), z0, z1);
                }
            }
            for (int i = 0; i < rivets.size(); i++) {
                Point3 centre = centre(i, top);
                Point3[][] rings = new Point3[3][8];
                for (int j = 0; j < 8; j++) {
                    Point3 outward = new Point3(RIGHT[j], top ? -UP[j] : UP[j], 0);
                    rings[0][j] = centre.plus(outward.times(radius / outward.length()));
                    rings[2][j] =
                            new Point3(centre.x() + RIGHT[j] * half, level(middle + UP[j] * (high - middle), top), 0);
                    rings[1][j] = rings[0][j].toward(rings[2][j], 0.25);
                    markBore(node(part, rings[0][j], z0), new Bore(part, centre));
                    markBore(node(part, rings[0][j], z1), new Bore(part, centre));
                }
                for (int j = 0; j < 16; j++) {
                    Point3[] inner = rings[j / 8];
                    Point3[] outer = rings[j / 8 + 1];
                    addBrick(part, List.of(inner[j % 8], outer[j % 8], outer[(j + 1) % 8], inner[(j + 1) % 8]), z0, z1);
                }
            }
        }
    }

    private Point3 centre(int rivet, boolean top) {
        List<Double> rows = girder.holes().rows();
        return new Point3(rivets.get(rivet), level(rows.get(rivet % rows.size()), top), 0);
    }

    private double level(double fromHeel, boolean top) {
        return top ? height - fromHeel : fromHeel;
    }

    private void addStrip(Part part, boolean top, double y0, double y1, double z0, double z1) {
        for (double x : stations.headSet(stations.last())) {
            addBrick(
                    part,
                    rectangle(x, Objects.requireNonNull(stations.higher(x)), level(y0, top), level(y1, top)),
                    z0,
                    z1);
        }
    }

    private static List<Point3> rectangle(double x0, double x1, double y0, double y1) {
        return List.of(new Point3(x0, y0, 0), new Point3(x1, y0, 0), new Point3(x1, y1, 0), new Point3(x0, y1, 0));
    }

    private void addBrick(Part part, List<Point3> outline, double z0, double z1) {
        mesh.addElement(
                outline.stream().mapToInt(point -> node(part, point, z0)).toArray(),
                outline.stream().mapToInt(point -> node(part, point, z1)).toArray(),
                this::edgeNode);
    }

    private int node(Part part, Point3 point, double z) {
        return corners.computeIfAbsent(
                new Corner(part, onGrid(point.x()), onGrid(point.y()), onGrid(z)),
                key -> mesh.addNode(new Point3(point.x(), point.y(), z)));
    }

    /** The grid is off the round numbers, so that rounding cannot part two ways of working out one position. */
    private static long onGrid(double position) {
        return Math.round(position * 1000 * Math.PI);
    }

    private void markBore(int node, Bore bore) {
        boreOfNode.put(node, bore);
        nodesOfBore.computeIfAbsent(bore, key -> new ArrayList<>()).add(node);
    }

    /** An edge between two corners of one bore lies on that bore. */
    private Point3 edgeNode(int corner, int other) {
        Point3 middle = mesh.midpoint(corner, other);
        Bore bore = boreOfNode.get(corner);
        if (bore == null || !bore.equals(boreOfNode.get(other))) {
            return middle;
        }
        Point3 axis = new Point3(bore.centre.x(), bore.centre.y(), middle.z());
        return axis.toward(middle, radius / middle.minus(axis).length());
    }

    /** The corners of a bore, and the nodes on the edges between them. */
    private List<Integer> boreNodes(Part part, Point3 centre) {
        List<Integer> own = Objects.requireNonNull(nodesOfBore.get(new Bore(part, centre)));
        TreeSet<Integer> all = new TreeSet<>(own);
        own.forEach(one -> own.forEach(other -> all.add(mesh.edgeNode(one, other))));
        all.remove(0);
        return List.copyOf(all);
    }

    private void support(InputDeck deck, int solidNodes) {
        // The web hardly changes its thickness, so an angle that stays on it stays in its plane.
        deck.hold(
                IntStream.rangeClosed(1, solidNodes)
                        .filter(node -> mesh.at(node).z() < (node <= webNodes ? 0 : halfWeb) + TOLERANCE),
                Direction.Z);
        for (double end : new double[] {nearestStation(0), nearestStation(span)}) {
            deck.hold(
                    mesh.nodes(at -> Math.abs(at.x() - end) < TOLERANCE)
                            .filter(node -> mesh.at(node).y() < (node <= webNodes ? 0 : -coverThickness()) + TOLERANCE),
                    Direction.Y);
        }
        deck.hold(IntStream.of(node(Part.WEB, new Point3(nearestStation(0), 0, 0), 0)), Direction.X);
    }

    private double nearestStation(double x) {
        return stations.stream()
                .min(Comparator.comparingDouble(station -> Math.abs(station - x)))
                .orElseThrow();
    }

    /** The model is half of the girder, so it takes half of each load. */
    private Map<Integer, Point3> forces(SimpleSpan loading) {
        Map<Integer, Point3> forces = new HashMap<>();
        loading.loads().forEach(load -> press(load.at(), load.force() / 2, forces));
        int pieces = 4 * stations.size();
        for (int i = 0; i < pieces && loading.uniform() > 0; i++) {
            press(span * (i + 0.5) / pieces, loading.uniform() * span / pieces / 2, forces);
        }
        return forces;
    }

    /** Shares a force between the stations on either side of it, by the lever rule. */
    private void press(double x, double force, Map<Integer, Point3> forces) {
        double left = Objects.requireNonNullElse(stations.floor(x), stations.first());
        double right = Objects.requireNonNullElse(stations.ceiling(x), stations.last());
        double share = right > left ? (x - left) / (right - left) : 0;
        for (double z : new double[] {0, halfWeb}) {
            forces.merge(
                    node(Part.WEB, new Point3(left, height, 0), z),
                    new Point3(0, -force * (1 - share) / 2, 0),
                    Point3::plus);
            forces.merge(
                    node(Part.WEB, new Point3(right, height, 0), z),
                    new Point3(0, -force * share / 2, 0),
                    Point3::plus);
        }
    }
}
