package girderwatch.monitor.correction;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.common.Stamp;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.commit.SavedSite;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Logs each setting that differs from the last start's, with its old and new value. */
public final class SettingsLog {
    public static final String PART = "settings";
    public static final String LOG_KIND = "setting";

    private final Journal journal;
    private State state;
    private boolean unsaved = true;

    /** The settings by their paths, such as {@code alarms[overload].above}; none in a store that has never noted them. */
    public record State(@JsonProperty("values") Map<String, String> values) {}

    public SettingsLog(SavedSite saved, Journal journal) {
        this.journal = journal;
        state = saved.part(PART, State.class).orElse(new State(Map.of()));
    }

    public void note(Map<String, String> settings, Stamp now) {
        Set<String> paths = new TreeSet<>(settings.keySet());
        paths.addAll(state.values.keySet());
        for (String path : state.values.isEmpty() ? Set.<String>of() : paths) {
            String before = state.values.get(path);
            String after = settings.get(path);
            if (before == null) {
                journal.log(now, LOG_KIND, path, path + " was set to " + after + ".");
            } else if (after == null) {
                journal.log(now, LOG_KIND, path, path + " was removed; it was " + before + ".");
            } else if (!after.equals(before)) {
                journal.log(now, LOG_KIND, path, path + " changed from " + before + " to " + after + ".");
            }
        }
        state = new State(new TreeMap<>(settings));
        unsaved = true;
    }

    /** The settings seldom change, so only the next commit carries them. */
    public void addPart(Map<String, Object> parts) {
        if (unsaved) {
            parts.put(PART, state);
            unsaved = false;
        }
    }
}
