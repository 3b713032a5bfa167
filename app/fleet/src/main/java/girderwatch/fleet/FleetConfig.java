package girderwatch.fleet;

import girderwatch.common.SiteCalendar;
import girderwatch.config.CalendarSection;
import girderwatch.config.outlet.HttpSection;
import girderwatch.config.outlet.MqttSection;
import girderwatch.config.outlet.NotifySection;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.NetworkAddresses;
import girderwatch.config.yaml.SecretKeys;
import girderwatch.config.yaml.YamlReader;
import girderwatch.notify.NotifyRoute;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.web.HttpSettings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of {@code collect} and {@code fleet}. Each part is read when asked for, so that printing the fleet needs
 * none of the broker's secrets.
 */
public final class FleetConfig {
    private static final Pattern URL =
            Pattern.compile("(?:jdbc:)?postgres(?:ql)?://(([^/?\\s]+)/[^/?\\s]+(?:\\?\\S*)?)");

    private final Path file;
    private final ConfigNode root;
    private final Consumer<String> warnings;
    private final FleetDatabase.Address database;

    private FleetConfig(Path file, ConfigNode root, Consumer<String> warnings) {
        this.file = file;
        this.root = root;
        this.warnings = warnings;
        this.database = database(root.get("database"), warnings);
    }

    public static FleetConfig load(Path file, Consumer<String> warnings) {
        ConfigNode root = YamlReader.read(file);
        if (root.get("site").present()) {
            throw root.get("site").error("this is one site's configuration; the fleet's has 'database' and 'mqtt'");
        }
        return new FleetConfig(
                file,
                root.allow(
                        "database", "mqtt", "metrics", "units", "time-zone", "http", "notify", "smtp", "silent-after"),
                warnings);
    }

    public Path file() {
        return file;
    }

    public FleetDatabase.Address database() {
        return database;
    }

    private static FleetDatabase.Address database(ConfigNode node, Consumer<String> warnings) {
        node.allow(SecretKeys.keys("password", "url", "username", "keep"));
        String text = node.get("url").text();
        if (text.contains("@") || text.toLowerCase(Locale.ROOT).contains("password=")) {
            throw node.get("url")
                    .error("a user name or password does not belong in the URL; use username and password-file");
        }
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            throw node.get("url").error("expected postgresql://HOST:PORT/DATABASE");
        }
        if (!NetworkAddresses.isLoopback(url.group(2).replaceFirst(":\\d+$", ""))
                && !text.contains("sslmode=verify-")) {
            warnings.accept("the database at " + url.group(2) + " is reached with no check of its certificate;"
                    + " add ?sslmode=verify-full&sslrootcert=FILE to its URL");
        }
        return new FleetDatabase.Address(
                "postgresql://" + url.group(1),
                node.get("username").optional(ConfigNode::text),
                SecretKeys.read(node, "password", warnings));
    }

    public UnitSystem units() {
        return root.get("units").choice(UnitSystem.SI);
    }

    /** The zone of the times that people read, and of the hours on call. */
    public SiteCalendar calendar() {
        return CalendarSection.parse(root);
    }

    /** Where to serve the page; null for nowhere. */
    public @Nullable HttpSettings http() {
        HttpSettings http = root.get("http").optional(HttpSection::parse);
        if (http != null) {
            http.warnings().forEach(warning -> warnings.accept(warning.replace("the gateway", "the collector")));
        }
        return http;
    }

    /** The routes under {@code notify}, with this link in the messages of those that name none. */
    public List<NotifyRoute> routes(String link) {
        return NotifySection.parse(root, file, link, warnings);
    }

    /** The least silence of a site that people are told of. */
    public Duration silentAfter() {
        return Duration.ofSeconds(Math.round(root.get("silent-after").notNegative(Dimension.TIME, 0)));
    }

    public Collector collector() {
        ConfigNode mqtt = root.get("mqtt").allow(MqttSection.brokerKeysAnd("share"));
        return new Collector(
                MqttSection.broker(mqtt, warnings),
                database,
                mqtt.get("share").flag(false),
                root.get("database").get("keep").optional(FleetConfig::keep));
    }

    private static Duration keep(ConfigNode node) {
        Duration keep = Duration.ofSeconds(Math.round(node.positive(Dimension.TIME)));
        if (keep.toDays() < 1 || keep.toDays() > 365_250) {
            throw node.error("'" + node.text() + "' is not from 1 day to 1000 years; leave it out to keep every event");
        }
        return keep;
    }

    /** Where to serve metrics; null for nowhere. */
    public @Nullable InetSocketAddress metrics() {
        ConfigNode metrics = root.get("metrics").allow("port", "bind");
        if (!metrics.present()) {
            return null;
        }
        int port = metrics.get("port").integer(1, 65_535);
        try {
            return new InetSocketAddress(
                    InetAddress.getAllByName(metrics.get("bind").text("127.0.0.1"))[0], port);
        } catch (UnknownHostException e) {
            throw metrics.get("bind").error("expected an address of this machine, or 0.0.0.0 for all of them");
        }
    }
}
