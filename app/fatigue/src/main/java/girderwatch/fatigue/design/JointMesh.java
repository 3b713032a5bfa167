package girderwatch.fatigue.design;

import girderwatch.fatigue.design.AxisymmetricMesh.Patch;
import girderwatch.fatigue.design.Clamping.Joint;
import girderwatch.fatigue.design.Clamping.Stress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One half of a riveted joint of two equal plates, above the faying surface z = 0: a plate, and if wanted the rivet
 * that fills its hole. Nodes are numbered column by column from the axis, which keeps the equations in a narrow band.
 */
final class JointMesh {
    /** The share of its height that a head keeps at its rim, where a true cap would leave elements of no thickness. */
    private static final double RIM = 0.1;

    final AxisymmetricMesh mesh = new AxisymmetricMesh();
    private final Joint joint;
    private final double[] radii;
    private final double[] levels;
    private final int underHead;
    private final List<int[]> shank = new ArrayList<>();
    private final List<int[]> head = new ArrayList<>();
    private final List<int[]> plate = new ArrayList<>();
    private final List<int[]> plateElements = new ArrayList<>();

    /** Each step of {@code fineness} adds as many elements again, in each direction, as the coarsest mesh has. */
    JointMesh(Joint joint, int fineness, boolean withRivet) {
        this.joint = joint;
        double bore = joint.holeDiameter() / 2;
        double rim = joint.headDiameter() / 2;
        underHead = 6 * fineness;
        radii = radii(bore, rim, joint.outerDiameter() / 2, 10 * fineness);
        levels = IntStream.rangeClosed(0, 8 * fineness)
                .mapToDouble(j -> joint.plateThickness() * towardBothEnds(j / (8.0 * fineness)))
                .toArray();
        for (int i = 0; withRivet && i <= 5 * fineness; i++) {
            double share = i / (5.0 * fineness);
            addRivetColumn(bore * share * (1.7 - 0.7 * share), true, 5 * fineness);
        }
        for (int i = 0; i < radii.length; i++) {
            double r = radii[i];
            plate.add(Arrays.stream(levels).mapToInt(z -> mesh.addNode(r, z)).toArray());
            if (i > 0) {
                plateElements.add(mesh.addElements(plate.get(i - 1), plate.get(i)));
            }
            if (withRivet && i > 0 && i <= underHead) {
                addRivetColumn(r, false, 5 * fineness);
            }
        }
    }

    /** The plate's face under the head. */
    List<Patch> seat() {
        return mesh.surface(tops(plate.subList(0, underHead + 1)));
    }

    List<NodeContact> fayingContacts() {
        return mesh.surface(bottoms(plate)).stream()
                .map(patch -> new NodeContact(NodeContact.PLANE, patch, NodeContact.AXIAL, joint.modulus(), 0))
                .toList();
    }

    /** The head on the plate, and the shank in the bore. */
    List<NodeContact> rivetContacts(double friction) {
        List<NodeContact> contacts = new ArrayList<>();
        List<Patch> underside = mesh.surface(bottoms(head.subList(shank.size() - 1, head.size())));
        for (int i = 0; i < underside.size(); i++) {
            int below = plate.get(i)[levels.length - 1];
            contacts.add(new NodeContact(below, underside.get(i), NodeContact.AXIAL, joint.modulus(), friction));
        }
        List<Patch> bore = mesh.surface(plate.get(0));
        for (int j = 0; j < bore.size(); j++) {
            int inside = shank.get(shank.size() - 1)[j];
            contacts.add(new NodeContact(inside, bore.get(j), NodeContact.RADIAL, joint.modulus(), friction));
        }
        return contacts;
    }

    /** The freedoms that symmetry holds: the rivet's axis, and the middle of its shank. */
    BitSet symmetry() {
        BitSet held = new BitSet();
        Arrays.stream(shank.get(0)).forEach(node -> held.set(2 * node));
        Arrays.stream(head.get(0)).forEach(node -> held.set(2 * node));
        shank.forEach(column -> held.set(2 * column[0] + 1));
        return held;
    }

    List<Patch> exposed() {
        List<Patch> surface = new ArrayList<>(mesh.surface(tops(head)));
        surface.addAll(mesh.surface(head.get(head.size() - 1)));
        surface.addAll(mesh.surface(tops(plate.subList(underHead, plate.size()))));
        return surface;
    }

    BitSet outerEdge() {
        BitSet nodes = new BitSet();
        Arrays.stream(plate.get(plate.size() - 1)).forEach(nodes::set);
        return nodes;
    }

