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
 * @param longestRetry the longest wait between two attempts to connect
 */
public record Broker(
        String host,
        int port,
        @Nullable TlsFiles tls,
        @Nullable String username,
        @Nullable Secret password,
        Duration keepAlive,
        Duration longestRetry) {
    public static final Duration KEEP_ALIVE = Duration.ofSeconds(60);
    public static final Duration MAX_RETRY_DELAY = Duration.ofSeconds(30);

    public String url() {
        return (tls == null ? "tcp://" : "ssl://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Whether the broker is told who connects, and so may confine the client to some topics. */
    public boolean identifies() {
        return username != null || (tls != null && tls.certificate() != null);
    }
}
