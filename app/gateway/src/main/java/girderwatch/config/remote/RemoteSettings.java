package girderwatch.config.remote;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.DeserializationFeature;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.common.NameHints;
import girderwatch.common.Sha256;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What operators have changed, as the data folder keeps it. It lies beside the store and not in it, so that every command
 * reads the same limits, and a restored store does not make an old change new again.
 *
 * @param latestIssued when the latest change was signed; only a later one is taken
 */
public record RemoteSettings(
        @JsonProperty("latest_issued") Instant latestIssued,
        @JsonProperty("settings") List<Setting> settings) {
    public static final RemoteSettings NONE = new RemoteSettings(Instant.EPOCH, List.of());

    /**
     * One changed setting.
     *
     * @param replaces a hash of what the file said there at the time
     */
    public record Setting(
            @JsonProperty("path") String path,
            @JsonProperty("value") String value,
            @JsonProperty("by") String by,
            @JsonProperty("issued") Instant issued,
            @JsonProperty("replaces") String replaces) {
        /** In words, with no secret. */
        public String describe() {
            return path + " is " + SettingPath.parse(path).shown(value) + ", as " + by + " set it remotely";
        }
    }

    public static Path fileIn(Path dataDir) {
        return dataDir.resolve("remote-settings.json");
    }

    /** A file that cannot be read leaves the site's own file in force, so that the gateway still counts. */
    public static RemoteSettings read(Path dataDir, Consumer<String> warnings) {
        Path file = fileIn(dataDir);
        try {
            RemoteSettings read = Files.exists(file)
                    ? Json.published()
                            .readerFor(RemoteSettings.class)
                            .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                            .readValue(file.toFile())
                    : NONE;
            read.settings.forEach(Setting::describe);
            return read;
        } catch (IOException | RuntimeException e) {
            warnings.accept(file + " cannot be read, so no remote change is in force");
            return NONE;
        }
    }

    /** Without the settings that the file has overruled since: by another value, or by dropping their alarm or operator. */
    public RemoteSettings stillStanding(ConfigNode written, Consumer<String> warnings) {
        List<Setting> kept = new ArrayList<>();
        for (Setting setting : settings) {
            SettingPath path = SettingPath.parse(setting.path);
            if (!written.get("operators").byId().containsKey(setting.by)) {
                warnings.accept(path + " is as the file has it, since " + setting.by + " is no longer an operator");
            } else if (!setting.replaces.equals(asWritten(written, path))) {
                warnings.accept(path + " is as the file has it, which was edited after the remote change");
            } else {
                kept.add(setting);
            }
        }
        return new RemoteSettings(latestIssued, kept);
    }

    public RemoteSettings withoutSettings() {
        return new RemoteSettings(latestIssued, List.of());
    }

    /** After a change. It is an {@link IllegalArgumentException} to name what cannot be changed, or to reset what was not. */
    public RemoteSettings with(SignedChange change, String operator, ConfigNode written) {
        if (change.set().isEmpty() && change.reset().isEmpty()) {
            throw new IllegalArgumentException("the change names no setting");
        }
        List<Setting> next = new ArrayList<>(settings);
        for (String reset : change.reset()) {
            boolean found = next.removeIf(setting -> {
                SettingPath path = SettingPath.parse(setting.path);
                return List.of(path.list(), path.list() + "." + path.id(), setting.path)
                        .contains(reset);
            });
            if (!found) {
                throw new IllegalArgumentException(reset + ": nothing there has been changed remotely");
            }
        }
        change.set().forEach((text, value) -> {
            next.removeIf(setting -> setting.path.equals(text));
            next.add(new Setting(text, value, operator, change.issued(), asWritten(written, SettingPath.parse(text))));
        });
        return new RemoteSettings(change.issued(), next);
    }

    /**
     * The top level of the site's file, with these settings in it. Their values are yet to be checked, as the file's are.
     *
     * @throws IllegalArgumentException if one names no alarm, or would take a secret elsewhere
     */
    public ConfigNode over(ConfigNode written) {
        ConfigNode root = written;
        List<SettingPath> switchedOff = new ArrayList<>();
        for (Setting setting : settings) {
            SettingPath path = SettingPath.parse(setting.path);
            Map<String, ConfigNode> entries = written.get(path.list()).byId();
            ConfigNode entry = entries.get(path.id());
            if (entry != null) {
                path.checkAddress(entry);
            } else if (path.list().equals(SettingPath.ALARMS)) {
                throw new IllegalArgumentException(NameHints.noSuch("alarm", path.id(), entries.keySet()));
            }
            ConfigNode value = value(setting);
            if (!path.key().equals(SettingPath.ENABLED)) {
                root = root.withEntryKey(path.list(), path.id(), path.key(), value);
            } else if (!value.flag(true)) {
                switchedOff.add(path);
            }
        }
        Map<String, ConfigNode> routes = root.get(SettingPath.ROUTES).byId();
        for (Setting setting : settings) {
            SettingPath path = SettingPath.parse(setting.path);
            if (path.key().equals(SettingPath.ENABLED) && !routes.containsKey(path.id())) {
                throw new IllegalArgumentException(NameHints.noSuch("route", path.id(), routes.keySet()));
            }
        }
        for (SettingPath path : switchedOff) {
            root = root.withoutEntry(path.list(), path.id());
        }
        return root;
    }

    /** Only a list is read as YAML. Anything else is text, whatever characters it has. */
    private static ConfigNode value(Setting setting) {
        String text = setting.value.strip();
        try {
            return YamlReader.parse(Path.of(setting.path), text.startsWith("[") ? text : Json.write(text));
        } catch (InputException e) {
            throw new IllegalArgumentException(setting.path + ": expected a list such as [one, two]", e);
        }
    }

    private static String asWritten(ConfigNode written, SettingPath path) {
        ConfigNode entry = written.get(path.list()).byId().get(path.id());
        return entry == null ? "" : Sha256.of(SettingPath.text(entry.get(path.key())));
    }
}
