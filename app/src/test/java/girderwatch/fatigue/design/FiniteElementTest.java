package girderwatch.fatigue.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solvers against closed forms, on a slice of a long cylinder. */
class FiniteElementTest {
    private static final double E = 200e3;
    private static final double NU = 0.3;
    private static final HeatFlow.Air STILL = new HeatFlow.Air(20, List.of(), celsius -> 0);

    private final Mesh mesh = new Mesh();

    @Test
    void aThickCylinderFollowsLame() {
        int[][] wall = slice(10, 30, 40);
        Solid solid = new Solid(mesh, planeStrain(), List.of());
        solid.step(element -> Material.elastic(E, NU), pressure(wall[0], 100));
        double a = 100.0 * 10 * 10 / (30 * 30 - 10 * 10);
        double b = a * 30 * 30;
        assertThat(solid.displacement(wall[0][0], Solid.RADIAL))
                .isCloseTo((1 + NU) / E * ((1 - 2 * NU) * a * 10 + b / 10), withinPercentage(0.1));
        for (int e = 0; e < 40; e++) {
            double r = 10.25 + 0.5 * e;
            assertThat(solid.stress(e, Solid.HOOP)).isCloseTo(a + b / (r * r), within(0.1));
            assertThat(solid.stress(e, Solid.RADIAL)).isCloseTo(a - b / (r * r), within(0.1));
        }
    }

    /** Incompressible and perfectly plastic out to c: p = k (1 − c²/b² + 2 ln(c/a)), and u = k c²/(2 G r). */
    @Test
    void aThickCylinderYieldsOutwardAndKeepsTheKnownResidualStress() {
        int[][] wall = slice(10, 30, 40);
        Solid solid = new Solid(mesh, planeStrain(), List.of());
        Material steel = new Material(E, 0.4999, 250, 0, 0);
        double k = 250 / Math.sqrt(3);
        double c = 16;
        double p = k * (1 - c * c / 900 + 2 * Math.log(c / 10));
        for (int step = 1; step <= 5; step++) {
            solid.step(element -> steel, pressure(wall[0], p * step / 5));
        }
        assertThat(solid.displacement(wall[0][0], Solid.RADIAL))
                .isCloseTo(k * c * c / (2 * E / 3 * 10), withinPercentage(0.3));
        solid.step(element -> steel, pressure(wall[0], 0));
        double r = 10.25;
        double loaded = -p + 2 * k * (1 + Math.log(r / 10));
        assertThat(solid.stress(0, Solid.HOOP)).isCloseTo(loaded - p / 8 * (1 + 900 / (r * r)), withinPercentage(0.5));
    }

    /** From 80 °C the bar stays elastic. From 1000 °C it yields all the way, and ends on the cold stress-strain line. */
    @ParameterizedTest
    @CsvSource({"80, 147.3", "1000, 287.2"})
    void aRestrainedBarCoolsOntoTheStressStrainCurve(double from, double stress) {
        int[][] bar = slice(0, 10, 3);
        BitSet held = planeStrain();
        Arrays.stream(bar[0]).forEach(node -> held.set(2 * node));
        Solid solid = new Solid(mesh, held, List.of());
        for (double celsius = from - 20; celsius >= 20; celsius -= 20) {
            Material steel = new HotSteel(E, 250).at(celsius, from);
            solid.step(element -> steel, new double[2 * mesh.size()]);
        }
        double strain = (0.00122 * (32 + 1.8 * from) + 6.621) * 1e-6 * 1.8 * (from - 20);
        double modulus = E * 0.997505;
        double yield = 250 * 0.995030;
        double closedForm =
                Math.min(modulus * strain, (12.5 * strain + 0.975) * yield - 12.5 * yield * yield / modulus);
        assertThat(closedForm).isCloseTo(stress, within(0.1));
        assertThat(solid.stress(1, Solid.AXIAL)).isCloseTo(closedForm, withinPercentage(0.01));
        assertThat(solid.stress(1, Solid.HOOP)).isCloseTo(0, within(0.01));
    }

    /** A ring on a solid shaft of the same steel, in plane stress: p = E δ (b² − a²)/(2 a b²). */
    @ParameterizedTest
    @CsvSource({"0.001, 75", "-0.001, 0"})
    void aShrinkFitPressesOnlyWhileItInterferes(double swelling, double pressure) {
        int[][] shaft = slice(0, 10, 10);
        int[][] ring = slice(10, 20, 20);
        BitSet held = new BitSet();
        IntStream.range(0, mesh.size()).filter(node -> mesh.z(node) == 0).forEach(node -> held.set(2 * node + 1));
        Arrays.stream(shaft[0]).forEach(node -> held.set(2 * node));
        List<Contact> fit = contacts(shaft[10], ring[0]);
        new Solid(mesh, held, fit)
                .step(
                        element -> new Material(E, NU, 1e9, 0, element.nodes[0] < ring[0][0] ? swelling : 0),
                        new double[2 * mesh.size()]);
        assertThat(fit.stream().mapToDouble(Contact::force).sum() / (2 * Math.PI * 10))
                .isCloseTo(pressure, within(0.3));
    }

