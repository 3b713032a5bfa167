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
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code mqtt:}, and the keys that name a broker wherever one is needed. It reads files, but no network. */
public final class MqttSection {
    /** The keys that {@link #broker} reads. */
    public static final List<String> BROKER_KEYS =
            SecretKeys.keys("password", "url", "username", "tls", "keep-alive", "longest-retry");

    private static final List<String> PLAIN_SCHEMES = List.of("tcp", "mqtt");
    private static final List<String> TLS_SCHEMES = List.of("ssl", "mqtts", "tls");
    private static final Pattern URL =
            Pattern.compile("([a-z]+)://(?:([a-z0-9_.-]+)|\\[([0-9a-f:.]+)])(?::(\\d{1,5}))?/?");

    private static final int DAY_SECONDS = 86_400;

    private MqttSection() {}

    public static MqttSettings parse(ConfigNode mqtt) {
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
                mqtt.get("client-id").optional(ConfigNode::id),
                commands,
                mqtt.get("confirm-access").flag(broker.identifies()),
                duration(mqtt.get("interval"), MqttSettings.INTERVAL, DAY_SECONDS),
                duration(mqtt.get("heartbeat"), MqttSettings.HEARTBEAT, DAY_SECONDS),
                mqtt.get("sparkplug").optional(MqttSection::sparkplug),
                List.copyOf(warnings));
    }

    /** Reads the {@link #BROKER_KEYS} of a section; the caller allows them. */
    public static Broker broker(ConfigNode section, Consumer<String> warnings) {
        Matcher url = url(section.get("url"));
        boolean secure = TLS_SCHEMES.contains(url.group(1));
        if (!secure && section.get("tls").present()) {
            throw section.get("tls").error("the url is plain text; start it with ssl:// to use TLS");
        }
        String username = section.get("username").optional(ConfigNode::text);
        Secret password = SecretKeys.read(section, "password", warnings);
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
                duration(section.get("longest-retry"), Broker.MAX_RETRY_DELAY, DAY_SECONDS));
        if (!secure && remote(broker)) {
            warnings.accept(
                    "MQTT to " + broker.url() + " is plain text: anyone on the way can read and forge its messages"
                            + (password == null ? "" : ", and read the password") + "; use ssl://");
        }
        return broker;
    }

    /** No message quotes the URL, which may hold a password. */
    private static Matcher url(ConfigNode node) {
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
