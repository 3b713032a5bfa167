package girderwatch.config.outlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.NameHints;
import girderwatch.common.Secret;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.NetworkAddresses;
import girderwatch.config.yaml.SecretKeys;
import girderwatch.notify.NotifyRoute;
import girderwatch.notify.OnCallHours;
import girderwatch.notify.transport.CommandTransport;
import girderwatch.notify.transport.EmailTransport;
import girderwatch.notify.transport.MessageTemplate;
import girderwatch.notify.transport.MessageTransport;
import girderwatch.notify.transport.SmtpServer;
import girderwatch.notify.transport.WebhookTransport;
import girderwatch.tls.TlsFiles;
import girderwatch.units.Dimension;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code notify:} and {@code smtp:}, which are the same in a site's file and a fleet's. It reads files, but no network. */
public final class NotifySection {
    private static final int MAX_ROUTES = 32;
    private static final int MAX_RECIPIENTS = 50;
    private static final double NETWORK_TIMEOUT_SECONDS = 10;

    /** A modem may have to find its network first. */
    private static final double COMMAND_TIMEOUT_SECONDS = 60;

    private static final List<String> COMMON_KEYS =
            List.of("id", "severity", "alarms", "hours", "after", "daily", "link", "timeout");
    private static final List<String> WAYS = List.of("email", "command", "webhook", "webhook-file", "webhook-env");
    private static final List<String> WEBHOOK_KEYS = Stream.concat(
                    SecretKeys.keys("secret", "headers", "body", "tls").stream(),
                    SecretKeys.keys("password", "username").stream())
            .toList();
    private static final Pattern SMTP_URL =
            Pattern.compile("(?i)(smtps?)://([\\w.-]+|\\[[0-9a-f:]+])(?::(\\d{1,5}))?/?");

    private final Path folder;
    private final Consumer<String> warnings;
    private final @Nullable SmtpServer smtp;

    private NotifySection(ConfigNode root, Path file, Consumer<String> warnings) {
        this.folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        this.warnings = warnings;
        this.smtp = root.get("smtp").optional(this::smtp);
    }

    /**
     * The routes of a file.
     *
     * @param link the page's address for a route that names none; empty if there is no page
     */
    public static List<NotifyRoute> parse(ConfigNode root, Path file, String link, Consumer<String> warnings) {
        NotifySection section = new NotifySection(root, file, warnings);
        root.get("notify").items(MAX_ROUTES);
        return root.get("notify").byId().values().stream()
                .map(node -> section.route(node, link))
                .toList();
    }

    /** Refuses what would leave a route deaf at a site with these alarms, or make two alarms of one id. */
    static void checkAgainst(List<AlarmRule> rules, List<NotifyRoute> routes, ConfigNode root) {
        List<String> ids = rules.stream().map(AlarmRule::id).toList();
        for (NotifyRoute route : routes) {
            ConfigNode node = Objects.requireNonNull(root.get("notify").byId().get(route.id()));
            if (ids.contains(route.alarmId())) {
                throw node.get("id")
                        .error("this route raises the alarm '" + route.alarmId()
                                + "' when it fails, which is also the id of a configured alarm; rename one of them");
            }
            for (String name : route.filter().alarms()) {
                if (!name.contains("*")
                        && !ids.contains(name)
                        && BuiltInAlarm.of(name).isEmpty()) {
                    throw node.get("alarms").error(NameHints.noSuch("alarm", name, ids));
                }
            }
        }
    }

    private NotifyRoute route(ConfigNode node, String link) {
        node.allow(
                Stream.of(COMMON_KEYS, WAYS, WEBHOOK_KEYS).flatMap(List::stream).toList());
        List<String> ways = WAYS.stream().filter(key -> node.get(key).present()).toList();
        if (ways.size() != 1) {
            throw node.error("give one way to send: email, webhook or command");
        }
        String way = ways.get(0);
        for (String key : WEBHOOK_KEYS) {
            if (!way.startsWith("webhook") && node.get(key).present()) {
                throw node.get(key).error("only a webhook takes this key");
            }
        }
        Duration timeout = duration(node.get("timeout")
                .positive(Dimension.TIME, way.equals("command") ? COMMAND_TIMEOUT_SECONDS : NETWORK_TIMEOUT_SECONDS));
        if (timeout.toSeconds() < 1 || timeout.toSeconds() > 600) {
            throw node.get("timeout").error("must be from 1 s to 10 min");
        }
        MessageTransport transport = switch (way) {
            case "email" -> email(node.get("email"), timeout);
            case "command" -> command(node.get("command"), timeout);
            default -> webhook(node, timeout);
        };
        NotifyRoute.Filter filter = new NotifyRoute.Filter(
                node.get("severity").choice(Severity.INFO),
                oneOrMore(node.get("alarms")).stream().map(ConfigNode::text).toList(),
                new OnCallHours(oneOrMore(node.get("hours")).stream()
                        .map(shift -> shift.build(() -> OnCallHours.Shift.parse(shift.text())))
                        .toList()));
        return new NotifyRoute(
                node.get("id").id(),
                transport,
                filter,
                duration(node.get("after").notNegative(Dimension.TIME, 0)),
                node.get("daily").optional(time -> time.build(() -> OnCallHours.timeOfDay(time.text()))),
                node.get("link").text(link));
    }

