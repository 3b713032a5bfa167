/**
 * The way out over MQTT 3.1.1. This package holds the settings, and the topic by which a remote node's samples come
 * in. The connection is in mqtt.client, and what is sent on it in mqtt.publish and mqtt.sparkplug. Internal.
 */
package girderwatch.mqtt;
