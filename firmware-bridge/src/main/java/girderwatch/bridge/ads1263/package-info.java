/** The Texas Instruments ADS1263. Internal: not part of the documented API. */
package girderwatch.bridge.ads1263;
