/**
 * What a monitor is told, as immutable values: the site, each detail with its S-N curves and crack model, and an
 * inspector's entries. The configuration builds them, and the rest of the monitor reads them.
 */
package girderwatch.monitor.spec;
