package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;

/** One-sided tolerance bounds of a normal population, whose factor is a quantile of the noncentral t distribution. */
final class ToleranceFactor {
    private static final double FARTHEST = 9;

    private ToleranceFactor() {}

    /**
     * The k for which the estimated mean less k estimated deviations lies under the share {@code survival} of the
     * population, with this confidence.
     *
     * @param leverage the variance of the estimated mean over that of the population: 1/n for a plain sample
     * @param freedom the degrees of freedom of the estimated deviation
     */
    static double factor(double survival, double confidence, double leverage, int freedom) {
        Require.that(survival > 0.5 && survival <= 0.9999, "the survival must be above 0.5 and at most 0.9999");
        Require.that(confidence >= 0.5 && confidence <= 0.999, "the confidence must be from 0.5 to 0.999");
        double z = new NormalDistribution(null, 0, 1).inverseCumulativeProbability(survival);
        double spread = Math.sqrt(leverage);
        double from = Math.max(-FARTHEST, -z / spread);
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(128, from, FARTHEST);
        // The bound fails when the mean is overestimated by u spreads, and the deviation is too small to make up for
        // it.
        UnivariateFunction failing = logK -> rule.integrate(u -> {
            double needed = (z + spread * u) / Math.exp(logK);
            return Math.exp(-u * u / 2)
                    / Math.sqrt(2 * Math.PI)
                    * Gamma.regularizedGammaP(freedom / 2.0, freedom * needed * needed / 2);
        });
        UnivariateFunction excess = logK -> failing.value(logK) - (1 - confidence);
        return excess.value(-12) <= 0 ? 0 : Math.exp(new BrentSolver(1e-9).solve(500, excess, -12, 12));
    }
}
