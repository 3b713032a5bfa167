package girderwatch.study.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A linear static analysis in CalculiX's input language: a finished mesh, its supports and ties, and load cases. */
final class InputDeck {
    /** A direction, numbered from 1 in this order. */
    enum Direction {
        X,
        Y,
        Z;

        String number() {
            return switch (this) {
                case X -> "1";
                case Y -> "2";
                case Z -> "3";
            };
        }
    }

    private final StringBuilder model = new StringBuilder();
    private final List<Map<Integer, Point3>> loadCases = new ArrayList<>();
    private final List<Integer> watched = new ArrayList<>();
    private int elements;

    InputDeck(SolidMesh mesh, double modulus, double poisson) {
        elements = mesh.writeTo(model);
        model.append("*MATERIAL,NAME=STEEL\n*ELASTIC\n" + number(modulus) + "," + number(poisson)
                + "\n*SOLID SECTION,ELSET=STEEL,MATERIAL=STEEL\n");
    }

    /** Holds nodes in one direction. */
    void hold(IntStream nodes, Direction direction) {
        model.append("*BOUNDARY\n");
        nodes.forEach(node -> model.append(node + "," + direction.number() + "\n"));
    }

    /** Makes a node move, in one direction, as the mean of others. */
    void tie(int node, Direction direction, List<Integer> others) {
        model.append("*EQUATION\n" + (others.size() + 1) + "\n" + node + "," + direction.number() + ",1.\n");
        String weight = number(-1.0 / others.size());
        others.forEach(other -> model.append(other + "," + direction.number() + "," + weight + "\n"));
    }

    /** Joins each pair of nodes by a spring that acts in one direction. */
    void springs(List<int[]> pairs, Direction direction, double stiffness) {
        String set = "SPRINGS" + elements;
        model.append("*ELEMENT,TYPE=SPRING2,ELSET=" + set + "\n");
        for (int[] pair : pairs) {
            model.append(++elements + "," + pair[0] + "," + pair[1] + "\n");
        }
        model.append("*SPRING,ELSET=" + set + "\n" + direction.number() + "," + direction.number() + "\n"
                + number(stiffness) + "\n");
    }

    void addLoadCase(Map<Integer, Point3> forces) {
        loadCases.add(new TreeMap<>(forces));
    }

    /** Asks for a node's displacement in each load case. */
    void watch(int node) {
        watched.add(node);
    }

    int loadCases() {
        return loadCases.size();
    }

    List<Integer> watched() {
        return watched;
    }

    String text() {
        StringBuilder text = new StringBuilder(model).append("*NSET,NSET=WATCHED\n");
        watched.forEach(node -> text.append(node).append('\n'));
        for (Map<Integer, Point3> forces : loadCases) {
            text.append("*STEP\n*STATIC\n*CLOAD,OP=NEW\n");
            forces.forEach((node, force) -> {
                double[] parts = {force.x(), force.y(), force.z()};
                for (int i = 0; i < parts.length; i++) {
                    if (parts[i] != 0) {
                        text.append(node + "," + (i + 1) + "," + number(parts[i]) + "\n");
                    }
                }
            });
            text.append("*NODE PRINT,NSET=WATCHED\nU\n*END STEP\n");
        }
        return text.toString();
    }

    /** CalculiX reads at most 20 characters of a number. */
    private static String number(double value) {
        return String.format(Locale.ROOT, "%.12e", value);
    }
}
