/** The store's own thread. Commits enter a queue, which holds them while the disk fails, and leave as transactions. */
package girderwatch.store.writer;
