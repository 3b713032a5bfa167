/**
 * Many gateways. Their MQTT messages enter, and the collector stores each once in PostgreSQL, whose views leave as
 * the fleet's overview and metrics. Internal.
 */
package girderwatch.fleet;
