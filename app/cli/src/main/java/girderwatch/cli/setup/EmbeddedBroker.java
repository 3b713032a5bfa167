package girderwatch.cli.setup;

import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Properties;

/** A broker inside this process, for the demo: on loopback only, open to anyone there, and with nothing on disk. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Server server;
    private final int port;

    private EmbeddedBroker(Server server, int port) {
        this.server = server;
        this.port = port;
    }

    /**
     * Starts a broker on this port, or for 0 on any that is free.
     *
     * @throws java.net.BindException if the port is taken
     */
    public static EmbeddedBroker start(int port) throws IOException {
        int free = claim(port);
        Properties settings = new Properties();
        settings.setProperty(IConfig.HOST_PROPERTY_NAME, HOST);
        settings.setProperty(IConfig.PORT_PROPERTY_NAME, String.valueOf(free));
        settings.setProperty(IConfig.ALLOW_ANONYMOUS_PROPERTY_NAME, "true");
        settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
        settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
        settings.setProperty(IConfig.DATA_PATH_PROPERTY_NAME, System.getProperty("java.io.tmpdir"));
        settings.setProperty(IConfig.BUFFER_FLUSH_MS_PROPERTY_NAME, "immediate");
        settings.setProperty("allow_zero_byte_client_id", "true");
        settings.setProperty("netty.mqtt.message_size", String.valueOf(1 << 20));
        Server server = new Server();
        server.startServer(new MemoryConfig(settings));
        return new EmbeddedBroker(server, free);
    }

    /** Moquette would leave its threads running on a port that is taken, so the port is tried first. */
    private static int claim(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
            return socket.getLocalPort();
        }
    }

    public int port() {
        return port;
    }

    public String url() {
        return "tcp://" + HOST + ":" + port;
    }

    @Override
    public void close() {
        server.stopServer();
    }
}
