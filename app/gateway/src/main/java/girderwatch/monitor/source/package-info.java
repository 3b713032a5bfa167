/**
 * One source's way through the monitor. Sample blocks enter its {@code SourcePipeline}, which has them conditioned. The
 * {@code StressRouter} hands the stress to the passage tracker and to each {@code DetailPipeline}, so what leaves is
 * cycles, passages and alarms. {@code SourceCoverage} keeps account of the time, and raises the alarms about the source.
 */
package girderwatch.monitor.source;
