/**
 * Trains and what they do to a girder. Axle loads and a girder's spans enter, and influence lines, stresses and impact
 * factors leave. Lengths are in mm, and forces in N.
 */
package girderwatch.traffic;
