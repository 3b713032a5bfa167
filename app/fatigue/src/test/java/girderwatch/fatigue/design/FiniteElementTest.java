package girderwatch.fatigue.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solvers against closed forms, most of them on a slice of a long cylinder. */
class FiniteElementTest {
    private static final double E = 200e3;
    private static final double NU = 0.3;
    private static final HeatFlow.Air STILL = new HeatFlow.Air(20, List.of(), celsius -> 0);

    private final AxisymmetricMesh mesh = new AxisymmetricMesh();

    @Test
    void aThickCylinderFollowsLame() {
        int[][] wall = slice(10, 30, 40);
        AxisymmetricSolid solid = new AxisymmetricSolid(mesh, planeStrain(), List.of());
        solid.step(element -> PlasticMaterial.elastic(E, NU), pressure(wall[0], 100));
        double a = 100.0 * 10 * 10 / (30 * 30 - 10 * 10);
        double b = a * 30 * 30;
        assertThat(solid.displacement(wall[0][0], AxisymmetricSolid.RADIAL))
                .isCloseTo((1 + NU) / E * ((1 - 2 * NU) * a * 10 + b / 10), withinPercentage(0.1));
        for (int e = 0; e < 40; e++) {
            double r = 10.25 + 0.5 * e;
            assertThat(solid.stress(e, AxisymmetricSolid.HOOP)).isCloseTo(a + b / (r * r), within(0.1));
            assertThat(solid.stress(e, AxisymmetricSolid.RADIAL)).isCloseTo(a - b / (r * r), within(0.1));
        }
    }

    /** The patch test: however the elements are distorted, an even pull on the end of a tube gives an even stress. */
    @Test
    void distortedElementsCarryAnEvenStressExactly() {
        int[] inner = {mesh.addNode(10, 0), mesh.addNode(10, 3), mesh.addNode(10, 10)};
        int[] middle = {mesh.addNode(13, 0), mesh.addNode(16.5, 6), mesh.addNode(14, 10)};
        int[] outer = {mesh.addNode(20, 0), mesh.addNode(20, 4.5), mesh.addNode(20, 10)};
        mesh.addElements(inner, middle);
        mesh.addElements(middle, outer);
        BitSet held = new BitSet();
        IntStream.of(inner[0], middle[0], outer[0]).forEach(node -> held.set(2 * node + 1));
        double[] load = new double[2 * mesh.size()];
        mesh.surface(inner[2], middle[2], outer[2]).forEach(patch -> load[2 * patch.node() + 1] = 80 * patch.area());
        AxisymmetricSolid solid = new AxisymmetricSolid(mesh, held, List.of());

        solid.step(element -> PlasticMaterial.elastic(E, NU), load);

        for (int node = 0; node < mesh.size(); node++) {
            assertThat(solid.displacement(node, AxisymmetricSolid.AXIAL))
                    .isCloseTo(80 / E * mesh.z(node), within(1e-12));
            assertThat(solid.displacement(node, AxisymmetricSolid.RADIAL))
                    .isCloseTo(-NU * 80 / E * mesh.r(node), within(1e-12));
        }
        for (int e = 0; e < 4; e++) {
            assertThat(solid.stress(e, AxisymmetricSolid.AXIAL)).isCloseTo(80, within(1e-8));
            assertThat(solid.stress(e, AxisymmetricSolid.HOOP)).isCloseTo(0, within(1e-8));
        }
    }

