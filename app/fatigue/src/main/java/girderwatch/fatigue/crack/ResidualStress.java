package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import java.util.List;

/** The residual stress along one edge of the crack's face: straight between the points, and constant beyond the ends. */
public record ResidualStress(List<Point> points) {
    public static final ResidualStress NONE = uniform(0);

    /** The stress, tension positive, at a distance from where the crack starts. */
    public record Point(double at, double stress) {
        public Point {
            Require.finite(at, "a position in a profile");
            Require.finite(stress, "a residual stress");
        }
    }

    public ResidualStress {
        points = List.copyOf(points);
        if (points.isEmpty()) {
            throw new IllegalArgumentException("a profile needs at least one point");
        }
        for (int i = 1; i < points.size(); i++) {
            if (!(points.get(i).at > points.get(i - 1).at)) {
                throw new IllegalArgumentException(
                        "the positions of a profile must rise, and that of point " + (i + 1) + " does not");
            }
        }
    }

    /** The same stress everywhere. */
    public static ResidualStress uniform(double stress) {
        return new ResidualStress(List.of(new Point(0, stress)));
    }

    /** The stress at a distance from where the crack starts. */
    public double at(double position) {
        Point before = points.get(0);
        for (int i = 1; i < points.size() && position > before.at; i++) {
            Point after = points.get(i);
            if (position < after.at) {
                return before.stress + (after.stress - before.stress) * (position - before.at) / (after.at - before.at);
            }
            before = after;
        }
        return before.stress;
    }

    boolean isUniform() {
        return points.stream().allMatch(point -> point.stress == points.get(0).stress);
    }
}
