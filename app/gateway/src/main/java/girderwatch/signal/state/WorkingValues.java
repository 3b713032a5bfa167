package girderwatch.signal.state;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Saves or restores the values of a channel's stages, by the name of their group and their own.
 *
 * <p>A stage lists its fields once, as {@code field = values.keep("name", field)}, so that saving and restoring cannot
 * disagree. The names are part of the stored format. A field whose name was not stored keeps its initial value.
 */
public final class WorkingValues {
    private static final String NO_CONSTANT = "none";

    private final Map<String, Map<String, Object>> groups;
    private final boolean restoring;
    private Map<String, Object> group = Map.of();

    private WorkingValues(Map<String, Map<String, Object>> groups, boolean restoring) {
        this.groups = groups;
        this.restoring = restoring;
    }

    public static WorkingValues savingTo(Map<String, Map<String, Object>> groups) {
        return new WorkingValues(groups, false);
    }

    public static WorkingValues restoringFrom(Map<String, Map<String, Object>> groups) {
        return new WorkingValues(groups, true);
    }

    /** Names the group of the values that follow. */
    public WorkingValues group(String name) {
        group = restoring
                ? groups.getOrDefault(name, Map.of())
                : groups.computeIfAbsent(name, unused -> new LinkedHashMap<>());
        return this;
    }

    public double keep(String name, double value) {
        Object kept = exchange(name, value);
        // JSON has NaN and the infinities as text.
        return kept instanceof Number number ? number.doubleValue() : Double.parseDouble((String) kept);
    }

    public long keep(String name, long value) {
        return ((Number) exchange(name, value)).longValue();
    }

    public int keep(String name, int value) {
        return ((Number) exchange(name, value)).intValue();
    }

    public boolean keep(String name, boolean value) {
        return (Boolean) exchange(name, value);
    }

    public <E extends Enum<E>> @Nullable E keep(String name, Class<E> type, @Nullable E value) {
        String word = (String)
                exchange(name, value == null ? NO_CONSTANT : value.name().toLowerCase(Locale.ROOT));
        return word.equals(NO_CONSTANT) ? null : Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
    }

    private Object exchange(String name, Object value) {
        if (restoring) {
            return group.getOrDefault(name, value);
        }
        group.put(name, value);
        return value;
    }
}
