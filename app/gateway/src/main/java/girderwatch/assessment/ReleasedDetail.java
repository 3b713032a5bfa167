package girderwatch.assessment;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges a detail as release 0.2.0 stored and published it, with no verdict. An old store and an old gateway in a fleet
 * are so held to the same rules as any other, as far as their figures allow.
 */
public final class ReleasedDetail {
    private ReleasedDetail() {}

    /** From the detail's JSON, in which any key may be missing. */
    public static Verdict verdict(JsonNode detail) {
        JsonNode miner = detail.path("miner");
        JsonNode crack = detail.path("crack");
        JsonNode due = crack.at("/next_inspection/due_in_years");
        List<Finding> findings = new ArrayList<>();
        if (cracked(detail.path("inspections"))) {
            findings.add(FindingCode.CRACK_FOUND.finding("Crack found, and not repaired."));
        }
        double damage = number(miner, "damage") + number(miner, "estimated_damage");
        return Assessment.of(new Evidence(
                miner.isObject()
                        ? new Evidence.Miner(
                                damage >= 1 ? new RemainingLife.Finite(0) : life(miner),
                                damage,
                                detail.at("/basis/history_entered").asBoolean(true))
                        : null,
                crack.isObject() ? new Evidence.Crack(life(crack), due.isNumber() && due.doubleValue() <= 0) : null,
                detail.at("/basis/provisional").asBoolean(false),
                findings));
    }

    /** Whether the latest visit that found or repaired anything found a crack. Times in UTC sort as text. */
    private static boolean cracked(JsonNode inspections) {
        return inspections
                .valueStream()
                .filter(visit -> !visit.path("finding").asText().equals("nothing"))
                .reduce((one, next) ->
                        next.path("time").asText().compareTo(one.path("time").asText()) < 0 ? one : next)
                .filter(visit -> visit.path("finding").asText().equals("crack"))
                .isPresent();
    }

    private static RemainingLife life(JsonNode model) {
        if (model.path("remaining_years").isNumber()) {
            return RemainingLife.of(model.path("remaining_years").doubleValue());
        }
        return model.path("outlook").asText().equals("unlimited")
                ? new RemainingLife.Unlimited()
                : new RemainingLife.Unknown(RemainingLife.Reason.TOO_LITTLE_TRAFFIC);
    }

    private static double number(JsonNode model, String key) {
        double value = model.path(key).doubleValue();
        return Double.isFinite(value) ? value : 0;
    }
}
