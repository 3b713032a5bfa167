package girderwatch.fatigue.design;

import girderwatch.fatigue.design.Clamping.Driving;
import girderwatch.fatigue.design.Clamping.Joint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A rivet that cools in its hole. Heat flow and equilibrium take turns: the temperatures load the steel, and the gaps
 * that open slow the heat. Used once, by one thread.
 */
final class CoolingRivet {
    /** Still air, in N/(mm·s·K), which is kW/(m²·K). */
    private static final double CONVECTION = 0.01;
    /** The Stefan-Boltzmann constant in the same units, times an emissivity of 0.7. */
    private static final double RADIATION = 0.7 * 5.670e-11;
    /** The most that any node's temperature should change in a step, on the coarsest mesh. */
    private static final double STRIDE = 24;

    /** In mm: too little to lower any clamping much. */
    private static final double FIRST_SETTLING = 1e-4;

    private static final int MAX_SETTLING_STEPS = 60;

    final JointMesh model;
    final AxisymmetricSolid solid;
    final List<NodeContact> faying;
    private final List<NodeContact> rivet;
    private final HeatFlow heat;
    private final HotSteel plateSteel;
    private final HotSteel rivetSteel;
    private final Driving driving;
    private final double stride;
    private final double[] start;

    CoolingRivet(Joint joint, Driving driving, int fineness) {
        this.driving = driving;
        model = new JointMesh(joint, fineness, true);
        faying = model.fayingContacts();
        rivet = model.rivetContacts(driving.friction());
        List<NodeContact> contacts = new ArrayList<>(faying);
        contacts.addAll(rivet);
        solid = new AxisymmetricSolid(model.mesh, model.symmetry(), contacts);
        heat = new HeatFlow(
                model.mesh,
                new HeatFlow.Medium(HotSteel::conductivity, HotSteel::capacity),
                new HeatFlow.Air(
                        driving.ambient(), model.exposed(), celsius -> airTransfer(celsius, driving.ambient())),
                model.outerEdge(),
                rivet);
        plateSteel = new HotSteel(joint.modulus(), joint.yieldStress());
        rivetSteel = new HotSteel(joint.modulus(), driving.rivetYieldStress());
        start = model.field(driving.temperature(), driving.ambient());
        stride = Math.min(STRIDE, (driving.temperature() - driving.ambient()) / 10) / fineness;
    }

    /** Cools until all is at the ambient temperature, and tells the highest temperature after each step. */
    void cool(DoubleConsumer progress) {
        double[] now = start;
        double seconds = 1e-3;
        while (hottest(now) > driving.ambient() + stride / 4) {
            double[] next = heat.after(
                    now, seconds, contact -> driving.heatTransfer() * HotSteel.gapConductance(solid.gap(contact)));
            double change = 0;
            for (int i = 0; i < now.length; i++) {
                change = Math.max(change, Math.abs(next[i] - now[i]));
            }
            if (change <= 1.5 * stride) {
                now = next;
                equilibrate(now);
                progress.accept(hottest(now));
            }
            seconds *= Math.min(1 + stride / STRIDE, stride / change);
        }
        double[] cold = model.field(driving.ambient(), driving.ambient());
        equilibrate(cold);
        progress.accept(driving.ambient());
    }

    /**
     * Lets each head of the cold rivet settle until the clamping force has fallen to this, and gives that distance in mm.
     * The steps stay short of the aim, since steel that has yielded on the way would not go back.
     */
    double settleTo(double force) {
        double[] cold = model.field(driving.ambient(), driving.ambient());
        double distance = 0;
        double step = FIRST_SETTLING;
        for (int i = 0; i < MAX_SETTLING_STEPS && force() > force * 1.001; i++) {
            double before = force();
            distance += step;
            for (NodeContact contact : rivet) {
                contact.settle(distance);
            }
            equilibrate(cold);
            double perMm = Math.max(1e-9, (before - force()) / step);
            step = Math.min(2 * step, 0.6 * (force() - force) / perMm);
        }
        return distance;
    }

    private double force() {
        return faying.stream().mapToDouble(NodeContact::force).sum();
    }

    private void equilibrate(double[] temperatures) {
        solid.step(
                element -> {
                    double first = start[element.nodes[0]];
                    return (first > driving.ambient() ? rivetSteel : plateSteel).at(element.mean(temperatures), first);
                },
                new double[2 * start.length]);
    }

    /** The heat that a free face loses, per area and per degree above the air. */
    static double airTransfer(double celsius, double ambient) {
        double surface = celsius + 273.15;
        double air = ambient + 273.15;
        return CONVECTION + RADIATION * (surface * surface + air * air) * (surface + air);
    }

    private static double hottest(double[] temperatures) {
        return Arrays.stream(temperatures).max().orElseThrow();
    }
}
