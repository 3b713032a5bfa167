/**
 * Simulated gauges under simulated trains. A girder and a timetable enter, and blocks of stress leave, as from any
 * other source.
 */
package girderwatch.traffic.simulation;
