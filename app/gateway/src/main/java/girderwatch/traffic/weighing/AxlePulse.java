package girderwatch.traffic.weighing;

/**
 * One axle as a detector saw it.
 *
 * @param seconds when it stood on the detector, in the time of the gauges' responses
 * @param load in N, from the pulse's area
 * @param peak in N, from the pulse's height
 */
record AxlePulse(double seconds, double load, double peak) {}
