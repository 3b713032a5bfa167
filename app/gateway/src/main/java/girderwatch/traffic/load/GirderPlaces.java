package girderwatch.traffic.load;

import girderwatch.traffic.InfluenceLine;
import java.util.List;
import java.util.Map;

/**
 * Places along one girder that have no gauge: a single one, or every rivet of a line.
 *
 * @param shares the part of each track's load that the girder takes, by the track's id
 * @param factor the stress that the girder's gauges were calibrated to read, over the stress of its drawings
 * @param along whether it is a line, of which the worst place is reported
 */
public record GirderPlaces(List<Place> places, Map<String, Double> shares, double factor, boolean along) {
    /** With so many, one train takes about a second on a gateway. */
    public static final int MAX_PLACES = 1000;

    /**
     * One place.
     *
     * @param at its distance from the first support, in mm
     * @param line its stress if the girder took a track's whole load
     */
    public record Place(double at, InfluenceLine line) {}

    public GirderPlaces {
        places = List.copyOf(places);
        shares = Map.copyOf(shares);
    }

    public double share(String track) {
        return shares.getOrDefault(track, 0.0);
    }

    public int size() {
        return places.size();
    }
}
