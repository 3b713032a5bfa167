package girderwatch.config.outlet;

import girderwatch.common.Secret;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.NetworkAddresses;
import girderwatch.config.yaml.SecretKeys;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.client.Broker;
import girderwatch.tls.TlsFiles;
import girderwatch.units.Dimension;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code mqtt:}, and the keys that name a broker wherever one is needed. It reads files, but no network. */
public final class MqttSection {
    /** The keys that {@link #broker} reads. */
    public static final List<String> BROKER_KEYS =
            SecretKeys.keys("password", "url", "username", "tls", "alpn", "keep-alive", "longest-retry");

    private static final List<String> PLAIN_SCHEMES = List.of("tcp", "mqtt", "ws");
    private static final List<String> TLS_SCHEMES = List.of("ssl", "mqtts", "tls", "wss");
    private static final Pattern URL = Pattern.compile(
            "([a-z]+)://(?:([a-z0-9_.-]+)|\\[([0-9a-f:.]+)])(?::(\\d{1,5}))?(/[!-~]*)?", Pattern.CASE_INSENSITIVE);

    private static final int DAY_SECONDS = 86_400;
    private static final long MIN_BUDGET_BYTES = 1000;

    private MqttSection() {}

    public static MqttSettings parse(ConfigNode mqtt) {
        mqtt.allow(brokerKeysAnd(
                "client-id", "commands", "confirm-access", "interval", "heartbeat", "budget", "resend", "sparkplug"));
        List<String> warnings = new ArrayList<>();
        Broker broker = broker(mqtt, warnings::add);
        boolean commands = mqtt.get("commands").flag(false);
        if (commands && !broker.identifies() && remote(broker)) {
            warnings.add("mqtt.commands is on with a broker that asks for no password or certificate:"
                    + " anyone who can reach it can acknowledge and shelve alarms");
        }
        Long budget = mqtt.get("budget").optional(ConfigNode::bytes);
        if (budget != null && budget < MIN_BUDGET_BYTES) {
            throw mqtt.get("budget").error("must be at least 1 kB; leave it out for no limit");
        }
        if (budget != null && mqtt.get("sparkplug").present()) {
            warnings.add("mqtt.budget counts Sparkplug's messages, but cannot hold them back");
        }
        return new MqttSettings(
                broker,
                mqtt.get("client-id").optional(ConfigNode::id),
                commands,
                mqtt.get("confirm-access").flag(broker.identifies()),
                duration(mqtt.get("interval"), MqttSettings.INTERVAL, DAY_SECONDS),
                mqtt.get("heartbeat").optional(node -> duration(node, MqttSettings.HEARTBEAT, DAY_SECONDS)),
                budget,
                mqtt.get("resend").flag(true),
                mqtt.get("sparkplug").optional(MqttSection::sparkplug),
                List.copyOf(warnings));
    }

    /** Reads the {@link #BROKER_KEYS} of a section; the caller allows them. */
    public static Broker broker(ConfigNode section, Consumer<String> warnings) {
        Matcher url = url(section.get("url"));
        String scheme = url.group(1).toLowerCase(Locale.ROOT);
        boolean secure = TLS_SCHEMES.contains(scheme);
        boolean webSocket = scheme.startsWith("ws");
        int usualPort = webSocket ? (secure ? 443 : 80) : (secure ? 8883 : 1883);
        for (String key : List.of("tls", "alpn")) {
            if (!secure && section.get(key).present()) {
                throw section.get(key)
                        .error("the url is plain text; start it with " + (webSocket ? "wss" : "ssl")
                                + ":// to use TLS");
            }
        }
        String username = section.get("username").optional(ConfigNode::text);
        Secret password = SecretKeys.read(section, "password", warnings);
        if (password != null && username == null) {
            throw section.get("username").error("is required with a password");
        }
        Broker broker = new Broker(
                (url.group(2) != null ? url.group(2) : url.group(3)).toLowerCase(Locale.ROOT),
                url.group(4) != null ? Integer.parseInt(url.group(4)) : usualPort,
                secure ? tls(section.get("tls"), warnings) : null,
                username,
                password,
                duration(section.get("keep-alive"), Broker.KEEP_ALIVE, 65_535),
                duration(section.get("longest-retry"), Broker.MAX_RETRY_DELAY, DAY_SECONDS),
                webSocket ? Objects.requireNonNullElse(url.group(5), "/mqtt") : null,
                section.get("alpn").optional(MqttSection::protocolName));
        if (!secure && remote(broker)) {
            warnings.accept(
                    "MQTT to " + broker.url() + " is plain text: anyone on the way can read and forge its messages"
                            + (password == null ? "" : ", and read the password")
                            + (webSocket ? "; use wss://" : "; use ssl://"));
        }
        return broker;
    }

    private static String protocolName(ConfigNode node) {
        if (!node.text().matches("[!-~]{1,255}")) {
            throw node.error("expected the name of one protocol, such as mqtt or x-amzn-mqtt-ca");
        }
        return node.text();
    }

    /** No message quotes the URL, which may hold a password. */
    private static Matcher url(ConfigNode node) {
        String text = node.text();
        if (text.contains("@")) {
            throw node.error("a user name or password does not belong in the URL; use username and password-file");
        }
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            throw node.error("expected tcp://HOST:PORT, or ssl://HOST:PORT for TLS");
        }
        String scheme = url.group(1).toLowerCase(Locale.ROOT);
        if (!PLAIN_SCHEMES.contains(scheme) && !TLS_SCHEMES.contains(scheme)) {
            throw node.error(
                    scheme + ":// is not supported; use tcp://, ssl:// for TLS, or ws:// or wss:// for a WebSocket");
        }
        if (!scheme.startsWith("ws") && url.group(5) != null && !url.group(5).equals("/")) {
            throw node.error("expected tcp://HOST:PORT, or ssl://HOST:PORT for TLS; only ws:// and wss:// take a path");
        }
        if (url.group(4) != null && (Integer.parseInt(url.group(4)) < 1 || Integer.parseInt(url.group(4)) > 65_535)) {
            throw node.error("the port must be from 1 to 65535");
        }
        return url;
    }

    private static TlsFiles tls(ConfigNode node, Consumer<String> warnings) {
        node.allow(SecretKeys.keys("key-password", "ca", "certificate", "key"));
        if (node.get("key").present() && !node.get("certificate").present()) {
            throw node.get("certificate").error("is required with a key");
        }
        return TlsKeys.read(
                node,
                node.get("ca").optional(ConfigNode::path),
                node.get("certificate").optional(ConfigNode::path),
                warnings);
    }

    private static MqttSettings.Sparkplug sparkplug(ConfigNode node) {
        node.allow("group", "edge-node", "primary-host");
        return new MqttSettings.Sparkplug(
                node.get("group").id(),
                node.get("edge-node").optional(ConfigNode::id),
                node.get("primary-host").optional(ConfigNode::id));
    }

    private static Duration duration(ConfigNode node, Duration otherwise, int mostSeconds) {
        double seconds = node.quantity(Dimension.TIME, (double) otherwise.toSeconds());
        if (seconds < 1 || seconds > mostSeconds) {
            throw node.error("'" + node.text() + "' is not from 1 s to " + mostSeconds + " s");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }

    private static boolean remote(Broker broker) {
        return !NetworkAddresses.isLoopback(broker.host());
    }

    /** The keys of a section that names a broker. */
    public static List<String> brokerKeysAnd(String... others) {
        return Stream.concat(Stream.of(others), BROKER_KEYS.stream()).toList();
    }
}
