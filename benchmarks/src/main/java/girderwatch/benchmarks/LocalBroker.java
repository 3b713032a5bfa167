package girderwatch.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A Mosquitto of the benchmark's own, on loopback, with its default settings. */
final class LocalBroker implements AutoCloseable {
    private static final int TRIES = 100;

    private final Product mosquitto;
    private final String url;

    LocalBroker(Scratch scratch) throws IOException {
        int port = freePort();
        url = "tcp://127.0.0.1:" + port;
        mosquitto = new Product(scratch, List.of("mosquitto", "-p", String.valueOf(port)));
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    String url() {
        return url;
    }

    /** Waits for the broker if it is still starting. */
    MqttClient connect(String id) throws MqttException, InterruptedException {
        MqttClient client = new MqttClient(url, id, new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        // Paho frees a message's place only after it has let the publisher go on.
        options.setMaxInflight(65_535);
        for (int tried = 1; ; tried++) {
            try {
                client.connect(options);
                return client;
            } catch (MqttException e) {
                if (tried == TRIES) {
                    throw e;
                }
                Thread.sleep(50);
            }
        }
    }

    @Override
    public void close() {
        mosquitto.close();
    }
}
