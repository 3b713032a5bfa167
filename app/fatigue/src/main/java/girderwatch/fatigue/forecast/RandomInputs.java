package girderwatch.fatigue.forecast;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** The seeded random inputs of one simulation, kept by name so that their weight in the result can be found. */
final class RandomInputs {
    private final RandomGenerator random;
    private final int samples;
    private final Map<String, double[]> inputs = new LinkedHashMap<>();

    RandomInputs(Uncertainty uncertainty) {
        if (uncertainty.samples() == 0) {
            throw new IllegalArgumentException("a simulation needs samples");
        }
        random = new MersenneTwister(uncertainty.seed());
        samples = uncertainty.samples();
    }

    /** Lognormal factors with mean 1. */
    double[] factors(String name, double cov) {
        double variance = Math.log1p(cov * cov);
        return lognormal(name, -variance / 2, Math.sqrt(variance));
    }

    /** Values whose natural logarithm is normal. A fixed input uses up its draws too, so that it changes no other. */
    double[] lognormal(String name, double mean, double sd) {
        double[] values = new double[samples];
        Arrays.setAll(values, i -> Math.exp(mean + sd * random.nextGaussian()));
        if (sd > 0) {
            inputs.put(name, values);
        }
        return values;
    }

    Map<String, double[]> inputs() {
        return inputs;
    }
}
