/**
 * Quantities with units: reading them as people type them, and showing them.
 *
 * <p>All code computes in one consistent system, of newtons, millimetres and seconds. Stress is then in MPa, stress
 * intensity in MPa√mm, speed in mm/s and mass in tonnes. Strain is in m/m and temperature in °C. Part of the documented
 * API.
 */
package girderwatch.units;
