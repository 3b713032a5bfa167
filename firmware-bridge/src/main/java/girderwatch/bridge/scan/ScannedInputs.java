package girderwatch.bridge.scan;

import java.util.List;

/**
 * The input that each channel names. Channels may share one, which the device then reads once.
 *
 * @param <T> how the device names an input
 */
public record ScannedInputs<T>(List<T> ofChannels) {
    public ScannedInputs {
        ofChannels = List.copyOf(ofChannels);
    }

    /** The inputs of a scan, in order. */
    public List<T> scanned() {
        return ofChannels.stream().distinct().toList();
    }

    /** For each channel, its place in a scan. */
    int[] places() {
        return ofChannels.stream().mapToInt(scanned()::indexOf).toArray();
    }
}
