package girderwatch.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The difference between two JSON values. {@code [value]} replaces a value, and {@code {"key": patch}} patches members of
 * an object, or by their index those of an array. Unlike a JSON Merge Patch it reaches into arrays and can hold null.
 */
final class Patch {
    private Patch() {}

    /** The patch that turns one text into the other. */
    static String between(@Nullable String before, String after) {
        if (before == null) {
            return "[" + after + "]";
        }
        return between(tree(before), tree(after)).toString();
    }

    static String apply(@Nullable String before, String patch) {
        return apply(tree(before == null ? "null" : before), tree(patch)).toString();
    }

    private static JsonNode between(JsonNode before, JsonNode after) {
        ObjectNode patch = Codec.JSON.createObjectNode();
        if (before.isArray() && after.isArray() && before.size() == after.size()) {
            for (int i = 0; i < after.size(); i++) {
                put(patch, Integer.toString(i), before.get(i), after.get(i));
            }
        } else if (before.isObject() && after.isObject() && keys(before).equals(keys(after))) {
            keys(after).forEach(key -> put(patch, key, before.get(key), after.get(key)));
        } else {
            return Codec.JSON.createArrayNode().add(after);
        }
        return patch;
    }

    private static void put(ObjectNode patch, String key, JsonNode before, JsonNode after) {
        if (after.isContainerNode() || !after.equals(before)) {
            JsonNode inner = between(before, after);
            if (!inner.isEmpty()) {
                patch.set(key, inner);
            }
        }
    }

    private static JsonNode apply(JsonNode value, JsonNode patch) {
        if (patch.isArray()) {
            return patch.get(0);
        }
        for (String key : keys(patch)) {
            if (value instanceof ArrayNode array) {
                int index = Integer.parseInt(key);
                array.set(index, apply(array.get(index), patch.get(key)));
            } else {
                ((ObjectNode) value).set(key, apply(value.get(key), patch.get(key)));
            }
        }
        return value;
    }

    /** In their order, which for a saved map may matter. */
    private static List<String> keys(JsonNode object) {
        return object.properties().stream().map(Map.Entry::getKey).toList();
    }

    private static JsonNode tree(String json) {
        return Codec.parse(json, JsonNode.class);
    }
}
