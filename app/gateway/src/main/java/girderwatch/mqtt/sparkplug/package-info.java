/**
 * The site as a Sparkplug B edge node. The monitor's snapshots enter, and births, changes and deaths leave for a
 * SCADA host.
 */
package girderwatch.mqtt.sparkplug;
