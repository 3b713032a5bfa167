package girderwatch.mqtt;

import girderwatch.common.Secret;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a broker is, and how to be let in.
 *
 * @param host a name or an address; IPv6 without brackets
 * @param tls null for plain text
 * @param longestRetry the most that a {@link Connection} waits between attempts
 */
public record Broker(
        String host,
        int port,
        @Nullable Tls tls,
        @Nullable String username,
        @Nullable Secret password,
        Duration keepAlive,
        Duration longestRetry) {
    public static final Duration KEEP_ALIVE = Duration.ofSeconds(60);
    public static final Duration LONGEST_RETRY = Duration.ofSeconds(30);

    /** A broker on this machine that lets anyone in. */
    public static Broker loopback(int port) {
        return new Broker("127.0.0.1", port, null, null, null, KEEP_ALIVE, LONGEST_RETRY);
    }

    public String url() {
        return (tls == null ? "tcp://" : "ssl://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Whether the broker is told who connects, and so may confine the client to some topics. */
    public boolean identifies() {
        return username != null || (tls != null && tls.certificate() != null);
    }
}
