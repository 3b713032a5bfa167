package girderwatch.traffic.load;

import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.rainflow.Rainflow;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One train's stress at one place, cut down to its peaks and valleys, from rest to rest. Immutable. */
public final class TurningPoints {
    private final double[] points;

    private TurningPoints(double[] points) {
        this.points = points;
    }

    /** Leaves out reversals smaller than the gate, and values that are NaN. No larger cycle changes. */
    public static TurningPoints of(double[] stress, double gate) {
        DoubleStream.Builder points = DoubleStream.builder().add(0);
        double extreme = 0;
        double direction = 0;
        for (double value : stress) {
            double move = value - extreme;
            if (move * direction > 0) {
                extreme = value;
            } else if (Math.abs(move) >= gate && move != 0) {
                if (direction != 0) {
                    points.add(extreme);
                }
                direction = Math.signum(move);
                extreme = value;
            }
        }
        return new TurningPoints(points.add(extreme).add(0).build().toArray());
    }

    public TurningPoints times(double factor) {
        return new TurningPoints(
                Arrays.stream(points).map(point -> point * factor).toArray());
    }

    public double[] values() {
        return points.clone();
    }

    public double lowest() {
        return Arrays.stream(points).min().orElseThrow();
    }

    public double highest() {
        return Arrays.stream(points).max().orElseThrow();
    }

    /** Gives the rainflow cycles, with the open ones as half cycles. */
    public void count(CycleSink sink) {
        Rainflow rainflow = new Rainflow(0, sink);
        rainflow.accept(points, 0, points.length);
        rainflow.residue(sink);
    }

    /** Σ n S³ of the cycles. */
    public double cubes() {
        double[] sum = {0};
        count((min, max, count) -> sum[0] += count * (max - min) * (max - min) * (max - min));
        return sum[0];
    }
}
