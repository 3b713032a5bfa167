/**
 * A detail's future. A {@code DetailForecaster} takes a copy of the sums and repeats the {@code RecentTraffic}, on any
 * thread. {@code DetailFigures} joins the latest forecast with the live sums, and a {@code DetailStatus} leaves.
 */
package girderwatch.monitor.forecast;
