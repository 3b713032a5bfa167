package girderwatch.config;

import girderwatch.alarm.AlarmRule;
import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.config.detail.AlarmSection;
import girderwatch.config.detail.DetailSection;
import girderwatch.config.outlet.Outlets;
import girderwatch.config.remote.RemoteSettings;
import girderwatch.config.remote.SignedChange;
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
            "smtp",
            "operators");

    private final Path file;
    private final ConfigNode written;
    private final String site;
    private final Path dataDir;
    private final UnitSystem units;
    private final long archiveBytes;
    private final SiteCalendar calendar;
    private final Map<String, ConfigNode> detailNodes;
    private final Map<String, DetailSpec> details = new LinkedHashMap<>();
    private final List<String> remoteWarnings = new ArrayList<>();
    private RemoteSettings remoteSettings = RemoteSettings.NONE;
    private ConfigNode root;
    private List<AlarmRule> alarms;
    private @Nullable TrafficSection traffic;
    private @Nullable Outlets outlets;

    private SiteConfig(Path file, ConfigNode root, @Nullable UnitSystem askedUnits) {
        this.file = file;
        this.root = root.allow(KEYS);
        written = root;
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
        alarms = alarmsOf(root);
        RemoteSettings stored =
                RemoteSettings.read(dataDir, remoteWarnings::add).stillStanding(root, remoteWarnings::add);
        try {
            lay(stored);
        } catch (IllegalArgumentException | InputException e) {
            dropRemoteSettings(stored, e);
        }
    }

    private SiteConfig(SiteConfig other) {
        file = other.file;
        written = other.written;
        root = other.root;
        site = other.site;
        dataDir = other.dataDir;
        units = other.units;
        archiveBytes = other.archiveBytes;
        calendar = other.calendar;
        detailNodes = other.detailNodes;
        details.putAll(other.details);
        alarms = other.alarms;
        traffic = other.traffic;
    }

    public static SiteConfig load(Path file) {
        return load(file, null);
    }

    /** With units for text in place of the file's own, unless they are null. */
    public static SiteConfig load(Path file, @Nullable UnitSystem units) {
        return new SiteConfig(file, YamlReader.read(file), units);
    }

    /**
     * This configuration after an operator's change, checked as the file is.
     *
     * @throws IllegalArgumentException or an {@link InputException}, if the change is not allowed or not valid
     */
    public SiteConfig changedBy(SignedChange change, String operator) {
        SiteConfig changed = new SiteConfig(this);
        changed.lay(remoteSettings.with(change, operator, written));
        changed.outlets = Outlets.parse(changed.root, file, changed.alarms);
        return changed;
    }

    /** What operators have changed, and is in force. */
    public RemoteSettings remoteSettings() {
        return remoteSettings;
    }

    /** What operators had changed, and is no longer in force. */
    public List<String> remoteWarnings() {
        return List.copyOf(remoteWarnings);
    }

    private void lay(RemoteSettings settings) {
        ConfigNode changed = settings.over(written);
        alarms = alarmsOf(changed);
        root = changed;
        remoteSettings = settings;
    }

    /** An edit of the file can leave a remote change invalid, which must not keep the gateway from counting. */
    private void dropRemoteSettings(RemoteSettings settings, RuntimeException cause) {
        remoteWarnings.add("no remote change is in force, since one no longer fits the file: " + cause.getMessage());
        lay(settings.withoutSettings());
    }

    private List<AlarmRule> alarmsOf(ConfigNode top) {
        return top.get("alarms").byId().values().stream()
                .map(node -> AlarmSection.parse(node, details, units))
                .toList();
    }

    public Path file() {
        return file;
    }

    /** The file with the remote changes, for a section that only a desk command reads, and to name a key in an error. */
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
        return alarms;
    }

    /** What is allowed in the alarms, but probably not meant. */
    List<String> alarmWarnings() {
        return alarms.stream().flatMap(rule -> AlarmSection.slip(rule).stream()).toList();
    }

    /** The ways out, with their secrets and certificates. */
    public Outlets outlets() {
        if (outlets == null) {
            try {
                outlets = Outlets.parse(root, file, alarms);
            } catch (InputException e) {
                outlets = Outlets.parse(written, file, alarms);
                dropRemoteSettings(remoteSettings, e);
            }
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
