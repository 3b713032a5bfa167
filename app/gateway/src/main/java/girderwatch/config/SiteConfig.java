package girderwatch.config;

import girderwatch.alarm.AlarmRule;
import girderwatch.common.SiteCalendar;
import girderwatch.config.detail.AlarmSection;
import girderwatch.config.detail.DetailSection;
import girderwatch.config.outlet.Outlets;
import girderwatch.config.traffic.TonnageSection;
import girderwatch.config.traffic.TrafficSection;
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
 * A site's configuration file, as typed values. Each is parsed once. Loading reads no record, secret or device, so that the
 * store can be read without them: {@link #traffic} and {@link #outlets} are parsed when first asked for, and {@link Wiring}
 * parses the sources and channels. One thread at a time may use it.
 */
public final class SiteConfig {
    private static final List<String> KEYS = List.of(
            "site",
            "data-dir",
            "archive",
            "units",
            "time-zone",
            "day-starts",
            "sources",
            "channels",
            "details",
            "defaults",
            "tonnage",
            "retired",
            "traffic",
            "passages",
            "scenarios",
            "alarms",
            "no-traffic",
            "mqtt",
            "http",
            "coap",
            "notify",
            "smtp");

    private final Path file;
    private final ConfigNode root;
    private final String site;
    private final Path dataDir;
    private final UnitSystem units;
    private final long archiveBytes;
    private final SiteCalendar calendar;
    private final Map<String, ConfigNode> detailNodes;
    private final Map<String, DetailSpec> details = new LinkedHashMap<>();
    private final List<AlarmRule> alarms = new ArrayList<>();
    private @Nullable TrafficSection traffic;
    private @Nullable Outlets outlets;

    private SiteConfig(Path file, ConfigNode root, @Nullable UnitSystem askedUnits) {
        this.file = file;
        this.root = root.allow(KEYS);
        ConfigNode defaults = root.get("defaults").allow("channels", "details");
        root.get("channels").fillItemsFrom(defaults.get("channels"));
        root.get("details").fillItemsFrom(defaults.get("details"));
        site = root.get("site").id();
        calendar = CalendarSection.parse(root);
        units = Objects.requireNonNullElse(askedUnits, root.get("units").choice(UnitSystem.SI));
        dataDir = root.get("data-dir").present() ? root.get("data-dir").path() : file.resolveSibling("state");
        if (Files.exists(dataDir) && !Files.isDirectory(dataDir)) {
            throw root.get("data-dir").error(dataDir + " is not a folder");
        }
        archiveBytes = ArchiveSection.parse(root.get("archive"));
        detailNodes = root.get("details").byId();
        detailNodes.forEach((id, node) -> details.put(id, DetailSection.parse(node, this::traffic)));
        if (root.get("tonnage").present()) {
            TonnageSection tonnage = new TonnageSection(root.get("tonnage"), traffic());
            details.replaceAll((id, detail) -> tonnage.applyTo(detail, detailNode(id)));
        }
        root.get("alarms").byId().values().forEach(node -> alarms.add(AlarmSection.parse(node, details, units)));
    }

    public static SiteConfig load(Path file) {
        return load(file, null);
    }

    /** With units for text in place of the file's own, unless they are null. */
    public static SiteConfig load(Path file, @Nullable UnitSystem units) {
        return new SiteConfig(file, YamlReader.read(file), units);
    }

    public Path file() {
        return file;
    }

    /** The file as it is written, for a section that only a desk command reads, and to name a key in an error. */
    public ConfigNode root() {
        return root;
    }

    public String site() {
        return site;
    }

    public Path dataDir() {
        return dataDir;
    }

    /** The most that the archive of raw samples may take; 0 if it is off. */
    public long archiveBytes() {
        return archiveBytes;
    }

    public UnitSystem units() {
        return units;
    }

    /** The site's days, and the zone of the times that people type and read. */
    public SiteCalendar calendar() {
        return calendar;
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

    /** The ways out, with their secrets and certificates. */
    public Outlets outlets() {
        if (outlets == null) {
            outlets = Outlets.parse(root, file, alarms);
        }
        return outlets;
    }

    /** How trains are found and weighed, with the influence lines that files give. */
    public TrafficSection traffic() {
        if (traffic == null) {
            traffic = new TrafficSection(root);
        }
        return traffic;
    }

    /** Where a detail is written. */
    ConfigNode detailNode(String id) {
        return Objects.requireNonNull(detailNodes.get(id));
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
