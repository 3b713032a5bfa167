/**
 * The pipeline from sample blocks to commits. One thread owns all of its state, and everything else reads immutable
 * records. Internal: not part of the documented API.
 */
package girderwatch.monitor;
