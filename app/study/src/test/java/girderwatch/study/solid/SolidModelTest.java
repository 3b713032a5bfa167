package girderwatch.study.solid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.GeometryTable;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.design.Girder;
import girderwatch.fatigue.design.SimpleSpan;
import girderwatch.monitor.spec.CrackedPlate;
import girderwatch.study.solid.CrackedPlateModel.Body;
import girderwatch.study.solid.CrackedPlateModel.OtherSide;
import girderwatch.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small cases. {@code benchmarks/run Validation} has the long ones. */
class SolidModelTest {
    private static Calculix solver() {
        return Calculix.find(Path.of(Needs.program("ccx")));
    }

    @Test
    void aCornerCrackInAWidePlateIsNewmanAndRajus() {
        CornerAtHole plate = new CornerAtHole(16, 23, 127, 2);
        GeometryTable.Row row =
                new PlateSolver(solver(), new CrackedPlate(plate, 127, 0), null).solve(new CrackSize(9, 7.5));
        assertThat(row.atDepth().factor()).isCloseTo(plate.depthFactor(9, 7.5), withinPercentage(5));
        assertThat(row.atLength().factor()).isCloseTo(plate.lengthFactor(9, 7.5), withinPercentage(5));
    }

    /** Far from a small hole, two cracks are one of half length a with a force P/t between its faces: K = P/(2t √(πa)). */
    @Test
    void aRivetThatBearsWedgesALongCrackOpen() {
        ThroughAtHole plate = new ThroughAtHole(10, 4, 2000, 2);
        CrackSize size = new CrackSize(10, 38);
        double open = new PlateSolver(solver(), new CrackedPlate(plate, 2000, 0), null)
                .solve(size)
                .atLength()
                .factor();
        double bearing = new PlateSolver(solver(), new CrackedPlate(plate, 2000, 10), null)
                .solve(size)
                .atLength()
                .factor();
        double wedge = 10 * 4 / (2 * Math.sqrt(Math.PI * 40)) + 10 * 4 / 2000.0 / 2 * Math.sqrt(Math.PI * 40);
        assertThat(open * Math.sqrt(Math.PI * 38)).isCloseTo(Math.sqrt(Math.PI * 40), withinPercentage(2));
        assertThat((bearing - open) * Math.sqrt(Math.PI * 38)).isCloseTo(wedge, withinPercentage(3));
    }

    /** Between a support and the load, the rivets together build up the flange's force of beam theory, less some slip. */
    @Test
    void theRivetsOfAShortGirderPassItsShearFlow() {
        Girder girder = new Girder(
                new Girder.Plate(300, 12),
                new Girder.Angle(90, 90, 9),
                List.of(),
                new Girder.Holes(20, 200, List.of(50.0), null));
        List<Double> rivets =
                IntStream.range(0, 13).mapToObj(i -> 100.0 + 200 * i).toList();
        List<GirderSolid.Force> forces = new GirderSolid(girder, rivets, 2600)
                .solve(solver(), 210e3, List.of(new SimpleSpan(2600, List.of(new SimpleSpan.Load(1300, 1e5)), 0)))
                .get(0);
        double firstMoment = 90 * 9 * (150 - 4.5) + 81 * 9 * (150 - 49.5);
        assertThat(forces.get(2).along())
                .isCloseTo(
                        5e4 * firstMoment * 200 / girder.gross(Girder.Loss.NONE).secondMoment(), withinPercentage(5));
        assertThat(forces.get(10).along()).isCloseTo(-forces.get(2).along(), withinPercentage(0.5));
        assertThat(forces.get(6).along()).isCloseTo(0, within(20.0));
    }

    @Test
    void everyCrackOfATableCanBeMeshed() {
        Random random = new Random(1);
        for (int i = 0; i < 60; i++) {
            double thickness = 4 + 46 * random.nextDouble();
            double radius = 6 + 10 * random.nextDouble();
            double near = radius * Math.exp(0.3 + 3.5 * random.nextDouble());
            double shape = 0.2 * Math.pow(15, random.nextDouble());
            double a = Math.min(0.9 * thickness, shape * 0.85 * (near - radius))
                    * (i % 2 == 0 ? 1 : Math.pow(0.01, random.nextDouble()));
            Body body = new Body(radius, near, 2 * near, i % 3 == 0 ? OtherSide.CRACKED : OtherSide.SOUND, false, 0);
            assertThatCode(() -> new CrackedPlateModel(
                            CrackPlane.elliptical(a, a / shape, near - radius, thickness), body, 0.3))
                    .as("a = %s, a/c = %s, t = %s, %s", a, shape, thickness, body)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void anInvertedElementIsNamed() {
        SolidMesh mesh = new SolidMesh();
        double[][] dart = {{0, 0}, {4, 0}, {1, 1}, {0, 4}};
        int[][] faces = IntStream.range(0, 2)
                .mapToObj(z -> IntStream.range(0, 4)
                        .map(i -> mesh.addNode(new Point3(dart[i][0], dart[i][1], z)))
                        .toArray())
                .toArray(int[][]::new);
        assertThatThrownBy(() -> mesh.addElement(faces[0], faces[1], mesh::midpoint))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining("inverted element at (1.000, 1.000, 0.000)");
    }
}
