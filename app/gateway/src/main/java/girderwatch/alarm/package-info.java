/**
 * Alarms after ISA-18.2: limits, delays, latching, acknowledgement and shelving. Values and people's answers enter,
 * and each change leaves as an AlarmStatus. Nothing here does I/O. Internal.
 */
package girderwatch.alarm;
