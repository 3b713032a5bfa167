package girderwatch.fatigue.design;

import static girderwatch.fatigue.Refusals.assertRefused;

import girderwatch.fatigue.design.Clamping.Driving;
import girderwatch.fatigue.design.Clamping.Joint;
import girderwatch.fatigue.design.Girder.Angle;
import girderwatch.fatigue.design.Girder.Holes;
import girderwatch.fatigue.design.Girder.Loss;
import girderwatch.fatigue.design.Girder.OutstandingRow;
import girderwatch.fatigue.design.Girder.Plate;
import girderwatch.fatigue.design.RivetHole.Seating;
import girderwatch.fatigue.design.RivetLine.Riveting;
import girderwatch.fatigue.design.SimpleSpan.Load;
import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.fatigue.design.Strengthening.Cycle;
import girderwatch.fatigue.sn.StressRatioLimit;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What cannot be built, or loaded, is refused with its cause. */
class DesignInputTest {
    private static final Plate WEB = new Plate(1000, 18);
    private static final Angle ANGLE = new Angle(152, 152, 11);
    private static final Seating LOOSE = new Seating(1, 0.67, 0, 0);

    @Test
    void partsAndHoles() {
        assertRefused(
                "thick",
                () -> new Plate(100, 0),
                () -> new Plate(10, 10),
                () -> new Angle(100, 100, 0),
                () -> new Angle(100, 10, 10));
        assertRefused(
                "above zero",
                () -> new Holes(0, 100, List.of(76.0), null),
                () -> new Holes(22, 0, List.of(76.0), null));
        assertRefused(
                "nearer to the heel",
                () -> new Holes(22, 100, List.of(), null),
                () -> new Holes(22, 100, List.of(76.0, 76.0), null));
        assertRefused(
                "overlap",
                () -> new Holes(22, 22, List.of(76.0), null),
                () -> new Holes(22, 15, List.of(60.0, 75.0), null),
                () -> new Holes(22, 11, List.of(40.0, 100.0), null));
        assertRefused(
                "stagger",
                () -> new OutstandingRow(80, -1),
                () -> new Holes(22, 100, List.of(76.0), new OutstandingRow(80, 51)));
    }

    @Test
    void girders() {
        OutstandingRow row = new OutstandingRow(80, 0);
        assertRefused(
                "too low",
                () -> new Girder(new Plate(303, 18), ANGLE, List.of(), new Holes(22, 100, List.of(76.0), null)));
        assertRefused("a row's holes", () -> girder(21.9, null), () -> girder(141, null));
        assertRefused(
                "outstanding row's holes",
                () -> girder(76, new OutstandingRow(21.9, 0)),
                () -> girder(76, new OutstandingRow(141, 0)));
        assertRefused("need a row", () -> girder(76, null, new Plate(350, 12)));
        assertRefused("too narrow", () -> girder(76, row, new Plate(200, 12)));
        Girder covered = girder(22, row, new Plate(201, 12));
        assertRefused(
                "lose",
                () -> covered.net(new Loss(18, 0, 0)),
                () -> covered.net(new Loss(0, 11, 0)),
                () -> covered.net(new Loss(0, 0, 12.1)));
        assertRefused("no cover plate", () -> girder(76, null).net(new Loss(0, 0, 1)));
        assertRefused("negative", () -> new Loss(0, -1, 0));
    }

    @Test
    void spansAndRivets() {
        assertRefused(
                "span", () -> new SimpleSpan(0, List.of(), 0), () -> new SimpleSpan(10, List.of(new Load(11, 1)), 0));
        assertRefused(
                "load", () -> new SimpleSpan(10, List.of(), -1), () -> new SimpleSpan(10, List.of(new Load(5, 0)), 0));
        assertRefused(
                "must",
                () -> new Riveting(-1, 1, 1, LOOSE),
                () -> new Riveting(0, 0, 1, LOOSE),
                () -> new Riveting(0, 1, 0, LOOSE));
        assertRefused(
                "from 3 to",
                () -> RivetLine.of(
                        girder(76, null),
                        new SimpleSpan(199, List.of(), 1),
                        new Riveting(0, 1, 1, LOOSE),
                        at -> Loss.NONE));
        assertRefused(
                "must",
                () -> new Seating(0, 1, 0, 0),
                () -> new Seating(1, 0, 0, 0),
                () -> new Seating(1, 1, 1.1, 0),
                () -> new Seating(1, 1, 0, -1));
        assertRefused(
                "above zero",
                () -> new RivetHole(0, 100, 10, 50),
                () -> new RivetHole(22, 0, 10, 50),
                () -> new RivetHole(22, 100, 0, 50));
        assertRefused("edge", () -> new RivetHole(22, 100, 10, 11), () -> new RivetHole(22, 100, 10, 51));
        RivetHole hole = new RivetHole(22, 100, 10, 50);
        assertRefused("finite", () -> hole.peak(Double.NaN, 80, LOOSE), () -> hole.peak(0, Double.NaN, LOOSE));
        assertRefused(
                "above zero",
                () -> new PartialWeld(0, 1, 1),
                () -> new PartialWeld(16, 0, 1),
                () -> new PartialWeld(16, 1, 0));
        assertRefused("no weld is left", () -> new PartialWeld(16, 16, 1));
    }

