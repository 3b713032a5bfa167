/**
 * Spectra, and the lives that follow from them with their uncertainty. Stresses are in MPa, sizes in mm and lives in years.
 * Pure mathematics, and part of the documented API.
 */
package girderwatch.fatigue.forecast;
