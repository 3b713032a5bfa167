/**
 * Weighing in motion. The stress that a train caused at gauges of known influence lines enters, and its speed,
 * direction, weight and axles leave. {@link girderwatch.traffic.weighing.Weigher} is the way in.
 */
package girderwatch.traffic.weighing;
