package girderwatch.fatigue.crack;

import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CrackModel.Limits;
import girderwatch.fatigue.crack.GrowthLaw.Bs7910;
import girderwatch.fatigue.forecast.Spectrum;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrackGrowthTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Geometry WIDE = new CentreCrack(1e6);
    private static final Geometry HOLE = new CornerAtHole(10, 22, 120, 2);

    /** With K = S√(πa), N = 2 (1/√a₀ − 1/√a) / (C S³ π^1.5). */
    @Test
    void followsTheClosedFormOfParisLaw() {
        CrackModel model = model(WIDE, Bs7910.SIMPLIFIED, 0, false, Limits.ofSize(25));
        double cycles = 2 * (1 - 0.2) / (5.21e-13 * 1e6 * Math.pow(Math.PI, 1.5));
        assertThat(path(model, 1, Spectrum.of(0, 100, 1)).life()).isCloseTo(cycles, withinPercentage(0.05));
        CrackGrowth crack = new CrackGrowth(model, new CrackSize(1, 1));
        crack.accept(0, 100, cycles);
        assertThat(crack.length()).isCloseTo(25, withinPercentage(0.2));
    }

    @ParameterizedTest
    @CsvSource({
        // The range that counts, of a cycle between two stresses with a residual stress.
        "-100, 150, 0, false, 150",
        "-100, 150, 40, false, 190",
        "-100, 150, 120, false, 250",
        "-250, -10, 0, false, 0",
        "-250, -10, 0, true, 240"
    })
    void compressionClosesTheCrackExceptInAWeld(double min, double max, double residual, boolean weld, double range) {
        CrackGrowth crack =
                new CrackGrowth(model(WIDE, Bs7910.SIMPLIFIED, residual, weld, Limits.ofSize(25)), new CrackSize(1, 1));
        crack.accept(min, max, 1);
        assertThat(crack.length() - 1)
                .isCloseTo(5.21e-13 * Math.pow(range * Math.sqrt(Math.PI), 3), withinPercentage(1e-4));
    }

    /** BS 7910 tabulates the ΔK at which the stages meet. */
    @ParameterizedTest
    @CsvSource({
        "MEAN,0.1,363,3.98e-13,8.16",
        "MEAN,0.5,196,5.86e-13,5.1",
        "UPPER,0.1,315,6.77e-13,8.16",
        "UPPER,0.5,144,1.29e-12,5.1"
    })
    void twoStagesMeetWhereTheStandardSays(Bs7910 law, double ratio, double knee, double stageB, double exponentA) {
        double atKnee = stageB * Math.pow(knee, 2.88);
        assertThat(law.advance(2 * knee, ratio)).isCloseTo(atKnee * Math.pow(2, 2.88), withinPercentage(1e-6));
        assertThat(law.advance(knee / 2, ratio)).isCloseTo(atKnee / Math.pow(2, exponentA), withinPercentage(2));
    }

    @Test
    void thresholdSizeFollowsTheRatioAndTheWeld() {
        assertThat(threshold(WIDE, false, 0, 50)).isCloseTo(Math.pow(170.0 / 50, 2) / Math.PI, withinPercentage(0.001));
        assertThat(threshold(WIDE, false, 10, 50))
                .isCloseTo(Math.pow(127.2 / 40, 2) / Math.PI, withinPercentage(0.001));
        assertThat(threshold(WIDE, false, 200, 250))
                .isCloseTo(Math.pow(63.0 / 50, 2) / Math.PI, withinPercentage(0.001));
        assertThat(threshold(WIDE, true, 0, 50)).isCloseTo(Math.pow(63.0 / 50, 2) / Math.PI, withinPercentage(0.001));
        assertThat(threshold(HOLE, false, -50, -1)).isInfinite();
    }

    @Test
    void aSurfaceFlawUnderOneMillimetreHasTheLowThreshold() {
        CrackPath path = path(
                model(new SurfaceCrack(20, 400), Bs7910.SIMPLIFIED, 0, false, Limits.ofSize(10)),
                0.8,
                Spectrum.of(0, 80, 1));
        assertThat(path.end()).isNull();
        assertThat(path.last().depth()).isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void lifeEndsByFractureYieldOrSeverance() {
        Spectrum load = Spectrum.of(0, 100, 1);
        CrackPath brittle = path(model(WIDE, Bs7910.SIMPLIFIED, 0, false, new Limits(NEVER, 1000, NEVER)), 2, load);
        assertThat(brittle.end()).isEqualTo(EndOfLife.FRACTURE);
        assertThat(brittle.last().length()).isCloseTo(100 / Math.PI, withinPercentage(0.01));
        CrackPath soft = path(model(HOLE, Bs7910.SIMPLIFIED, 0, false, new Limits(NEVER, NEVER, 250)), 2, load);
        assertThat(soft.end()).isEqualTo(EndOfLife.YIELD);
        assertThat(soft.last().length()).isCloseTo((120 - 22 - 48) / 2.0, withinPercentage(0.01));
        CrackPath tough = path(model(HOLE, Bs7910.SIMPLIFIED, 0, false, Limits.ofSize(NEVER)), 2, load);
        assertThat(tough.end()).isEqualTo(EndOfLife.SEVERED);
        assertThat(tough.last()).isEqualTo(new CrackSize(10, 49));
    }

    /** The reference case of 14 ksi, under the largest cycle of the 315 kip cars. */
    @Test
    void strongClampingArrestsACrackAtAHole() {
        Geometry hole = new CornerAtHole(0.625 * INCH, 29.0 / 32 * INCH, 5 * INCH, 2);
        CrackModel model = model(hole, new GrowthLaw.Barsom(), -14 * KSI, false, Limits.ofSize(0.5 * INCH));
        CrackPath path = path(model, 0.09 * INCH, Spectrum.of(1.24 * KSI, (1.24 + 1.104 * 7.74) * KSI, 1));
        assertThat(path.life()).isInfinite();
        assertThat(path.last().depth() / INCH).isBetween(0.0945, 0.0955);
        assertThat(path.last().length() / INCH).isBetween(0.0895, 0.0905);
    }

    @Test
    void underTheThesisRuleEachTipFeelsOnlyItsOwnProfile() {
        ResidualStress barrier =
                new ResidualStress(List.of(new ResidualStress.Point(3, 0), new ResidualStress.Point(4, -900)));
        assertThat(List.of(barrier.at(1), barrier.at(3.5), barrier.at(9))).containsExactly(0.0, -450.0, -900.0);
        CrackModel model = new CrackModel(
                HOLE,
                new GrowthLaw.Barsom(),
                barrier,
                ResidualStress.NONE,
                false,
                Limits.ofSize(6),
                new IntensityMethod(IntensityMethod.Rule.TIP_STRESS, true, null));
        CrackSize last = path(model, 2, Spectrum.of(0, 100, 1)).last();
        assertThat(last.length()).isEqualTo(6);
        assertThat(last.depth()).isBetween(3.0, 3.5);
    }

    /** Mixed loads that straddle the threshold, on every geometry and law, through break-through to the end. */
    @Test
    void forecastAgreesWithCycleByCycleGrowth() {
        List<Geometry> geometries = List.of(
                HOLE,
                new ThroughAtHole(10, 22, 120, 1),
                new SurfaceCrack(8, 150),
                new EdgeCrack(100),
                new CentreCrack(100));
        Random random = new Random(5);
        for (Geometry geometry : geometries) {
            for (GrowthLaw law : List.of(new GrowthLaw.Barsom(), Bs7910.SIMPLIFIED, Bs7910.UPPER)) {
                double dead = 40 * random.nextDouble() - 10;
                double middle = 30 + 60 * random.nextDouble();
                Spectrum load = Spectrum.of(sink -> {
                    sink.accept(dead, dead + 170, 1);
                    sink.accept(dead + 10, dead + 10 + middle, 40);
                });
                CrackModel model = model(geometry, law, 0, false, Limits.ofSize(25));
                CrackGrowth crack = new CrackGrowth(model, new CrackSize(1.5, 1.5));
                int repeats = 0;
                for (; crack.end() == null; repeats++) {
                    load.forEach(crack);
                }
                assertThat(path(model, 1.5, load).life())
                        .as("%s, %s", geometry, law)
                        .isCloseTo(repeats, withinPercentage(0.3));
                CrackLife life = new CrackLife(model, 0, 1, load::forEach);
                assertThat(life.sample(new CrackSize(1.5, 1.5), 1, 1).life()).isCloseTo(repeats, withinPercentage(2));
            }
        }
    }

    private static double threshold(Geometry geometry, boolean weld, double min, double max) {
        CrackModel model = model(geometry, Bs7910.MEAN, 0, weld, Limits.OLD_STEEL);
        return new CrackLife(model, 0, 1, Spectrum.of(min, max, 1)::forEach).thresholdSize();
    }

    private static CrackPath path(CrackModel model, double size, Spectrum load) {
        return new CrackLife(model, 0, 1, load::forEach).from(new CrackSize(size, size));
    }

    private static CrackModel model(Geometry geometry, GrowthLaw law, double residual, boolean weld, Limits limits) {
        return new CrackModel(
                geometry, law, ResidualStress.uniform(residual), ResidualStress.uniform(residual), weld, limits);
    }
}
