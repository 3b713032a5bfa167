package girderwatch.fatigue.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Heat conduction in bodies of revolution, by backward Euler steps. Each node keeps its heat content rather than its
 * temperature, so that no step can jump over the heat of transformation. For one thread.
 */
final class HeatFlow {
    /** How well a material conducts heat, and how much a unit of its volume takes per degree, by temperature. */
    record Medium(DoubleUnaryOperator conductivity, DoubleUnaryOperator capacity) {}

    /** Surfaces that lose heat to the air, at a rate per area and degree that depends on their temperature. */
    record Air(double temperature, List<AxisymmetricMesh.Patch> surface, DoubleUnaryOperator transfer) {}

    private static final int COLDEST = -100;
    private static final int HOTTEST = 1400;
    private static final int MAX_ITERATIONS = 8;

    private final AxisymmetricMesh mesh;
    private final Medium medium;
    private final Air air;
    private final List<NodeContact> contacts;
    private final SkylineSystem system;
    private final double[] volume;
    /** The heat in a unit of volume at each whole degree. */
    private final double[] content = new double[HOTTEST - COLDEST + 1];

    /** The nodes that are {@code held} keep their temperature. */
    HeatFlow(AxisymmetricMesh mesh, Medium medium, Air air, BitSet held, List<NodeContact> contacts) {
        this.mesh = mesh;
        this.medium = medium;
        this.air = air;
        this.contacts = contacts;
        volume = new double[mesh.size()];
        List<int[]> groups = new ArrayList<>();
        for (RingElement element : mesh.elements()) {
            groups.add(element.nodes);
            for (int i = 0; i < 4; i++) {
                volume[element.nodes[i]] += element.nodeVolume[i];
            }
        }
        contacts.forEach(contact -> groups.add(new int[] {contact.lower, contact.upper}));
        system = new SkylineSystem(mesh.size(), groups, held);
        for (int i = 1; i < content.length; i++) {
            content[i] = content[i - 1] + medium.capacity().applyAsDouble(COLDEST + i - 0.5);
        }
    }

    /** The temperatures so many seconds later, given the conductance per area of each contact. */
    double[] after(double[] before, double seconds, ToDoubleFunction<NodeContact> conductance) {
        double[] now = before.clone();
        double mismatch = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && mismatch > 0.05; iteration++) {
            system.clear();
            double[] inflow = new double[now.length];
            conduct(before, now, inflow, conductance);
            for (int i = 0; i < now.length; i++) {
                system.add(i, i, volume[i] * capacity(now[i]) / seconds);
                inflow[i] -= volume[i] * (heat(now[i]) - heat(before[i])) / seconds;
            }
            double[] change = system.solve(inflow);
            mismatch = 0;
            for (int i = 0; i < now.length; i++) {
                double next = temperature(heat(now[i]) + capacity(now[i]) * change[i]);
                mismatch = Math.max(mismatch, Math.abs(next - now[i] - change[i]));
                now[i] = next;
            }
        }
        return now;
    }

    private void conduct(double[] before, double[] now, double[] inflow, ToDoubleFunction<NodeContact> conductance) {
        for (RingElement element : mesh.elements()) {
            double conductivity = medium.conductivity().applyAsDouble(element.mean(before));
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < i; j++) {
                    join(element.nodes[i], element.nodes[j], -conductivity * element.conduction[i][j], now, inflow);
                }
            }
        }
        for (NodeContact contact : contacts) {
            join(contact.lower, contact.upper, contact.area * conductance.applyAsDouble(contact), now, inflow);
        }
        for (AxisymmetricMesh.Patch patch : air.surface()) {
            double transfer = patch.area() * air.transfer().applyAsDouble(before[patch.node()]);
            system.add(patch.node(), patch.node(), transfer);
            inflow[patch.node()] += transfer * (air.temperature() - now[patch.node()]);
        }
    }

    private void join(int i, int j, double conductance, double[] now, double[] inflow) {
        system.link(i, j, conductance);
        inflow[i] += conductance * (now[j] - now[i]);
        inflow[j] += conductance * (now[i] - now[j]);
    }

    private int degree(double celsius) {
        return Math.max(0, Math.min(content.length - 2, (int) (celsius - COLDEST)));
    }

    private double capacity(double celsius) {
        return content[degree(celsius) + 1] - content[degree(celsius)];
    }

    private double heat(double celsius) {
        return content[degree(celsius)] + capacity(celsius) * (celsius - COLDEST - degree(celsius));
    }

    private double temperature(double heat) {
        int found = Arrays.binarySearch(content, heat);
        int below = Math.max(0, Math.min(content.length - 2, found >= 0 ? found : -found - 2));
        return COLDEST + below + (heat - content[below]) / (content[below + 1] - content[below]);
    }
}
