package girderwatch.mqtt;

import girderwatch.bridge.node.NodeSettings;
import girderwatch.bridge.node.NodeSource;
import girderwatch.bridge.node.RefusedMessageException;
import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.BrokerConnection;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Topics;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Brings one remote node's messages from its topic on a broker, over a connection of its own. */
public record NodeTopic(Broker broker, String topic) implements NodeSource.Transport {
    private static final long RETRY_NANOS = 20_000_000;

    public NodeTopic {
        if (!topic.matches("[^+#$\\p{Cntrl}][^+#\\p{Cntrl}]{0,255}")) {
            throw new IllegalArgumentException("a node needs one topic of its own, with no '+' or '#'");
        }
        if (Topics.isRefused(topic)) {
            throw new IllegalArgumentException(
                    "a node's topic cannot hold a full-width letter or digit, or any other character from U+FDD0 up");
        }
    }

    @Override
    public NodeSource.Link open(NodeSource source) {
        String clientId = "gw-node-" + UUID.randomUUID().toString().substring(0, 13);
        BrokerConnection connection = BrokerConnection.subscriber(
                broker, clientId, topic, NodeSettings.MAX_PAYLOAD_BYTES, message -> deliver(message, source));
        connection.start();
        return new NodeSource.Link() {
            @Override
            public @Nullable String problem() {
                String problem = connection.problem();
                return problem == null ? null : "no connection to " + broker.url() + ": " + problem;
            }

            @Override
            public void close() {
                connection.close();
            }
        };
    }

    /** The broker's retained copy is of unknown age. While the source is busy, waiting here holds the broker back. */
    private static void deliver(BrokerMessage message, NodeSource source) {
        while (!message.retained() && !source.closed() && busy(message, source)) {
            LockSupport.parkNanos(RETRY_NANOS);
        }
    }

    private static boolean busy(BrokerMessage message, NodeSource source) {
        try {
            source.offer(message.payload());
            return false;
        } catch (RefusedMessageException refusal) {
            return refusal.reason() == RefusedMessageException.Reason.BUSY;
        }
    }
}
