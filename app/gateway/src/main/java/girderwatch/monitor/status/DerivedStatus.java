package girderwatch.monitor.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a detail shows beside its figures where they are derived. Each part is absent where it does not apply.
 *
 * @param worstAtM the place of a line whose figures the detail shows
 * @param criticalPlaneDeg the direction of the normal stress whose figures a rosette shows
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DerivedStatus(
        @Nullable Double worstAtM,
        @Nullable Integer criticalPlaneDeg,
        @Nullable Along along,
        @Nullable Inference inference,
        @Nullable Past tonnage) {
    public static final DerivedStatus NONE = new DerivedStatus(null, null, null, null, null);

    /**
     * Every place of a line, in order along the girder.
     *
     * @param damage measured on the first curve; empty with no curve
     * @param priorDamage from before monitoring, to be added to it
     */
    public record Along(List<Double> atM, List<Double> damage, List<Double> priorDamage, List<Double> maxRangeMpa) {}

    /**
     * How the stress without a gauge was known.
     *
     * @param estimated trains that were not weighed, and were scaled from the nearest gauge
     * @param unseen trains of which no samples were left, and which count as the average train
     * @param checkError how far off one gauge was when predicted from the others, as a share of its stress
     */
    public record Inference(long weighed, long estimated, long unseen, double checkError) {}

    /**
     * How the owner's tonnage was applied.
     *
     * @param stressRatio measured over modelled
     * @param ratioMeasured false while there is too little traffic to believe a ratio below 1
     * @param plannedFuture whether the lives are for the planned tonnage, and not for the measured traffic
     */
    public record Past(int fromYear, int toYear, double stressRatio, boolean ratioMeasured, boolean plannedFuture) {}
}
