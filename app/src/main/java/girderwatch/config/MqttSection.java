package girderwatch.config;

import girderwatch.common.Secret;
import girderwatch.mqtt.Broker;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.Tls;
import girderwatch.units.Dimension;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code mqtt:}, and the keys that name a broker wherever one is needed. It reads files, but no network. */
public final class MqttSection {
    /** The keys that {@link #broker} reads. */
    public static final List<String> BROKER_KEYS =
            Secrets.keys("password", "url", "username", "tls", "keep-alive", "longest-retry");

    private static final List<String> PLAIN_SCHEMES = List.of("tcp", "mqtt");
    private static final List<String> TLS_SCHEMES = List.of("ssl", "mqtts", "tls");
    private static final Pattern URL =
            Pattern.compile("([a-z]+)://(?:([a-z0-9_.-]+)|\\[([0-9a-f:.]+)])(?::(\\d{1,5}))?/?");

    private static final int DAY_SECONDS = 86_400;

    private MqttSection() {}

    public static MqttSettings parse(Node mqtt) {
        mqtt.allow(brokerKeysAnd("client-id", "commands", "confirm-access", "interval", "heartbeat", "sparkplug"));
        List<String> warnings = new ArrayList<>();
        Broker broker = broker(mqtt, warnings::add);
        boolean commands = mqtt.get("commands").flag(false);
        if (commands && !broker.identifies() && remote(broker)) {
            warnings.add("mqtt.commands is on with a broker that asks for no password or certificate:"
                    + " anyone who can reach it can acknowledge and shelve alarms");
        }
        return new MqttSettings(
                broker,
                mqtt.get("client-id").optional(Node::id),
                commands,
                mqtt.get("confirm-access").flag(broker.identifies()),
                duration(mqtt.get("interval"), MqttSettings.INTERVAL, DAY_SECONDS),
                duration(mqtt.get("heartbeat"), MqttSettings.HEARTBEAT, DAY_SECONDS),
                mqtt.get("sparkplug").optional(MqttSection::sparkplug),
                List.copyOf(warnings));
    }

    /** Reads the {@link #BROKER_KEYS} of a section; the caller allows them. */
    public static Broker broker(Node section, Consumer<String> warnings) {
        Matcher url = url(section.get("url"));
        boolean secure = TLS_SCHEMES.contains(url.group(1));
        if (!secure && section.get("tls").present()) {
            throw section.get("tls").error("the url is plain text; start it with ssl:// to use TLS");
        }
        String username = section.get("username").optional(Node::text);
        Secret password = Secrets.read(section, "password", warnings);
        if (password != null && username == null) {
            throw section.get("username").error("is required with a password");
        }
        Broker broker = new Broker(
                url.group(2) != null ? url.group(2) : url.group(3),
                url.group(4) != null ? Integer.parseInt(url.group(4)) : secure ? 8883 : 1883,
                secure ? tls(section.get("tls"), warnings) : null,
                username,
                password,
                duration(section.get("keep-alive"), Broker.KEEP_ALIVE, 65_535),
                duration(section.get("longest-retry"), Broker.LONGEST_RETRY, DAY_SECONDS));
        if (!secure && remote(broker)) {
            warnings.accept(
                    "MQTT to " + broker.url() + " is plain text: anyone on the way can read and forge its messages"
                            + (password == null ? "" : ", and read the password") + "; use ssl://");
        }
        return broker;
    }

    /** No message quotes the URL, which may hold a password. */
    private static Matcher url(Node node) {
        String text = node.text().toLowerCase(Locale.ROOT);
        if (text.contains("@")) {
            throw node.error("a user name or password does not belong in the URL; use username and password-file");
        }
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            throw node.error("expected tcp://HOST:PORT, or ssl://HOST:PORT for TLS");
        }
        if (!PLAIN_SCHEMES.contains(url.group(1)) && !TLS_SCHEMES.contains(url.group(1))) {
            throw node.error(url.group(1) + ":// is not supported; use tcp://, or ssl:// for TLS");
        }
        if (url.group(4) != null && (Integer.parseInt(url.group(4)) < 1 || Integer.parseInt(url.group(4)) > 65_535)) {
            throw node.error("the port must be from 1 to 65535");
        }
        return url;
    }

    private static Tls tls(Node node, Consumer<String> warnings) {
        node.allow(Secrets.keys("key-password", "ca", "certificate", "key"));
        if (node.get("key").present() && !node.get("certificate").present()) {
            throw node.get("certificate").error("is required with a key");
        }
        return TlsKeys.read(
                node,
                node.get("ca").optional(Node::path),
                node.get("certificate").optional(Node::path),
                warnings);
    }

    private static MqttSettings.Sparkplug sparkplug(Node node) {
        node.allow("group", "edge-node", "primary-host");
        return new MqttSettings.Sparkplug(
                node.get("group").id(),
                node.get("edge-node").optional(Node::id),
                node.get("primary-host").optional(Node::id));
    }

    private static Duration duration(Node node, Duration otherwise, int mostSeconds) {
        double seconds = node.quantity(Dimension.TIME, (double) otherwise.toSeconds());
        if (seconds < 1 || seconds > mostSeconds) {
            throw node.error("'" + node.text() + "' is not from 1 s to " + mostSeconds + " s");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }

    private static boolean remote(Broker broker) {
        return !Addresses.isLoopback(broker.host());
    }

    /** The keys of a section that names a broker. */
    static List<String> brokerKeysAnd(String... others) {
        return Stream.concat(Stream.of(others), BROKER_KEYS.stream()).toList();
    }
}
