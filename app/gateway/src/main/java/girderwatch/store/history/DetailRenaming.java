package girderwatch.store.history;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.store.file.Sql;
import girderwatch.store.file.Zlib;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Details that were given new ids, all at once, so that two may swap. Passages and alarm changes keep the ids that they
 * were published with, and get the present ones when they are read.
 *
 * @param lastSeq the last event that has the old ids
 */
public record DetailRenaming(
        @JsonProperty("last_seq") long lastSeq,
        @JsonProperty("ids") Map<String, String> ids) {
    private static final String PART = "detail/";
    private static final List<String> TABLES =
            List.of("spectrum", "slice", "history", "detail_day", "corrected_passage");

    public Map<String, String> applyTo(Map<String, String> parts) {
        Map<String, String> moved = new TreeMap<>(parts);
        ids.keySet().forEach(old -> moved.remove(PART + old));
        ids.forEach((old, id) -> moved.compute(PART + id, (key, there) -> parts.getOrDefault(PART + old, there)));
        return moved;
    }

    public void applyTo(Sql sql) {
        for (String table : TABLES) {
            // No id holds a slash.
            for (String ending : List.of("", HistoryRewrite.MEASURED, HistoryRewrite.FORECAST)) {
                ids.forEach((old, id) -> sql.update(
                        "UPDATE " + table + " SET detail = ? WHERE detail = ?", "/" + id + ending, old + ending));
            }
            sql.update("UPDATE OR REPLACE " + table + " SET detail = substr(detail, 2) WHERE detail LIKE '/%'");
        }
        sql.update("INSERT INTO renaming VALUES (NULL, ?, ?)", lastSeq, Zlib.pack(Checkpoint.write(this)));
    }

    public static List<DetailRenaming> all(Sql sql) {
        return sql.list(
                "SELECT body FROM renaming ORDER BY id",
                row -> Checkpoint.read(Zlib.text(row.getBytes(1)), DetailRenaming.class));
    }

    /** An event's JSON with the details' present ids. */
    public static String update(List<DetailRenaming> all, long seq, String json) {
        List<DetailRenaming> later =
                all.stream().filter(renaming -> seq <= renaming.lastSeq).toList();
        if (later.isEmpty()) {
            return json;
        }
        JsonNode event = Checkpoint.read(json, JsonNode.class);
        for (DetailRenaming renaming : later) {
            renaming.update(event, "detail");
            event.path("details").forEach(detail -> renaming.update(detail, "id"));
        }
        return event.toString();
    }

    private void update(JsonNode owner, String member) {
        String id = owner.hasNonNull(member) ? ids.get(owner.get(member).asText()) : null;
        if (id != null && owner instanceof ObjectNode object) {
            object.put(member, id);
        }
    }
}
