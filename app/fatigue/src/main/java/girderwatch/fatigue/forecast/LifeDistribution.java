package girderwatch.fatigue.forecast;

import girderwatch.fatigue.internal.Require;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** The remaining lives of a Monte Carlo simulation, in years of the traffic that it was given. Immutable. */
public final class LifeDistribution {
    private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);

    private final double[] sorted;
    private final Map<String, Double> importance = new LinkedHashMap<>();

    /** From equally likely samples; a negative life is one that has already ended. */
    LifeDistribution(double[] lives, Map<String, double[]> inputs) {
        sorted = lives.clone();
        Arrays.sort(sorted);
        if (sorted[0] == sorted[sorted.length - 1]) {
            return;
        }
        Map<String, Double> squares = new LinkedHashMap<>();
        NaturalRanking ranking = new NaturalRanking();
        double[] ranks = ranking.rank(lives);
        inputs.forEach((name, values) ->
                squares.put(name, Math.pow(new PearsonsCorrelation().correlation(ranking.rank(values), ranks), 2)));
        double total =
                squares.values().stream().mapToDouble(Double::doubleValue).sum();
        squares.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .forEach(input -> importance.put(input.getKey(), input.getValue() / total));
    }

    /** How many lives were drawn. A probability under one in so many reads as 0. */
    public int samples() {
        return sorted.length;
    }

    /** The life that this percentage of the samples do not outlast; infinite if those never end. */
    public double percentile(double percent) {
        Require.that(percent >= 0 && percent <= 100, "a percentile must be from 0 to 100");
        return Math.max(0, percentile(sorted, percent));
    }

    /** The probability that the life has ended by then, which includes that it has ended already. */
    public double probability(double years) {
        Require.that(!Double.isNaN(years), "the years must be a number");
        return (double) Arrays.stream(sorted).filter(life -> life <= years).count() / sorted.length;
    }

    /** β = −Φ⁻¹(probability). It is infinite where no sample has failed, or all have. */
    public double reliabilityIndex(double years) {
        return -STANDARD.inverseCumulativeProbability(probability(years));
    }

    /** Each input's share of the squared rank correlations with the life, from the largest down. */
    public Map<String, Double> importance() {
        return new LinkedHashMap<>(importance);
    }

    static double percentile(double[] sorted, double percent) {
        int rank = (int) Math.ceil(percent / 100 * sorted.length);
        return sorted[Math.max(0, Math.min(sorted.length, rank) - 1)];
    }
}
