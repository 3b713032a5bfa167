package girderwatch.fatigue.design;

import static girderwatch.units.Units.KSI;

import girderwatch.fatigue.internal.Require;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The residual stress that a hot-driven rivet leaves in two equal plates, from an axisymmetric finite-element model
 * after Kafie-Martinez (2017, chapter 9). The plates may lift off each other. Tension is positive.
 *
 * @param force the tension in the shank
 * @param stress that force over the shank's section
 * @param contactRadius how far from the rivet's axis the plates press on each other, to the nearest node
 * @param alongDepth the hoop stress on the bore, by distance from the faying surface
 * @param alongLength the hoop stress on the faying surface, by distance from the bore
 * @param field the hoop stress over the whole section: a profile like {@code alongLength} at each point of {@code alongDepth}.
 *     No stress is given beyond the plates' yield stress: the sharp corner under the head has no finite one in a model
 */
public record Clamping(
        double force,
        double stress,
        double contactRadius,
        List<Stress> alongDepth,
        List<Stress> alongLength,
        List<String> warnings,
        List<List<Stress>> field) {
    /** The mean of the clamping stresses that Zhou measured in old bridges, as Kafie-Martinez reports them: 12 ksi. */
    public static final double MEASURED_MEAN = 12 * KSI;

    private static final int FINEST = 4;

    /** A point of a profile. */
    public record Stress(double distance, double hoop) {}

    /**
     * Two plates and the rivet through them.
     *
     * @param plateThickness of each plate: half the grip
     * @param outerDiameter of the disc of plate that is modelled
     * @param poisson for the elastic model; in cooling it follows the temperature
     * @param yieldStress of the plates
     */
    public record Joint(
            double plateThickness,
            double shankDiameter,
            double holeDiameter,
            double headDiameter,
            double headHeight,
            double outerDiameter,
            double modulus,
            double poisson,
            double yieldStress) {
        public Joint {
            Require.positive(shankDiameter, "the shank's diameter");
            Require.positive(modulus, "the modulus");
            Require.that(holeDiameter >= shankDiameter, "the hole must be at least as wide as the shank");
            Require.that(
                    within(headDiameter / holeDiameter, 1.1, 4), "the head must be 1.1 to 4 times as wide as the hole");
            Require.that(
                    within(headHeight / headDiameter, 0.1, 0.5),
                    "the head's height must be 0.1 to 0.5 of its diameter");
            Require.that(
                    within(outerDiameter / headDiameter, 1.1, 30),
                    "the outer diameter must be 1.1 to 30 times the head's");
            Require.that(
                    within(plateThickness / holeDiameter, 0.05, 5),
                    "each plate must be 0.05 to 5 hole diameters thick");
            Require.that(within(poisson, 0, 0.49), "Poisson's ratio must be from 0 to 0.49");
            Require.that(
                    within(yieldStress / modulus, 1e-4, 0.01), "the yield stress must be 0.01% to 1% of the modulus");
        }
    }

    /**
     * The state in which the riveter leaves the joint.
     *
     * @param temperature of the rivet, in °C
     * @param ambient the temperature of the plates and the air, in °C
     * @param friction the coefficient between the rivet and the plates
     * @param heatTransfer a factor on the paper's conductance between them; at 0 the plates stay cold
     */
    public record Driving(
            double temperature, double ambient, double rivetYieldStress, double friction, double heatTransfer) {
        public Driving {
            Require.that(within(ambient, -50, 100), "the ambient temperature must be from -50 to 100 °C");
            Require.that(
                    within(temperature, ambient + 10, 1300),
                    "the rivet's temperature must be from 10 °C above the ambient one to 1300 °C");
            Require.that(within(friction, 0, 1), "the coefficient of friction must be from 0 to 1");
            Require.that(within(heatTransfer, 0, 100), "the factor on heat transfer must be from 0 to 100");
        }
    }

    public Clamping {
        alongDepth = List.copyOf(alongDepth);
        alongLength = List.copyOf(alongLength);
        warnings = List.copyOf(warnings);
        field = field.stream().map(List::copyOf).toList();
    }

    /** With no field. */
    public Clamping(
            double force,
            double stress,
            double contactRadius,
            List<Stress> alongDepth,
            List<Stress> alongLength,
            List<String> warnings) {
        this(force, stress, contactRadius, alongDepth, alongLength, warnings, List.of());
    }

    /**
     * A cooled joint before and after its heads settle.
     *
     * @param settling how far each head sinks, in mm
     */
    public record Settled(Clamping perfect, double settling, Clamping clamping) {}

    /**
     * The elastic plates under a known clamping stress, which presses evenly under the head.
     *
     * @param fineness of the mesh, from 1 to 4: a plate has eight times as many elements through its thickness
     */
    public static Clamping elastic(Joint joint, double stress, int fineness) {
        Require.positive(stress, "the clamping stress");
        JointMesh model = new JointMesh(joint, checked(fineness), false);
        double pressure =
                stress * area(joint.shankDiameter()) / (area(joint.headDiameter()) - area(joint.holeDiameter()));
        double[] load = new double[2 * model.mesh.size()];
        model.seat().forEach(patch -> load[2 * patch.node() + 1] = -pressure * patch.area());
        List<NodeContact> faying = model.fayingContacts();
        AxisymmetricSolid solid = new AxisymmetricSolid(model.mesh, new BitSet(), faying);
        PlasticMaterial steel = PlasticMaterial.elastic(joint.modulus(), joint.poisson());
        solid.step(element -> steel, load);
        List<String> warnings = new ArrayList<>();
        if (pressure > joint.yieldStress()) {
            warnings.add("the pressure under the head, " + UnitSystem.number(pressure)
                    + " MPa, is above the plates' yield stress; the elastic model holds only below it");
        }
        return result(model, solid, faying, joint.shankDiameter(), warnings);
    }

    /**
     * The joint after its rivet has cooled, with heat flow, plasticity and steel that changes with its temperature. The
     * hot shank fills the hole, so the clamping stress is that over the hole's section.
     *
     * @param fineness from 1 to 4, of the mesh and of the steps in time alike
     * @param progress is told the highest temperature left after each step
     */
    public static Clamping cooled(Joint joint, Driving driving, int fineness, DoubleConsumer progress) {
        return cooledResult(cool(joint, driving, fineness, progress), joint, driving);
    }

    /**
     * The cooled joint after its heads have settled into the plates until a measured clamping stress is left. A perfect
     * joint ends near yield, which rivets in bridges do not reach. That settling is the cause is a hypothesis, so this is a
     * calibration and no prediction. A joint that cools to less than the measured stress does not settle.
     */
    public static Settled settled(
            Joint joint, Driving driving, double measuredStress, int fineness, DoubleConsumer progress) {
        Require.positive(measuredStress, "the clamping stress");
        CoolingRivet rivet = cool(joint, driving, fineness, progress);
        Clamping perfect = cooledResult(rivet, joint, driving);
        double settling = rivet.settleTo(measuredStress * area(joint.holeDiameter()));
        return new Settled(perfect, settling, cooledResult(rivet, joint, driving));
    }

    private static CoolingRivet cool(Joint joint, Driving driving, int fineness, DoubleConsumer progress) {
        Require.that(
                within(driving.rivetYieldStress() / joint.modulus(), 1e-4, 0.01),
                "the rivet's yield stress must be 0.01% to 1% of the modulus");
        CoolingRivet rivet = new CoolingRivet(joint, driving, checked(fineness));
        rivet.cool(progress);
        return rivet;
    }

    private static Clamping cooledResult(CoolingRivet rivet, Joint joint, Driving driving) {
        List<String> warnings = new ArrayList<>();
        if (driving.temperature() > 1000 || driving.ambient() < 20) {
            warnings.add(
                    "the steel's laws cover 20 to 1000 °C; beyond, its stiffness and strength are those at the ends");
        }
        return result(rivet.model, rivet.solid, rivet.faying, joint.holeDiameter(), warnings);
    }

    private static Clamping result(
            JointMesh model, AxisymmetricSolid solid, List<NodeContact> faying, double shank, List<String> warnings) {
        double force = faying.stream().mapToDouble(NodeContact::force).sum();
        double stress = force / area(shank);
        if (!within(stress / KSI, 5 - 1e-3, 24 + 1e-3)) {
            warnings.add(
                    "a clamping stress of " + UnitSystem.number(stress) + " MPa (" + UnitSystem.number(stress / KSI)
                            + " ksi) is outside the 34 to 165 MPa (5 to 24 ksi) measured in old bridges");
        }
        double radius = faying.stream()
                .filter(contact -> contact.force() > 1e-6 * force)
                .mapToDouble(contact -> model.mesh.r(contact.upper))
                .max()
                .orElse(0);
        List<Stress> alongDepth = model.depthProfile(solid);
        List<List<Stress>> field = alongDepth.stream()
                .map(point -> model.lengthProfile(solid, point.distance()))
                .toList();
        return new Clamping(force, stress, radius, alongDepth, field.get(0), warnings, field);
    }

    private static int checked(int fineness) {
        Require.that(within(fineness, 1, FINEST), "the mesh's fineness must be from 1 to " + FINEST);
        return fineness;
    }

    private static double area(double diameter) {
        return Math.PI * diameter * diameter / 4;
    }

    private static boolean within(double value, double least, double most) {
        return value >= least && value <= most;
    }
}
