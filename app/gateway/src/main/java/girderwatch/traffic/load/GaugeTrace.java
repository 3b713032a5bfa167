package girderwatch.traffic.load;

import girderwatch.traffic.InfluenceLine;

/**
 * What one gauge read under one train.
 *
 * @param stress in MPa about the rest level, at even steps of the train's travel
 * @param noise the standard deviation of one point
 * @param gain how much more the gauge read than its line and the train's weight predict
 */
@SuppressWarnings("ArrayRecordComponent") // Long arrays that nobody changes.
public record GaugeTrace(String channel, InfluenceLine line, double[] stress, double noise, double gain) {}
