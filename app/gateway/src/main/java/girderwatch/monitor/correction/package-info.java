/**
 * The monitor's side of a correction. The details' measured state leaves for {@code girderwatch.correction}, and the
 * rebuilt details come back and take over. It also keeps the list of corrections, and logs each change of the settings.
 */
package girderwatch.monitor.correction;
