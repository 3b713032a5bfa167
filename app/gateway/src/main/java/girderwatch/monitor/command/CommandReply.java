package girderwatch.monitor.command;

import com.fasterxml.jackson.annotation.JsonInclude;
import girderwatch.assessment.Level;
import girderwatch.common.Json;
import girderwatch.monitor.status.DetailStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link CommandRequest}: done, or refused with nothing changed.
 *
 * @param lives for a correction, every detail before and after it
 */
public record CommandReply(
        boolean ok,
        String message,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<LifeChange> lives) {
    public CommandReply(boolean ok, String message) {
        this(ok, message, null);
    }

    /** What a correction does to one detail. */
    public record LifeChange(String id, Figures before, Figures after) {}

    /** A detail's main figures. Those that it does not have are NaN. */
    public record Figures(
            Level level,
            String life,
            double remainingYears,
            double damage,
            double estimatedDamage,
            double depthMm,
            double lengthMm) {
        public static Figures of(DetailStatus detail) {
            DetailStatus.Miner miner = detail.miner();
            DetailStatus.Crack crack = detail.crack();
            return new Figures(
                    detail.verdict().level(),
                    detail.verdict().lifeText(),
                    Json.published()
                            .valueToTree(detail.verdict())
                            .path("remaining_years")
                            .asDouble(Double.NaN),
                    miner == null ? Double.NaN : miner.damage(),
                    miner == null ? Double.NaN : miner.estimatedDamage(),
                    crack == null ? Double.NaN : crack.depthMm(),
                    crack == null ? Double.NaN : crack.lengthMm());
        }

        /** For the log, with every digit. */
        public String describe() {
            return "life " + life + (Double.isNaN(damage) ? "" : ", damage " + damage)
                    + (Double.isNaN(depthMm) ? "" : ", crack " + depthMm + " by " + lengthMm + " mm");
        }
    }
}
