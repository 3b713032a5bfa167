package girderwatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Records what a broker sends, in order. It shares no code with the product's client. */
public final class Subscriber implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String id = "test-" + UUID.randomUUID();
    private final String url;
    private final String filter;
    private final MqttConnectOptions options;
    private final List<Received> received = new ArrayList<>();
    private final Semaphore echoes = new Semaphore(0);
    private MqttClient client;
    private boolean closed;

    /** A message, with the {@link System#nanoTime} of its arrival. */
    public record Received(String topic, ByteBuffer payload, boolean retained, int qos, long nanos) {
        public String text() {
            return new String(bytes(), UTF_8);
        }

        public byte[] bytes() {
            byte[] bytes = new byte[payload.remaining()];
            payload.duplicate().get(bytes);
            return bytes;
        }

        public JsonNode json() {
            try {
                return JSON.readTree(text());
            } catch (IOException e) {
                throw new AssertionError("not JSON on " + topic + ": " + text(), e);
            }
        }

        @Override
        public String toString() {
            return topic + " " + text();
        }
    }

    public Subscriber(String url, String filter, MqttConnectOptions options) throws MqttException {
        this.url = url;
        this.filter = filter;
        this.options = options;
        options.setCleanSession(false);
        // Paho frees a message's place only after it has let the publisher go on, so even waiting publishers outrun a
        // small limit.
        options.setMaxInflight(65_535);
        connect();
    }

    void connect() throws MqttException {
        if (closed) {
            return;
        }
        disconnect();
        client = new MqttClient(url, id, new MemoryPersistence());
        client.setCallback(new Recording());
        if (!client.connectWithResult(options).getSessionPresent()) {
            client.subscribe(new String[] {filter, id}, new int[] {1, 1});
        }
    }

    public synchronized List<Received> all() {
        return List.copyOf(received);
    }

    /** The messages so far under a topic filter. */
    public List<Received> on(String topicFilter) {
        return all().stream()
                .filter(message -> MqttTopic.isMatched(topicFilter, message.topic()))
                .toList();
    }

    /** The first message under a topic filter, once it has come. */
    public Received await(String topicFilter) throws Exception {
        return await(topicFilter, 1).get(0);
    }

    /** The messages under a topic filter, once there are at least so many. */
    public List<Received> await(String topicFilter, int count) throws Exception {
        Await.until(
                count + " messages came on " + topicFilter,
                () -> on(topicFilter).size() >= count);
        return on(topicFilter);
    }

    /** The first JSON under a topic filter that passes the test, once it has come. */
    public JsonNode await(String topicFilter, Predicate<JsonNode> test) throws Exception {
        Await.until(
                "the message came on " + topicFilter,
                () -> on(topicFilter).stream().map(Received::json).anyMatch(test));
        return on(topicFilter).stream()
                .map(Received::json)
                .filter(test)
                .findFirst()
                .orElseThrow();
    }

    /** Waits for all that the broker has taken so far, by sending a message to itself behind it. */
    public void catchUp() throws Exception {
        client.publish(id, new byte[0], 1, false);
        Await.until("the subscriber has caught up", echoes::tryAcquire);
    }

    public void publish(String topic, String payload) throws MqttException {
        client.publish(topic, payload.getBytes(UTF_8), 1, false);
    }

    @Override
    public void close() {
        closed = true;
        disconnect();
    }

    private void disconnect() {
        try {
            if (client != null) {
                client.disconnectForcibly(0, 1, false);
            }
        } catch (MqttException e) {
            // The broker has already gone.
        }
        client = null;
    }

    private final class Recording implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            if (topic.equals(id)) {
                echoes.release();
                return;
            }
            ByteBuffer payload = ByteBuffer.wrap(message.getPayload());
            synchronized (Subscriber.this) {
                received.add(new Received(topic, payload, message.isRetained(), message.getQos(), System.nanoTime()));
            }
        }

        @Override
        public void connectionLost(Throwable cause) {}

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
