/** Cycle counting. Pure mathematics, and part of the documented API. */
package girderwatch.fatigue.rainflow;
