package girderwatch.config;

import girderwatch.alarm.AlarmRule;
import girderwatch.config.detail.AlarmSection;
import girderwatch.config.detail.DetailSection;
import girderwatch.config.outlet.CoapSection;
import girderwatch.config.outlet.HttpSection;
import girderwatch.config.outlet.MqttSection;
import girderwatch.config.outlet.Outlets;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.units.UnitSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A site's configuration file. Loading it reads no record, secret or device, so that the store can be read without them;
 * {@link Wiring} reads the sources and channels.
 */
public final class SiteConfig {
    /** The most entries of any one list. */
    private static final int MAX_ENTRIES = 1024;

    private final Path file;
    private final ConfigNode root;
    private final String site;
    private final Path dataDir;
    private final UnitSystem units;
    private final Map<String, DetailSpec> details = new LinkedHashMap<>();
    private final List<AlarmRule> alarms = new ArrayList<>();

    private SiteConfig(Path file, ConfigNode root, @Nullable UnitSystem askedUnits) {
        this.file = file;
        this.root = root.allow(
                "site",
                "data-dir",
                "units",
                "sources",
                "channels",
                "details",
                "retired",
                "traffic",
                "passages",
                "scenarios",
                "alarms",
                "no-traffic",
                "mqtt",
                "http",
                "coap");
        site = root.get("site").id();
        units = Objects.requireNonNullElse(askedUnits, root.get("units").choice(UnitSystem.SI));
        dataDir = root.get("data-dir").present() ? root.get("data-dir").path() : file.resolveSibling("state");
        if (Files.exists(dataDir) && !Files.isDirectory(dataDir)) {
            throw root.get("data-dir").error(dataDir + " is not a folder");
        }
        byId(root.get("details")).forEach((id, node) -> details.put(id, DetailSection.parse(node)));
        byId(root.get("alarms")).values().forEach(node -> alarms.add(AlarmSection.parse(node, details, units)));
    }

    public static SiteConfig load(Path file) {
        return load(file, null);
    }

    /** With units for text in place of the file's own, unless they are null. */
    public static SiteConfig load(Path file, @Nullable UnitSystem units) {
        return new SiteConfig(file, YamlReader.read(file), units);
    }

    /** The entries of a list by their ids, which must differ. */
    public static Map<String, ConfigNode> byId(ConfigNode list) {
        Map<String, ConfigNode> entries = new LinkedHashMap<>();
        for (ConfigNode item : list.items(MAX_ENTRIES)) {
            if (!item.get("id").present()) {
                item.entries().forEach((key, value) -> {
                    if (key.equalsIgnoreCase("id")) {
                        throw value.error("unknown key; did you mean 'id'?");
                    }
                });
            }
            String id = item.get("id").id();
            if (entries.put(id, item) != null) {
                throw item.get("id").error("'" + id + "' is the id of an earlier entry too");
            }
        }
        return entries;
    }

    public Path file() {
        return file;
    }

    public ConfigNode root() {
        return root;
    }

    public String site() {
        return site;
    }

    public Path dataDir() {
        return dataDir;
    }

    public UnitSystem units() {
        return units;
    }

    public List<DetailSpec> details() {
        return List.copyOf(details.values());
    }

    public List<AlarmRule> alarms() {
        return List.copyOf(alarms);
    }

    /** What is allowed in the alarms, but probably not meant. */
    List<String> alarmWarnings() {
        return alarms.stream().flatMap(rule -> AlarmSection.slip(rule).stream()).toList();
    }

    /** Reads the ways out, with their secrets and certificates. */
    public Outlets outlets() {
        return new Outlets(
                root.get("mqtt").optional(MqttSection::parse),
                root.get("http").optional(HttpSection::parse),
                root.get("coap").optional(CoapSection::parse));
    }

    Set<String> retired() {
        Set<String> retired = new HashSet<>();
        for (ConfigNode item : root.get("retired").items()) {
            if (details.containsKey(item.id())) {
                throw item.error("'" + item.id() + "' is still among the details");
            }
            retired.add(item.id());
        }
        return retired;
    }
}
