/**
 * What the monitor shows, as immutable values that any thread may read: the site, each detail and each passage. Their
 * components are the published JSON keys, so none may be renamed.
 */
package girderwatch.monitor.status;
