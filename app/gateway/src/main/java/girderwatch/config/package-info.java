/** Reads and checks a site's YAML configuration, a section to a class. Internal: not part of the documented API. */
package girderwatch.config;
