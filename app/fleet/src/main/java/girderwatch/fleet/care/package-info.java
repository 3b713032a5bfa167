/**
 * What the fleet does for its gateways and its people. Commands enter the {@code CommandQueue} and leave for the broker
 * when their gateway is online; alarms and silent sites enter from the database and leave as notifications. Of several
 * collectors, one at a time does each job.
 */
package girderwatch.fleet.care;