    @Test
    void remedies() {
        List<Cycle> cycles = List.of(new Cycle(0, 100));
        Strengthening remedy = new Strengthening(cycles, StressRatioLimit.LOWER_BOUND, 0);
        assertRefused("minimum", () -> new Cycle(2, 1));
        assertRefused("no cycles", () -> new Strengthening(List.of(), remedy.limit(), 0));
        assertRefused("finite", () -> new Strengthening(cycles, remedy.limit(), Double.NaN));
        assertRefused("above zero", () -> remedy.prestress(0, 1, 1), () -> remedy.prestress(1, 0, 1));
        assertRefused("other side", () -> remedy.prestress(1024, 4, -256));
        assertRefused(
                "above zero",
                () -> new NotchFactor(0, 20, 100, 4, false),
                () -> new NotchFactor(400, 0, 100, 4, false));
        assertRefused("width", () -> new NotchFactor(400, 20, 20, 4, false));
        assertRefused("one rivet", () -> new NotchFactor(400, 20, 100, 0, false));
        assertRefused("at most 1", () -> CodeLimit.EN_1993.range(2));
    }

    @Test
    void joints() {
        assertRefused(
                "above zero",
                () -> new Joint(12, 0, 20, 36, 10, 100, 200e3, 0.3, 250),
                () -> new Joint(12, 19, 20, 36, 10, 100, 0, 0.3, 250));
        assertRefused("as wide as the shank", () -> new Joint(12, 21, 20, 36, 10, 100, 200e3, 0.3, 250));
        assertRefused("as wide as the hole", () -> new Joint(12, 19, 20, 21, 10, 100, 200e3, 0.3, 250));
        assertRefused("head's height", () -> new Joint(12, 19, 20, 36, 19, 100, 200e3, 0.3, 250));
        assertRefused("outer diameter", () -> new Joint(12, 19, 20, 36, 10, 39, 200e3, 0.3, 250));
        assertRefused("each plate", () -> new Joint(101, 19, 20, 36, 10, 100, 200e3, 0.3, 250));
        assertRefused("Poisson", () -> new Joint(12, 19, 20, 36, 10, 100, 200e3, 0.5, 250));
        assertRefused("yield stress", () -> new Joint(12, 19, 20, 36, 10, 100, 200e3, 0.3, 2500));
        Joint joint = new Joint(12, 20, 20, 36, 18, 100, 200e3, 0, 250);
        assertRefused("clamping stress", () -> Clamping.elastic(joint, 0, 1));
        assertRefused("fineness", () -> Clamping.elastic(joint, 80, 0), () -> Clamping.elastic(joint, 80, 5));
        assertRefused("ambient temperature", () -> new Driving(1000, 101, 250, 0.3, 1));
        assertRefused("rivet's temperature", () -> new Driving(29, 20, 250, 0.3, 1));
        assertRefused("friction", () -> new Driving(1000, 20, 250, 1.1, 1));
        assertRefused("heat transfer", () -> new Driving(1000, 20, 250, 0.3, -1));
        assertRefused("rivet's yield", () -> Clamping.cooled(joint, new Driving(40, 20, 1, 0.3, 1), 1, hottest -> {}));
    }

    @Test
    void fits() {
        List<Specimen> two = List.of(new Specimen(100, 1e6, false), new Specimen(100, 2e6, false));
        SnFit fit = SnFit.fixedSlope(two, 3);
        assertRefused(
                "above zero",
                () -> new Specimen(0, 1, false),
                () -> new Specimen(1, 0, false),
                () -> SnFit.fixedSlope(two, 0),
                () -> fit.strength(0, 2));
        assertRefused("at least 2 tests that failed, and there is 1", () -> SnFit.fixedSlope(two.subList(0, 1), 3));
        assertRefused("survival", () -> fit.toleranceDeviations(0.5, 0.75), () -> fit.toleranceDeviations(1, 0.75));
        assertRefused("confidence", () -> fit.toleranceDeviations(0.95, 0.4), () -> fit.toleranceDeviations(0.95, 1));
    }

    private static Girder girder(double row, OutstandingRow outstanding, Plate... covers) {
        return new Girder(WEB, ANGLE, List.of(covers), new Holes(22, 100, List.of(row), outstanding));
    }
}
