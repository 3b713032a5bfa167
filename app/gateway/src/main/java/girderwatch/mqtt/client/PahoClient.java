package girderwatch.mqtt.client;

import girderwatch.common.DaemonThreads;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Paho's client on a {@link BrokerSocket} that is already open. */
final class PahoClient extends MqttAsyncClient {
    private static final int MAX_IN_FLIGHT = 4096;

    /** Paho demands an address, and never uses this one. */
    private static final String ANY_ADDRESS = "tcp://localhost";

    /** Paho's own timer follows the wall clock, and would stop pinging when that is set back. */
    private static final ScheduledExecutorService PINGS =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("mqtt-ping"));

    /** Held, because a logger that is collected forgets its level. Every failure also reaches the session's owner. */
    private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho");

    static {
        PAHO_LOG.setLevel(Level.OFF);
    }

    private final BrokerSocket wire;

    PahoClient(BrokerSocket wire, String clientId) throws MqttException {
        super(ANY_ADDRESS, Topics.escape(clientId), new MemoryPersistence(), new ScheduledExecutorPingSender(PINGS));
        this.wire = wire;
    }

    @Override
    protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
        return new NetworkModule[] {wire};
    }

    static MqttConnectOptions options(Broker broker, MqttSession.Options terms) {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(!terms.persistent());
        options.setKeepAliveInterval((int) broker.keepAlive().toSeconds());
        options.setMaxInflight(MAX_IN_FLIGHT);
        if (broker.username() != null) {
            options.setUserName(broker.username());
        }
        if (broker.password() != null) {
            options.setPassword(broker.password().reveal().toCharArray());
        }
        if (terms.will() != null) {
            BrokerMessage will = terms.will().get();
            options.setWill(will.topic(), will.payload(), will.qos(), will.retained());
        }
        return options;
    }
}
