package girderwatch.fatigue.design;

/**
 * A ring element of four nodes, with 2 × 2 Gauss points. Its change of volume is averaged over the element (the B-bar
 * method), so that it does not lock in plastic flow. Strains are in the order radial, axial, hoop, shear.
 */
final class RingElement {
    static final int POINTS = 4;
    private static final int[] XI = {-1, 1, 1, -1};
    private static final int[] ETA = {-1, -1, 1, 1};

    /** Anticlockwise. */
    final int[] nodes;
    /** The radial and the axial displacement of each node in turn, as numbered in the whole model. */
    final int[] freedoms = new int[8];
    /** The volume that each Gauss point stands for. */
    final double[] volume = new double[POINTS];
    /** By Gauss point and strain component, the strain that each freedom causes. */
    final double[][][] strain = new double[POINTS][4][8];
    /** The volume that each node stands for. */
    final double[] nodeVolume = new double[4];
    /** ∫ ∇Nᵢ · ∇Nⱼ dV, which the conductivity multiplies. */
    final double[][] conduction = new double[4][4];

    RingElement(AxisymmetricMesh mesh, int... nodes) {
        this.nodes = nodes;
        for (int k = 0; k < 8; k++) {
            freedoms[k] = 2 * nodes[k / 2] + k % 2;
        }
        for (int point = 0; point < POINTS; point++) {
            integrate(mesh, point);
        }
        for (int k = 0; k < 8; k++) {
            double mean = 0;
            for (int point = 0; point < POINTS; point++) {
                mean += dilatation(point, k) * volume[point] / totalVolume();
            }
            for (int point = 0; point < POINTS; point++) {
                double correction = (mean - dilatation(point, k)) / 3;
                for (int component = 0; component < 3; component++) {
                    strain[point][component][k] += correction;
                }
            }
        }
    }

    double totalVolume() {
        return volume[0] + volume[1] + volume[2] + volume[3];
    }

    /** The mean over the element of a field that is given at the nodes. */
    double mean(double[] field) {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += nodeVolume[i] * field[nodes[i]];
        }
        return sum / totalVolume();
    }

    private double dilatation(int point, int freedom) {
        return strain[point][0][freedom] + strain[point][1][freedom] + strain[point][2][freedom];
    }

    private void integrate(AxisymmetricMesh mesh, int point) {
        double xi = XI[point] / Math.sqrt(3);
        double eta = ETA[point] / Math.sqrt(3);
        double[] shape = new double[4];
        double[] byXi = new double[4];
        double[] byEta = new double[4];
        double r = 0;
        double rXi = 0;
        double rEta = 0;
        double zXi = 0;
        double zEta = 0;
        for (int i = 0; i < 4; i++) {
            shape[i] = (1 + XI[i] * xi) * (1 + ETA[i] * eta) / 4;
            byXi[i] = XI[i] * (1 + ETA[i] * eta) / 4;
            byEta[i] = ETA[i] * (1 + XI[i] * xi) / 4;
            r += shape[i] * mesh.r(nodes[i]);
            rXi += byXi[i] * mesh.r(nodes[i]);
            rEta += byEta[i] * mesh.r(nodes[i]);
            zXi += byXi[i] * mesh.z(nodes[i]);
            zEta += byEta[i] * mesh.z(nodes[i]);
        }
        double jacobian = rXi * zEta - rEta * zXi;
        volume[point] = 2 * Math.PI * r * jacobian;
        double[][] b = strain[point];
        for (int i = 0; i < 4; i++) {
            double byR = (byXi[i] * zEta - byEta[i] * zXi) / jacobian;
            double byZ = (byEta[i] * rXi - byXi[i] * rEta) / jacobian;
            b[0][2 * i] = byR;
            b[1][2 * i + 1] = byZ;
            b[2][2 * i] = shape[i] / r;
            b[3][2 * i] = byZ;
            b[3][2 * i + 1] = byR;
            nodeVolume[i] += shape[i] * volume[point];
        }
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                conduction[i][j] += (b[3][2 * i] * b[3][2 * j] + b[0][2 * i] * b[0][2 * j]) * volume[point];
            }
        }
    }
}
