package girderwatch.fatigue.crack;

import static girderwatch.fatigue.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.GeometryTable.Row;
import girderwatch.fatigue.crack.GeometryTable.Tip;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeometryTableTest {
    private static final Geometry HOLE = new CornerAtHole(16, 23, 127, 2);
    private static final CrackModel PLAIN = new CrackModel(HOLE, CrackModel.Limits.ofSize(30));

    /** Factors of 1.2 times the handbook's, and a residual stress of 10 MPa times the root of the tip's own size. */
    private static List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (double a : new double[] {1, 4, 14, 16}) {
            for (double c : new double[] {a / 1.5, a, 2 * a}) {
                rows.add(new Row(
                        new CrackSize(a, c),
                        new Tip(1.2 * HOLE.depthFactor(a, c), 10 * Math.sqrt(a)),
                        new Tip(1.2 * HOLE.lengthFactor(a, c), 10 * Math.sqrt(c))));
            }
        }
        return rows;
    }

    private static CrackModel with(CrackModel model, boolean residual) {
        return model.withMethod(new IntensityMethod(
                IntensityMethod.Rule.WEIGHT_FUNCTION, true, new GeometryTable(HOLE, rows(), residual)));
    }

    private static double life(CrackModel model) {
        return new CrackLife(model, 0, 1, sink -> sink.accept(0, 80, 1))
                .from(new CrackSize(2, 2))
                .life();
    }

    @Test
    void aCubicLawShortensTheLifeByTheCubeOfTheRatio() {
        assertThat(life(PLAIN) / life(with(PLAIN, false))).isCloseTo(1.2 * 1.2 * 1.2, withinPercentage(0.2));
    }

    @Test
    void residualStressIsInterpolatedByEachTipsOwnSize() {
        CrackModel model = with(PLAIN, true);
        assertThat(model.residualAtDepth(9, 7)).isCloseTo(30, within(1e-9));
        assertThat(model.residualAtLength(5, 4)).isCloseTo(20, within(1e-9));
        assertThat(model.residualAtLength(16, 25)).isCloseTo(50, within(1e-9));
    }

    @Test
    void aCrackBeyondTheTableIsNamed() {
        CrackModel model = with(PLAIN, false);
        assertThat(model.outsideRange(new CrackSize(16, 30))).isEmpty();
        assertThat(model.outsideRange(new CrackSize(0.2, 0.2))).containsExactly("the table's sizes");
        assertThat(model.outsideRange(new CrackSize(9, 3))).containsExactly("the table's shapes");
    }

    @Test
    void aTableThatCannotServeIsRefused() {
        assertRefused(
                "another plate", () -> with(new CrackModel(new CornerAtHole(16, 23, 60, 2), PLAIN.limits()), false));
        assertRefused("no through crack", () -> new GeometryTable(HOLE, rows().subList(0, 9), false));
        assertRefused("no part-through crack", () -> new GeometryTable(HOLE, rows().subList(9, 12), false));
    }
}
