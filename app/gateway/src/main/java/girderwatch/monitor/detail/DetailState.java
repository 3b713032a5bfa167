package girderwatch.monitor.detail;

import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.MonitoredTime;

/** What is stored of a detail, beside its spectra. */
record DetailState(
        DetailDefinition definition,
        Rainflow.State residue,
        FatigueSums.State sums,
        DetailSpectra.State days,
        MonitoredTime.State time,
        InspectionHistory history) {}
