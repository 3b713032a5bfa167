/** The way out over MQTT 3.1.1: connections, TLS, the site's topics, remote commands and Sparkplug B. Internal. */
package girderwatch.mqtt;
