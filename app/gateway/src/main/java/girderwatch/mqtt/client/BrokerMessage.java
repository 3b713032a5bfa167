package girderwatch.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * An MQTT message, coming or going.
 *
 * @param payload of one that came with more than its session's limit, only the first limit + 1 bytes
 * @param retained of one that came, whether it is the broker's stored copy, sent because of a subscription
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record BrokerMessage(String topic, byte[] payload, int qos, boolean retained, int packetId) {
    public BrokerMessage(String topic, byte[] payload, int qos, boolean retained) {
        this(topic, payload, qos, retained, 0);
    }

    /** Text, at QoS 1. */
    public static BrokerMessage of(String topic, String text, boolean retained) {
        return new BrokerMessage(topic, text.getBytes(UTF_8), 1, retained);
    }
}
