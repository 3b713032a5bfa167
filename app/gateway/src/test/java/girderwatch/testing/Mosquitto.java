package girderwatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * A real broker on loopback, for a test to start, stop and start again on the same port. It keeps sessions and retained
 * messages across a {@link #stop}, so a {@link Subscriber} misses nothing that the broker took.
 */
public final class Mosquitto implements AutoCloseable {
    private final Path folder;
    private final int port;
    private final List<Subscriber> subscribers = new ArrayList<>();
    private Process process;

    private Mosquitto(Path folder, int port, String configuration) throws IOException {
        this.folder = folder;
        this.port = port;
        // Started by root, Mosquitto would become its own user, who cannot read the test's folder.
        Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\npersistence_location " + folder + "/\n" + configuration);
    }

    /** A running broker that lets anyone in, with its files in a new folder under this one. */
    public static Mosquitto start(Path parent, String... moreSettings) throws Exception {
        Mosquitto broker = stopped(parent, moreSettings);
        broker.start();
        return broker;
    }

    /** Starts the broker, and brings its subscribers back. */
    public void start() throws Exception {
        Path log = folder.resolve("mosquitto.log");
        process = new ProcessBuilder(
                        Needs.program("mosquitto"),
                        "-c",
                        folder.resolve("mosquitto.conf").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Await.until("Mosquitto runs", () -> {
            if (!process.isAlive()) {
                fail("Mosquitto ended: " + log());
            }
            return log().contains(" running");
        });
        for (Subscriber subscriber : subscribers) {
            subscriber.connect();
        }
    }

    /** The same broker, not yet started. */
    public static Mosquitto stopped(Path parent, String... moreSettings) throws IOException {
        int port = freePort();
        return configured(parent, port, """
                listener %d 127.0.0.1
                allow_anonymous true
                persistence true
                max_queued_messages 1000000
                set_tcp_nodelay true
                %s
                """.formatted(port, String.join("\n", moreSettings)));
    }

    /** A broker, not yet started, with a whole configuration that listens on this port and logs to standard error. */
    public static Mosquitto configured(Path parent, int port, String configuration) throws IOException {
        return new Mosquitto(Files.createTempDirectory(parent, "mosquitto").toAbsolutePath(), port, configuration);
    }

    /** A loopback port below those of outgoing connections, which could take it while its server is stopped. */
    public static int freePort() throws IOException {
        for (int attempt = 0; ; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException e) {
                if (attempt == 100) {
                    throw e;
                }
            }
        }
    }

    public int port() {
        return port;
    }

    public String url() {
        return "tcp://127.0.0.1:" + port;
    }

    /** What the broker has logged since its last start. */
    public String log() throws IOException {
        return Files.readString(folder.resolve("mosquitto.log"));
    }

    /** Records every message under the filter from now on, across restarts of the broker, which must be running. */
    public Subscriber subscribe(String filter) throws MqttException {
        Subscriber subscriber = new Subscriber(url(), filter, new MqttConnectOptions());
        subscribers.add(subscriber);
        return subscriber;
    }

    /** What the broker now retains under the filter. */
    public List<Subscriber.Received> retained(String filter) throws Exception {
        try (Subscriber subscriber = new Subscriber(url(), filter, new MqttConnectOptions())) {
            subscriber.catchUp();
            return subscriber.all().stream()
                    .filter(Subscriber.Received::retained)
                    .toList();
        }
    }

    public void publish(String topic, String payload) throws MqttException {
        publish(topic, payload.getBytes(UTF_8), false);
    }

    /** Publishes at QoS 1, and waits until the broker has the message. */
    public void publish(String topic, byte[] payload, boolean retained) throws MqttException {
        try (MqttClient client = new MqttClient(url(), "test-" + UUID.randomUUID(), new MemoryPersistence())) {
            client.connect();
            client.publish(topic, payload, 1, retained);
            client.disconnect(0);
        }
    }

    /** Stops the broker in good order. */
    public void stop() {
        if (process != null) {
            process.destroy();
            process.onExit().join();
        }
    }

    /** Kills the broker: it forgets all since its last good stop. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        subscribers.forEach(Subscriber::close);
        kill();
    }
}
