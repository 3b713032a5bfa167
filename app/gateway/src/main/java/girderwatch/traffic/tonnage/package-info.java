/**
 * The traffic that no gauge saw. An owner's tonnage by era and a detail's influence lines enter, and the detail's cycles
 * in each era leave, with the ratio by which its gauges correct the model. It is mathematics only, for any thread.
 */
package girderwatch.traffic.tonnage;
