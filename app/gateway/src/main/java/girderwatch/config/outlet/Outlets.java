package girderwatch.config.outlet;

import girderwatch.alarm.AlarmRule;
import girderwatch.coap.CoapSettings;
import girderwatch.config.remote.OperatorKeys;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.mqtt.MqttSettings;
import girderwatch.notify.NotifyRoute;
import girderwatch.web.HttpSettings;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A site's ways out. Each is null when it is off. */
public record Outlets(
        @Nullable MqttSettings mqtt,
        @Nullable HttpSettings http,
        @Nullable CoapSettings coap,
        List<NotifyRoute> routes,
        Map<String, PublicKey> operators,
        List<String> routeWarnings) {
    /** Reads them from the top level of a site's file, which has these alarms. */
    public static Outlets parse(ConfigNode root, Path file, List<AlarmRule> alarms) {
        MqttSettings mqtt = root.get("mqtt").optional(MqttSection::parse);
        HttpSettings http = root.get("http").optional(HttpSection::parse);
        List<String> warnings = new ArrayList<>();
        List<NotifyRoute> routes = NotifySection.parse(root, file, http == null ? "" : http.link(), warnings::add);
        NotifySection.checkAgainst(alarms, routes, root);
        return new Outlets(
                mqtt, http, root.get("coap").optional(CoapSection::parse), routes, OperatorKeys.parse(root), warnings);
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
        warnings.addAll(routeWarnings);
        return warnings;
    }
}
