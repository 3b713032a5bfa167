package girderwatch.fatigue.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.design.Girder.Angle;
import girderwatch.fatigue.design.Girder.Holes;
import girderwatch.fatigue.design.Girder.Loss;
import girderwatch.fatigue.design.Girder.OutstandingRow;
import girderwatch.fatigue.design.Girder.Plate;
import girderwatch.fatigue.design.Girder.Section;
import girderwatch.fatigue.design.RivetHole.Seating;
import girderwatch.fatigue.design.RivetLine.Rivet;
import girderwatch.fatigue.design.SimpleSpan.Load;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RivetsTest {
    private static final Seating LOOSE = new Seating(1, 0.67, 0, 0);
    private static final Plate WEB = new Plate(1000, 18);
    private static final Angle ANGLE = new Angle(152, 152, 11);
    private static final Girder THESIS = new Girder(WEB, ANGLE, List.of(), new Holes(22, 200, List.of(76.0), null));
    private static final SimpleSpan BENDING =
            new SimpleSpan(5800, List.of(new Load(1900, 250e3), new Load(3900, 250e3)), 0);

    @Test
    void thePeakAtAHoleMatchesTheCheckValues() {
        RivetHole hole = new RivetHole(22, 110, 11, 55);
        assertThat(hole.peak(30e3, 80, LOOSE).total()).isCloseTo(281.5, within(0.05));
        assertThat(hole.peak(-30e3, 80, new Seating(1, 0.67, 0.3, 40e3)).total())
                .isCloseTo(267.7, within(0.05));
        assertThat(hole.peak(10e3, 80, new Seating(1, 0.67, 0.3, 40e3)).bearing())
                .isZero();
        assertThat(new RivetHole(22, 200, 11, 22).openFactor()).isCloseTo(3.697, within(0.001));
        assertThat(hole.warnings()).isEmpty();
    }

    /** Gremmen also gives K_td, the same peak over the net-section stress ΔP/((H − d) t). */
    @ParameterizedTest
    @CsvSource({"0.2", "0.3", "0.4", "0.5", "0.6"})
    void bothPinFactorsGiveTheSamePeak(double x) {
        RivetHole hole = new RivetHole(100 * x, 100, 10, 50);
        double onNetStress = 12.882 - 52.714 * x + 89.762 * x * x - 51.667 * x * x * x;

        assertThat(onNetStress / (1 - x)).isCloseTo(hole.bearingFactor() / x, withinPercentage(7));
    }

    @Test
    void aHoleOutsideTheFormulasRangesIsNamed() {
        assertThat(String.join("\n", new RivetHole(22, 200, 11, 15).warnings()))
                .contains("0.15 to 0.75", "is 0.11", "up to 0.5", "is 0.7333");
        assertThat(new RivetHole(76, 100, 11, 50).warnings()).hasSize(1);
        assertThat(new RivetHole(75, 100, 11, 50).warnings()).isEmpty();
        assertThat(new RivetHole(15, 100, 11, 15).warnings()).isEmpty();
    }

    @Test
    void rivetForcesMatchTheCheckValuesAndTheThesisFiniteElements() {
        List<Rivet> rivets = line(THESIS, BENDING, 100, 300e3);
        double[] outward = IntStream.range(14, 29)
                .mapToDouble(i -> -rivets.get(i).force() / 1000)
                .toArray();
        double[] expected = {0, 0.77, 1.72, 3.10, 5.2, 8.7, 12.1, 14.2};
        for (int i = 0; i < expected.length; i++) {
            assertThat(outward[i]).isCloseTo(expected[i], within(0.01 * expected[i] + 1e-9));
        }
        assertThat(outward[14]).isCloseTo(17.3, withinPercentage(1));
        double[] table = {0.28, 0.27, 0.87, 2.33, 4.87, 9.25, 11.27, 14.41, 15.89, 16.25, 15.86, 15.35, 15.86};
        double squares = IntStream.range(0, 13)
                .mapToDouble(i -> Math.pow(outward[i] - table[i], 2))
                .sum();
        assertThat(Math.sqrt(squares / 13)).isLessThan(0.9);
    }

    @Test
    void stiffRivetsCarryTheShearFlow() {
        Girder covered = new Girder(
                WEB, ANGLE, List.of(new Plate(350, 12)), new Holes(22, 100, List.of(76.0), new OutstandingRow(80, 0)));
        List<Rivet> rivets = line(covered, new SimpleSpan(8000, List.of(), 50), 50, 1e14);
        double firstMoment = 350 * 12 * 506 + 2 * (152 * 11 * 494.5 + 141 * 11 * 418.5);
        double secondMoment = covered.gross(Loss.NONE).secondMoment();
        for (Rivet rivet : rivets.subList(2, rivets.size() - 2)) {
            double perPlane = 50 * (4000 - rivet.at()) * firstMoment * 100 / secondMoment / 2;
            assertThat(rivet.shearFlow()).isCloseTo(perPlane, within(1e-6));
            assertThat(rivet.force()).isCloseTo(perPlane, within(0.1));
            double moment = 25 * rivet.at() * (8000 - rivet.at());
            assertThat(rivet.grossStress()).isCloseTo(moment * (500 - 76 + 11) / secondMoment, within(1e-9));
        }
    }

    @Test
    void theSectionIsThatOfItsOutlineLessItsHoles() {
        double gross = (322 * Math.pow(1000, 3) - 282 * Math.pow(978, 3) - 22 * Math.pow(696, 3)) / 12;
        assertThat(THESIS.gross(Loss.NONE).secondMoment()).isCloseTo(gross, withinPercentage(1e-9));
        Section net = THESIS.net(Loss.NONE);
        assertThat(net.area()).isCloseTo(18_000 + 4 * 3223 - 2 * 22 * 40, within(1e-6));
        assertThat(net.modulus())
                .isCloseTo((gross - 2 * 22 * 40 * (424 * 424 + 22 * 22 / 12.0)) / 500, withinPercentage(1e-9));
    }

    /** Rows 60 mm apart: the second hole counts for 22 − s²/240 mm, and not at all past s = 72.7 mm. */
    @ParameterizedTest
    @CsvSource({"30, 40.25", "60, 29", "100, 22"})
    void staggeredHolesFollowTheChainRule(double pitch, double widthLost) {
        Girder girder = new Girder(WEB, ANGLE, List.of(), new Holes(22, pitch, List.of(55.0, 115.0), null));
        assertThat(girder.gross(Loss.NONE).area() - girder.net(Loss.NONE).area())
                .isCloseTo(2 * 40 * widthLost, within(1e-6));
    }

    /** Around the heel the rows are 76 + 80 − 11 = 145 mm apart. */
    @Test
    void aChainRunsAroundTheHeelOfAnAngle() {
        Girder girder = new Girder(
                WEB, ANGLE, List.of(new Plate(350, 12)), new Holes(22, 116, List.of(76.0), new OutstandingRow(80, 58)));
        double flange = 2 * 11 * (44 - 58.0 * 58 / (4 * 145)) + 18 * 22 + 2 * 22 * 12;
        assertThat(girder.gross(Loss.NONE).area() - girder.net(Loss.NONE).area())
                .isCloseTo(2 * flange, within(1e-6));
    }

    @Test
    void corrosionRaisesTheNeutralAxisAndTheStressButLeavesTheForces() {
        Loss loss = new Loss(0, 3, 0);
        double area = 30_892 - 2 * 3 * 293;
        assertThat(THESIS.gross(loss).area()).isCloseTo(area, within(1e-6));
        assertThat(THESIS.gross(loss).centroid())
                .isCloseTo((30_892 * 500 - 2 * 3 * (152 * 5.5 + 141 * 81.5)) / area, within(1e-6));
        RivetLine line = RivetLine.of(
                THESIS, BENDING, new RivetLine.Riveting(100, 300e3, 210e3, LOOSE), at -> at == 4100 ? loss : Loss.NONE);
        assertThat(line.governing().at()).isEqualTo(4100);
        assertThat(line.governing().force()).isCloseTo(-line.rivets().get(8).force(), within(1e-6));
    }

    @Test
    void aPartialPenetrationWeldMatchesSchneider() {
        PartialWeld weld = new PartialWeld(16, 11, 2);
        assertThat(weld.throatFactor()).isCloseTo(3.2, within(1e-9));
        assertThat(weld.concentration()).isCloseTo(5.436, within(0.0005));
        assertThat(weld.factor()).isCloseTo(3.2 * 5.436, within(0.002));
        assertThat(weld.warnings()).isEmpty();
        assertThat(new PartialWeld(16, 2, 4).warnings())
                .singleElement()
                .asString()
                .endsWith("0.5");
    }

    @Test
    void theHolesConditionScalesThePeakAndAnIdleRivetAddsNothing() {
        RivetHole hole = new RivetHole(22, 110, 11, 55);
        assertThat(hole.peak(30e3, 80, new Seating(1.2, 0.67, 0, 0)).total()).isCloseTo(1.2 * 281.5, within(0.06));
        assertThat(hole.peak(0, 80, new Seating(1, 1, 0, 0)).total()).isCloseTo(80 * 2.51904 / 0.8, within(1e-9));
    }

    /** Between the loads, M = 250 kN × 1900 mm. The holes' lower edges are 44 and 104 mm above the bottom face. */
    @Test
    void rivetsInTwoRowsTakeTurnsEachWithItsOwnStressAndEdge() {
        Girder girder = new Girder(WEB, ANGLE, List.of(), new Holes(22, 200, List.of(55.0, 115.0), null));
        double secondMoment = (322 * Math.pow(1000, 3) - 282 * Math.pow(978, 3) - 22 * Math.pow(696, 3)) / 12;
        RivetLine line = RivetLine.of(
                girder,
                BENDING,
                new RivetLine.Riveting(100, 300e3, 210e3, LOOSE),
                at -> new Loss(0, at > 3000 ? 3 : 0, 0));
        List<Rivet> rivets = line.rivets();
        assertThat(rivets).hasSize(29);
        assertThat(rivets.get(14).number()).isEqualTo(15);
        assertThat(rivets.get(14).grossStress()).isCloseTo(475e6 * 456 / secondMoment, within(1e-9));
        assertThat(rivets.get(13).grossStress()).isCloseTo(475e6 * 396 / secondMoment, within(1e-9));
        Rivet thinned = rivets.get(21);
        assertThat(thinned.peak())
                .isEqualTo(new RivetHole(22, 152, 8, 37).peak(thinned.force(), thinned.grossStress(), LOOSE));
        assertThat(line.warnings()).singleElement().asString().endsWith("0.1447");
    }

    @Test
    void ofTwoEqualRivetsTheLeftGoverns() {
        RivetLine line =
                RivetLine.of(THESIS, BENDING, new RivetLine.Riveting(100, 300e3, 210e3, LOOSE), at -> Loss.NONE);
        assertThat(line.governing().at()).isLessThan(2900);
        assertThat(line.rivets())
                .allMatch(
                        rivet -> rivet.peak().total() < line.governing().peak().total() + 1e-6);
    }

    /** The outer cover loses 4 mm about its middle plane, which is 5 mm up; the web loses 2 mm about its own, at 522. */
    @Test
    void coversStackOutwardAndOnlyTheOutermostAtTheBottomCorrodes() {
        Girder girder = new Girder(
                WEB,
                ANGLE,
                List.of(new Plate(350, 12), new Plate(300, 10)),
                new Holes(22, 100, List.of(76.0), new OutstandingRow(80, 0)));
        double area = 30_892 + 2 * (4200 + 3000);
        double covers = 4200 * (506 * 506 + 12.0) + 3000 * (517 * 517 + 100 / 12.0);
        assertThat(girder.depth()).isEqualTo(1044);
        assertThat(girder.gross(Loss.NONE).secondMoment())
                .isCloseTo(THESIS.gross(Loss.NONE).secondMoment() + 2 * covers, withinPercentage(1e-9));
        Loss loss = new Loss(2, 0, 4);
        Section corroded = girder.gross(loss);
        assertThat(corroded.area()).isCloseTo(area - 2000 - 1200, within(1e-6));
        assertThat(corroded.centroid()).isCloseTo(((area - 2000) * 522 - 1200 * 5) / (area - 3200), within(1e-9));
        assertThat(corroded.area() - girder.net(loss).area())
                .isCloseTo(22 * (2 * (16 + 4 * 11) + 2 * (22 + 18)), within(1e-6));
        double through = 22 * 40 * (424 * 424 + 484 / 12.0)
                + 44 * (11 * (494.5 * 494.5 + 121 / 12.0) + 12 * (506 * 506 + 12.0) + 10 * (517 * 517 + 100 / 12.0));
        assertThat(girder.gross(Loss.NONE).secondMoment()
                        - girder.net(Loss.NONE).secondMoment())
                .isCloseTo(2 * through, withinPercentage(1e-9));
    }

    private static List<Rivet> line(Girder girder, SimpleSpan span, double first, double stiffness) {
        return RivetLine.of(girder, span, new RivetLine.Riveting(first, stiffness, 210e3, LOOSE), at -> Loss.NONE)
                .rivets();
    }
}
