/**
 * The keys and small files that describe girders, influence lines and trains enter. The settings for finding and weighing
 * trains leave, with the parts that the simulator and the scenarios share.
 */
package girderwatch.config.traffic;
