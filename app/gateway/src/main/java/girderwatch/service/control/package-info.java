/**
 * How a command typed on the gateway reaches the site's state. A request enters {@code ControlClient}, and a reply leaves.
 * A running service answers through its {@code ControlServer}, on a Unix socket in the data folder; when it is stopped,
 * the client opens the store itself.
 */
package girderwatch.service.control;