    private MessageTransport email(ConfigNode node, Duration timeout) {
        if (smtp == null) {
            throw node.error(
                    "e-mail needs a mail server; add smtp: {url: \"smtp://HOST:587\", from: ADDRESS} at the top level");
        }
        List<ConfigNode> to = oneOrMore(node);
        if (to.size() > MAX_RECIPIENTS) {
            throw node.error("has more than the limit of " + MAX_RECIPIENTS + " addresses");
        }
        return new EmailTransport(smtp, to.stream().map(NotifySection::address).toList(), timeout);
    }

    private MessageTransport command(ConfigNode node, Duration timeout) {
        if (!node.isList() || node.items().isEmpty()) {
            throw node.error(
                    "expected the program and its arguments as a list, such as [/usr/local/bin/send-sms, \"+15550100\"]; no shell reads it");
        }
        ConfigNode first = node.items().get(0);
        String program =
                first.text().contains("/") ? first.path().toAbsolutePath().toString() : first.text();
        if (program.contains("/") && !Files.isExecutable(Path.of(program))) {
            warnings.accept(first.error(program + " is not a program that this user can run")
                    .getMessage());
        }
        List<MessageTemplate> arguments = node.items().stream()
                .skip(1)
                .map(argument -> template(argument, null))
                .toList();
        return new CommandTransport(program, arguments, folder, timeout);
    }

    private MessageTransport webhook(ConfigNode node, Duration timeout) {
        // Many a URL is no secret, so one that stands in the file earns no warning.
        Secret url = Objects.requireNonNull(SecretKeys.read(node, "webhook", warning -> {}));
        Secret secret = SecretKeys.read(node, "secret", warnings);
        Map<String, MessageTemplate> headers = new LinkedHashMap<>();
        node.get("headers").entries().forEach((name, value) -> headers.put(name, template(value, secret)));
        SmtpServer.Login login = login(node);
        if (login != null) {
            byte[] pair = (login.username() + ":" + login.password().reveal()).getBytes(UTF_8);
            headers.put(
                    "Authorization",
                    new MessageTemplate("Basic " + Base64.getEncoder().encodeToString(pair)));
        }
        WebhookTransport.Content content = new WebhookTransport.Content(
                headers, node.get("body").optional(body -> template(body, secret)), secret);
        TlsFiles tls = node.get("tls").optional(this::tls);
        WebhookTransport webhook = node.build(() -> new WebhookTransport(url, content, tls, timeout));
        URI address = URI.create(url.reveal().strip());
        if ((secret != null || login != null)
                && address.getScheme().equalsIgnoreCase("http")
                && !NetworkAddresses.isLoopback(address.getHost())) {
            warnings.accept("the webhook at " + address.getHost()
                    + " is plain text: anyone on the way can read its secret; use https");
        }
        return webhook;
    }

    private SmtpServer smtp(ConfigNode node) {
        node.allow(SecretKeys.keys("password", "url", "from", "username", "starttls", "tls"));
        Matcher url = SMTP_URL.matcher(node.get("url").text());
        if (!url.matches() || (url.group(3) != null && Integer.parseInt(url.group(3)) > 65_535)) {
            throw node.get("url")
                    .error(
                            "expected smtp://HOST:587, or smtps://HOST:465 for TLS from the start; a login goes in username and password-file");
        }
        boolean implicit = url.group(1).equalsIgnoreCase("smtps");
        boolean local = NetworkAddresses.isLoopback(url.group(2));
        SmtpServer.Login login = login(node);
        TlsFiles tls = node.get("tls").optional(this::tls);
        ConfigNode startTls = node.get("starttls");
        SmtpServer.Encryption encryption;
        if (implicit) {
            encryption = SmtpServer.Encryption.IMPLICIT;
        } else if (!startTls.flag(true)) {
            if (login != null && !local) {
                throw startTls.error("the password would travel as plain text; remove this key, or the login");
            }
            encryption = SmtpServer.Encryption.NONE;
        } else {
            encryption = local && tls == null && !startTls.present()
                    ? SmtpServer.Encryption.OFFERED
                    : SmtpServer.Encryption.REQUIRED;
        }
        int port = url.group(3) != null ? Integer.parseInt(url.group(3)) : implicit ? 465 : 587;
        return new SmtpServer(
                url.group(2).replaceAll("[\\[\\]]", ""), port, encryption, tls, login, address(node.get("from")));
    }

    private SmtpServer.@Nullable Login login(ConfigNode node) {
        Secret password = SecretKeys.read(node, "password", warnings);
        if (node.get("username").present() != (password != null)) {
            throw node.error("a login needs both username and password-file");
        }
        return password == null
                ? null
                : new SmtpServer.Login(node.get("username").text(), password);
    }

    private TlsFiles tls(ConfigNode node) {
        return TlsKeys.read(node.allow("ca"), node.get("ca").path(), null, warnings);
    }

    private static MessageTemplate template(ConfigNode node, @Nullable Secret secret) {
        if (node.isMap() || node.isList()) {
            throw node.error("expected text; put it in single quotes, or on the lines after '|'");
        }
        MessageTemplate template = node.build(() -> new MessageTemplate(node.text()));
        if (template.usesSecret() && secret == null) {
            throw node.error("{{secret}} needs a webhook's secret-file or secret-env");
        }
        return template;
    }

    private static String address(ConfigNode node) {
        return node.build(() -> EmailTransport.checkAddress(node.text()));
    }

    /** The items of a list, or the one value that stands for it; none if the key is absent. */
    private static List<ConfigNode> oneOrMore(ConfigNode node) {
        if (node.isList() && node.items().isEmpty()) {
            throw node.error("the list is empty");
        }
        return node.isList() ? node.items() : node.present() ? List.of(node) : List.of();
    }

    private static Duration duration(double seconds) {
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
