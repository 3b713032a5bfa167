/** The Nuvoton NAU7802. Internal: not part of the documented API. */
package girderwatch.bridge.nau7802;
