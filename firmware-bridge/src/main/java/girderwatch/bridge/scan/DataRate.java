package girderwatch.bridge.scan;

/**
 * One speed of a multiplexed converter.
 *
 * @param code the value of its register field
 * @param hz conversions per second on an unchanged input
 * @param settleSeconds from a change of input to the first settled result, with the oscillator at its slowest
 */
public record DataRate(int code, double hz, double settleSeconds) {}
