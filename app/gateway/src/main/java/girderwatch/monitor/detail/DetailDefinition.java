package girderwatch.monitor.detail;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.checkpoint.ModelFingerprint;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import java.util.List;
import java.util.Map;

/**
 * What a detail's stored sums mean, so that a change of its configuration is noticed. Text is empty, and a number 0, where
 * the detail has no such thing.
 */
public record DetailDefinition(
        @JsonProperty("channels") Map<String, Double> channels,
        @JsonProperty("gate") double gate,
        @JsonProperty("stress_factor") double stressFactor,
        @JsonProperty("dead_load") double deadLoad,
        @JsonProperty("sn_stress_factor") double snStressFactor,
        @JsonProperty("prior_damage") double priorDamage,
        @JsonProperty("load_range") double loadRange,
        @JsonProperty("alpha") double alpha,
        @JsonProperty("curves") List<String> curves,
        @JsonProperty("crack") String crack,
        @JsonProperty("crack_limits") String crackLimits) {

    /** Whether the detail is now on other gauges. One that names none is only being assessed offline. */
    boolean movedTo(DetailSpec spec) {
        return !spec.channels().isEmpty() && !spec.channels().equals(channels);
    }

    /** This definition with another's crack, to see whether anything else differs. */
    DetailDefinition withCrackOf(DetailDefinition other) {
        return new DetailDefinition(
                channels,
                gate,
                stressFactor,
                deadLoad,
                snStressFactor,
                priorDamage,
                loadRange,
                alpha,
                curves,
                other.crack,
                other.crackLimits);
    }

    static DetailDefinition of(DetailSpec spec, DetailModel part, InspectionHistory history) {
        DetailModel.Crack crack = part.crack();
        StressRatioLimit ratioLimit = part.sn().ratioLimit();
        return new DetailDefinition(
                spec.channels(),
                spec.gate(),
                spec.stressFactor(),
                spec.deadLoad(),
                part.sn().stressFactor(),
                part.sn().prior(),
                spec.loadRange(part),
                ratioLimit == null ? 0 : ratioLimit.alpha(),
                part.sn().curves().stream().map(ModelFingerprint::ofCurve).toList(),
                crack == null ? "" : ModelFingerprint.ofGrowth(crack.model(), history.originSize(crack)),
                crack == null ? "" : ModelFingerprint.ofLimits(crack.model().limits()));
    }

    /** A text that stays the same for as long as a cycle does the same damage on the first curve. */
    String ofDamage() {
        return curves.stream().findFirst().orElse("") + " " + stressFactor + " " + snStressFactor + " " + deadLoad;
    }
}
