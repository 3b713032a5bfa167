package girderwatch.store;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The one row that every commit rewrites. Status and parts stay JSON text until someone asks for them, so that a part
 * which this run does not know is kept as it is.
 */
record StoredState(Head head, @Nullable String status, Map<String, String> parts) {
    /** SQLite overwrites a row of unchanged size in place, which spares it two pages of bookkeeping in each commit. */
    private static final int PADDING = 2048;

    static StoredState fresh(String site) {
        return new StoredState(Head.fresh(site), null, Map.of());
    }

    static StoredState read(Sql sql) {
        String json = sql.first("SELECT body FROM state", row -> Codec.text(row.getBytes(1)))
                .orElseThrow(() -> StoreException.damaged("the file holds no state"));
        Map<String, String> members = members(json);
        String head = members.get("head");
        if (head == null) {
            throw StoreException.damaged("the file holds no state");
        }
        return new StoredState(
                Codec.parse(head, Head.class), members.get("status"), members(members.getOrDefault("parts", "{}")));
    }

    void write(Sql sql) {
        Map<String, Object> raw = new TreeMap<>();
        parts.forEach((key, json) -> raw.put(key, new RawValue(json)));
        Map<String, Object> all = new TreeMap<>(Map.of("head", head, "parts", raw));
        if (status != null) {
            all.put("status", new RawValue(status));
        }
        byte[] packed = Codec.pack(Codec.json(all));
        sql.update("INSERT INTO state VALUES (1, ?) ON CONFLICT DO UPDATE SET body = excluded.body", (Object)
                Arrays.copyOf(packed, (packed.length / PADDING + 1) * PADDING));
    }

    StoredState with(Head newHead) {
        return new StoredState(newHead, status, parts);
    }

    /** The text of each member of an object whose members are objects, arrays or plain values. */
    private static Map<String, String> members(String json) {
        Map<String, String> members = new TreeMap<>();
        try (JsonParser parser = Codec.JSON.createParser(json.toCharArray())) {
            parser.nextToken();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                int start = (int) parser.currentTokenLocation().getCharOffset();
                parser.skipChildren().finishToken();
                members.put(key, json.substring(start, (int)
                        parser.currentLocation().getCharOffset()));
            }
        } catch (IOException e) {
            throw StoreException.damaged("the state is not JSON");
        }
        return members;
    }
}
