package girderwatch.config.outlet;

import girderwatch.common.Secret;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.NetworkAddresses;
import girderwatch.config.yaml.SecretKeys;
import girderwatch.tls.TlsFiles;
import girderwatch.web.HttpSettings;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code http:}. It reads files, but no network. */
public final class HttpSection {
    private static final int MIN_TOKEN_LENGTH = 16;
    private static final Pattern HOST = Pattern.compile("[a-z0-9_]([a-z0-9_.-]*[a-z0-9_])?");

    private HttpSection() {}

    public static HttpSettings parse(ConfigNode http) {
        List<String> keys = new ArrayList<>(SecretKeys.keys("token", "port", "bind", "hosts", "tls"));
        keys.addAll(SecretKeys.keys("read-token"));
        http.allow(keys);
        List<String> warnings = new ArrayList<>();
        InetAddress bind = NetworkAddresses.listening(http.get("bind"));
        Secret token = token(http, "token", warnings::add);
        Secret readToken = token(http, "read-token", warnings::add);
        TlsFiles tls = http.get("tls").optional(node -> tls(node, warnings::add));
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

    private static String host(ConfigNode node) {
        String host = node.text().toLowerCase(Locale.ROOT);
        if (!HOST.matcher(host).matches()) {
            throw node.error("'" + node.text() + "' is not a host name; give it with no scheme, port or path");
        }
        return host;
    }

    private static @Nullable Secret token(ConfigNode http, String name, Consumer<String> warnings) {
        Secret given = SecretKeys.read(http, name, warnings);
        if (given == null) {
            return null;
        }
        String token = given.reveal().strip();
        if (token.length() < MIN_TOKEN_LENGTH || !token.matches("[!-~]+")) {
            ConfigNode node = SecretKeys.keys(name).stream()
                    .map(http::get)
                    .filter(ConfigNode::present)
                    .findFirst()
                    .orElseThrow();
            throw node.error("a token needs at least " + MIN_TOKEN_LENGTH
                    + " ASCII characters and no space; 'openssl rand -hex 16' makes one");
        }
        return new Secret(token);
    }

    private static TlsFiles tls(ConfigNode node, Consumer<String> warnings) {
        node.allow(SecretKeys.keys("key-password", "certificate", "key"));
        return TlsKeys.read(node, null, node.get("certificate").path(), warnings);
    }
}
