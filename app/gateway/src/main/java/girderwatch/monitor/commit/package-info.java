/**
 * The monitor's two seams to the store. A {@code SavedSite} enters at a start. A {@code Commit} leaves with the state,
 * and with the events and log entries that the {@code Journal} has collected since the one before.
 */
package girderwatch.monitor.commit;
