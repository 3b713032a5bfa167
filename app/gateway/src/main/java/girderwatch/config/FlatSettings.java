package girderwatch.config;

import girderwatch.common.Sha256;
import girderwatch.config.yaml.ConfigNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A configuration as a flat list of values, for the log of its changes. */
public final class FlatSettings {
    /** The keys under which a secret may be written. Only a few digits of its hash are kept, to show that it changed. */
    private static final Pattern SECRET =
            Pattern.compile(".*(password|token|secret|webhook|headers|psk|\\.command\\[|\\.(key|link|body)$).*");

    private static final int SECRET_DIGITS = 4;

    private FlatSettings() {}

    /** Each value as it is written, by a path such as {@code alarms[overload].above}. */
    public static Map<String, String> of(SiteConfig config) {
        Map<String, String> values = new TreeMap<>();
        config.root().entries().forEach((key, node) -> add(key, node, values));
        return values;
    }

    private static void add(String path, ConfigNode node, Map<String, String> values) {
        if (node.isMap()) {
            node.entries().forEach((key, value) -> add(path + "." + key, value, values));
        } else if (node.isList()) {
            List<ConfigNode> items = node.items();
            for (int i = 0; i < items.size(); i++) {
                ConfigNode item = items.get(i);
                String name = item.isMap() && item.get("id").present()
                        ? item.get("id").text()
                        : Integer.toString(i + 1);
                add(path + "[" + name + "]", item, values);
            }
        } else if (node.present()) {
            boolean secret = SECRET.matcher(path.replaceAll("\\[[^]]*]", "[")).matches();
            String text = node.text("");
            values.put(
                    path,
                    secret
                            ? "a secret (" + Sha256.of(text).substring(0, SECRET_DIGITS) + ")"
                            : text.replaceAll("//[^/]*@", "//"));
        }
    }
}
