/**
 * A site's JSON topics. The store's outbox and the monitor's snapshots enter, and leave as messages. Commands come
 * the other way, and are handed to the monitor.
 */
package girderwatch.mqtt.publish;
