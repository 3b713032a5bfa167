package girderwatch.mqtt;

import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.publish.RemoteCommandParser;
import java.io.IOException;
import java.time.Duration;

/** The way to a broker on this machine that lets anyone in. */
public final class Loopback {
    private Loopback() {}

    public static Broker broker(int port) {
        return new Broker("127.0.0.1", port, null, null, null, Broker.KEEP_ALIVE, Broker.MAX_RETRY_DELAY);
    }

    public static MqttSession session(int port, String clientId) throws IOException {
        return MqttSession.open(
                broker(port),
                new MqttSession.Options(clientId, false, null, RemoteCommandParser.MAX_BYTES),
                Duration.ofMinutes(1));
    }
}
