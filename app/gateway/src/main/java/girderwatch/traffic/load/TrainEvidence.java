package girderwatch.traffic.load;

import java.util.List;

/** All that a {@link TrainLoad} is worked out from, as weighing leaves it. */
public record TrainEvidence(List<GaugeTrace> gauges, TrainLoad.Crossing crossing) {}
