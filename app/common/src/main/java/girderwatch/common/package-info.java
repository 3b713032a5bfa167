/** The few things that every layer shares. Internal: not part of the documented API. */
package girderwatch.common;
