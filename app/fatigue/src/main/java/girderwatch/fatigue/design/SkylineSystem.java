package girderwatch.fatigue.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A symmetric, positive definite system of fixed pattern, assembled and solved many times by Cholesky's factorisation.
 * Each row is stored from its first coefficient to the diagonal, so the unknowns should be numbered across the short side
 * of the mesh. Commons Math has only a dense factorisation, which is far too slow for thousands of unknowns.
 */
final class SkylineSystem {
    /** The column in which each row starts. */
    private final int[] first;

    private final double[][] rows;
    private final double[][] factor;
    private final BitSet held;

    /**
     * @param groups sets of unknowns that act on each other
     * @param held the unknowns that stay zero
     */
    SkylineSystem(int size, List<int[]> groups, BitSet held) {
        this.held = held;
        first = IntStream.range(0, size).toArray();
        for (int[] group : groups) {
            int lowest = Arrays.stream(group).min().orElseThrow();
            for (int row : group) {
                first[row] = Math.min(first[row], lowest);
            }
        }
        rows = new double[size][];
        factor = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[i - first[i] + 1];
            factor[i] = new double[rows[i].length];
        }
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        held.stream().forEach(i -> rows[i][i - first[i]] = 1);
    }

    /** Adds to a coefficient and to its mirror image. */
    void add(int i, int j, double value) {
        if (!held.get(i) && !held.get(j)) {
            int row = Math.max(i, j);
            rows[row][Math.min(i, j) - first[row]] += value;
        }
    }

    /** Joins two unknowns as a spring or a conductor does. */
    void link(int i, int j, double value) {
        add(i, i, value);
        add(j, j, value);
        add(i, j, -value);
    }

    double[] solve(double[] rightSide) {
        factorise();
        double[] x = new double[rightSide.length];
        for (int i = 0; i < x.length; i++) {
            double known = held.get(i) ? 0 : rightSide[i];
            x[i] = (known - dot(factor[i], 0, x, first[i], i - first[i])) / diagonal(i);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= diagonal(i);
            for (int j = first[i]; j < i; j++) {
                x[j] -= factor[i][j - first[i]] * x[i];
            }
        }
        return x;
    }

    private void factorise() {
        for (int i = 0; i < rows.length; i++) {
            for (int j = first[i]; j <= i; j++) {
                int from = Math.max(first[i], first[j]);
                double rest =
                        rows[i][j - first[i]] - dot(factor[i], from - first[i], factor[j], from - first[j], j - from);
                if (j == i && !(rest > 0)) {
                    throw new IllegalStateException("the finite-element model is singular");
                }
                factor[i][j - first[i]] = j == i ? Math.sqrt(rest) : rest / diagonal(j);
            }
        }
    }

    private double diagonal(int i) {
        return factor[i][i - first[i]];
    }

    private static double dot(double[] a, int fromA, double[] b, int fromB, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += a[fromA + k] * b[fromB + k];
        }
        return sum;
    }
}
