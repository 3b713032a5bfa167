/**
 * A connection to a broker, on top of Paho, for the gateway and the fleet's collector alike. A broker's address
 * enters; sessions leave that never block their owner, bound what they receive, and explain their failures.
 */
package girderwatch.mqtt.client;
