package girderwatch.traffic;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The stress at a gauge, in MPa per newton of axle load, by the axle's position along the track in mm. It is straight
 * between its points and zero outside them. Immutable.
 */
public final class InfluenceLine {
    private static final int MAX_POINTS = 10_000;

    private final double[] positions;
    private final double[] ordinates;
    private final double[] areas;

    /** A line through these points. An end that is not at zero falls to zero within 1 mm. */
    public static InfluenceLine through(double[] positions, double[] ordinates) {
        int count = positions.length;
        if (count < 2 || count > MAX_POINTS) {
            throw new IllegalArgumentException("an influence line has 2 to " + MAX_POINTS + " points, not " + count);
        }
        for (int i = 1; i < count; i++) {
            if (!(positions[i] > positions[i - 1])) {
                throw new IllegalArgumentException("the positions must rise, and point " + (i + 1) + " does not");
            }
        }
        if (Arrays.stream(ordinates).allMatch(ordinate -> ordinate == 0)) {
            throw new IllegalArgumentException("the influence line is zero everywhere");
        }
        int before = ordinates[0] == 0 ? 0 : 1;
        int all = before + count + (ordinates[count - 1] == 0 ? 0 : 1);
        double[] x = new double[all];
        double[] y = new double[all];
        x[0] = positions[0] - 1;
        x[all - 1] = positions[count - 1] + 1;
        System.arraycopy(positions, 0, x, before, count);
        System.arraycopy(ordinates, 0, y, before, count);
        return new InfluenceLine(x, y);
    }

    public static InfluenceLine triangle(double start, double apex, double end, double peak) {
        return through(new double[] {start, apex, end}, new double[] {0, peak, 0});
    }

    private InfluenceLine(double[] positions, double[] ordinates) {
        this.positions = positions;
        this.ordinates = ordinates;
        areas = new double[positions.length];
        for (int i = 1; i < areas.length; i++) {
            areas[i] = areas[i - 1] + (positions[i] - positions[i - 1]) * (ordinates[i] + ordinates[i - 1]) / 2;
        }
    }

    public double start() {
        return positions[0];
    }

    public double end() {
        return positions[positions.length - 1];
    }

    public double at(double position) {
        return position <= start() || position >= end() ? 0 : within(segment(position), position);
    }

    /** The area under the whole line, in MPa·mm/N. */
    public double area() {
        return areas[areas.length - 1];
    }

    /** The area under the line up to a position. */
    double areaTo(double position) {
        if (position <= start() || position >= end()) {
            return position <= start() ? 0 : area();
        }
        int i = segment(position);
        return areas[i] + (position - positions[i]) * (ordinates[i] + within(i, position)) / 2;
    }

    /** The area under the line's magnitude, taken from point to point. */
    public double absoluteArea() {
        double area = 0;
        for (int i = 1; i < areas.length; i++) {
            area += (positions[i] - positions[i - 1]) * (Math.abs(ordinates[i]) + Math.abs(ordinates[i - 1])) / 2;
        }
        return area;
    }

    /** The ordinate of the greatest magnitude, with its sign. */
    public double peak() {
        return ordinates[peakIndex()];
    }

    public double peakPosition() {
        return positions[peakIndex()];
    }

    /** Where the line's weight lies: the mean position, weighted by the ordinate squared. */
    public double centre() {
        int steps = 1000;
        double sum = 0;
        double moment = 0;
        for (int i = 0; i < steps; i++) {
            double position = start() + (end() - start()) * (i + 0.5) / steps;
            sum += at(position) * at(position);
            moment += position * at(position) * at(position);
        }
        return moment / sum;
    }

    public InfluenceLine plus(InfluenceLine other) {
        double[] both = DoubleStream.concat(Arrays.stream(positions), Arrays.stream(other.positions))
                .sorted()
                .distinct()
                .toArray();
        return through(both, Arrays.stream(both).map(x -> at(x) + other.at(x)).toArray());
    }

    public InfluenceLine times(double factor) {
        return new InfluenceLine(
                positions, Arrays.stream(ordinates).map(y -> y * factor).toArray());
    }

    /** The line as a train from the other side meets it: position x becomes −x. */
    public InfluenceLine mirrored() {
        int count = positions.length;
        double[] x = new double[count];
        double[] y = new double[count];
        for (int i = 0; i < count; i++) {
            x[i] = -positions[count - 1 - i];
            y[i] = ordinates[count - 1 - i];
        }
        return new InfluenceLine(x, y);
    }

    /** The positions of the points, between which the line is straight. */
    public double[] positions() {
        return positions.clone();
    }

    /** The ordinates of the points. */
    double[] ordinates() {
        return ordinates.clone();
    }

    private int peakIndex() {
        int peak = 0;
        for (int i = 1; i < ordinates.length; i++) {
            peak = Math.abs(ordinates[i]) > Math.abs(ordinates[peak]) ? i : peak;
        }
        return peak;
    }

    private int segment(double position) {
        int found = Arrays.binarySearch(positions, position);
        return found >= 0 ? found : -found - 2;
    }

    /** The ordinate at a position on this segment. */
    private double within(int segment, double position) {
        double share = (position - positions[segment]) / (positions[segment + 1] - positions[segment]);
        return ordinates[segment] + share * (ordinates[segment + 1] - ordinates[segment]);
    }
}
