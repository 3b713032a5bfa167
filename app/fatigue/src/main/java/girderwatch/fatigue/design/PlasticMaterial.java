package girderwatch.fatigue.design;

/**
 * Von Mises plasticity with linear isotropic hardening, at one temperature.
 *
 * @param hardening the rise of the yield stress with plastic strain
 * @param thermalStrain the free expansion since the body was last without stress
 */
record PlasticMaterial(double modulus, double poisson, double yieldStress, double hardening, double thermalStrain) {
    /** The history at a point: four plastic strains, then the accumulated plastic strain. */
    static final int HISTORY = 5;

    static PlasticMaterial elastic(double modulus, double poisson) {
        return new PlasticMaterial(modulus, poisson, Double.POSITIVE_INFINITY, 0, 0);
    }

    /**
     * Finds the stress by the radial return, and the tangent that is consistent with it.
     *
     * @param strain radial, axial, hoop and engineering shear strain
     * @param before the history at the start of the step
     * @param after takes the history at its end
     */
    void respond(double[] strain, double[] before, double[] after, double[] stress, double[][] tangent) {
        double shear = modulus / (2 * (1 + poisson));
        double bulk = modulus / (3 * (1 - 2 * poisson));
        double mean = (strain[0] + strain[1] + strain[2]) / 3;
        double squares = 0;
        for (int i = 0; i < 4; i++) {
            stress[i] = i < 3 ? 2 * shear * (strain[i] - mean - before[i]) : shear * (strain[i] - before[i]);
            squares += (i < 3 ? 1 : 2) * stress[i] * stress[i];
        }
        double trial = Math.sqrt(1.5 * squares);
        double flow = Math.max(0, trial - yieldStress - hardening * before[4]) / (3 * shear + hardening);
        double relief = flow > 0 ? 3 * shear * flow / trial : 0;
        double alongFlow = flow > 0 ? 2 * shear * (3 * shear / (3 * shear + hardening) - relief) / squares : 0;
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                boolean normal = i < 3 && j < 3;
                double deviatoric = normal ? (i == j ? 2.0 / 3 : -1.0 / 3) : (i == j ? 0.5 : 0);
                tangent[i][j] =
                        (normal ? bulk : 0) + 2 * shear * (1 - relief) * deviatoric - alongFlow * stress[i] * stress[j];
            }
        }
        for (int i = 0; i < 4; i++) {
            after[i] = before[i] + relief * stress[i] / (i < 3 ? 2 * shear : shear);
            stress[i] = stress[i] * (1 - relief) + (i < 3 ? 3 * bulk * (mean - thermalStrain) : 0);
        }
        after[4] = before[4] + flow;
    }
}
