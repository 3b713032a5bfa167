/**
 * The signal behind the figures. A source's readings and stress enter a recorder, and the stretches around passages, alarms
 * and faults leave it for the archive, from which corrections and audits read them back.
 */
package girderwatch.monitor.evidence;
