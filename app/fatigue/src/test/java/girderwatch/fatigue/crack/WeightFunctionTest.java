package girderwatch.fatigue.crack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.fatigue.crack.CrackModel.Limits;
import girderwatch.fatigue.crack.ResidualStress.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class WeightFunctionTest {
    private static final Geometry HOLE = new CornerAtHole(16, 23, 127, 2);
    private static final ResidualStress RAMP = new ResidualStress(List.of(new Point(0, 0), new Point(10, 100)));

    private static CrackModel model(Geometry geometry, ResidualStress depth, ResidualStress length) {
        return new CrackModel(geometry, new GrowthLaw.Barsom(), depth, length, false, Limits.OLD_STEEL);
    }

    /** The plain double integral of a penny's weight, in polar coordinates about the tip, where it is not singular. */
    @Test
    void anEllipseWeighsTheSumOfItsProfilesOverItsWholeFace() {
        ResidualStress depth =
                new ResidualStress(List.of(new Point(-1, -20), new Point(2, 40), new Point(2.2, -90), new Point(9, 5)));
        ResidualStress length = new ResidualStress(List.of(new Point(0, 0), new Point(1, -60), new Point(3, 30)));
        double a = 6;
        double c = 4;
        double sum = 0;
        double weights = 0;
        int n = 400;
        for (int i = 0; i < n; i++) {
            double angle = Math.PI * ((i + 0.5) / n - 0.5);
            double chord = 2 * Math.cos(angle);
            for (int j = 0; j < n; j++) {
                double root = (j + 0.5) / n;
                double d = chord * root * root;
                double weight = Math.sqrt(d * (chord - d)) / d * chord * root;
                sum += weight
                        * (depth.at(a * Math.abs(1 - d * Math.cos(angle)))
                                + length.at(c * Math.abs(d * Math.sin(angle))));
                weights += weight;
            }
        }
        assertThat(model(HOLE, depth, length).residualAtDepth(a, c)).isCloseTo(sum / weights, within(0.05));
        assertThat(model(HOLE, length, depth).residualAtLength(c, a)).isCloseTo(sum / weights, within(0.05));
    }

    /** Under a stress that rises evenly to S at the tip, K is (2/π) S √(πc) for a centre crack, and 0.683 S √(πc) at an edge. */
    @Test
    void throughCracksMatchTheirClosedForms() {
        assertThat(model(new CentreCrack(500), ResidualStress.NONE, RAMP).residualAtLength(10, 10))
                .isCloseTo(200 / Math.PI, within(0.01));
        assertThat(model(new EdgeCrack(500), ResidualStress.NONE, RAMP).residualAtLength(10, 10))
                .isCloseTo(68.3 / 1.1215, within(0.2));
    }

    @Test
    void aUniformStressIsItsOwnEquivalentAtEachTip() {
        CrackModel model = model(HOLE, ResidualStress.uniform(-30), ResidualStress.uniform(12));
        assertThat(model.residualAtDepth(3, 2)).isEqualTo(-30);
        assertThat(model.residualAtLength(3, 2)).isEqualTo(12);
        assertThat(model.hasProfile()).isFalse();
    }

    @Test
    void withoutCreditOnlyTensionCounts() {
        CrackModel model = model(HOLE, ResidualStress.uniform(-30), ResidualStress.uniform(12))
                .withMethod(new IntensityMethod(IntensityMethod.Rule.WEIGHT_FUNCTION, false, null));
        assertThat(model.residualAtDepth(3, 2)).isZero();
        assertThat(model.residualAtLength(3, 2)).isEqualTo(12);
    }
}
