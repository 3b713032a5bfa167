package girderwatch.web;

import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** A token bucket for each of the latest clients. Any thread may call it. */
final class RateLimit {
    static final int PER_SECOND = 100;
    static final int BURST = 500;

    private static final int MAX_CLIENTS = 1024;
    private static final long INTERVAL = 1_000_000_000 / PER_SECOND;

    private final LongSupplier nanos;

    /** When each client's bucket will be full again, the longest unheard first. */
    private final Map<InetAddress, Long> fullAt = new LinkedHashMap<>(16, 0.75f, true);

    RateLimit(LongSupplier nanos) {
        this.nanos = nanos;
    }

    synchronized void admit(InetAddress client) {
        long now = nanos.getAsLong();
        long owed = Math.max(0, fullAt.getOrDefault(client, now) - now) + INTERVAL;
        if (owed > BURST * INTERVAL) {
            throw HttpRefusal.temporary(429, "more than " + PER_SECOND + " requests a second from one address");
        }
        fullAt.put(client, now + owed);
        if (fullAt.size() > MAX_CLIENTS) {
            fullAt.remove(fullAt.keySet().iterator().next());
        }
    }
}
