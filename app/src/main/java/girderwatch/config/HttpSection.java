package girderwatch.config;

import girderwatch.common.Secret;
import girderwatch.mqtt.Tls;
import girderwatch.web.HttpSettings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code http:}. It reads files, but no network. */
public final class HttpSection {
    private static final int SHORTEST_TOKEN = 16;
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern HOST = Pattern.compile("[a-z0-9_]([a-z0-9_.-]*[a-z0-9_])?");

    private HttpSection() {}

    public static HttpSettings parse(Node http) {
        List<String> keys = new ArrayList<>(List.of("port", "bind", "hosts", "tls"));
        keys.addAll(Secrets.keys("token"));
        keys.addAll(Secrets.keys("read-token"));
        http.allow(keys);
        List<String> warnings = new ArrayList<>();
        InetAddress bind = address(http.get("bind"));
        Secret token = token(http, "token", warnings::add);
        Secret readToken = token(http, "read-token", warnings::add);
        Tls tls = http.get("tls").optional(node -> tls(node, warnings::add));
        if (!bind.isLoopbackAddress() && readToken == null) {
            warnings.add("anyone who can reach the gateway can read its dashboard; set http.read-token-file");
        }
        if (!bind.isLoopbackAddress() && tls == null && (token != null || readToken != null)) {
            warnings.add("HTTP is plain text: anyone on the way can read its tokens; set http.tls");
        }
        return new HttpSettings(
                bind,
                http.get("port").integer(1, 65_535, HttpSettings.PORT),
                http.get("hosts").items().stream().map(HttpSection::host).toList(),
                token,
                readToken,
                tls,
                List.copyOf(warnings));
    }

    /** Takes no name but {@code localhost}, so that nothing is looked up. */
    private static InetAddress address(Node node) {
        String text = node.text("localhost").replaceAll("[\\[\\]]", "");
        String literal = text.equalsIgnoreCase("localhost") ? "127.0.0.1" : text;
        String expected =
                "'" + text + "' is not an IP address; use 127.0.0.1, an address of the gateway, or 0.0.0.0 for all";
        if (!IPV4.matcher(literal).matches() && !literal.contains(":")) {
            throw node.error(expected);
        }
        try {
            return InetAddress.getAllByName(literal.contains(":") ? "[" + literal + "]" : literal)[0];
        } catch (UnknownHostException e) {
            throw node.error(expected);
        }
    }

    private static String host(Node node) {
        String host = node.text().toLowerCase(Locale.ROOT);
        if (!HOST.matcher(host).matches()) {
            throw node.error("'" + node.text() + "' is not a host name; give it with no scheme, port or path");
        }
        return host;
    }

    private static @Nullable Secret token(Node http, String name, Consumer<String> warnings) {
        Secret given = Secrets.read(http, name, warnings);
        if (given == null) {
            return null;
        }
        String token = given.reveal().strip();
        if (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+")) {
            Node node = Secrets.keys(name).stream()
                    .map(http::get)
                    .filter(Node::present)
                    .findFirst()
                    .orElseThrow();
            throw node.error("a token needs at least " + SHORTEST_TOKEN
                    + " ASCII characters and no space; 'openssl rand -hex 16' makes one");
        }
        return new Secret(token);
    }

    private static Tls tls(Node node, Consumer<String> warnings) {
        node.allow(MqttSection.join(Secrets.keys("key-password"), "certificate", "key"));
        return TlsKeys.read(node, null, node.get("certificate").path(), warnings);
    }
}
