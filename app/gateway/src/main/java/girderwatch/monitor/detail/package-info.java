/**
 * Each detail from one start to the next. Stress and inspections enter its {@code DetailTracker}, and its status and
 * stored state leave. {@code SiteDetails} joins the configured details to their histories, and {@code
 * DetailReassessment} carries the sums over a changed configuration.
 */
package girderwatch.monitor.detail;
