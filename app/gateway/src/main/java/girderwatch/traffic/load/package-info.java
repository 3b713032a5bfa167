/**
 * Stress where there is no gauge. The gauges' records of one train and its velocity enter, and a {@code TrainLoad} leaves,
 * which gives the stress on any other influence line. It is mathematics only, for any thread.
 */
package girderwatch.traffic.load;
