package girderwatch.store.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.util.RawValue;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.checkpoint.StateMigration;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What every commit rewrites. Status and parts stay JSON text until someone asks for them, so that a part which this run
 * does not know is kept as it is.
 */
public record StoredState(StoreHeader head, @Nullable String status, Map<String, String> parts) {
    static final int WHOLE_ROW = 1;

    /** Counts only if its revision is higher than the whole row's. */
    static final int PATCH_ROW = 2;

    /** SQLite overwrites a row of unchanged size in place, and then writes only those of its pages that differ. */
    private static final int PADDING = 8192;

    public static StoredState fresh(String site) {
        return new StoredState(StoreHeader.fresh(site), null, Map.of());
    }

    /** The latest state, in the present format whichever it was written in. */
    public static StoredState read(Sql sql) {
        List<Map<String, String>> rows =
                sql.list("SELECT body FROM state ORDER BY id", row -> members(Zlib.text(row.getBytes(1))));
        if (rows.isEmpty()) {
            throw StoreException.damaged("the file holds no state");
        }
        StoredState whole = parse(rows.get(0));
        StoredState last = parse(rows.get(rows.size() - 1));
        StoredState state = last.head.revision() > whole.head.revision() ? whole.patched(last) : whole;
        // Format 1 did not name itself.
        return state.upgraded(Integer.parseInt(rows.get(0).getOrDefault("format", "1")));
    }

    private StoredState upgraded(int format) {
        Map<String, String> all = new TreeMap<>(parts);
        all.replaceAll((key, json) -> StateMigration.upgrade(format, key, json));
        return new StoredState(head, status == null ? null : StateMigration.upgrade(format, "status", status), all);
    }

    /** Writes it whole. */
    public void write(Sql sql) {
        sql.update("DELETE FROM state WHERE id = ?", PATCH_ROW);
        put(sql, WHOLE_ROW, packed());
    }

    /** A row never shrinks, or a state near a step of the padding would keep changing its size. */
    static void put(Sql sql, int row, byte[] packed) {
        int present = (int) sql.number("SELECT length(body) FROM state WHERE id = ?", row);
        sql.update(
                "INSERT INTO state VALUES (?, ?) ON CONFLICT DO UPDATE SET body = excluded.body",
                row,
                Arrays.copyOf(packed, Math.max(present, (packed.length / PADDING + 1) * PADDING)));
    }

    byte[] packed() {
        Map<String, Object> raw = new TreeMap<>();
        parts.forEach((key, json) -> raw.put(key, new RawValue(json)));
        Map<String, Object> all = new TreeMap<>(Map.of("format", Checkpoint.FORMAT, "head", head, "parts", raw));
        if (status != null) {
            all.put("status", new RawValue(status));
        }
        return Zlib.pack(Checkpoint.write(all));
    }

    /** This head, with patches in place of the status and the parts, and without those that have not changed. */
    StoredState changesSince(StoredState earlier) {
        Map<String, String> changed = new TreeMap<>();
        parts.forEach((key, json) -> {
            if (!json.equals(earlier.parts.get(key))) {
                changed.put(key, JsonPatch.between(earlier.parts.get(key), json));
            }
        });
        return new StoredState(head, status == null ? null : JsonPatch.between(earlier.status, status), changed);
    }

    private StoredState patched(StoredState changes) {
        Map<String, String> all = new TreeMap<>(parts);
        changes.parts.forEach((key, patch) -> all.put(key, JsonPatch.apply(parts.get(key), patch)));
        return new StoredState(
                changes.head, changes.status == null ? status : JsonPatch.apply(status, changes.status), all);
    }

    private static StoredState parse(Map<String, String> members) {
        String head = members.get("head");
        if (head == null) {
            throw StoreException.damaged("the file holds no state");
        }
        return new StoredState(
                Checkpoint.read(head, StoreHeader.class),
                members.get("status"),
                members(members.getOrDefault("parts", "{}")));
    }

    public StoredState with(StoreHeader newHead) {
        return new StoredState(newHead, status, parts);
    }

    /** The text of each member of an object whose members are objects, arrays or plain values. */
    private static Map<String, String> members(String json) {
        Map<String, String> members = new TreeMap<>();
        try (JsonParser parser = Checkpoint.parser(json)) {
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
