package girderwatch.traffic.weighing;

import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import java.util.List;

/**
 * The gauges that weigh trains.
 *
 * @param impact the code whose factor is shown beside the measured one
 */
public record WeighingLayout(List<Gauge> gauges, Impact impact) {
    public static final int MAX_GAUGES = 16;

    /**
     * A channel and how it responds to an axle.
     *
     * @param detector whether the line is so short that axles show one by one; only its place and length are then used
     */
    public record Gauge(String channel, InfluenceLine line, boolean detector) {}

    public WeighingLayout {
        gauges = List.copyOf(gauges);
        if (gauges.isEmpty() || gauges.size() > MAX_GAUGES) {
            throw new IllegalArgumentException("weighing takes 1 to " + MAX_GAUGES + " gauges");
        }
    }

    public List<String> channels() {
        return gauges.stream().map(Gauge::channel).toList();
    }
}
