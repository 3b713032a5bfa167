package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Geometry factors and equivalent residual stresses from a solid model of one plate. Immutable.
 *
 * <p>A factor is interpolated as its ratio to the handbook's, which changes slowly: over √size among cracks of one shape, and
 * then over the logarithm of a/c. Beyond the table the nearest value holds.
 */
public final class GeometryTable {
    /** Cracks whose a/c differs by less than this factor have one shape. */
    private static final double SAME_SHAPE = 1.01;

    /** A crack up to this factor beyond the table's sizes and shapes counts as covered. */
    private static final double MARGIN = 1.2;

    /** F of {@link Geometry} at one tip, and the uniform residual stress in MPa that gives the same K as the real one. */
    public record Tip(double factor, double residualStress) {
        public Tip {
            Require.positive(factor, "a geometry factor");
            Require.finite(residualStress, "a residual stress");
        }
    }

    /** One solved crack. A through crack has one tip, which stands in both places. */
    public record Row(CrackSize size, Tip atDepth, Tip atLength) {}

    /** What is looked up. */
    enum Column {
        DEPTH_RATIO,
        LENGTH_RATIO,
        DEPTH_RESIDUAL,
        LENGTH_RESIDUAL
    }

    private final Geometry geometry;
    private final List<Row> rows;
    private final boolean hasResidual;
    private final List<Series> shapes = new ArrayList<>();
    private final Series through;

    /**
     * From solved cracks: through cracks, and part-through ones if the geometry has any.
     *
     * @param hasResidual whether the rows' residual stresses take the place of the model's profiles
     */
    public GeometryTable(Geometry geometry, List<Row> rows, boolean hasResidual) {
        this.geometry = geometry;
        this.rows = List.copyOf(rows);
        this.hasResidual = hasResidual;
        List<Row> partThrough = rows.stream()
                .filter(row -> geometry.partThrough(row.size.depth()))
                .sorted(Comparator.comparingDouble(GeometryTable::shape))
                .toList();
        Require.that(partThrough.size() < rows.size(), "the table has no through crack");
        Require.that(partThrough.isEmpty() != geometry.partThrough(0), "the table has no part-through crack");
        through = new Series(rows.stream()
                .filter(row -> !geometry.partThrough(row.size.depth()))
                .toList());
        int from = 0;
        for (int i = 1; i <= partThrough.size(); i++) {
            if (i == partThrough.size() || shape(partThrough.get(i)) > SAME_SHAPE * shape(partThrough.get(from))) {
                shapes.add(new Series(partThrough.subList(from, i)));
                from = i;
            }
        }
    }

    /** The plate whose handbook factors the table corrects. */
    public Geometry geometry() {
        return geometry;
    }

    /** The solved cracks. */
    public List<Row> rows() {
        return rows;
    }

    /** Whether its residual stresses take the place of the model's profiles. */
    public boolean hasResidual() {
        return hasResidual;
    }

    /** How a crack lies beyond the table, as {@link Geometry#outsideRange} puts it. */
    List<String> outsideRange(double a, double c) {
        if (!geometry.partThrough(a)) {
            return through.covers(c) ? List.of() : List.of("the table's sizes");
        }
        if (a / c * MARGIN < shapes.get(0).shape || a / c > MARGIN * shapes.get(shapes.size() - 1).shape) {
            return List.of("the table's shapes");
        }
        return shapes.stream().anyMatch(series -> series.covers(c)) ? List.of() : List.of("the table's sizes");
    }

    /** It allocates nothing. */
    double value(Column column, double a, double c) {
        if (!geometry.partThrough(a)) {
            return through.value(column, c);
        }
        int above = 0;
        while (above < shapes.size() - 1 && shapes.get(above).shape < a / c) {
            above++;
        }
        Series high = shapes.get(above);
        Series low = shapes.get(Math.max(0, above - 1));
        double share = above == 0 ? 1 : Math.min(1, Math.log(a / c / low.shape) / Math.log(high.shape / low.shape));
        // Each tip is compared with cracks whose tip has come equally far, since that decides the stress it meets.
        boolean depthTip = column == Column.DEPTH_RATIO || column == Column.DEPTH_RESIDUAL;
        return (1 - share) * low.value(column, depthTip ? a / low.shape : c)
                + share * high.value(column, depthTip ? a / high.shape : c);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof GeometryTable table
                && geometry.equals(table.geometry)
                && rows.equals(table.rows)
                && hasResidual == table.hasResidual;
    }

    @Override
    public int hashCode() {
        return Objects.hash(geometry, rows, hasResidual);
    }

    private static double shape(Row row) {
        return row.size.depth() / row.size.length();
    }

    /** The cracks of one shape, by length. */
    @SuppressWarnings("EnumOrdinal") // An array by column keeps the look-up free of allocation.
    private final class Series {
        private final double shape;
        private final double[] roots;
        private final double[][] values;

        Series(List<Row> unsorted) {
            List<Row> sorted = unsorted.stream()
                    .sorted(Comparator.comparingDouble(row -> row.size.length()))
                    .toList();
            shape = shape(sorted.get(0));
            roots = sorted.stream()
                    .mapToDouble(row -> Math.sqrt(row.size.length()))
                    .toArray();
            Require.that(Arrays.stream(roots).distinct().count() == roots.length, "the table has one crack twice");
            values = new double[Column.values().length][];
            for (Column column : Column.values()) {
                values[column.ordinal()] =
                        sorted.stream().mapToDouble(row -> cell(row, column)).toArray();
            }
        }

        boolean covers(double c) {
            return c * MARGIN >= roots[0] * roots[0] && c <= MARGIN * Math.pow(roots[roots.length - 1], 2);
        }

        double value(Column column, double c) {
            double[] cells = values[column.ordinal()];
            double root = Math.sqrt(c);
            for (int i = 1; i < roots.length; i++) {
                if (root < roots[i]) {
                    double share = Math.max(0, root - roots[i - 1]) / (roots[i] - roots[i - 1]);
                    return cells[i - 1] + share * (cells[i] - cells[i - 1]);
                }
            }
            return cells[cells.length - 1];
        }

        private double cell(Row row, Column column) {
            double a = row.size.depth();
            double c = row.size.length();
            return switch (column) {
                case DEPTH_RATIO -> geometry.partThrough(a) ? row.atDepth.factor / geometry.depthFactor(a, c) : 1;
                case LENGTH_RATIO -> row.atLength.factor / geometry.lengthFactor(a, c);
                case DEPTH_RESIDUAL -> row.atDepth.residualStress;
                case LENGTH_RESIDUAL -> row.atLength.residualStress;
            };
        }
    }
}
