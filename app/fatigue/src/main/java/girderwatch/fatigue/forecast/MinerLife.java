package girderwatch.fatigue.forecast;

import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Life by Miner's sum under traffic that repeats each year.
 *
 * @param offset with {@code factor}, turns a value x of the spectrum into the stress on the curve: offset + factor · x
 */
public record MinerLife(SnCurve curve, double offset, double factor, Spectrum perYear) {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(6, 0, 1);
    private static final int HALVINGS = 20;
    private static final int GAUGE_ERRORS = 25;

    public MinerLife {
        Require.scale(offset, factor);
    }

    /** The damage of one year, from this damage on. Only under a falling limit does that matter. */
    public double damagePerYear(double damage) {
        if (curve.hasFallingLimit()) {
            double[] sum = {0};
            Miner each = new Miner(curve, offset, factor, damage);
            Miner unused = new Miner(curve, offset, factor, damage);
            perYear.forEach((min, max, count) -> {
                each.copyFrom(unused);
                each.accept(min, max, 1);
                sum[0] += count * each.added();
            });
            return sum[0];
        }
        Miner miner = new Miner(curve, offset, factor, damage);
        perYear.forEachSpread(miner);
        return miner.added();
    }

    /** The years from this damage to 1: never below 0, and infinite if the traffic does no damage. */
    public double years(double damage) {
        return damage >= 1 ? 0 : yearsBetween(damage, 1);
    }

    /** The damage that so many years add to this damage. */
    public double addedIn(double years, double damage) {
        Require.notNegative(years, "the years");
        double rate = damagePerYear(damage);
        if (!curve.hasFallingLimit() || rate == 0 || years == 0) {
            return rate * years;
        }
        double life = years(damage);
        if (years >= life) {
            return Math.max(0, 1 - damage) + (years - life) * damagePerYear(1);
        }
        return new BrentSolver(1e-8, 1e-300, 0)
                .solve(500, added -> yearsBetween(damage, damage + added) - years, 0, 1 - damage);
    }

    /**
     * The remaining life, (Δ · X − D) / rate, with Δ the sum at failure and X the endurance over that of the curve. The
     * gauge's error changes the rate, and the accrued damage with it.
     *
     * @param prior the damage from before the gauge
     * @param accrued the damage since
     */
    public LifeDistribution distribution(double prior, double accrued, Uncertainty uncertainty) {
        return distribution(prior, 0, accrued, uncertainty);
    }

    /**
     * The same where the prior damage is itself an estimate.
     *
     * @param priorScatter its coefficient of variation
     */
    public LifeDistribution distribution(double prior, double priorScatter, double accrued, Uncertainty uncertainty) {
        Require.that(prior >= 0 && accrued >= 0, "the damage must not be negative");
        RandomInputs draws = new RandomInputs(uncertainty);
        double sd = uncertainty.snScatter() ? curve.scatter().sdLogN() * Math.log(10) : 0;
        double[] atFailure = draws.factors("miner-sum", uncertainty.minerSum());
        double[] endurance = draws.lognormal("sn-scatter", curve.scatter().deviations() * sd, sd);
        double[] gauge = draws.factors("gauge-error", uncertainty.gaugeError());
        double[] past = draws.factors("past-traffic", priorScatter);
        double damage = Math.min(prior + accrued, 0.99);
        UnivariateFunction rates = ratesOver(gauge, damage);
        double nominal = meanRate(1, damage);
        double[] lives = new double[uncertainty.samples()];
        for (int i = 0; i < lives.length; i++) {
            double rate = rates.value(gauge[i]);
            double left = atFailure[i] * endurance[i] - prior * past[i] - accrued * (nominal > 0 ? rate / nominal : 1);
            lives[i] = left == 0 ? 0 : left / rate;
        }
        return new LifeDistribution(lives, draws.inputs());
    }

    /** A table, since a pass over the spectrum for each sample would take too long. */
    private UnivariateFunction ratesOver(double[] gauge, double damage) {
        double least = Arrays.stream(gauge).min().orElseThrow() * (1 - 1e-6);
        double most = Arrays.stream(gauge).max().orElseThrow() * (1 + 1e-6);
        double[] errors = new double[GAUGE_ERRORS];
        Arrays.setAll(errors, i -> least * Math.pow(most / least, i / (GAUGE_ERRORS - 1.0)));
        double[] rates =
                Arrays.stream(errors).map(error -> meanRate(error, damage)).toArray();
        return new LinearInterpolator().interpolate(errors, rates);
    }

    private double meanRate(double gaugeError, double damage) {
        return (1 - damage) / new MinerLife(curve, offset, factor * gaugeError, perYear).years(damage);
    }

    /** ∫ dD / rate(D). The rate can start near zero, so the intervals halve toward the start. */
    private double yearsBetween(double from, double to) {
        double rate = damagePerYear(from);
        if (!curve.hasFallingLimit() || rate == 0) {
            return (to - from) / rate;
        }
        double years = 0;
        double end = to - from;
        for (int i = 0; end > 0; i++) {
            boolean last = i == HALVINGS || damagePerYear(from + end) < 1.1 * rate;
            double start = last ? 0 : Math.max(end / 2, end - 0.1);
            double width = end - start;
            years += width * GAUSS.integrate(x -> 1 / damagePerYear(from + start + x * width));
            end = start;
        }
        return years;
    }
}
