/**
 * Desk work on a record. Files or a simulation enter, and counted cycles, a calibration or a written record leave.
 */
package girderwatch.study.record;
