package girderwatch.traffic.weighing;

import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The gauges that weigh trains.
 *
 * @param gauges each channel once, as the first track that lists it has it
 * @param tracks one or more
 * @param impact the code whose factor is shown beside the measured one
 */
public record WeighingLayout(List<Gauge> gauges, Impact impact, List<Track> tracks) {
    public static final int MAX_GAUGES = 32;

    /**
     * A channel and how it responds to an axle.
     *
     * @param detector whether the line is so short that axles show one by one; only its place and length are then used
     */
    public record Gauge(String channel, InfluenceLine line, boolean detector) {}

    /** For a single track that two girders share. */
    public WeighingLayout(List<Gauge> gauges, Impact impact) {
        this(
                gauges,
                impact,
                List.of(new Track(
                        "",
                        gauges,
                        gauges.stream()
                                .filter(gauge -> !gauge.detector)
                                .collect(Collectors.toMap(Gauge::channel, gauge -> 0.5)))));
    }

    public WeighingLayout {
        tracks = List.copyOf(tracks);
        gauges = List.copyOf(gauges);
        if (gauges.isEmpty() || gauges.size() > MAX_GAUGES) {
            throw new IllegalArgumentException("weighing takes 1 to " + MAX_GAUGES + " gauges");
        }
    }

    public static WeighingLayout of(List<Track> tracks, Impact impact) {
        Map<String, Gauge> gauges = new LinkedHashMap<>();
        tracks.forEach(track -> track.gauges().forEach(gauge -> gauges.putIfAbsent(gauge.channel, gauge)));
        return new WeighingLayout(List.copyOf(gauges.values()), impact, tracks);
    }

    /** Whether the tracks have ids. */
    public boolean namesTracks() {
        return !tracks.get(0).id().isEmpty();
    }

    /** The gauges that weigh a train on one of the tracks. */
    public WeighingLayout on(Track track) {
        return new WeighingLayout(track.weighingGauges(), impact, List.of(track));
    }

    public List<String> channels() {
        return gauges.stream().map(Gauge::channel).toList();
    }
}
