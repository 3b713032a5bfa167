package girderwatch.monitor.spec;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Three gauges at one point, in plane stress. A gauge at the angle θ reads E ε = A + B cos 2θ + C sin 2θ, and the normal
 * stress in the direction φ is then A/(1 − ν) + (B cos 2φ + C sin 2φ)/(1 + ν).
 *
 * @param angles of the gauges, in degrees
 */
public record Rosette(List<Double> angles, double poisson) implements Derivation {
    /** The planes are this many degrees apart, which misses the greatest damage by under 3%. */
    public static final int PLANE_STEP = 10;

    public static final int PLANES = 180 / PLANE_STEP;

    /** Closer directions than this, in degrees, would multiply the gauges' noise. */
    private static final double MIN_APART = 15;

    public Rosette {
        angles = List.copyOf(angles);
        for (int i = 0; i < 3; i++) {
            if (Math.abs(Math.IEEEremainder(angles.get(i) - angles.get((i + 1) % 3), 180)) < MIN_APART) {
                throw new IllegalArgumentException(
                        "the three directions must be at least 15° apart, such as [0, 45, 90]");
            }
        }
    }

    /** The weight of each gauge in the normal stress on a plane, whose normal lies at {@code plane} steps. */
    public double[] weights(int plane) {
        RealMatrix gauges = new Array2DRowRealMatrix(3, 3);
        for (int i = 0; i < 3; i++) {
            double twice = Math.toRadians(2 * angles.get(i));
            gauges.setColumn(i, new double[] {1, Math.cos(twice), Math.sin(twice)});
        }
        double twice = Math.toRadians(2.0 * plane * PLANE_STEP);
        double[] stress = {1 / (1 - poisson), Math.cos(twice) / (1 + poisson), Math.sin(twice) / (1 + poisson)};
        return new LUDecomposition(gauges)
                .getSolver()
                .solve(new ArrayRealVector(stress))
                .toArray();
    }
}
