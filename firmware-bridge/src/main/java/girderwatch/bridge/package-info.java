/** Hardware to sample blocks. Knows nothing of fatigue. Internal: not part of the documented API. */
package girderwatch.bridge;
