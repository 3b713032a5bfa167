/**
 * The HTTP server. The monitor's snapshots and the store enter, and leave as the JSON API and the metrics; people's
 * answers to alarms go back to the monitor. The dashboard's files are in the resources, under web. Internal.
 */
package girderwatch.web;
