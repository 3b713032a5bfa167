package girderwatch.config;

import girderwatch.common.InputException;
import girderwatch.config.yaml.ConfigNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The keys that shape the measurements, as they were written, for a report. Nothing on access or secrets is among them. */
public final class WrittenSettings {
    private static final Pattern WITHHELD =
            Pattern.compile("id|tls|url|username|address|port|.*(key|password|token|secret).*");

    private WrittenSettings() {}

    /**
     * One line for each source and channel, and for the traffic. Call it only once {@link Wiring} has accepted them, since
     * a misspelt key could hold a secret.
     */
    public static Map<String, String> of(SiteConfig config) {
        Map<String, String> settings = new LinkedHashMap<>();
        ConfigNode root = config.root();
        root.get("sources").byId().forEach((id, node) -> settings.put("Source " + id, keys(node)));
        root.get("channels").byId().forEach((id, node) -> settings.put("Gauge " + id, keys(node)));
        settings.put("Traffic", keys(root.get("traffic")));
        settings.put("Tonnage", keys(root.get("tonnage")));
        settings.put("Passages", keys(root.get("passages")));
        settings.values().removeIf(String::isEmpty);
        return settings;
    }

    private static String keys(ConfigNode map) {
        return map.entries().entrySet().stream()
                .filter(entry -> !WITHHELD.matcher(entry.getKey()).matches())
                .map(entry -> entry.getKey() + ": " + value(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String value(ConfigNode node) {
        if (node.isList()) {
            return node.items().stream().map(WrittenSettings::value).collect(Collectors.joining(", ", "[", "]"));
        }
        return node.isMap() ? "{" + keys(node) + "}" : textOrNothing(node);
    }

    /** A section may be written with nothing after its key. */
    private static String textOrNothing(ConfigNode node) {
        try {
            return node.text();
        } catch (InputException empty) {
            return "";
        }
    }
}
