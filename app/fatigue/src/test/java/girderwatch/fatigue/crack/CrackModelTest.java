package girderwatch.fatigue.crack;

import static girderwatch.fatigue.Refusals.assertRefused;
import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CrackModel.Limits;
import girderwatch.fatigue.crack.GrowthLaw.Barsom;
import girderwatch.fatigue.crack.GrowthLaw.Paris;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One cycle or one peak at a time, against the published equations and check values. */
class CrackModelTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Geometry WIDE = new CentreCrack(1e9);

    /** At a = 2 and c = 4, F is 2.86528 at the depth tip and 1.48918 at the length tip. */
    private static final Geometry HOLE = new CornerAtHole(10, 20, 100, 2);

    private static final CrackSize SIZE = new CrackSize(2, 4);
    private static final double ROOT = Math.sqrt(2 * Math.PI / (1 + 1.464 * Math.pow(0.5, 1.65)));

    @Test
    void eachTipAdvancesByItsOwnFactorAndAResidualStressThatIsNotMagnified() {
        CrackGrowth crack = new CrackGrowth(model(-60, -30, Limits.OLD_STEEL), SIZE);
        crack.accept(10, 150, 0.5);
        assertThat(crack.depth() - 2).isCloseTo(barsom((2.86528 * 150 - 60) * ROOT) / 2, withinPercentage(0.01));
        assertThat(crack.length() - 4).isCloseTo(barsom((1.48918 * 150 - 30) * ROOT) / 2, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0, 5.5", "0.09, 5.5", "0.1, 5.856", "0.5, 3.68", "1, 0.96"})
    void barsomsThresholdFollowsTheRatio(double ratio, double ksiRootInch) {
        assertThat(new Barsom().threshold(ratio, false)).isCloseTo(ksiRootInch * KSI * Math.sqrt(INCH), within(1e-9));
    }

    @Test
    void parisLawTakesAnyExponent() {
        assertThat(new Paris(1e-12, 3, 70).advance(100, 0)).isCloseTo(1e-6, withinPercentage(1e-9));
        assertThat(new Paris(1e-12, 2.5, 70).advance(100, 0)).isCloseTo(1e-7, withinPercentage(1e-9));
        assertThat(new Paris(1e-12, 3, 70).threshold(0.5, true)).isEqualTo(70);
    }

    @ParameterizedTest
    @CsvSource({"50, 0, 2.86528, 50", "0, 300, 1.48918, 300"})
    void whicheverTipFirstReachesTheToughnessBreaksThePlate(
            double atDepth, double atLength, double factor, double residual) {
        CrackModel model = model(atDepth, atLength, new Limits(NEVER, 1000, 900));
        double critical = (1000 / ROOT - residual) / factor;
        assertThat(model.criticalStress(SIZE)).isCloseTo(critical, withinPercentage(0.001));
        CrackGrowth crack = new CrackGrowth(model, SIZE);
        crack.peak(0.999 * critical);
        assertThat(crack.end()).isNull();
        assertThat(crack.criticalStress()).isCloseTo(critical, withinPercentage(0.001));
        crack.peak(1.001 * critical);
        crack.peak(0);
        assertThat(crack.end()).isEqualTo(EndOfLife.FRACTURE);
        assertThat(crack.criticalStress()).isInfinite();
    }

    /** Two through cracks of 10 mm have F = 1.4513 in a wide plate. */
    @Test
    void aTipThatHasLeftThePlateBreaksNothing() {
        CrackModel model = new CrackModel(new CornerAtHole(10, 20, 1e6, 2), new Limits(NEVER, 1000, NEVER));
        CrackGrowth crack = new CrackGrowth(model, new CrackSize(9.999, 10));

        crack.accept(0, 100, 20);

        assertThat(crack.depth()).isEqualTo(10);
        assertThat(crack.criticalStress()).isCloseTo(1000 / (1.4513 * Math.sqrt(10 * Math.PI)), withinPercentage(0.05));
    }

    @Test
    void theNetSectionYieldsAtExactlyItsStrength() {
        CrackModel model =
                new CrackModel(new EdgeCrack(100), Limits.OLD_STEEL).withLimits(new Limits(NEVER, NEVER, 200));
        CrackGrowth crack = new CrackGrowth(model, new CrackSize(25, 25));
        crack.peak(150);
        assertThat(crack.end()).isEqualTo(EndOfLife.YIELD);
    }

    @Test
    void aCopyAndARestoredCrackGoOnAsTheOriginalDoes() {
        CrackModel model = model(0, 0, Limits.OLD_STEEL);
        CrackGrowth original = new CrackGrowth(model, SIZE);
        original.accept(0, 100, 20_001);
        CrackGrowth copy = new CrackGrowth(model, new CrackSize(1, 1));
        CrackGrowth restored = new CrackGrowth(model, new CrackSize(1, 1));
        copy.copyFrom(original);
        restored.restore(original.state());
        List.of(original, copy, restored).forEach(crack -> crack.accept(0, 100, 1000));
        assertThat(List.of(copy.state(), restored.state())).containsOnly(original.state());
        assertThat(copy.state().size()).isEqualTo(new CrackSize(original.depth(), original.length()));
    }

    @Test
    void aRowOfManyCyclesGrowsACrackAsTheyDoOneByOne() {
        CrackModel model = model(0, 0, Limits.OLD_STEEL);
        CrackGrowth atOnce = new CrackGrowth(model, SIZE);
        CrackGrowth singly = new CrackGrowth(model, SIZE);
        int cycles = 0;
        for (; singly.length() < 15; cycles++) {
            singly.accept(0, 150, 1);
        }
        atOnce.accept(0, 150, cycles);
        assertThat(atOnce.depth()).isEqualTo(10);
        assertThat(atOnce.length()).isCloseTo(singly.length(), withinPercentage(0.1));
    }

    /** The threshold size is (ΔK_th / ΔS)² / π, and the life goes as ΔS⁻³. */
    @ParameterizedTest
    @CsvSource({"2, 5, 55", "-2, -55, -5"})
    void aForecastScalesTheLoadAndASampleTheThresholdToo(double factor, double min, double max) {
        CrackModel model = new CrackModel(
                WIDE, new Paris(5e-13, 3, 170), ResidualStress.NONE, ResidualStress.NONE, false, Limits.ofSize(25));
        CrackLife life = new CrackLife(model, 20, factor, sink -> {
            sink.accept(0, 1, 1e9);
            sink.accept(0, 900, 0);
            sink.accept(min, max, 1);
        });
        CrackSize start = new CrackSize(1, 1);
        double cycles = 2 * 0.8 / (5e-13 * 1e6 * Math.pow(Math.PI, 1.5));
        assertThat(life.peak()).isEqualTo(130);
        assertThat(life.thresholdSize()).isCloseTo(1.7 * 1.7 / Math.PI, withinPercentage(0.001));
        assertThat(life.from(start).at(cycles * 5 / 8).length()).isCloseTo(4, withinPercentage(0.1));
        assertThat(life.from(start).at(cycles * 5 / 8).depth()).isCloseTo(4, withinPercentage(0.1));
        assertThat(life.sample(start, 2, 2).life()).isCloseTo(cycles / 8, withinPercentage(2));
        assertThat(life.sample(start, 1.05, 1).life()).isInfinite();
        assertThat(life.sample(new CrackSize(0.25, 0.25), 0.5, 1).life())
                .isCloseTo(cycles * 1.8 / 0.8, withinPercentage(2));
    }

    @Test
    void thePeakIsThatOfTheCyclesOrElseTheOffset() {
        CrackModel model = model(0, 0, Limits.OLD_STEEL);
        assertThat(new CrackLife(model, 20, 1, sink -> sink.accept(-50, -5, 1)).peak())
                .isEqualTo(15);
        assertThat(new CrackLife(model, 20, 1, sink -> {}).peak()).isEqualTo(20);
    }

    /** NaN fails every comparison with a threshold, so it would pass for a crack that never grows. */
    @Test
    void impossibleInputIsRefused() {
        CrackModel model = model(0, 0, Limits.OLD_STEEL);
        ResidualStress.Point point = new ResidualStress.Point(1, 0);
        CrackLife idle = new CrackLife(model, 0, 1, sink -> {});
        assertRefused(
                "finite",
                () -> ResidualStress.uniform(Double.NaN),
                () -> new ResidualStress.Point(Double.NaN, 0),
                () -> new CrackLife(model, Double.NaN, 1, sink -> {}));
        assertRefused(
                "not a cycle",
                () -> new CrackGrowth(model, SIZE).accept(100, 0, 1),
                () -> new CrackLife(model, 0, 1, sink -> sink.accept(0, Double.NaN, 1)));
        assertRefused("factor", () -> idle.sample(SIZE, Double.NaN, 1), () -> idle.sample(SIZE, 1, 0));
        assertRefused("profile", () -> new ResidualStress(List.of()), () -> new ResidualStress(List.of(point, point)));
        assertRefused(
                "above zero",
                () -> new CrackSize(0, 1),
                () -> new CrackSize(1, 0),
                () -> Limits.ofSize(0),
                () -> new Limits(1, 0, 1),
                () -> new Limits(1, 1, 0));
        assertRefused("Paris", () -> new Paris(0, 3, 0), () -> new Paris(1e-12, 0.5, 0), () -> new Paris(1e-12, 3, -1));
    }

    @Test
    void aProfileAndAPathRunStraightBetweenTheirPoints() {
        ResidualStress profile = new ResidualStress(List.of(
                new ResidualStress.Point(1, -40), new ResidualStress.Point(5, 40), new ResidualStress.Point(7, 10)));
        assertThat(Stream.of(0.0, 2.0, 5.0, 6.0, 8.0).map(profile::at)).containsExactly(-40.0, -20.0, 40.0, 25.0, 10.0);
        CrackSize last = new CrackSize(7, 14);
        CrackPath path = new CrackPath(
                List.of(
                        new CrackPath.Step(0, SIZE),
                        new CrackPath.Step(10, new CrackSize(3, 6)),
                        new CrackPath.Step(14, last)),
                null);
        assertThat(Stream.of(-1.0, 11.0, 99.0).map(path::at)).containsExactly(SIZE, new CrackSize(4, 8), last);
    }

    private static double barsom(double range) {
        return INCH * 3.6e-10 * Math.pow(range / KSI / Math.sqrt(INCH), 3);
    }

    private static CrackModel model(double atDepth, double atLength, Limits limits) {
        return new CrackModel(
                HOLE, new Barsom(), ResidualStress.uniform(atDepth), ResidualStress.uniform(atLength), false, limits);
    }
}
