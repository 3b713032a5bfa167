package girderwatch.fatigue.forecast;

import girderwatch.fatigue.internal.Require;

/**
 * A log-logistic probability of detection, POD = 1 − 1/(1 + (size/size50)^b), with b such that it is 0.9 at size90.
 *
 * @param size50 the size in mm that is found half of the time
 * @param size90 the detectable size, which is found nine times in ten
 */
public record Detection(double size50, double size90) {
    public Detection {
        if (!(size50 > 0 && size90 > size50 && Double.isFinite(size90))) {
            throw new IllegalArgumentException(
                    "the size that is found half of the time must be above zero, and below the detectable size");
        }
    }

    /** The chance that an inspection finds a crack of this size, in mm. */
    public double probability(double size) {
        Require.notNegative(size, "a crack's size");
        return 1 - miss(size);
    }

    /** The same shape of curve, for another detectable size. */
    public Detection scaledTo(double detectable) {
        return new Detection(size50 * detectable / size90, detectable);
    }

    double miss(double size) {
        return 1 / (1 + Math.pow(size / size50, Math.log(9) / Math.log(size90 / size50)));
    }
}
