/** A microcontroller that samples, and sends frames over a serial line. Internal: not part of the documented API. */
package girderwatch.bridge.serial;
