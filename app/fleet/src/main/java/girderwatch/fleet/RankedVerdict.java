package girderwatch.fleet;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.assessment.Level;
import girderwatch.assessment.ReleasedDetail;
import girderwatch.assessment.RemainingLife;
import girderwatch.common.Json;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/**
 * A detail's verdict as the fleet keeps it: the gateway's own JSON, so that findings of a newer gateway pass through, and
 * the numbers that put it in the order of {@link Verdict#WORST_FIRST}.
 */
record RankedVerdict(JsonNode verdict, int levelRank, double lifeRank) {
    private record Row(String site, String detail, JsonNode payload) {}

    private static final ObjectReader LENIENT =
            Json.published().reader().with(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL);

    /**
     * From a detail's message. One from a gateway that gives no verdict is judged here, by the gateway's rules.
     *
     * @throws IllegalArgumentException if the verdict is malformed
     */
    static RankedVerdict of(JsonNode detail) {
        try {
            JsonNode verdict = detail.hasNonNull("verdict")
                    ? detail.get("verdict")
                    : LENIENT.readTree(Json.write(ReleasedDetail.verdict(detail)));
            Level level = LENIENT.treeToValue(verdict.path("level"), Level.class);
            if (level == null || !isNumberOrNull(verdict, "remaining_years") || !isNumberOrNull(verdict, "damage")) {
                throw new IllegalArgumentException("verdict: expected a level, and numbers for its life and damage");
            }
            return new RankedVerdict(
                    verdict,
                    List.of(Level.values()).indexOf(level),
                    LENIENT.treeToValue(verdict, RemainingLife.class).rank());
        } catch (IOException e) {
            throw new IllegalArgumentException("verdict: cannot be read", e);
        }
    }

    /** Gives a verdict to each row that was stored without one. */
    static void fillIn(FleetDatabase database) throws SQLException {
        for (Row row : database.records(Row.class, "SELECT site, detail, payload FROM details WHERE verdict IS NULL")) {
            RankedVerdict ranked = ofStored(row.payload());
            database.update(
                    "UPDATE details SET verdict = ?::jsonb, level_rank = ?, life_rank = ? WHERE site = ? AND detail = ?",
                    ranked.verdict.toString(),
                    ranked.levelRank,
                    ranked.lifeRank,
                    row.site(),
                    row.detail());
        }
    }

    /** The first schema took any payload, and one bad row must not hold up the migration. */
    private static RankedVerdict ofStored(JsonNode payload) {
        try {
            return of(payload);
        } catch (IllegalArgumentException malformed) {
            return of(((ObjectNode) payload).without("verdict"));
        }
    }

    private static boolean isNumberOrNull(JsonNode verdict, String key) {
        return !verdict.hasNonNull(key)
                || (verdict.get(key).isNumber()
                        && Double.isFinite(verdict.get(key).doubleValue()));
    }
}
