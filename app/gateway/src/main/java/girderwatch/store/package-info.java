/** Internal: the SQLite store, its snapshots, and the outbox that events leave through. */
package girderwatch.store;
