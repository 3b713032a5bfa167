package girderwatch.monitor.status;

import java.util.Map;

/**
 * A passage's live stress in MPa at each channel, from about its start. Each pair of points is the least and the greatest
 * stress of its time, in the order of their trend, so that no peak is lost. NaN is a time with no sound sample.
 */
public record Waveform(double secondsPerPoint, Map<String, float[]> channels) {}
