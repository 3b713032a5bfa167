/** The database as files: its folder, lock, connections and tables' versions, and the rows that hold the state. */
package girderwatch.store.file;
