package girderwatch.config.outlet;

import girderwatch.coap.CoapSettings;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.mqtt.MqttSettings;
import girderwatch.web.HttpSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A site's ways out. Each is null when it is off. */
public record Outlets(
        @Nullable MqttSettings mqtt,
        @Nullable HttpSettings http,
        @Nullable CoapSettings coap) {
    /** Reads them from the top level of a site's file. */
    public static Outlets parse(ConfigNode root) {
        return new Outlets(
                root.get("mqtt").optional(MqttSection::parse),
                root.get("http").optional(HttpSection::parse),
                root.get("coap").optional(CoapSection::parse));
    }

    /** The address of each that is on, by its key. */
    public Map<String, String> urls() {
        Map<String, String> urls = new LinkedHashMap<>();
        if (mqtt != null) {
            urls.put("mqtt", mqtt.broker().url());
        }
        if (http != null) {
            urls.put("http", http.url());
        }
        if (coap != null) {
            urls.put("coap", coap.url());
        }
        return urls;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(mqtt == null ? List.of() : mqtt.warnings());
        warnings.addAll(http == null ? List.of() : http.warnings());
        warnings.addAll(coap == null ? List.of() : coap.warnings());
        return warnings;
    }
}
