package girderwatch.study.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The mesh of the cross-section that holds a crack, as quadrilaterals. A point's x runs along the surface from the crack's
 * mouth, and its z through the thickness. Rows of one small size line the front on both sides.
 */
final class CrackPlane {
    /** The segments of an elliptical front. */
    static final int SEGMENTS = 8;

    /** How much larger an element is than its neighbour nearer to the front. */
    private static final double GROWTH = 2.2;

    /** The elements at the front are this share of the crack's smaller size. */
    private static final double TIP_SHARE = 1.0 / 20;

    final List<Point3> points = new ArrayList<>();
    final List<int[]> quads = new ArrayList<>();

    /** The points on the front, from the surface inward. */
    final List<Integer> front = new ArrayList<>();

    /** For each of those, its neighbour on the crack's face. */
    final List<Integer> behindFront = new ArrayList<>();

    final double tipSize;

    /** The crack's face is the first so many quadrilaterals. */
    private int faceQuads;

    private final Map<List<Integer>, Point3> curvedEdges = new HashMap<>();

    private CrackPlane(double tipSize) {
        this.tipSize = tipSize;
    }

    /** A quarter ellipse of depth a and length c in a corner of the section: a square core, rings, and a grid beyond. */
    static CrackPlane elliptical(double a, double c, double ligament, double thickness) {
        double h = Math.min(TIP_SHARE * Math.min(a, c), Math.min(thickness - a, ligament - c) / 4);
        CrackPlane plane = new CrackPlane(h);
        int[] ring = plane.core(a, c);
        DoubleFunction<Point3> core = plane.polygon(ring);
        DoubleFunction<Point3> inner = ellipse(a, c, -3 * h);
        ring = plane.addRing(ring, j -> core.apply(j).toward(inner.apply(j), 0.6));
        ring = plane.addRing(ring, inner);
        int[] behind = plane.addRing(ring, ellipse(a, c, -h));
        int[] front = plane.addRing(behind, ellipse(a, c, 0));
        plane.setFront(behind, front);
        DoubleFunction<Point3> outer = ellipse(a, c, h);
        ring = plane.addRing(front, outer);

        // The rings blend into a rectangle of about the crack's own shape, since a long one would fold them over.
        double scale = Math.max(1.6, Math.min(thickness / a, ligament / c));
        double right = 1.3 * scale * c > ligament ? ligament : scale * c;
        double top = 1.3 * scale * a > thickness ? thickness : scale * a;
        DoubleFunction<Point3> frame = j -> rectangle(right, top, j);
        double reach = Math.max(right - c, top - a);
        int rings = Math.max(1, (int) Math.ceil(Math.log(reach / h) / Math.log(GROWTH)) - 1);
        for (int i = 1; i <= rings; i++) {
            double step = (double) i / rings;
            ring = plane.addRing(ring, j -> {
                double inTips = frame.apply(j).minus(outer.apply(j)).length() / (2 * h);
                return outer.apply(j).toward(frame.apply(j), (Math.pow(1 + inTips, step) - 1) / inTips);
            });
        }
        plane.fillBeyond(ring, steps(right, ligament, right / 2), steps(top, thickness, top / 2));
        return plane;
    }

    /** A straight front through the section, which is one element thick. */
    static CrackPlane through(double c, double ligament, double thickness) {
        double h = TIP_SHARE * Math.min(c, ligament - c);
        CrackPlane plane = new CrackPlane(h);
        List<Double> face = steps(0, c, h);
        int[] behind = {};
        int[] column = {};
        for (int i = face.size() - 1; i >= -1; i--) {
            behind = column;
            column = plane.addColumn(column, c - (i < 0 ? 0 : face.get(i)), thickness);
        }
        plane.setFront(behind, column);
        for (double x : steps(c, ligament, h)) {
            column = plane.addColumn(column, x, thickness);
        }
        return plane;
    }

    /** The ends of elements that grow from about this size, up to and with {@code to}; none if there is no room. */
    static List<Double> steps(double from, double to, double first) {
        List<Double> ends = new ArrayList<>();
        double size = first;
        double at = from;
        while (to - at > SolidMesh.TOLERANCE) {
            at = to - at < 1.6 * size ? to : at + size;
            ends.add(at);
            size *= GROWTH;
        }
        return ends;
    }

    /** Whether a quadrilateral lies on the crack's face. */
    boolean onFace(int quad) {
        return quad < faceQuads;
    }

    /** The middle of the edge between two points, which follows the ellipse along a ring. */
    Point3 middle(int point, int other) {
        return curvedEdges.getOrDefault(
                List.of(Math.min(point, other), Math.max(point, other)),
                points.get(point).toward(points.get(other), 0.5));
    }

