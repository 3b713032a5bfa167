package girderwatch.monitor.detail;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.assessment.Finding;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.FormerGauges;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.MonitoredTime;
import girderwatch.monitor.derived.DerivedState;
import girderwatch.monitor.spec.DetailSpec;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a detail, beside its spectra.
 *
 * @param derived null for a detail whose stress is a plain sum of channels
 * @param uncorrected the same as it was measured, while a correction is in force
 * @param forecastUntilDay the forecast repeats spectra of its own before this day, which leave a period out
 */
public record DetailState(
        @JsonProperty("definition") DetailDefinition definition,
        @JsonProperty("residue") Rainflow.State residue,
        @JsonProperty("sums") FatigueSums.State sums,
        @JsonProperty("days") DetailSpectra.State days,
        @JsonProperty("time") MonitoredTime.State time,
        @JsonProperty("history") InspectionHistory history,
        @JsonProperty("findings") List<Finding> findings,
        @JsonProperty("former_gauges") FormerGauges formerGauges,
        @JsonProperty("derived") @Nullable DerivedState derived,
        @JsonProperty("uncorrected") @Nullable DetailState uncorrected,
        @JsonProperty("forecast_until_day") long forecastUntilDay) {
    public DetailState {
        findings = Objects.requireNonNullElse(findings, List.of());
        formerGauges = Objects.requireNonNullElse(formerGauges, FormerGauges.NONE);
    }

    /** This state with a corrected count, whose spectra are all in the present gauges' channel stress. */
    public DetailState rewritten(
            DetailSpec spec,
            Rainflow.State newResidue,
            FatigueSums.State newSums,
            DetailSpectra.State newDays,
            MonitoredTime.State newTime,
            InspectionHistory newHistory,
            long newForecastUntilDay) {
        return new DetailState(
                DetailDefinition.of(spec, spec.partAfter(newHistory.inspections()), newHistory),
                newResidue,
                newSums,
                newDays,
                newTime,
                newHistory,
                findings,
                formerGauges.convertedTo(spec.stressFactor()),
                derived,
                null,
                newForecastUntilDay);
    }
}
