/**
 * A detail's past. Channel stress enters the {@code DetailCounter}, whose rainflow cycles add up to the {@code
 * FatigueSums} and leave for the store day by day through the {@code DetailSpectra}. Nothing is allocated for a sample
 * or a cycle.
 */
package girderwatch.monitor.count;
