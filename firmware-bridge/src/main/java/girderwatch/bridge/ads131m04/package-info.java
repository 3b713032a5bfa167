/** The Texas Instruments ADS131M04. Internal: not part of the documented API. */
package girderwatch.bridge.ads131m04;
