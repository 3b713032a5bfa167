/** The threads and the wiring around the monitor. Internal: not part of the documented API. */
package girderwatch.service;
