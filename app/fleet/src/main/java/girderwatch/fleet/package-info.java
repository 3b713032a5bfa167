/** Many gateways: the collector that takes their messages into PostgreSQL, and the reading of its views. Internal. */
package girderwatch.fleet;
