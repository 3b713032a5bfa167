package girderwatch.assessment;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A detail's condition, as {@link Assessment} has decided it. The level, the action and the texts follow from the rest.
 *
 * @param life the one life to act on
 * @param governedBy the model that gives it; null where none applies
 * @param damage prior, measured and estimated together; null with no S-N curve
 * @param findings worst first
 */
@JsonPropertyOrder({"level", "life", "governed_by", "at_most", "findings", "action"})
public record Verdict(
        @JsonUnwrapped RemainingLife life,
        @Nullable Model governedBy,
        @Nullable Double damage,
        List<Finding> findings) {

    /** By level, then by {@link RemainingLife#rank}, then from the greatest damage down. */
    public static final Comparator<Verdict> WORST_FIRST = Comparator.comparing(Verdict::level)
            .thenComparingDouble(verdict -> verdict.life.rank())
            .thenComparing(Verdict::damage, Comparator.nullsLast(Comparator.reverseOrder()));

    /** The two ways to a life. */
    public enum Model {
        MINER,
        CRACK
    }

    public Verdict {
        findings = findings.stream().distinct().sorted(Finding.WORST_FIRST).toList();
        if (life instanceof RemainingLife.Finite && underRead(findings)) {
            life = new RemainingLife.AtMost(life.years());
        }
    }

    /** The worst of the findings. */
    @JsonProperty
    public Level level() {
        return findings.isEmpty() ? Level.OK : findings.get(0).level();
    }

    /** Whether loads are known to have been under-read, so that any life is only an upper bound. */
    @JsonProperty
    public boolean atMost() {
        return underRead(findings);
    }

    /** One sentence on what to do, from the worst finding that has an answer. */
    @JsonProperty
    public @Nullable String action() {
        return findings.stream()
                .filter(finding -> finding.level() != Level.OK)
                .map(finding -> finding.code().action())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The life as every outlet words and rounds it. */
    @JsonProperty
    public String lifeText() {
        return Rounding.life(life);
    }

    /** The damage as every outlet rounds it. */
    @JsonProperty
    public @Nullable String damageText() {
        return damage == null ? null : Rounding.damage(damage);
    }

    public boolean has(FindingCode code) {
        return findings.stream().anyMatch(finding -> finding.code() == code);
    }

    public List<Finding> findings(FindingCode.Effect effect) {
        return findings.stream()
                .filter(finding -> finding.code().effect() == effect)
                .toList();
    }

    /** The codes of the findings, worst first and each once, for an outlet that carries only short text. */
    public String codes() {
        return findings.stream()
                .map(finding -> finding.code().word())
                .distinct()
                .collect(Collectors.joining(","));
    }

    /** With the findings that the site's alarms add. */
    public Verdict with(List<Finding> ofSite) {
        return new Verdict(
                life,
                governedBy,
                damage,
                Stream.concat(findings.stream(), ofSite.stream()).toList());
    }

    private static boolean underRead(List<Finding> findings) {
        return findings.stream().anyMatch(finding -> finding.code().effect() == FindingCode.Effect.UNDER_READ);
    }
}
