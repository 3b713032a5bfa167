package girderwatch.monitor.forecast;

import girderwatch.assessment.RemainingLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.monitor.status.DetailStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The future of a crack. */
public record CrackForecast(
        Present present,
        RemainingLife life,
        Course course,
        DetailStatus.@Nullable NextInspection nextInspection,
        DetailStatus.@Nullable LifeScatter scatter) {
    static final CrackForecast NONE = unknown(new Present(0, 0, false, Double.NaN, null));

    /**
     * What is known even from too little traffic for a life.
     *
     * @param estimatedDeeper with {@code estimatedLonger}, the growth that is estimated for the time not monitored
     * @param thresholdSize the smallest crack that the traffic grows; NaN before the first load
     */
    record Present(
            double estimatedDeeper,
            double estimatedLonger,
            boolean growing,
            double thresholdSize,
            @Nullable Learnt learnt) {}

    /** What two measurements or more have shown: the model to go on with, and the figures to publish. */
    record Learnt(CrackModel model, DetailStatus.Learning figures) {}

    /**
     * The crack's way to the end of its life.
     *
     * @param outsideRange the conditions of the geometry's formula that the crack breaks on its way
     * @param breaksEarlier whether old steel could fracture or yield before the final size
     * @param residualCredit whether a profile of residual stress lengthens the life, with no solid model behind it
     */
    record Course(
            double cycles,
            DetailStatus.@Nullable End end,
            List<String> outsideRange,
            boolean breaksEarlier,
            boolean residualCredit) {}

    static CrackForecast unknown(Present present) {
        RemainingLife life = new RemainingLife.Unknown(RemainingLife.Reason.TOO_LITTLE_TRAFFIC);
        return new CrackForecast(present, life, new Course(Double.NaN, null, List.of(), false, false), null, null);
    }
}
