/** The Texas Instruments ADS1256. Internal: not part of the documented API. */
package girderwatch.bridge.ads1256;
