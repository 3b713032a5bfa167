/** Alarms after ISA-18.2: limits, delays, latching, acknowledgement and shelving. Internal: not part of the documented API. */
package girderwatch.alarm;
