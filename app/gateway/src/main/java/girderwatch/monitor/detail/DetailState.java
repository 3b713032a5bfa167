package girderwatch.monitor.detail;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.MonitoredTime;

/** What is stored of a detail, beside its spectra. */
record DetailState(
        @JsonProperty("definition") DetailDefinition definition,
        @JsonProperty("residue") Rainflow.State residue,
        @JsonProperty("sums") FatigueSums.State sums,
        @JsonProperty("days") DetailSpectra.State days,
        @JsonProperty("time") MonitoredTime.State time,
        @JsonProperty("history") InspectionHistory history) {}
