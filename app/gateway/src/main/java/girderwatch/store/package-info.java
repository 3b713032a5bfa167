/**
 * The site's SQLite store. Commits enter through {@link girderwatch.store.Store}; saved state and history leave through
 * {@link girderwatch.store.StoreReader}, and events through the outbox. The packages below hold the parts.
 */
package girderwatch.store;
