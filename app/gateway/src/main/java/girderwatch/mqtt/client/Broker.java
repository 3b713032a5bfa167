package girderwatch.mqtt.client;

import girderwatch.common.Secret;
import girderwatch.tls.TlsFiles;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a broker is, and how to be let in.
 *
 * @param host a name or an address; IPv6 without brackets
 * @param tls null for plain text
 * @param webSocketPath null where MQTT goes straight over the socket
 * @param alpn the protocol to name in the TLS handshake; null for none
 * @param longestRetry the longest wait between two attempts to connect
 */
public record Broker(
        String host,
        int port,
        @Nullable TlsFiles tls,
        @Nullable String username,
        @Nullable Secret password,
        Duration keepAlive,
        Duration longestRetry,
        @Nullable String webSocketPath,
        @Nullable String alpn) {
    public static final Duration KEEP_ALIVE = Duration.ofSeconds(60);
    public static final Duration MAX_RETRY_DELAY = Duration.ofSeconds(30);

    public Broker(
            String host,
            int port,
            @Nullable TlsFiles tls,
            @Nullable String username,
            @Nullable Secret password,
            Duration keepAlive,
            Duration longestRetry) {
        this(host, port, tls, username, password, keepAlive, longestRetry, null, null);
    }

    /** Without a WebSocket's query, which may hold a token. */
    public String url() {
        if (webSocketPath != null) {
            return (tls == null ? "ws://" : "wss://") + authority() + webSocketPath.replaceFirst("\\?.*", "");
        }
        return (tls == null ? "tcp://" : "ssl://") + authority();
    }

    String authority() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Whether the broker is told who connects, and so may confine the client to some topics. */
    public boolean identifies() {
        return username != null || (tls != null && tls.certificate() != null);
    }
}
