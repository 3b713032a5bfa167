package girderwatch.config.yaml;

import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.Wording;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A place in a YAML file, which may hold nothing. Each reading method either gives a value of the asked kind or throws
 * an {@link InputException} that names the file, the line and the key.
 */
public final class ConfigNode {
    private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,63}");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** The most entries of any one list of things with ids. */
    private static final Pattern SIZE =
            Pattern.compile("(\\d+(?:\\.\\d+)?) *(?:([kmgt])(i?))?b", Pattern.CASE_INSENSITIVE);

    private static final int MAX_IDS = 1024;

    private final Path file;
    private final String key;
    private final int line;
    private final org.yaml.snakeyaml.nodes.@Nullable Node yaml;

    ConfigNode(Path file, String key, int line, org.yaml.snakeyaml.nodes.@Nullable Node yaml) {
        this.file = file;
        this.key = key;
        this.line = line;
        this.yaml = yaml;
    }

    /** Whether the key is written, even with nothing after it. */
    public boolean present() {
        return yaml != null;
    }

    public boolean isMap() {
        return yaml instanceof MappingNode;
    }

    public boolean isList() {
        return yaml instanceof SequenceNode;
    }

    public InputException error(String cause) {
        return InputException.at(file, line, key.isEmpty() ? cause : key + ": " + cause);
    }

    /** Builds something from values here, and reports its {@link IllegalArgumentException} as a fault of this place. */
    public <T> T build(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** Refuses any key but these. Call it first, so that a misspelt key is reported as that and not as a missing one. */
    public ConfigNode allow(String... keys) {
        return allow(List.of(keys));
    }

    public ConfigNode allow(List<String> keys) {
        entries().forEach((name, child) -> {
            if (!keys.contains(name)) {
                // Within braces, YAML reads 1,24 ksi as the value 1 and a key with no value.
                boolean splitNumber = child.empty() && name.matches("\\d.*");
                throw child.error(
                        splitNumber
                                ? "a comma has split a number here: write decimals with a point, and thousands with no separator"
                                : "unknown key; " + NameHints.hint(name, keys));
            }
        });
        return this;
    }

    /** The place under a key, whether or not it is written. */
    public ConfigNode get(String name) {
        ConfigNode child = entries().get(name);
        return child != null ? child : new ConfigNode(file, childKey(name), line, null);
    }

    /** The keys and their places in the order written, with those merged in by {@code <<}; none if absent. */
    public Map<String, ConfigNode> entries() {
        Map<String, ConfigNode> entries = new LinkedHashMap<>();
        if (yaml instanceof MappingNode map) {
            for (NodeTuple tuple : map.getValue()) {
                int at = tuple.getKeyNode().getStartMark().getLine() + 1;
                String name = new ConfigNode(file, key, at, tuple.getKeyNode()).text();
                ConfigNode child = new ConfigNode(file, childKey(name), at, tuple.getValueNode());
                if (entries.put(name, child) != null) {
                    throw child.error("the key is written twice");
                }
            }
        } else if (!empty()) {
            throw error("expected keys with values");
        }
        return entries;
    }

    /** The items of a list; none if absent. */
    public List<ConfigNode> items() {
        List<ConfigNode> items = new ArrayList<>();
        if (yaml instanceof SequenceNode list) {
            for (var item : list.getValue()) {
                int at = item.getStartMark().getLine() + 1;
                items.add(new ConfigNode(file, key + "[" + (items.size() + 1) + "]", at, item));
            }
        } else if (!empty()) {
            throw error("expected a list, with '- ' before each item");
        }
        return items;
    }

    /** The same, and refuses a list of more than so many. */
    public List<ConfigNode> items(int max) {
        List<ConfigNode> items = items();
        if (items.size() > max) {
            throw error("has more than the limit of " + max + " entries");
        }
        return items;
    }

    /** The items of a list by their ids, which must differ. */
    public Map<String, ConfigNode> byId() {
        Map<String, ConfigNode> byId = new LinkedHashMap<>();
        for (ConfigNode item : items(MAX_IDS)) {
            if (!item.get("id").present()) {
                item.entries().forEach((name, value) -> {
                    if (name.equalsIgnoreCase("id")) {
                        throw value.error("unknown key; did you mean 'id'?");
                    }
                });
            }
            String id = item.get("id").id();
            if (byId.put(id, item) != null) {
                throw item.get("id").error("'" + id + "' is the id of an earlier entry too");
            }
        }
        return byId;
    }

    /** Gives each item of this list the keys of the defaults that it lacks, at any depth. A key with no value declines its default. */
    public void fillItemsFrom(ConfigNode defaults) {
        if (defaults.get("id").present()) {
            throw defaults.get("id").error("each entry has an id of its own, so it can have no default");
        }
        if (defaults.isMap() && yaml instanceof SequenceNode list) {
            List<ConfigNode> items = items();
            for (int i = 0; i < items.size(); i++) {
                list.getValue().set(i, items.get(i).filledFrom(defaults));
            }
        }
    }

    private Node filledFrom(ConfigNode defaults) {
        if (!(yaml instanceof MappingNode own && defaults.yaml instanceof MappingNode usual)) {
            return Objects.requireNonNull(yaml);
        }
        List<NodeTuple> filled = new ArrayList<>();
        Iterator<ConfigNode> values = entries().values().iterator();
        for (NodeTuple tuple : own.getValue()) {
            ConfigNode value = values.next();
            ConfigNode fallback =
                    defaults.get(((ScalarNode) tuple.getKeyNode()).getValue().strip());
            if (!(value.empty() && fallback.present())) {
                filled.add(new NodeTuple(tuple.getKeyNode(), value.filledFrom(fallback)));
            }
        }
        usual.getValue().stream()
                .filter(tuple -> !get(((ScalarNode) tuple.getKeyNode())
                                .getValue()
                                .strip())
                        .present())
                .forEach(filled::add);
        return new MappingNode(own.getTag(), true, filled, own.getStartMark(), own.getEndMark(), own.getFlowStyle());
    }

    /** A copy in which the list's entry with this id has that value under the key. An entry that is missing is added. */
    public ConfigNode withEntryKey(String list, String id, String name, ConfigNode value) {
        Map<String, ConfigNode> entries = get(list).byId();
        ConfigNode entry = entries.get(id);
        entries.put(
                id,
                (entry == null ? new ConfigNode(file, list, line, null).with("id", scalar(id)) : entry)
                        .with(name, Objects.requireNonNull(value.yaml)));
        return withList(list, entries.values());
    }

    /** A copy in which the list has no entry with this id. */
    public ConfigNode withoutEntry(String list, String id) {
        Map<String, ConfigNode> entries = get(list).byId();
        entries.remove(id);
        return withList(list, entries.values());
    }

    private ConfigNode withList(String name, Collection<ConfigNode> items) {
        List<Node> nodes =
                items.stream().map(item -> Objects.requireNonNull(item.yaml)).toList();
        return with(name, new SequenceNode(Tag.SEQ, true, nodes, mark(), mark(), DumperOptions.FlowStyle.AUTO));
    }

    private ConfigNode with(String name, Node value) {
        List<NodeTuple> tuples = new ArrayList<>(yaml instanceof MappingNode map ? map.getValue() : List.of());
        tuples.removeIf(tuple -> tuple.getKeyNode() instanceof ScalarNode old
                && old.getValue().strip().equals(name));
        tuples.add(new NodeTuple(scalar(name), value));
        return new ConfigNode(
                file, key, line, new MappingNode(Tag.MAP, true, tuples, mark(), mark(), DumperOptions.FlowStyle.AUTO));
    }

    private Node scalar(String text) {
        return new ScalarNode(Tag.STR, text, mark(), mark(), DumperOptions.ScalarStyle.PLAIN);
    }

    private Mark mark() {
        return new Mark(key, 0, line - 1, 0, new int[0], 0);
    }

    /** What the reader makes of this place, or null if it is absent. */
    public <T> @Nullable T optional(Function<ConfigNode, T> reader) {
        return present() ? reader.apply(this) : null;
    }

    public String text() {
        if (empty()) {
            throw error(present() ? "needs a value" : "is required");
        }
        if (yaml instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw error("expected a single value");
    }

    public String text(String otherwise) {
        return present() ? text() : otherwise;
    }

    /** A name that is safe as a topic level, a file name and a part of a URL. */
    public String id() {
        String id = text();
        if (!ID.matcher(id).matches()) {
            throw error("'" + id + "' is not a valid id: use up to 64 letters, digits, '_', '-' and '.',"
                    + " and start with a letter or digit");
        }
        return id;
    }

    /** A finite number with no unit. */
    public double number() {
        String text = text().replace('−', '-');
        if (!NUMBER.matcher(text).matches() || !Double.isFinite(Double.parseDouble(text))) {
            throw error("'" + text() + "' is not a plain number, such as 1.5");
        }
        return Double.parseDouble(text);
    }

    public double number(double otherwise) {
        return present() ? number() : otherwise;
    }

    public double positive() {
        return aboveZero(number());
    }

    public double positive(double otherwise) {
        return present() ? positive() : otherwise;
    }

    public double positive(Dimension dimension) {
        return aboveZero(quantity(dimension));
    }

    public double positive(Dimension dimension, double otherwise) {
        return present() ? positive(dimension) : otherwise;
    }

    public int integer(int min, int max) {
        double value = number();
        if (value != Math.rint(value) || value < min || value > max) {
            throw error("'" + text() + "' is not a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    public int integer(int min, int max, int otherwise) {
        return present() ? integer(min, max) : otherwise;
    }

    /** A number with its unit, in newtons, millimetres and seconds. */
    public double quantity(Dimension dimension) {
        return build(() -> Units.parse(text(), dimension));
    }

    public double quantity(Dimension dimension, double otherwise) {
        return present() ? quantity(dimension) : otherwise;
    }

    public double notNegative(Dimension dimension, double otherwise) {
        double value = quantity(dimension, otherwise);
        if (value < 0) {
            throw error("'" + text() + "' must not be negative");
        }
        return value;
    }

    /** An amount of data, such as 500 MB or 2 GiB. */
    public long bytes() {
        Matcher parts = SIZE.matcher(text().strip());
        if (!parts.matches()) {
            throw error("'" + text() + "' is not a size with its unit, such as 2 GB or 500 MB");
        }
        int power =
                parts.group(2) == null ? 0 : 1 + "kmgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
        return (long) (Double.parseDouble(parts.group(1))
                * Math.pow("i".equalsIgnoreCase(parts.group(3)) ? 1024 : 1000, power));
    }

    public boolean flag(boolean otherwise) {
        return switch (text(String.valueOf(otherwise)).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw error("'" + text() + "' is neither true nor false");
        };
    }

    /** One of these lower-case words, typed in any letter case. */
    public String oneOf(List<String> words) {
        String word = text().toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw error("'" + text() + "' is not known; " + NameHints.hint(word, words));
        }
        return word;
    }

    /** An enum's constant, typed with hyphens for its underscores. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(Wording::word).toList();
        return constants.get(words.indexOf(oneOf(words)));
    }

    public <E extends Enum<E>> E choice(E otherwise) {
        return present() ? choice(otherwise.getDeclaringClass()) : otherwise;
    }

    /** A path, taken relative to the YAML file. */
    public Path path() {
        try {
            Path path = file.resolveSibling(text()).normalize();
            // The working folder normalizes to the empty path, which names nothing in a message and has no free space.
            return path.toString().isEmpty() ? Path.of(".") : path;
        } catch (InvalidPathException e) {
            throw error("not a valid path: " + e.getReason());
        }
    }

    private double aboveZero(double value) {
        if (value <= 0) {
            throw error("'" + text() + "' must be above zero");
        }
        return value;
    }

    private boolean empty() {
        return yaml == null || yaml.getTag().equals(Tag.NULL);
    }

    private String childKey(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }
}
