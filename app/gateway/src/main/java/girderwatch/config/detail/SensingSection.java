package girderwatch.config.detail;

import girderwatch.config.traffic.TrackKeys;
import girderwatch.config.traffic.TrafficSection;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.Derivation;
import girderwatch.monitor.spec.Rosette;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * The keys that say where a detail's stress comes from: its channels, a hot spot, a rosette, or a place without a gauge.
 *
 * @param channels each channel's weight, which is 1 where the stress is derived
 */
public record SensingSection(
        Map<String, Double> channels, @Nullable Derivation derivation) {
    /** A detail has one of these at most. */
    public static final List<String> KINDS = List.of("channel", "channels", "hot-spot", "rosette", "at", "along");

    /** IIW's extrapolation to the weld's toe from 0.4 and 1.0 plate thicknesses (Hobbacher 2016). */
    private static final double NEAR_WEIGHT = 1.67;

    private static final double FAR_WEIGHT = -0.67;
    private static final double STEEL_POISSON = 0.3;
    private static final double MAX_WEIGHT = 1e3;

    /** In mm: stations that are typed in different units may differ by so much. */
    private static final double SAME_PLACE = 0.1;

    static SensingSection parse(ConfigNode detail, Supplier<TrafficSection> traffic) {
        List<String> given =
                KINDS.stream().filter(kind -> detail.get(kind).present()).toList();
        if (given.size() > 1) {
            throw detail.get(given.get(1)).error("give either '" + given.get(0) + "' or '" + given.get(1) + "'");
        }
        String kind = given.isEmpty() ? "channels" : given.get(0);
        boolean ungauged = kind.equals("at") || kind.equals("along");
        for (String key : List.of("section-modulus", "shares")) {
            if (!ungauged && detail.get(key).present()) {
                throw detail.get(key).error("belongs to a detail without a gauge, which has 'at' or 'along'");
            }
        }
        if (!kind.equals("rosette") && detail.get("poisson").present()) {
            throw detail.get("poisson").error("belongs to a detail with a 'rosette'");
        }
        ConfigNode node = detail.get(kind);
        return switch (kind) {
            case "channel" -> new SensingSection(Map.of(node.id(), 1.0), null);
            case "channels" -> new SensingSection(weights(node), null);
            case "hot-spot" -> hotSpot(node.allow("near", "far"));
            case "rosette" -> rosette(node.allow("channels", "angles", "poisson"), detail.get("poisson"));
            default -> places(detail, node, traffic);
        };
    }

    private static Map<String, Double> weights(ConfigNode several) {
        if (several.present() && !several.isMap()) {
            throw several.error("give each channel with its weight, as in {g1: 1.5, g2: -0.5}");
        }
        Map<String, Double> weights = new LinkedHashMap<>();
        several.entries().forEach((name, weight) -> {
            if (Math.abs(weight.number()) > MAX_WEIGHT) {
                throw weight.error("a weight must be from -1000 to 1000");
            }
            weights.put(name, weight.number());
        });
        if (several.present() && weights.values().stream().allMatch(weight -> weight == 0)) {
            throw several.error("at least one channel needs a weight other than zero");
        }
        return weights;
    }

    private static SensingSection hotSpot(ConfigNode node) {
        Map<String, Double> weights = new LinkedHashMap<>();
        weights.put(node.get("near").id(), NEAR_WEIGHT);
        if (weights.put(node.get("far").id(), FAR_WEIGHT) != null) {
            throw node.get("far").error("must be another channel than 'near'");
        }
        return new SensingSection(weights, null);
    }

    private static SensingSection rosette(ConfigNode node, ConfigNode ofDetail) {
        Map<String, Double> channels = new LinkedHashMap<>();
        node.get("channels").items().forEach(channel -> channels.put(channel.id(), 1.0));
        if (channels.size() != 3 || node.get("channels").items().size() != 3) {
            throw node.get("channels").error("must be three different channels, such as [r0, r45, r90]");
        }
        List<Double> angles =
                node.get("angles").items().stream().map(ConfigNode::number).toList();
        if (angles.size() != 3) {
            throw node.get("angles").error("must be the three gauges' directions in degrees, such as [0, 45, 90]");
        }
        ConfigNode given = node.get("poisson").present() ? node.get("poisson") : ofDetail;
        double poisson = given.number(STEEL_POISSON);
        if (poisson < 0 || poisson >= 0.5) {
            throw given.error("must be at least 0 and below 0.5; steel has 0.3");
        }
        return new SensingSection(channels, node.get("angles").build(() -> new Rosette(angles, poisson)));
    }

    private static SensingSection places(ConfigNode detail, ConfigNode where, Supplier<TrafficSection> section) {
        TrafficSection traffic = section.get();
        WeighingLayout layout = traffic.passages().layout();
        if (layout == null || layout.gauges().size() < 2) {
            throw where.error(
                    "a place without a gauge needs 'traffic': the girder, and gauges at two stations or more");
        }
        Map<String, Double> channels = new LinkedHashMap<>();
        layout.gauges().stream()
                .filter(gauge -> !gauge.detector())
                .forEach(gauge -> channels.put(gauge.channel(), 1.0));
        if (channels.isEmpty()) {
            throw where.error(
                    "a place without a gauge needs gauges on the girder under 'traffic', and not only axle detectors");
        }
        ConfigNode modulus = detail.get("section-modulus");
        GirderModel girder =
                modulus.present() ? traffic.girder(modulus.positive(Dimension.SECTION_MODULUS)) : traffic.girder();
        boolean along = detail.get("along").present();
        List<GirderPlaces.Place> places = new ArrayList<>();
        for (double station : along ? stations(where, girder) : List.of(where.quantity(Dimension.LENGTH))) {
            if (!(station > 0 && station < girder.length())) {
                throw where.error("must lie between the ends of the girder");
            }
            places.add(new GirderPlaces.Place(station, girder.line(station).times(girder.girders())));
        }
        double factor = new Median()
                .evaluate(channels.keySet().stream()
                        .mapToDouble(channel -> Math.abs(traffic.factor(channel)))
                        .toArray());
        return new SensingSection(
                channels,
                new Derivation.Ungauged(
                        new GirderPlaces(places, shares(detail.get("shares"), layout, girder), factor, along)));
    }

    /** The ends of the girder have no moment, and are left out. */
    private static List<Double> stations(ConfigNode along, GirderModel girder) {
        along.allow("from", "to", "every");
        double from = along.get("from").quantity(Dimension.LENGTH, 0);
        double to = along.get("to").quantity(Dimension.LENGTH, girder.length());
        double every = along.get("every").positive(Dimension.LENGTH);
        if (from < 0 || from >= girder.length()) {
            throw along.get("from").error("must lie on the girder");
        }
        if (to <= from || to > girder.length() + SAME_PLACE) {
            throw along.get("to").error("must be after 'from', and on the girder");
        }
        double steps = Math.floor((to - from + SAME_PLACE) / every);
        if (steps > GirderPlaces.MAX_PLACES) {
            throw along.get("every").error("gives more than the limit of " + GirderPlaces.MAX_PLACES + " places");
        }
        List<Double> stations = new ArrayList<>();
        for (int i = 0; i <= (int) steps; i++) {
            double station = from + i * every;
            if (station > SAME_PLACE && station < girder.length() - SAME_PLACE) {
                stations.add(station);
            }
        }
        if (stations.isEmpty()) {
            throw along.get("every").error("gives no place between the ends of the girder");
        }
        return stations;
    }

    private static Map<String, Double> shares(ConfigNode shares, WeighingLayout layout, GirderModel girder) {
        List<String> tracks = layout.tracks().stream().map(Track::id).toList();
        if (!layout.namesTracks()) {
            if (shares.present()) {
                throw shares.error("needs 'traffic.tracks'; with one track, 'traffic.girders' share each axle");
            }
            return Map.of(tracks.get(0), 1.0 / girder.girders());
        }
        if (!shares.present()) {
            throw shares.error(
                    "is required with 'traffic.tracks': the part of each track's load that this girder takes, such as {"
                            + tracks.get(0) + ": 0.45}");
        }
        Map<String, Double> byTrack = TrackKeys.shares(shares, tracks);
        tracks.stream().filter(track -> !byTrack.containsKey(track)).findFirst().ifPresent(track -> {
            throw shares.get(track).error("is required; give 0 if this girder takes none of that track's load");
        });
        return byTrack;
    }
}
