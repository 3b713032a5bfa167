/**
 * Corrections of the history. A person's order enters {@link girderwatch.correction.Corrector}, with what the store and the
 * archive hold as measured. Each detail is counted again from those, and leaves as a new state and new spectra.
 */
package girderwatch.correction;
