/** The tables that grow with time. A commit's passages, cycles and log lines enter, and rows for queries leave. */
package girderwatch.store.history;