    @Test
    void frictionHoldsUpToItsShareOfThePressureAndThenSlides() {
        Contact contact = new Contact(0, new Mesh.Patch(1, 1), Contact.AXIAL, E, 0.3);
        contact.commit(new double[] {0, 0, 0, -1e-5});
        double[] forces = new double[4];
        double[] slid = {0, 0, 0.1, -1e-5};
        contact.addForces(slid, forces);
        assertThat(forces[2])
                .isCloseTo(-0.3 * forces[3], withinPercentage(1e-9))
                .isEqualTo(-forces[0]);
        contact.commit(slid);
        double[] back = new double[4];
        contact.addForces(new double[] {0, 0, 0.09, -1e-5}, back);
        assertThat(back[2]).isCloseTo(-forces[2], withinPercentage(1e-9));
    }

    /** At a Biot number of 1 and a Fourier number of 1, the axis is at 1.2071 exp(−1.2558²) of its start. */
    @Test
    void aCylinderCoolsInAirAsTheBesselSeriesSays() {
        int[][] bar = slice(0, 10, 20);
        HeatFlow.Air air = new HeatFlow.Air(20, mesh.surface(bar[20]), celsius -> 5);
        HeatFlow flow = new HeatFlow(mesh, new HeatFlow.Medium(t -> 50, t -> 4), air, new BitSet(), List.of());
        double[] now = new double[mesh.size()];
        Arrays.fill(now, 1020);
        for (int step = 0; step < 400; step++) {
            now = flow.after(now, 8.0 / 400, contact -> 0);
        }
        assertThat(now[0] - 20).isCloseTo(1207.1 * Math.exp(-1.2558 * 1.2558), withinPercentage(0.5));
    }

    @Test
    void heatIsConservedAcrossAContactAndThroughTheTransformation() {
        int[][] shaft = slice(0, 10, 5);
        int[][] ring = slice(10, 20, 5);
        HeatFlow.Medium steel = new HeatFlow.Medium(HotSteel::conductivity, HotSteel::capacity);
        HeatFlow flow = new HeatFlow(mesh, steel, STILL, new BitSet(), contacts(shaft[5], ring[0]));
        double[] now = IntStream.range(0, mesh.size())
                .mapToDouble(node -> node < ring[0][0] ? 1000 : 20)
                .toArray();
        for (int step = 0; step < 100; step++) {
            now = flow.after(now, 3, contact -> 2.5);
        }
        assertThat(now[0]).isCloseTo(now[now.length - 1], within(0.01));
        assertThat(heat(now[0], 1000)).isCloseTo(3 * heat(20, now[0]), withinPercentage(0.1));
    }

    @Test
    void theSteelsLawsAreThoseOfThePaperInItsOwnUnits() {
        HotSteel steel = new HotSteel(1e6, 1);
        for (double f : new double[] {200, 800, 1111, 1113, 1500}) {
            Material hot = steel.at((f - 32) / 1.8, 20);
            double e = f <= 1112
                    ? 1 + (5 * f - 160) / (18_000 * Math.log(f / 1980 - 8.0 / 495))
                    : -(69 * f - 126_408) / (100 * f - 12_830);
            double y = f <= 1112
                    ? 1 + (f - 32) / 1.8 / (900 * Math.log((f - 32) / 3150))
                    : (346 - 0.189 * f) / (f / 1.8 - 257.8);
            assertThat(hot.modulus() / 1e6).isCloseTo(e, withinPercentage(0.01));
            assertThat(hot.yieldStress() / 0.975).isCloseTo(y, withinPercentage(0.5));
        }
        assertThat(HotSteel.conductivity(20) / 1.7307).isCloseTo(31, withinPercentage(1));
        assertThat(HotSteel.capacity(735) / 7.85e-3).isCloseTo(5000, withinPercentage(0.01));
        assertThat(HotSteel.gapConductance(0.5) * 1000 / 1.7307).isCloseTo(28.89, withinPercentage(0.1));
    }

    private static double heat(double from, double to) {
        return IntStream.range(0, 10_000)
                .mapToDouble(i -> HotSteel.capacity(from + (to - from) * (i + 0.5) / 10_000) * (to - from) / 10_000)
                .sum();
    }

    /** Adds one layer of elements, 1 mm high, and gives its columns of nodes. */
    private int[][] slice(double inner, double outer, int elements) {
        int[][] columns = new int[elements + 1][];
        for (int i = 0; i <= elements; i++) {
            double r = inner + (outer - inner) * i / elements;
            columns[i] = new int[] {mesh.addNode(r, 0), mesh.addNode(r, 1)};
            if (i > 0) {
                mesh.addElements(columns[i - 1], columns[i]);
            }
        }
        return columns;
    }

    private List<Contact> contacts(int[] inside, int[] outside) {
        return IntStream.range(0, 2)
                .mapToObj(j -> new Contact(inside[j], mesh.surface(outside).get(j), Contact.RADIAL, E, 0))
                .toList();
    }

    private BitSet planeStrain() {
        BitSet held = new BitSet();
        IntStream.range(0, mesh.size()).forEach(node -> held.set(2 * node + 1));
        return held;
    }

    private double[] pressure(int[] bore, double pressure) {
        double[] load = new double[2 * mesh.size()];
        mesh.surface(bore).forEach(patch -> load[2 * patch.node()] = pressure * patch.area());
        return load;
    }
}
