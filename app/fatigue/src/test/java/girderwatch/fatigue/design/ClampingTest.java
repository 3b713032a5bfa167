package girderwatch.fatigue.design;

import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KSI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.design.Clamping.Driving;
import girderwatch.fatigue.design.Clamping.Joint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClampingTest {
    @ParameterizedTest
    @CsvSource({
        "0.125, -2.43, -2.42, -2.38, -2.34",
        "0.25, -2.35, -2.43, -2.61, -2.85",
        "0.5, -0.76, -1.07, -2.06, -3.63",
        "0.625, -0.22, -0.55, -1.64, -3.64",
        "1, 0.41, 0.18, -0.71, -3.00"
    })
    void theElasticHoopStressMatchesTheReference(
            double plate, double faying, double quarter, double half, double most) {
        Clamping clamping = Clamping.elastic(joint(plate), 12 * KSI, 3);
        assertThat(IntStream.range(0, 4).mapToDouble(i -> hoop(clamping, i)).toArray())
                .containsExactly(new double[] {faying, quarter, half, most}, within(0.2));
        assertThat(clamping.stress()).isCloseTo(12 * KSI, withinPercentage(1e-4));
        assertThat(clamping.contactRadius()).isBetween(11.0 / 16 * INCH, 1.5 * INCH);
        assertThat(clamping.alongLength().get(0))
                .isEqualTo(clamping.alongDepth().get(0));
        assertThat(clamping.warnings()).isEmpty();
    }

    @Test
    void theElasticResultConvergesWithTheMesh() {
        double[] faying = IntStream.of(1, 2, 4)
                .mapToDouble(fineness -> hoop(Clamping.elastic(joint(0.625), 12 * KSI, fineness), 0))
                .toArray();
        assertThat(Math.abs(faying[2] - faying[1])).isLessThan(Math.abs(faying[1] - faying[0]) / 2);
    }

    @Test
    void theCooledResultHoldsWhenMeshAndStepsAreHalved() {
        Clamping coarse = cooled(0.625, 1, 1);
        Clamping fine = cooled(0.625, 1, 2);
        assertThat(coarse.stress()).isCloseTo(fine.stress(), withinPercentage(3));
        // The hoop stress is a small difference of large ones, so it is compared in ksi. A separate model gives −2.8.
        assertThat(hoop(coarse, 0)).isCloseTo(hoop(fine, 0), within(1.5));
        assertThat(hoop(fine, 0)).isCloseTo(-2.8, within(0.3));
    }

    /** A rigid grip is the restrained bar, which ends at 41.3 ksi. */
    @Test
    void clampingRisesWithTheGripTowardThatOfARestrainedBar() {
        List<Double> stresses = Stream.of(0.125, 0.25, 1.0)
                .map(plate -> cooled(plate, 1, 1).stress() / KSI)
                .toList();
        assertThat(stresses).isSorted().allSatisfy(ksi -> assertThat(ksi).isBetween(5.0, 41.3));
    }

    @Test
    void noHoopStressPassesTheYieldStress() {
        assertThat(cooled(0.625, 0, 1).field().stream().flatMap(List::stream))
                .hasSize(21 * 21)
                .allMatch(point -> Math.abs(point.hoop()) <= 36 * KSI);
    }

    @Test
    void aJointThatCoolsToLessThanTheMeasuredClampingDoesNotSettle() {
        Clamping.Settled joint =
                Clamping.settled(joint(1), new Driving(80, 20, 30, 0.3, 1), 12 * KSI, 1, hottest -> {});
        assertThat(joint.settling()).isZero();
        assertThat(joint.clamping()).isEqualTo(joint.perfect());
    }

    @Test
    void platesThatStayColdShowThePapersTrends() {
        Clamping thin = cooled(0.25, 0, 1);
        Clamping middling = cooled(0.625, 0, 1);
        assertThat(hoop(thin, 0)).isLessThan(hoop(middling, 0));
        assertThat(Stream.of(3, 2, 1, 0).map(quarter -> hoop(middling, quarter)))
                .isSorted();
        assertThat(hoop(middling, 0)).isNegative();
        assertThat(hoop(cooled(1, 0, 1), 0)).isPositive();
    }

    @Test
    void theShanksTensionBalancesThePressureBetweenThePlates() {
        CoolingRivet rivet = new CoolingRivet(joint(0.5), new Driving(400, 20, 36 * KSI, 0.3, 1), 1);
        rivet.cool(hottest -> {});
        AxisymmetricMesh mesh = rivet.model.mesh;
        double tension = 0;
        for (int e = 0; e < mesh.elements().size(); e++) {
            int[] nodes = mesh.elements().get(e).nodes;
            if (mesh.z(nodes[0]) == 0 && mesh.r(nodes[1]) <= 29.0 / 64 * INCH + 1e-9) {
                tension += rivet.solid.stress(e, AxisymmetricSolid.AXIAL)
                        * mesh.elements().get(e).totalVolume()
                        / mesh.z(nodes[3]);
            }
        }
        assertThat(tension)
                .isGreaterThan(1e4)
                .isCloseTo(rivet.faying.stream().mapToDouble(NodeContact::force).sum(), withinPercentage(0.1));
    }

    /** The head is a spherical cap, 9 mm high, on a rim of 1 mm. */
    @Test
    void theMeshFillsTheJointAndKnowsItsSurfaces() {
        JointMesh model = new JointMesh(new Joint(12, 19, 20, 36, 10, 100, 200e3, 0.3, 250), 2, true);
        double[] inRivet = model.field(1, 0);
        List<RingElement> elements = model.mesh.elements();
        double rivet = Math.PI * (10 * 10 * 12 + 18 * 18 + 9 * (3 * 18 * 18 + 9 * 9) / 6.0);
        double open = Math.PI * ((18 * 18 + 9 * 9) + 36 + (50 * 50 - 18 * 18));

        assertThat(elements.stream()
                        .mapToDouble(e -> e.totalVolume() * e.mean(inRivet))
                        .sum())
                .isCloseTo(rivet, withinPercentage(0.2));
        assertThat(elements.stream()
                        .mapToDouble(e -> e.totalVolume() * (1 - e.mean(inRivet)))
                        .sum())
                .isCloseTo(Math.PI * (50 * 50 - 10 * 10) * 12, withinPercentage(1e-9));
        assertThat(model.exposed().stream()
                        .mapToDouble(AxisymmetricMesh.Patch::area)
                        .sum())
                .isCloseTo(open, withinPercentage(0.1));
        assertThat(model.outerEdge().stream()).hasSize(17).allMatch(node -> Math.abs(model.mesh.r(node) - 50) < 1e-9);
        assertThat(model.rivetContacts(0.3).stream()
                        .mapToDouble(contact -> contact.area)
                        .sum())
                .isCloseTo(Math.PI * (18 * 18 - 10 * 10 + 20 * 12), withinPercentage(1e-9));
        assertThat(model.rivetContacts(0.3))
                .allMatch(contact -> inRivet[contact.lower] != inRivet[contact.upper]
                        && Math.abs(model.mesh.r(contact.lower) - model.mesh.r(contact.upper)) < 1e-9
                        && model.mesh.z(contact.lower) == model.mesh.z(contact.upper));
        assertThat(model.symmetry().stream())
                .containsExactlyElementsOf(IntStream.range(0, 2 * model.mesh.size())
                        .filter(i ->
                                inRivet[i / 2] == 1 && (i % 2 == 0 ? model.mesh.r(i / 2) : model.mesh.z(i / 2)) == 0)
                        .boxed()
                        .toList());
    }

    /** The coarsest mesh already gives the reference values. */
    @Test
    void theProfilesRunThroughThePlateAndOutToItsEdge() {
        Clamping clamping = Clamping.elastic(joint(0.5), 12 * KSI, 1);

        assertThat(clamping.alongDepth().get(20).distance()).isCloseTo(0.5 * INCH, within(1e-9));
        assertThat(clamping.alongLength().get(20).distance()).isCloseTo((2.5 - 29.0 / 64) * INCH, within(1e-9));
        assertThat(clamping.force()).isCloseTo(12 * KSI * Math.PI * Math.pow(7 * INCH / 16, 2), withinPercentage(1e-3));
        assertThat(IntStream.range(0, 4).mapToDouble(i -> hoop(clamping, i)).toArray())
                .containsExactly(new double[] {-0.76, -1.07, -2.06, -3.63}, within(0.2));
        assertThat(clamping.stress()).isCloseTo(12 * KSI, withinPercentage(1e-3));
        assertThat(clamping.contactRadius()).isBetween(11.0 / 16 * INCH, 1.5 * INCH);
        assertThat(clamping.warnings()).isEmpty();
    }

    /** A pressure p in the bore gives a hoop stress of p a² (1 + b²/r²)/(b² − a²) at every depth. */
    @Test
    void theProfilesOfAPlateWithAPressureInItsBoreAreLames() {
        JointMesh model = new JointMesh(new Joint(12, 19, 20, 36, 10, 100, 200e3, 0.3, 250), 2, false);
        AxisymmetricMesh mesh = model.mesh;
        BitSet held = new BitSet();
        IntStream.range(0, mesh.size()).filter(node -> mesh.z(node) == 0).forEach(node -> held.set(2 * node + 1));
        double[] load = new double[2 * mesh.size()];
        mesh.surface(IntStream.range(0, mesh.size())
                        .filter(node -> mesh.r(node) == 10)
                        .toArray())
                .forEach(patch -> load[2 * patch.node()] = 96 * patch.area());
        AxisymmetricSolid solid = new AxisymmetricSolid(mesh, held, List.of());

        solid.step(element -> PlasticMaterial.elastic(200e3, 0.3), load);

        assertThat(model.depthProfile(solid))
                .allSatisfy(point -> assertThat(point.hoop()).isCloseTo(104, withinPercentage(1)));
        assertThat(model.lengthProfile(solid, 0))
                .allSatisfy(point -> assertThat(point.hoop())
                        .isCloseTo(4 * (1 + Math.pow(50 / (10 + point.distance()), 2)), withinPercentage(2)));
    }

    /** Cooling by 60 °C would strain the shank to five times its yield, so it ends just past its elastic limit. */
    @Test
    void aWeakRivetCoolsStepByStepAndClampsWithItsOwnYieldStress() {
        List<Double> hottest = new ArrayList<>();

        Clamping clamping = Clamping.cooled(joint(1), new Driving(80, 20, 30, 0.3, 1), 1, hottest::add);

        assertThat(clamping.stress()).isCloseTo(0.975 * 30, withinPercentage(3));
        assertThat(clamping.force())
                .isCloseTo(clamping.stress() * Math.PI * Math.pow(29 * INCH / 64, 2), withinPercentage(1e-9));
        assertThat(clamping.warnings()).singleElement().asString().contains("5 to 24 ksi");
        assertThat(hottest.get(0)).isCloseTo(80, within(1.0));
        assertThat(hottest).endsWith(20.0);
        for (int step = 1; step < hottest.size(); step++) {
            assertThat(hottest.get(step - 1) - hottest.get(step)).isBetween(-0.01, 9.0);
        }
    }

    /** In W/m², by convection and by Stefan and Boltzmann's law. */
    @Test
    void aFreeFaceLosesHeatByConvectionAndRadiation() {
        double flux = 10 * 980 + 0.7 * 5.670e-8 * (Math.pow(1273.15, 4) - Math.pow(293.15, 4));

        assertThat(1000 * 980 * CoolingRivet.airTransfer(1000, 20)).isCloseTo(flux, withinPercentage(1e-9));
    }

    @Test
    void aWideThinPlateThatLiftsOffStillFindsItsEquilibrium() {
        Joint foil = new Joint(1.37, 21, 22, 28.4, 8, 707, 200e3, 0.3, 900);
        assertThat(Clamping.cooled(foil, new Driving(120, 29, 277, 0.3, 0.01), 1, hottest -> {})
                        .stress())
                .isBetween(1.0, 200e3 * 12.5e-6 * 91);
    }

    @Test
    void aClampingBeyondTheMeasuredOrElasticRangeIsNamed() {
        assertThat(String.join("\n", Clamping.elastic(joint(0.5), 60 * KSI, 1).warnings()))
                .contains("5 to 24 ksi", "above the plates' yield stress");
    }

    private static Clamping cooled(double plate, double heatTransfer, int fineness) {
        return Clamping.cooled(
                joint(plate), new Driving(1000, 20, 36 * KSI, 0.3, heatTransfer), fineness, hottest -> {});
    }

    private static double hoop(Clamping clamping, int quarter) {
        return clamping.alongDepth().get(5 * quarter).hoop() / KSI;
    }

    private static Joint joint(double plate) {
        return new Joint(
                plate * INCH,
                7 * INCH / 8,
                29 * INCH / 32,
                11 * INCH / 8,
                0.584 * INCH,
                5 * INCH,
                28_000 * KSI,
                0.28,
                36 * KSI);
    }
}
