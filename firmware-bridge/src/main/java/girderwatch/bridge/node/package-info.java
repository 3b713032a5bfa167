/** Remote nodes that send blocks of samples as SenML, whatever carries them. Internal: not part of the documented API. */
package girderwatch.bridge.node;
