/** Converters that a Linux IIO driver captures into a buffer. Internal: not part of the documented API. */
package girderwatch.bridge.iio;
