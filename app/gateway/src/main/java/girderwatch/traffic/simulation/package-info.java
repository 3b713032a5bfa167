/** Simulated gauges under simulated trains. Internal: not part of the documented API. */
package girderwatch.traffic.simulation;
