/**
 * Finds trains in live stress. One source's stress enters, and the samples at which each passage opens and closes
 * leave, with how the gauges shared its load. {@link girderwatch.traffic.passage.PassageDetector} is the way in.
 */
package girderwatch.traffic.passage;
