/** A channel as it is configured. The configuration builds these values, and every stage of conditioning reads them. */
package girderwatch.signal.gauge;
