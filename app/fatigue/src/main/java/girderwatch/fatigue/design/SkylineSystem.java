package girderwatch.fatigue.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A symmetric, positive definite system of fixed pattern, assembled and solved many times by EJML's sparse Cholesky
 * factorisation. EJML does not reorder, so the unknowns should be numbered across the short side of the mesh.
 */
final class SkylineSystem {
    private final DMatrixSparseCSC upper;
    private final BitSet held;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);

    /**
     * @param groups sets of unknowns that act on each other
     * @param held the unknowns that stay zero
     */
    SkylineSystem(int size, List<int[]> groups, BitSet held) {
        this.held = held;
        List<TreeSet<Integer>> columns = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            columns.add(new TreeSet<>(List.of(i)));
        }
        for (int[] group : groups) {
            for (int row : group) {
                for (int column : group) {
                    if (row < column) {
                        columns.get(column).add(row);
                    }
                }
            }
        }
        upper = new DMatrixSparseCSC(
                size, size, columns.stream().mapToInt(TreeSet::size).sum());
        for (int column = 0; column < size; column++) {
            for (int row : columns.get(column)) {
                upper.nz_rows[upper.nz_length++] = row;
            }
            upper.col_idx[column + 1] = upper.nz_length;
        }
        upper.indicesSorted = true;
    }

    void clear() {
        Arrays.fill(upper.nz_values, 0);
        held.stream().forEach(i -> upper.nz_values[upper.col_idx[i + 1] - 1] = 1);
    }

    /** Adds to a coefficient and to its mirror image. */
    void add(int i, int j, double value) {
        if (!held.get(i) && !held.get(j)) {
            int column = Math.max(i, j);
            int at = Arrays.binarySearch(
                    upper.nz_rows, upper.col_idx[column], upper.col_idx[column + 1], Math.min(i, j));
            upper.nz_values[at] += value;
        }
    }

    /** Joins two unknowns as a spring or a conductor does. */
    void link(int i, int j, double value) {
        add(i, i, value);
        add(j, j, value);
        add(i, j, -value);
    }

    double[] solve(double[] rightSide) {
        DMatrixRMaj known = new DMatrixRMaj(rightSide);
        held.stream().forEach(i -> known.data[i] = 0);
        if (!solver.setA(upper)) {
            throw new IllegalStateException("the finite-element model is singular");
        }
        solver.setStructureLocked(true);
        DMatrixRMaj unknown = new DMatrixRMaj(rightSide.length, 1);
        solver.solve(known, unknown);
        return unknown.data;
    }
}
