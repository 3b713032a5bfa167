package girderwatch.bridge.node;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What a remote node is expected to send.
 *
 * @param inputs one for each channel
 * @param reorderSeconds how long a block waits for those that belong before it
 */
public record NodeSettings(String node, List<Input> inputs, double rateHz, double reorderSeconds) {
    public static final int MAX_PAYLOAD_BYTES = 65_536;

    /**
     * A series of records in the node's packs.
     *
     * @param name the end of their names, after the last '/' or ':'
     * @param sameUnit whether a unit that a record states is the one that the channel expects
     */
    public record Input(String name, Predicate<String> sameUnit) {
        private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");

        public Input {
            if (!NAME.matcher(name).matches()
                    || List.of(NodeBlock.BOOT, NodeBlock.SEQ, NodeBlock.RATE).contains(name)) {
                throw new IllegalArgumentException("'" + name + "' cannot name a node's input: use letters, digits,"
                        + " '_', '-' and '.', and none of boot, seq and rate");
            }
        }
    }

    public NodeSettings {
        inputs = List.copyOf(inputs);
    }
}
