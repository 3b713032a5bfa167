/**
 * The entries of {@code details} and {@code alarms} enter, and the specification of each detail and alarm rule leaves.
 */
package girderwatch.config.detail;
