/** Weighs a train from the stress that it caused at gauges of known influence lines. Internal: not part of the documented API. */
package girderwatch.traffic.weighing;
