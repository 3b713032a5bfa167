package girderwatch.fatigue.crack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check values come from a separate implementation of the published equations. */
class GeometryTest {
    @ParameterizedTest
    @CsvSource({
        "1,1,2,2.89527,3.26495",
        "1,1,1,2.88902,3.25790",
        "2,4,2,1.48918,2.86528",
        "2,10,2,0.83917,2.77336",
        "5,5,1,2.26970,2.98908",
        "8,8,2,2.54973,3.14883",
        "4,2,2,1.97600,1.68465",
        "6,4,1,1.96609,2.05493"
    })
    void cornerCrackAtAHole(double a, double c, int cracks, double atLength, double atDepth) {
        Geometry geometry = new CornerAtHole(10, 20, 100, cracks);
        assertThat(geometry.lengthFactor(a, c)).isCloseTo(atLength, within(1e-5));
        assertThat(geometry.depthFactor(a, c)).isCloseTo(atDepth, within(1e-5));
    }

    /** The two branches differ by up to 0.24% where they meet, and the values for a half circle are those of a > c. */
    @ParameterizedTest
    @CsvSource({
        "0.2,0.2,0.59000,1.18427",
        "0.2,0.8,1.17215,1.97961",
        "0.4,0.4,0.91073,1.24567",
        "1.000001,0.2,1.17307,1.05302",
        "1.000001,0.8,1.51682,1.14563",
        "2,0.4,0.82377,0.51639"
    })
    void surfaceCrack(double shape, double share, double atLength, double atDepth) {
        double a = 10 * share;
        double c = a / shape;
        Geometry geometry = new SurfaceCrack(10, 10 * c);
        assertThat(geometry.lengthFactor(a, c)).isCloseTo(atLength, within(1e-5));
        assertThat(geometry.depthFactor(a, c)).isCloseTo(atDepth, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"1,1,2.7164", "1,10,1.3651", "2,1,2.7690", "2,10,1.4513"})
    void throughCrackAtAHoleInAWidePlate(int cracks, double c, double factor) {
        assertThat(new ThroughAtHole(10, 20, 1e6, cracks).lengthFactor(10, c)).isCloseTo(factor, within(1e-4));
        assertThat(new CornerAtHole(10, 20, 1e6, cracks).lengthFactor(10, c)).isCloseTo(factor, within(1e-4));
    }

    @Test
    void edgeAndCentreCracks() {
        assertThat(new EdgeCrack(100).lengthFactor(50, 50)).isCloseTo(2.826375, within(1e-6));
        assertThat(new CentreCrack(100).lengthFactor(25, 25)).isCloseTo(Math.pow(2, 0.25), within(1e-9));
        assertThat(new SurfaceCrack(10, 100).lengthFactor(10, 25)).isCloseTo(Math.pow(2, 0.25), within(1e-9));
    }

    @Test
    void namesTheConditionsThatACrackBreaks() {
        assertThat(new CornerAtHole(10, 20, 100, 2).outsideRange(2, 2)).isEmpty();
        assertThat(new CornerAtHole(10, 20, 100, 2).outsideRange(2, 16))
                .containsExactly("0.2 ≤ a/c ≤ 2", "(r + c)/b < 0.5");
        assertThat(new CornerAtHole(30, 20, 100, 2).outsideRange(2, 2)).containsExactly("0.5 ≤ r/t ≤ 2");
        assertThat(new EdgeCrack(100).outsideRange(61, 61)).containsExactly("a/W ≤ 0.6");
    }
}
