package girderwatch.monitor;

import java.util.Map;

/** A passage's stress in MPa at each channel, thinned with its peaks kept. */
public record Waveform(double secondsPerPoint, Map<String, float[]> channels) {}
