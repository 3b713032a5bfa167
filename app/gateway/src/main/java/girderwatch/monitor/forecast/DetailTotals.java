package girderwatch.monitor.forecast;

import girderwatch.monitor.status.DetailStatus;

/**
 * A detail's sums with the open residue, cheap enough to take at every train. NaN where it has no curve, or no crack.
 *
 * @param damage prior plus measured, on the first curve
 * @param estimatedDamage for the time not monitored, apart from {@code damage}
 */
public record DetailTotals(double cycles, double damage, double estimatedDamage, DetailStatus.Size crack) {}
