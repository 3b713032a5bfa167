package girderwatch.fatigue.forecast;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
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

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Notes an input that was drawn elsewhere, unless it is fixed. */
    double[] given(String name, DoubleStream drawn) {
        double[] values = drawn.toArray();
        if (Arrays.stream(values).anyMatch(value -> value != values[0])) {
            inputs.put(name, values);
        }
        return values;
    }

    /** Systematic resampling: so many indices, now equally likely. With no weight at all, each is chosen in turn. */
    static int[] resample(double[] weights, int count) {
        double spacing = Arrays.stream(weights).sum() / count;
        int[] chosen = new int[count];
        int sample = 0;
        double passed = weights[0];
        for (int i = 0; i < chosen.length; i++) {
            while (passed <= (i + 0.5) * spacing && sample < weights.length - 1) {
                passed += weights[++sample];
            }
            chosen[i] = spacing > 0 ? sample : i % weights.length;
        }
        return chosen;
    }

    Map<String, double[]> inputs() {
        return inputs;
    }
}
