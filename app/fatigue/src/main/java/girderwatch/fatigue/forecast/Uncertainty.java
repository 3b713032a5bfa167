package girderwatch.fatigue.forecast;

/**
 * The random inputs of a life. Each is a lognormal factor with mean 1 and this coefficient of variation; 0 fixes it.
 *
 * @param samples how many lives to draw; with 0, nothing can be simulated
 * @param seed the same seed gives the same lives
 * @param minerSum Miner's sum at failure
 * @param snScatter whether endurance scatters as the tests behind the curve do, about their mean
 * @param gaugeError a factor on every live stress
 * @param initialSize a factor on the depth and length of an assumed crack
 * @param measuredSize the same, for a crack that an inspector measured
 * @param growthConstant a factor on the growth law
 * @param threshold a factor on the growth law's threshold
 */
public record Uncertainty(
        int samples,
        long seed,
        double minerSum,
        boolean snScatter,
        double gaugeError,
        double initialSize,
        double measuredSize,
        double growthConstant,
        double threshold) {
    /** The most that {@link #samples} can be. */
    public static final int MOST_SAMPLES = 100_000;

    /** Miner's sum and the threshold as in the JCSS model code; the rest is judgement. */
    public static final Uncertainty DEFAULT = new Uncertainty(10_000, 1, 0.3, true, 0.05, 0.5, 0.2, 0.5, 0.4);

    public Uncertainty {
        if (samples < 0 || samples > MOST_SAMPLES) {
            throw new IllegalArgumentException("the samples must be from 0 to " + MOST_SAMPLES);
        }
        for (double cov : new double[] {minerSum, gaugeError, initialSize, measuredSize, growthConstant, threshold}) {
            if (!(cov >= 0 && cov <= 2)) {
                throw new IllegalArgumentException("a coefficient of variation must be from 0 to 2, not " + cov);
            }
        }
    }

    /** The same inputs, drawn so many times from another seed. */
    public Uncertainty withSamples(int count, long newSeed) {
        return new Uncertainty(
                count, newSeed, minerSum, snScatter, gaugeError, initialSize, measuredSize, growthConstant, threshold);
    }
}
