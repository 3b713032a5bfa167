package girderwatch.config.remote;

import girderwatch.common.NameHints;
import girderwatch.config.yaml.ConfigNode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A setting that may be changed remotely, such as {@code alarms.overload.above}. The two lists of keys here are all that a
 * remote change can reach: none of them bears on a damage figure, names a program or a file, or reads a secret.
 */
public record SettingPath(String list, String id, String key) {
    public static final String ALARMS = "alarms";
    public static final String ROUTES = "notify";

    /** Not a key of the file: {@code false} takes the route out. */
    static final String ENABLED = "enabled";

    private static final List<String> ALARM_KEYS = List.of("above", "below", "hysteresis", "delay", "clear-delay");
    private static final List<String> ADDRESS_KEYS = List.of("email", "webhook");
    private static final List<String> ROUTE_KEYS =
            List.of("email", "webhook", "severity", "alarms", "hours", "after", "daily", "timeout", ENABLED);

    private static final Pattern FORM = Pattern.compile("(alarms|notify)\\.([\\p{L}\\p{N}_.-]{1,64})\\.([a-z-]+)");

    /** A link with a login, a query or a fragment may hold the dashboard's token. */
    private static final Pattern PLAIN_LINK = Pattern.compile("[^@?#]*");

    /** Throws an {@link IllegalArgumentException} if it is no such setting. */
    public static SettingPath parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(text + ": only alarm limits and notification routes can be changed"
                    + " remotely, as in alarms.overload.above or notify.crew.email");
        }
        SettingPath path = new SettingPath(parts.group(1), parts.group(2), parts.group(3));
        List<String> keys = path.list.equals(ALARMS) ? ALARM_KEYS : ROUTE_KEYS;
        if (!keys.contains(path.key)) {
            throw new IllegalArgumentException(
                    text + ": this key can be set only in the gateway's own file; " + NameHints.hint(path.key, keys));
        }
        return path;
    }

    /** The value as a log may show it. The path of a chat service's URL is its password. */
    public String shown(String value) {
        return key.equals("webhook") ? value.replaceFirst("(?s)^(\\w+://)?(?:[^/]*@)?([^/?#]*).*", "$1$2/...") : value;
    }

    /** The value that a site's configuration has for it, as a log may show it. */
    public String shownIn(ConfigNode root) {
        ConfigNode entry = root.get(list).byId().get(id);
        if (key.equals(ENABLED)) {
            return String.valueOf(entry != null);
        }
        return entry == null || !entry.get(key).present() ? "nothing" : shown(text(entry.get(key)));
    }

    /** A value or a list of values, on one line; empty if the key is absent. */
    static String text(ConfigNode node) {
        return node.isList()
                ? node.items().stream().map(ConfigNode::text).toList().toString()
                : node.text("");
    }

    /** Refuses a new address for a route that, as the file has it, sends more than the message. */
    void checkAddress(ConfigNode route) {
        if (!ADDRESS_KEYS.contains(key)) {
            return;
        }
        for (String other : route.entries().keySet()) {
            boolean harmless = other.equals("id")
                    || ROUTE_KEYS.contains(other)
                    || (other.equals("link")
                            && PLAIN_LINK.matcher(route.get(other).text()).matches());
            if (!harmless) {
                throw new IllegalArgumentException(
                        this + ": the route has '" + other + "', which may hold or use a secret,"
                                + " so its address can be changed only in the gateway's own file; or add a route with a new id");
            }
        }
    }

    @Override
    public String toString() {
        return list + "." + id + "." + key;
    }
}
