package girderwatch.monitor;

import girderwatch.fatigue.rainflow.Rainflow;

/** What is stored of a detail, beside its spectra. */
record DetailState(
        DetailDefinition definition,
        Rainflow.State residue,
        DetailSums.State sums,
        DetailSpectra.State days,
        MonitoredTime.State time,
        DetailHistory history) {}
