package girderwatch.store.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.checkpoint.Checkpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The difference between two JSON values. {@code [value]} replaces a value, and {@code {"key": patch}} patches members of
 * an object, or by their index those of an array. Unlike a JSON Merge Patch it reaches into arrays and can hold null.
 *
 * <p>Every commit makes one, so the two texts are read side by side and their numbers are never parsed.
 */
public final class JsonPatch {
    private final JsonParser before;
    private final JsonParser after;
    private final String afterText;
    private final StringBuilder out = new StringBuilder();

    private JsonPatch(JsonParser before, JsonParser after, String afterText) {
        this.before = before;
        this.after = after;
        this.afterText = afterText;
    }

    /** The patch that turns one text into the other. */
    static String between(@Nullable String before, String after) {
        if (before == null) {
            return "[" + after + "]";
        }
        try (JsonParser first = Checkpoint.parser(before);
                JsonParser second = Checkpoint.parser(after)) {
            first.nextToken();
            second.nextToken();
            JsonPatch patch = new JsonPatch(first, second, after);
            return !patch.sameScalar() && patch.value() ? patch.out.toString() : "{}";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String apply(@Nullable String before, String patch) {
        return apply(
                        Checkpoint.read(before == null ? "null" : before, JsonNode.class),
                        Checkpoint.read(patch, JsonNode.class))
                .toString();
    }

    /** Reads both values to their ends, and appends their patch if they differ. Not for {@link #sameScalar} ones. */
    private boolean value() throws IOException {
        JsonToken token = after.currentToken();
        if (token.isScalarValue()) {
            replaceWithScalar(token);
            return true;
        }
        int start = (int) after.currentTokenLocation().getCharOffset();
        int mark = out.length();
        if (before.currentToken() != token) {
            before.skipChildren();
            after.skipChildren();
        } else if (members()) {
            return out.length() > mark;
        }
        out.setLength(mark);
        out.append('[')
                .append(afterText, start, (int) after.currentLocation().getCharOffset())
                .append(']');
        return true;
    }

    private void replaceWithScalar(JsonToken token) throws IOException {
        String text = after.getText();
        before.skipChildren();
        out.append('[');
        if (token == JsonToken.VALUE_STRING) {
            quote(text);
        } else {
            out.append(text);
        }
        out.append(']');
    }

    private boolean sameScalar() throws IOException {
        return after.currentToken().isScalarValue()
                && before.currentToken() == after.currentToken()
                && Arrays.equals(
                        before.getTextCharacters(),
                        before.getTextOffset(),
                        before.getTextOffset() + before.getTextLength(),
                        after.getTextCharacters(),
                        after.getTextOffset(),
                        after.getTextOffset() + after.getTextLength());
    }

    /** Patches two objects or two arrays member by member. False if their keys, in order, or their lengths differ. */
    private boolean members() throws IOException {
        int mark = out.length();
        for (int index = 0; ; index++) {
            String oldKey = nextKey(before, index);
            String key = nextKey(after, index);
            if (key == null && oldKey == null) {
                out.append(out.length() > mark ? "}" : "");
                return true;
            }
            if (key == null || !key.equals(oldKey)) {
                skipTheRest(before, oldKey);
                skipTheRest(after, key);
                return false;
            }
            if (sameScalar()) {
                continue;
            }
            int unchanged = out.length();
            out.append(unchanged == mark ? '{' : ',');
            quote(key);
            out.append(':');
            if (!value()) {
                out.setLength(unchanged);
            }
        }
    }

    /** Moves to the next member's value, and gives its name or index; null at the end. */
    private static @Nullable String nextKey(JsonParser parser, int index) throws IOException {
        JsonToken token = parser.nextToken();
        if (token != JsonToken.FIELD_NAME) {
            return token.isStructEnd() ? null : Integer.toString(index);
        }
        String name = parser.currentName();
        parser.nextToken();
        return name;
    }

    private static void skipTheRest(JsonParser parser, @Nullable String currentKey) throws IOException {
        for (String key = currentKey; key != null; key = nextKey(parser, 0)) {
            parser.skipChildren();
        }
    }

    private void quote(String text) {
        out.append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, out);
        out.append('"');
    }

    private static JsonNode apply(JsonNode value, JsonNode patch) {
        if (patch.isArray()) {
            return patch.get(0);
        }
        for (Map.Entry<String, JsonNode> member : patch.properties()) {
            String key = member.getKey();
            if (value instanceof ArrayNode array) {
                int index = Integer.parseInt(key);
                array.set(index, apply(array.get(index), member.getValue()));
            } else {
                ((ObjectNode) value).set(key, apply(value.get(key), member.getValue()));
            }
        }
        return value;
    }
}
