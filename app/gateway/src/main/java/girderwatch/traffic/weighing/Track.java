package girderwatch.traffic.weighing;

import girderwatch.traffic.InfluenceLine;
import java.util.List;
import java.util.Map;

/**
 * One track over the bridge, with the gauges that feel its trains.
 *
 * @param id empty for the one track of a site that names none
 * @param gauges each with its line for an axle on this track
 * @param shares by channel, the part of this track's load that each gauge's girder takes; axle detectors have none
 */
public record Track(String id, List<WeighingLayout.Gauge> gauges, Map<String, Double> shares) {
    /** A gauge with less than this part of the greatest share is too far from the track to weigh its trains. */
    private static final double MIN_WEIGHING_SHARE = 1 / 3.0;

    /** A gauge tells this track from another if it takes so many times as much of its load. */
    private static final double MIN_CONTRAST = 1.5;

    public Track {
        gauges = List.copyOf(gauges);
        shares = Map.copyOf(shares);
    }

    public double share(String channel) {
        return shares.getOrDefault(channel, 0.0);
    }

    /** The axle detectors, and the gauges that are near enough to the track. */
    public List<WeighingLayout.Gauge> weighingGauges() {
        double greatest = shares.values().stream().mapToDouble(Math::abs).max().orElse(0);
        return gauges.stream()
                .filter(gauge -> gauge.detector() || Math.abs(share(gauge.channel())) >= MIN_WEIGHING_SHARE * greatest)
                .toList();
    }

    /** The gauges that feel this track much more than any other. */
    public List<WeighingLayout.Gauge> ownGauges(List<Track> all) {
        return weighingGauges().stream()
                .filter(gauge -> !gauge.detector()
                        && all.stream()
                                .filter(other -> !other.id.equals(id))
                                .allMatch(other -> Math.abs(share(gauge.channel()))
                                        >= MIN_CONTRAST * Math.abs(other.share(gauge.channel()))))
                .toList();
    }

    /** How much of a train on this track the other's own gauges read, over what they read of one on theirs; 0 if none is listed here. */
    public double spillInto(Track other, List<Track> all) {
        return other.ownGauges(all).stream()
                .filter(gauge -> shares.containsKey(gauge.channel()))
                .mapToDouble(gauge -> Math.abs(share(gauge.channel()) / other.share(gauge.channel())))
                .max()
                .orElse(0);
    }

    /** A girder gauge's line for this track. One that is listed only for another track feels this one as its neighbours do. */
    public InfluenceLine lineOf(String channel, List<Track> all) {
        Track listing = shares.containsKey(channel)
                ? this
                : all.stream()
                        .filter(track -> track.shares.containsKey(channel))
                        .findFirst()
                        .orElseThrow();
        InfluenceLine line = listing.gauges.stream()
                .filter(gauge -> gauge.channel().equals(channel))
                .findFirst()
                .orElseThrow()
                .line();
        return listing.id.equals(id) ? line : line.times(spillInto(listing, all));
    }
}
