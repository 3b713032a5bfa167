/**
 * Setting up a detail, and remedies for one that is wearing out: the stress at a girder's rivet holes, the residual
 * stress that a rivet leaves, S-N curves from tests, and strengthening.
 *
 * <p>Values are in newtons, millimetres and seconds, and temperatures in °C. Impossible input throws {@link
 * java.lang.IllegalArgumentException}; input outside a formula's range gives a result with warnings. Any thread may call
 * anything here. Part of the documented API.
 */
package girderwatch.fatigue.design;
