/** Finds trains in live stress, and notices when the gauges share them differently. Internal: not part of the documented API. */
package girderwatch.traffic.detection;
