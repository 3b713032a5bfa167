package girderwatch.config.outlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.bridge.coap.CoapEndpoints;
import girderwatch.coap.CoapSettings;
import girderwatch.common.Secret;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.NetworkAddresses;
import girderwatch.config.yaml.SecretKeys;
import girderwatch.units.Dimension;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code coap:}, with its keys. It opens no socket and looks up no name. */
public final class CoapSection {
    private static final int PLAIN_PORT = 5683;
    private static final int DTLS_PORT = 5684;
    private static final double INTERVAL_SECONDS = 2;

    private CoapSection() {}

    public static CoapSettings parse(ConfigNode coap) {
        coap.allow("port", "address", "clients", "allow-plain", "interval");
        List<String> warnings = new ArrayList<>();
        Map<String, Secret> keys = keys(coap.get("clients"), warnings);
        int port = coap.get("port").integer(1, 65_535, keys.isEmpty() ? PLAIN_PORT : DTLS_PORT);
        InetAddress host = NetworkAddresses.listening(coap.get("address"));
        boolean allowPlain = coap.get("allow-plain").flag(false);
        if (allowPlain && !keys.isEmpty()) {
            throw coap.get("allow-plain").error("with 'clients' the server speaks only DTLS; keep one of the two");
        }
        if (keys.isEmpty() && !host.isLoopbackAddress()) {
            ConfigNode address = coap.get("address");
            if (!allowPlain) {
                throw address.error("plain CoAP stays on loopback; list 'clients' with their keys for DTLS,"
                        + " or set 'allow-plain: true' on a private network");
            }
            warnings.add(address.error("plain CoAP lets anyone who reaches this address read the status, and have it"
                            + " sent to others; list 'clients' for DTLS")
                    .getMessage());
        }
        return new CoapSettings(
                new InetSocketAddress(host, port), keys, interval(coap.get("interval")), List.copyOf(warnings));
    }

    private static Map<String, Secret> keys(ConfigNode clients, List<String> warnings) {
        if (clients.present() && clients.items().isEmpty()) {
            throw clients.error("is empty; list a client with its 'id' and 'key-file', or leave the key out");
        }
        Map<String, Secret> keys = new LinkedHashMap<>();
        clients.byId().forEach((id, client) -> {
            client.allow(SecretKeys.keys("key", "id"));
            Secret key = SecretKeys.read(client, "key", warnings::add);
            if (key == null) {
                throw client.get("key-file")
                        .error("is required; make one with 'openssl rand -hex 16 > " + id + ".key'");
            }
            client.build(() -> CoapEndpoints.checkKey(key.reveal().getBytes(UTF_8)));
            keys.put(id, key);
        });
        return Map.copyOf(keys);
    }

    private static Duration interval(ConfigNode interval) {
        double seconds = interval.quantity(Dimension.TIME, INTERVAL_SECONDS);
        if (seconds < 0.1 || seconds > 3600) {
            throw interval.error("'" + interval.text() + "' is not from 0.1 s to 1 h");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