    /** A value at each node: one in the rivet, another in the plate. */
    double[] field(double inRivet, double inPlate) {
        double[] field = new double[mesh.size()];
        Arrays.fill(field, inRivet);
        plate.forEach(column -> Arrays.stream(column).forEach(node -> field[node] = inPlate));
        return field;
    }

    /** The hoop stress on the bore, at each twentieth of the thickness from the faying surface. */
    List<Stress> depthProfile(AxisymmetricSolid solid) {
        return IntStream.rangeClosed(0, 20)
                .mapToDouble(i -> joint.plateThickness() * i / 20)
                .mapToObj(z -> new Stress(z, hoop(solid, radii[0], z)))
                .toList();
    }

    /** The hoop stress at a height above the faying surface, by distance from the bore, closely spaced near it. */
    List<Stress> lengthProfile(AxisymmetricSolid solid, double z) {
        return IntStream.rangeClosed(0, 20)
                .mapToDouble(i -> (radii[radii.length - 1] - radii[0]) * i * i / 400)
                .mapToObj(x -> new Stress(x, hoop(solid, radii[0] + x, z)))
                .toList();
    }

    /**
     * Bilinear through the centres of the four nearest elements, where their stresses are most accurate. It is held within the
     * yield stress: the corner under the head is squeezed from all sides and gives more, which a crack's free face would release.
     */
    private double hoop(AxisymmetricSolid solid, double r, double z) {
        double column = amongCentres(radii, r);
        double row = amongCentres(levels, z);
        int i = Math.max(0, Math.min(radii.length - 3, (int) column));
        int j = Math.max(0, Math.min(levels.length - 3, (int) row));
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            double weight = (corner % 2 == 0 ? i + 1 - column : column - i) * (corner < 2 ? j + 1 - row : row - j);
            sum += weight * solid.stress(plateElements.get(i + corner % 2)[j + corner / 2], AxisymmetricSolid.HOOP);
        }
        return Math.max(-joint.yieldStress(), Math.min(joint.yieldStress(), sum));
    }

    /** A position counted in elements from the centre of the first. */
    private static double amongCentres(double[] edges, double position) {
        int i = 0;
        while (i < edges.length - 3 && position > (edges[i + 1] + edges[i + 2]) / 2) {
            i++;
        }
        return i + (2 * position - edges[i] - edges[i + 1]) / (edges[i + 2] - edges[i]);
    }

    private double[] radii(double bore, double rim, double outer, int beyondHead) {
        double[] all = new double[underHead + beyondHead + 1];
        for (int i = 0; i < all.length; i++) {
            double beyond = (i - underHead) / (double) beyondHead;
            all[i] = i <= underHead
                    ? bore + (rim - bore) * towardBothEnds(i / (double) underHead)
                    : rim + (outer - rim) * Math.expm1(3 * beyond) / Math.expm1(3);
        }
        return all;
    }

    private void addRivetColumn(double r, boolean inShank, int layers) {
        double top = joint.plateThickness();
        if (inShank) {
            shank.add(Arrays.stream(levels).mapToInt(z -> mesh.addNode(r, z)).toArray());
            joinLastTwo(shank);
        }
        int[] column = new int[layers + 1];
        column[0] = inShank ? shank.get(shank.size() - 1)[levels.length - 1] : mesh.addNode(r, top);
        for (int j = 1; j <= layers; j++) {
            double share = j / (double) layers;
            column[j] = mesh.addNode(r, top + headHeight(r) * share * (0.4 + 0.6 * share));
        }
        head.add(column);
        joinLastTwo(head);
    }

    private void joinLastTwo(List<int[]> columns) {
        if (columns.size() > 1) {
            mesh.addElements(columns.get(columns.size() - 2), columns.get(columns.size() - 1));
        }
    }

    /** A spherical cap on a low rim. */
    private double headHeight(double r) {
        double cap = (1 - RIM) * joint.headHeight();
        double sphere = (Math.pow(joint.headDiameter() / 2, 2) + cap * cap) / (2 * cap);
        return joint.headHeight() - sphere + Math.sqrt(sphere * sphere - r * r);
    }

    /** Maps 0 to 1 onto itself, with steps at the ends a third of those in the middle. */
    private static double towardBothEnds(double share) {
        return share - Math.sin(2 * Math.PI * share) / (4 * Math.PI);
    }

    private static int[] tops(List<int[]> columns) {
        return columns.stream().mapToInt(column -> column[column.length - 1]).toArray();
    }

    private static int[] bottoms(List<int[]> columns) {
        return columns.stream().mapToInt(column -> column[0]).toArray();
    }
}
