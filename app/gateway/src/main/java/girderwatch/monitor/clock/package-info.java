/**
 * Time as the monitor uses it. The two {@code Clocks} enter, and labels and durations leave. Durations come from sample
 * counts ({@code SampleDuration}) and the monotonic clock. The {@code WallClock} only labels, and says whether to believe
 * it; {@code SampleTimestamps} gives each sample its label.
 */
package girderwatch.monitor.clock;
