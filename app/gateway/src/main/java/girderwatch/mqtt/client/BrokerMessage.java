package girderwatch.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

/** An MQTT message, coming or going. Nobody changes its payload. */
public final class BrokerMessage {
    private final String topic;
    private final byte[] payload;
    private final int qos;
    private final boolean retained;
    private final int packetId;

    public BrokerMessage(String topic, byte[] payload, int qos, boolean retained) {
        this(topic, payload, qos, retained, 0);
    }

    BrokerMessage(String topic, byte[] payload, int qos, boolean retained, int packetId) {
        this.topic = topic;
        this.payload = payload;
        this.qos = qos;
        this.retained = retained;
        this.packetId = packetId;
    }

    /** Text, at QoS 1. */
    public static BrokerMessage of(String topic, String text, boolean retained) {
        return new BrokerMessage(topic, text.getBytes(UTF_8), 1, retained);
    }

    public String topic() {
        return topic;
    }

    /** Of a message that came with more than its session's limit, only the first limit + 1 bytes. */
    public byte[] payload() {
        return payload;
    }

    /** Of a message that came: whether it is the broker's stored copy, sent because of a subscription. */
    public boolean retained() {
        return retained;
    }

    int qos() {
        return qos;
    }

    int packetId() {
        return packetId;
    }
}
