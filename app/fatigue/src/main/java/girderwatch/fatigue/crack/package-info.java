/**
 * Fatigue crack growth by linear elastic fracture mechanics, in mm, MPa and MPa√mm. Pure mathematics, and part of the
 * documented API.
 */
package girderwatch.fatigue.crack;
