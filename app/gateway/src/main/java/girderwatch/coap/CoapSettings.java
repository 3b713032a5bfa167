package girderwatch.coap;

import girderwatch.common.Secret;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The {@code coap:} section.
 *
 * @param keys each client's pre-shared key by its identity; with none the server speaks plain CoAP
 * @param interval the least time between two notifications of one resource
 */
public record CoapSettings(
        InetSocketAddress address, Map<String, Secret> keys, Duration interval, List<String> warnings) {

    /** Such as {@code coap://127.0.0.1:5683}. */
    public String url() {
        String host = address.getAddress().getHostAddress();
        return (keys.isEmpty() ? "coap://" : "coaps://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + address.getPort();
    }
}
