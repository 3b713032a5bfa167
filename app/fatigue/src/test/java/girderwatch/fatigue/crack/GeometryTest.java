package girderwatch.fatigue.crack;

import static girderwatch.fatigue.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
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

    /** With b = 50, r = 10 and c = 10, the two secants are of π/10, and of π·40/200 or π·30/180. */
    @Test
    void aNarrowPlateMagnifiesAThroughCrackAtAHole() {
        for (int cracks = 1; cracks <= 2; cracks++) {
            double secants = 1 / Math.cos(Math.PI / 10) / Math.cos(Math.PI / (cracks == 2 ? 5 : 6));
            double factor = (cracks == 2 ? 1.4513 : 1.3651) * Math.sqrt(secants);
            assertThat(new ThroughAtHole(10, 20, 100, cracks).lengthFactor(10, 10))
                    .isCloseTo(factor, within(1e-4));
            assertThat(new CornerAtHole(10, 20, 100, cracks).lengthFactor(10, 10))
                    .isCloseTo(factor, within(1e-4));
        }
    }

    /** Each plate has a section of 1000 mm². */
    @Test
    void theNetSectionLosesTheHoleAndTheCracksArea() {
        assertThat(new double[] {
                    new CornerAtHole(10, 20, 100, 2).netShare(4, 6),
                    new CornerAtHole(10, 20, 100, 1).netShare(10, 6),
                    new ThroughAtHole(10, 20, 100, 2).netShare(10, 6),
                    new SurfaceCrack(10, 100).netShare(4, 6),
                    new SurfaceCrack(10, 100).netShare(10, 6),
                    new EdgeCrack(100).netShare(6, 6),
                    new CentreCrack(100).netShare(6, 6)
                })
                .containsExactly(
                        new double[] {0.8 - 0.012 * Math.PI, 0.74, 0.68, 1 - 0.012 * Math.PI, 0.88, 0.94, 0.88},
                        within(1e-12));
    }

    @Test
    void aCrackIsNoLargerThanItsPlate() {
        List<Geometry> plates = List.of(
                new CornerAtHole(10, 20, 100, 2),
                new ThroughAtHole(10, 20, 100, 1),
                new SurfaceCrack(10, 100),
                new EdgeCrack(100),
                new CentreCrack(100));
        assertThat(plates)
                .extracting(Geometry::name)
                .containsExactly("corner-at-hole", "through-at-hole", "surface", "edge", "centre");
        assertThat(plates)
                .extracting(plate -> plate.fit(500, 500).length())
                .containsExactly(40.0, 40.0, 50.0, 100.0, 50.0);
        assertThat(plates)
                .extracting(plate -> plate.fit(500, 500).depth())
                .containsExactly(10.0, 10.0, 10.0, 100.0, 50.0);
        assertThat(plates).extracting(plate -> plate.fit(5, 3).depth()).containsExactly(5.0, 10.0, 5.0, 3.0, 3.0);
        assertThat(plates).extracting(plate -> plate.extent(5, 3)).containsExactly(5.0, 3.0, 5.0, 3.0, 3.0);
    }

    @Test
    void eachFormulaHoldsUpToTheEdgeOfItsRange() {
        assertThat(new CornerAtHole(20, 20, 200, 2).outsideRange(2, 10)).isEmpty();
        assertThat(new CornerAtHole(5, 20, 200, 2).outsideRange(4, 2)).isEmpty();
        assertThat(new CornerAtHole(4.9, 20, 200, 2).outsideRange(4.1, 2)).hasSize(2);
        assertThat(new ThroughAtHole(10, 20, 100, 2).outsideRange(10, 14.9)).isEmpty();
        assertThat(new ThroughAtHole(10, 20, 100, 2).outsideRange(10, 15)).hasSize(1);
        assertThat(new EdgeCrack(100).outsideRange(60, 60)).isEmpty();
        SurfaceCrack surface = new SurfaceCrack(10, 100);
        assertThat(surface.outsideRange(8, 4)).isEmpty();
        assertThat(surface.outsideRange(8, 3.9)).containsExactly("a/c ≤ 2");
        assertThat(surface.outsideRange(8, 25)).containsExactly("c/b < 0.5");
        assertThat(surface.outsideRange(10, 40)).isEmpty();
        assertThat(surface.outsideRange(10, 41)).containsExactly("2a/W ≤ 0.8");
    }

    @Test
    void platesThatCannotExistAreRefused() {
        assertRefused(
                "width",
                () -> new EdgeCrack(0),
                () -> new CentreCrack(-1),
                () -> new SurfaceCrack(10, Double.NaN),
                () -> new CornerAtHole(10, 20, Double.NaN, 1));
        assertRefused("thickness", () -> new SurfaceCrack(0, 100), () -> new ThroughAtHole(0, 20, 100, 1));
        assertRefused("hole-diameter", () -> new CornerAtHole(10, 0, 100, 1), () -> new CornerAtHole(10, 100, 100, 1));
        assertRefused("1 crack or 2", () -> new CornerAtHole(10, 20, 100, 3));
    }
}
