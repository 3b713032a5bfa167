/** Takes snapshots of the store, and finds the newest good one when the store is damaged. */
package girderwatch.store.recovery;