    /** By Pappus, the triangle (10, 0), (16, 2), (12, 9) sweeps 2π · 25 · 38/3. Its fourth node lies on a side. */
    @Test
    void aDistortedElementHasTheVolumeAndConductanceOfItsRing() {
        RingElement ring = new RingElement(
                mesh, mesh.addNode(10, 0), mesh.addNode(16, 2), mesh.addNode(14, 5.5), mesh.addNode(12, 9));
        double[] field = IntStream.range(0, 4)
                .mapToDouble(node -> 3 * mesh.r(node) + 4 * mesh.z(node))
                .toArray();
        double squaredGradient = 0;
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                squaredGradient += field[i] * ring.conduction[i][j] * field[j] / ring.totalVolume();
            }
        }

        assertThat(ring.totalVolume()).isCloseTo(2 * Math.PI * 25 * 38 / 3, withinPercentage(1e-9));
        assertThat(squaredGradient).isCloseTo(25, within(1e-9));
        assertThat(ring.mean(new double[] {10, 16, 14, 12})).isCloseTo((38 * 38 + 500) / (4 * 38.0), within(1e-9));
    }

    /** Under u = w = r z, the volume grows by 2z + r, which is 4 + 140/9 on average, and the shear strain is r + z. */
    @Test
    void anElementAveragesItsChangeOfVolumeAndLeavesItsShearAlone() {
        RingElement ring = new RingElement(
                mesh, mesh.addNode(10, 0), mesh.addNode(20, 0), mesh.addNode(20, 4), mesh.addNode(10, 4));
        double[] shears = DoubleStream.of(-5 - 2, 5 - 2, 5 + 2, -5 + 2)
                .map(off -> 17 + off / Math.sqrt(3))
                .toArray();

        for (int point = 0; point < RingElement.POINTS; point++) {
            double[] strain = Arrays.stream(ring.strain[point])
                    .mapToDouble(byFreedom -> 80 * (byFreedom[4] + byFreedom[5]) + 40 * (byFreedom[6] + byFreedom[7]))
                    .toArray();
            assertThat(strain[0] + strain[1] + strain[2]).isCloseTo(4 + 140 / 9.0, within(1e-12));
            assertThat(strain[3]).isCloseTo(shears[point], within(1e-12));
        }
    }

    /** A tube that is held outside and pulled along its bore: w = F ln(b/a) / (2π G h). */
    @Test
    void aTubeShearsAlongItsAxis() {
        int[][] wall = slice(10, 30, 40);
        BitSet held = new BitSet();
        IntStream.range(0, mesh.size()).forEach(node -> held.set(2 * node));
        Arrays.stream(wall[40]).forEach(node -> held.set(2 * node + 1));
        double[] load = new double[2 * mesh.size()];
        Arrays.stream(wall[0]).forEach(node -> load[2 * node + 1] = 500);
        AxisymmetricSolid solid = new AxisymmetricSolid(mesh, held, List.of());

        solid.step(element -> PlasticMaterial.elastic(E, NU), load);

        assertThat(solid.displacement(wall[0][0], AxisymmetricSolid.AXIAL))
                .isCloseTo(1000 * Math.log(3) / (2 * Math.PI * E / (2 * (1 + NU))), withinPercentage(0.05));
    }

    /** In pure shear, τ = (σ_y + H γ_p/√3)/√3 with γ_p = γ − τ/G. Unloaded to γ_p, no stress is left. */
    @Test
    void steelYieldsInShearAsVonMisesSaysAndKeepsItsPlasticStrain() {
        PlasticMaterial steel = new PlasticMaterial(E, NU, 250, 3000, 0);
        double shearModulus = E / (2 * (1 + NU));
        double expected = (250 / Math.sqrt(3) + 1000 * 0.01) / (1 + 1000 / shearModulus);
        double[] history = new double[PlasticMaterial.HISTORY];
        double[] stress = new double[4];

        steel.respond(
                new double[] {0, 0, 0, 0.01}, new double[PlasticMaterial.HISTORY], history, stress, new double[4][4]);

        assertThat(stress).containsExactly(new double[] {0, 0, 0, expected}, within(1e-9));
        assertThat(stress(steel, new double[] {0, 0, 0, 0.01 - expected / shearModulus}, history))
                .containsOnly(new double[] {0}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1e9", "250"})
    void theTangentIsTheDerivativeOfTheStress(double yieldStress) {
        PlasticMaterial steel = new PlasticMaterial(E, NU, yieldStress, 3000, 1e-3);
        double[] strain = {4e-3, -1e-3, 2e-3, 3e-3};
        double[] history = {2e-4, -3e-4, 1e-4, 5e-4, 1e-3};
        double[] stress = new double[4];
        double[][] tangent = new double[4][4];

        steel.respond(strain, history, new double[PlasticMaterial.HISTORY], stress, tangent);

        for (int j = 0; j < 4; j++) {
            double[] further = strain.clone();
            further[j] += 1e-9;
            for (int i = 0; i < 4; i++) {
                assertThat(tangent[i][j])
                        .isCloseTo((stress(steel, further, history)[i] - stress[i]) / 1e-9, within(1.0));
            }
        }
    }

    /** Incompressible and perfectly plastic out to c: p = k (1 − c²/b² + 2 ln(c/a)), and u = k c²/(2 G r). */
    @Test
    void aThickCylinderYieldsOutwardAndKeepsTheKnownResidualStress() {
        int[][] wall = slice(10, 30, 40);
        AxisymmetricSolid solid = new AxisymmetricSolid(mesh, planeStrain(), List.of());
        PlasticMaterial steel = new PlasticMaterial(E, 0.4999, 250, 0, 0);
        double k = 250 / Math.sqrt(3);
        double c = 16;
        double p = k * (1 - c * c / 900 + 2 * Math.log(c / 10));
        for (int step = 1; step <= 5; step++) {
            solid.step(element -> steel, pressure(wall[0], p * step / 5));
        }
        assertThat(solid.displacement(wall[0][0], AxisymmetricSolid.RADIAL))
                .isCloseTo(k * c * c / (2 * E / 3 * 10), withinPercentage(0.3));
        solid.step(element -> steel, pressure(wall[0], 0));
        double r = 10.25;
        double loaded = -p + 2 * k * (1 + Math.log(r / 10));
        assertThat(solid.stress(0, AxisymmetricSolid.HOOP))
                .isCloseTo(loaded - p / 8 * (1 + 900 / (r * r)), withinPercentage(0.5));
    }

    /** From 80 °C the bar stays elastic. From 1000 °C it yields all the way, and ends on the cold stress-strain line. */
    @ParameterizedTest
    @CsvSource({"80, 147.3", "1000, 287.2"})
    void aRestrainedBarCoolsOntoTheStressStrainCurve(double from, double stress) {
        int[][] bar = slice(0, 10, 3);
        BitSet held = planeStrain();
        Arrays.stream(bar[0]).forEach(node -> held.set(2 * node));
        AxisymmetricSolid solid = new AxisymmetricSolid(mesh, held, List.of());
        for (double celsius = from - 20; celsius >= 20; celsius -= 20) {
            PlasticMaterial steel = new HotSteel(E, 250).at(celsius, from);
            solid.step(element -> steel, new double[2 * mesh.size()]);
        }
        double strain = (0.00122 * (32 + 1.8 * from) + 6.621) * 1e-6 * 1.8 * (from - 20);
        double modulus = E * 0.997505;
        double yield = 250 * 0.995030;
        double closedForm =
                Math.min(modulus * strain, (12.5 * strain + 0.975) * yield - 12.5 * yield * yield / modulus);
        assertThat(closedForm).isCloseTo(stress, within(0.1));
        assertThat(solid.stress(1, AxisymmetricSolid.AXIAL)).isCloseTo(closedForm, withinPercentage(0.01));
        assertThat(solid.stress(1, AxisymmetricSolid.HOOP)).isCloseTo(0, within(0.01));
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
        List<NodeContact> fit = contacts(shaft[10], ring[0]);
        new AxisymmetricSolid(mesh, held, fit)
                .step(
                        element -> new PlasticMaterial(E, NU, 1e9, 0, element.nodes[0] < ring[0][0] ? swelling : 0),
                        new double[2 * mesh.size()]);
        assertThat(fit.stream().mapToDouble(NodeContact::force).sum() / (2 * Math.PI * 10))
                .isCloseTo(pressure, within(0.3));
    }

    @Test
    void frictionHoldsUpToItsShareOfThePressureAndThenSlides() {
        NodeContact contact = new NodeContact(0, new AxisymmetricMesh.Patch(1, 1), NodeContact.AXIAL, E, 0.3);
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

    @Test
    void aPlanePushesBackAsItsTangentSays() {
        NodeContact contact =
                new NodeContact(NodeContact.PLANE, new AxisymmetricMesh.Patch(1, 3), NodeContact.AXIAL, E, 0);
        double[] sunk = {0, 0, 0, -1e-3};
        double[] forces = new double[4];
        SkylineSystem tangent = system(4, contact, 0, 3);

        contact.addForces(sunk, forces);
        contact.addTangent(sunk, tangent);

        assertThat(tangent.solve(forces)).containsExactly(new double[] {0, 0, 0, 1e-3}, within(1e-12));
    }

    @Test
    void aContactThatSticksIsASpringAndFeelsOnlyRelativeMovement() {
        NodeContact contact = new NodeContact(1, new AxisymmetricMesh.Patch(2, 3), NodeContact.AXIAL, E, 0.3);
        contact.commit(new double[] {0, 0, 0.5, 0.25, 0.5, 0.25 - 1e-3});
        double[] moved = {0, 0, 0.5, 0.25, 0.5 + 1e-4, 0.25 - 1e-3};
        double[] forces = new double[6];
        SkylineSystem tangent = system(6, contact, 0, 4);
        SkylineSystem lowerAlone = system(6, contact, 4, 6);
        lowerAlone.add(0, 0, 1);
        lowerAlone.add(1, 1, 1);

        contact.addForces(moved, forces);
        contact.addTangent(moved, tangent);
        contact.addTangent(moved, lowerAlone);

        assertThat(forces[5]).isCloseTo(contact.force(), withinPercentage(1e-6)).isEqualTo(-forces[3]);
        assertThat(forces[4]).isBetween(-0.3 * contact.force(), 0.0).isEqualTo(-forces[2]);
        assertThat(tangent.solve(forces)).containsExactly(new double[] {0, 0, 0, 0, -1e-4, 1e-3}, within(1e-12));
        assertThat(lowerAlone.solve(forces)).containsExactly(new double[] {0, 0, 1e-4, -1e-3, 0, 0}, within(1e-12));

        double[] later = new double[6];
        contact.commit(moved);
        contact.addForces(moved, later);
        assertThat(later).containsExactly(forces, within(1e-6));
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

    /** So thin a bar has one temperature. A backward Euler step of one time constant, ρc R / 2h, halves its excess. */
    @Test
    void aLongStepInAirIsImplicit() {
        int[][] bar = slice(0, 10, 2);
        HeatFlow.Air air = new HeatFlow.Air(20, mesh.surface(bar[2]), celsius -> 0.01);
        HeatFlow flow = new HeatFlow(mesh, new HeatFlow.Medium(t -> 1e4, t -> 4), air, new BitSet(), List.of());
        double[] hot = new double[mesh.size()];
        Arrays.fill(hot, 220);

        assertThat(flow.after(hot, 4 * 10 / 0.02, contact -> 0))
                .containsExactly(new double[] {120, 120, 120, 120, 120, 120}, within(0.01));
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
            PlasticMaterial hot = steel.at((f - 32) / 1.8, 20);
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

    /** The specific heat in J/(kg·K) and the conductivity in W/(m·K), which are also those of EN 1993-1-2. */
    @ParameterizedTest
    @CsvSource({"20, 439.8, 53.3", "500, 666.5, 37.3", "700, 1008.2, 30.7", "850, 694.7, 27.3", "950, 650, 27.3"})
    void theThermalLawsHoldOnEachBranch(double celsius, double specificHeat, double conductivity) {
        assertThat(HotSteel.capacity(celsius) / 7.85e-3).isCloseTo(specificHeat, within(0.1));
        assertThat(HotSteel.conductivity(celsius)).isCloseTo(conductivity, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"-0.1, 2500", "0.005, 2500", "0.25, 100", "1, 25", "2, 12.5"})
    void aGapConductsLessAsItOpens(double gap, double wattsPerSquareMetreKelvin) {
        assertThat(1000 * HotSteel.gapConductance(gap)).isCloseTo(wattsPerSquareMetreKelvin, within(1e-9));
    }

    @Test
    void poissonsRatioRisesWithTheTemperatureWithoutAJump() {
        HotSteel steel = new HotSteel(E, 250);

        assertThat(steel.at(449.9, 20).poisson()).isCloseTo(0.3, within(0.001));
        assertThat(steel.at(450.1, 20).poisson()).isCloseTo(0.3, within(0.001));
        assertThat(steel.at(900, 20).poisson()).isCloseTo(0.342, within(0.001));
    }

    /** An empty system for one contact, with the freedoms in a range held. */
    private static SkylineSystem system(int size, NodeContact contact, int heldFrom, int heldTo) {
        BitSet held = new BitSet();
        held.set(heldFrom, heldTo);
        SkylineSystem system = new SkylineSystem(size, List.of(contact.freedoms()), held);
        system.clear();
        return system;
    }

    private static double[] stress(PlasticMaterial material, double[] strain, double[] history) {
        double[] stress = new double[4];
        material.respond(strain, history, new double[PlasticMaterial.HISTORY], stress, new double[4][4]);
        return stress;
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

    private List<NodeContact> contacts(int[] inside, int[] outside) {
        return IntStream.range(0, 2)
                .mapToObj(j -> new NodeContact(inside[j], mesh.surface(outside).get(j), NodeContact.RADIAL, E, 0))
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
