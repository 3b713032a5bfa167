package girderwatch.monitor.status;

/**
 * A detail's recent total stress in MPa, oldest first: the lowest and highest value of each step, so that no peak is
 * lost. NaN is a step with no good sample.
 */
@SuppressWarnings("ArrayRecordComponent") // Copies, made for the caller alone.
public record StressTrace(double secondsPerStep, float[] minMpa, float[] maxMpa) {}
