/** Trains, and what they do to a girder: consists, influence lines and impact. Internal: not part of the documented API. */
package girderwatch.traffic;