    private void setFront(int[] behind, int[] onFront) {
        faceQuads = quads.size();
        for (int j = 0; j < onFront.length; j++) {
            front.add(onFront[j]);
            behindFront.add(behind[j]);
        }
    }

    private int add(Point3 point) {
        points.add(point);
        return points.size() - 1;
    }

    private int[] addColumn(int[] previous, double x, double thickness) {
        int[] column = {add(new Point3(x, 0, 0)), add(new Point3(x, 0, thickness))};
        join(previous, column);
        return column;
    }

    private void join(int[] inner, int[] outer) {
        for (int j = 0; j + 1 < inner.length; j++) {
            quads.add(new int[] {inner[j], outer[j], outer[j + 1], inner[j + 1]});
        }
    }

    /** Meshes the core, and gives its outline as a ring. */
    private int[] core(double a, double c) {
        int side = SEGMENTS / 2;
        int[][] grid = new int[side + 1][side + 1];
        for (int i = 0; i <= side; i++) {
            for (int k = 0; k <= side; k++) {
                double u = (double) i / side;
                double v = (double) k / side;
                // Its far corner is drawn in, to keep clear of the rings.
                grid[i][k] = add(new Point3(0.45 * c * u * (1 - 0.18 * v), 0, 0.45 * a * v * (1 - 0.18 * u)));
            }
            join(i == 0 ? new int[0] : grid[i - 1], grid[i]);
        }
        int[] outline = new int[SEGMENTS + 1];
        for (int j = 0; j <= SEGMENTS; j++) {
            outline[j] = j <= side ? grid[side][j] : grid[SEGMENTS - j][side];
        }
        return outline;
    }

    /** Adds a ring whose curve is given by the place along it, in segments. */
    private int[] addRing(int[] inner, DoubleFunction<Point3> curve) {
        int[] ring = new int[SEGMENTS + 1];
        for (int j = 0; j <= SEGMENTS; j++) {
            ring[j] = add(curve.apply(j));
            if (j > 0) {
                curvedEdges.put(List.of(ring[j - 1], ring[j]), curve.apply(j - 0.5));
            }
        }
        join(inner, ring);
        return ring;
    }

    /** Carries the lines of the last ring on as a grid, to the section's edges. */
    private void fillBeyond(int[] ring, List<Double> columns, List<Double> rows) {
        int side = SEGMENTS / 2;
        List<Integer> topEdge = new ArrayList<>();
        for (int j = SEGMENTS; j >= side; j--) {
            topEdge.add(ring[j]);
        }
        int[] line = Arrays.copyOf(ring, side + 1);
        for (double x : columns) {
            line = shifted(line, point -> new Point3(x, 0, point.z()));
            topEdge.add(line[side]);
        }
        line = topEdge.stream().mapToInt(Integer::intValue).toArray();
        for (double z : rows) {
            line = shifted(line, point -> new Point3(point.x(), 0, z));
        }
    }

    private int[] shifted(int[] line, UnaryOperator<Point3> move) {
        int[] next = Arrays.stream(line)
                .map(point -> add(move.apply(points.get(point))))
                .toArray();
        join(line, next);
        return next;
    }

    private DoubleFunction<Point3> polygon(int[] ring) {
        return j -> points.get(ring[(int) j]).toward(points.get(ring[(int) Math.ceil(j)]), j - Math.floor(j));
    }

    /** The ellipse, moved outward along its normals. */
    private static DoubleFunction<Point3> ellipse(double a, double c, double offset) {
        return j -> {
            double cos = Math.sin(Math.PI / 2 * (SEGMENTS - j) / SEGMENTS);
            double sin = Math.sin(Math.PI / 2 * j / SEGMENTS);
            Point3 normal = new Point3(a * cos, 0, c * sin);
            return new Point3(c * cos, 0, a * sin).plus(normal.times(offset / normal.length()));
        };
    }

    /** Where the ray through the front's point j meets a rectangle of the ellipse's shape; straight between points. */
    private static Point3 rectangle(double right, double top, double j) {
        if (j != Math.floor(j)) {
            return rectangle(right, top, Math.floor(j)).toward(rectangle(right, top, Math.ceil(j)), 0.5);
        }
        double slope = Math.tan(Math.PI / 2 * Math.min(j, SEGMENTS - j) / SEGMENTS);
        return 2 * j <= SEGMENTS ? new Point3(right, 0, top * slope) : new Point3(right * slope, 0, top);
    }
}
