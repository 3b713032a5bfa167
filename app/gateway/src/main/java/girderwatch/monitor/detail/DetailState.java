package girderwatch.monitor.detail;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.assessment.Finding;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.FormerGauges;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.MonitoredTime;
import girderwatch.monitor.derived.DerivedStress;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is stored of a detail, beside its spectra. */
record DetailState(
        @JsonProperty("definition") DetailDefinition definition,
        @JsonProperty("residue") Rainflow.State residue,
        @JsonProperty("sums") FatigueSums.State sums,
        @JsonProperty("days") DetailSpectra.State days,
        @JsonProperty("time") MonitoredTime.State time,
        @JsonProperty("history") InspectionHistory history,
        @JsonProperty("findings") List<Finding> findings,
        @JsonProperty("former_gauges") FormerGauges formerGauges,
        @JsonProperty("derived") DerivedStress.@Nullable State derived) {
    DetailState {
        findings = Objects.requireNonNullElse(findings, List.of());
        formerGauges = Objects.requireNonNullElse(formerGauges, FormerGauges.NONE);
    }
}
