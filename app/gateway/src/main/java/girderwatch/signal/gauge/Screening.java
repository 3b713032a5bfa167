package girderwatch.signal.gauge;

/**
 * What counts as a fault of a gauge. Stresses are in MPa and times in seconds.
 *
 * @param enabled if false, only readings that are missing or clipped by the converter are rejected
 * @param maxReading the largest reading, before zeroing, that a connected gauge gives
 * @param maxStress the furthest from rest that a gauge on sound steel gets
 * @param jump the smallest change between two samples, at 100 Hz or more, that is examined
 * @param noise the standard deviation below which noise is never a fault
 * @param stuckAfter for how long a channel that has shown noise may repeat one value
 * @param recoverAfter for how long a channel must be sound before its fault ends
 * @param range the reading, to either side of nothing, at which the logger clips; infinite if that is not declared
 */
public record Screening(
        boolean enabled,
        double maxReading,
        double maxStress,
        double jump,
        double noise,
        double stuckAfter,
        double recoverAfter,
        double range) {
    /** The defaults. The largest reading is about 15,000 µε in steel, three times the imbalance of 1% resistors. */
    public static final Screening DEFAULT = new Screening(true, 3000, 1000, 10, 2.5, 0.2, 2, Double.POSITIVE_INFINITY);

    public static final Screening OFF = new Screening(false, 3000, 1000, 10, 2.5, 0.2, 2, Double.POSITIVE_INFINITY);

    public Screening withRange(double range) {
        return new Screening(enabled, maxReading, maxStress, jump, noise, stuckAfter, recoverAfter, range);
    }
}
