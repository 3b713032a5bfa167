package girderwatch.config.traffic;

import girderwatch.common.NameHints;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys {@code traffic.gauges} and {@code traffic.tracks}: the gauges that weigh trains, and how each feels each track. */
final class WeighingSection {
    /** On a longer line, the axles of a bogie do not show one by one. */
    private static final double MAX_DETECTOR_LENGTH = 2500;

    private static final int MAX_TRACKS = 6;

    private final ConfigNode traffic;
    private final Map<String, ConfigNode> channels;
    private final Map<String, Double> factors = new HashMap<>();
    private @Nullable String source;

    WeighingSection(ConfigNode traffic, Map<String, ConfigNode> channels) {
        this.traffic = traffic;
        this.channels = channels;
    }

    /** The configured {@code factor} of a gauge, once the layout has been read. */
    double factor(String channel) {
        return factors.getOrDefault(channel, 1.0);
    }

    WeighingLayout layout() {
        ConfigNode named = traffic.get("tracks");
        List<Track> tracks = new ArrayList<>();
        if (!named.present()) {
            tracks.add(track("", traffic.get("gauges")));
        } else if (traffic.get("gauges").present()) {
            throw named.error("takes the place of 'gauges'; list each gauge under the tracks that it feels");
        } else if (named.items(MAX_TRACKS).isEmpty()) {
            throw named.error("the list is empty");
        }
        Map<String, ConfigNode> byId = named.byId();
        byId.forEach(
                (id, node) -> tracks.add(track(id, node.allow("id", "gauges").get("gauges"))));
        for (Track track : tracks) {
            ConfigNode node = byId.get(track.id());
            if (node != null && track.ownGauges(tracks).isEmpty()) {
                throw node.get("gauges")
                        .error("no gauge takes clearly more of this track's load than of another's, so its"
                                + " trains cannot be told apart; check each 'share'");
            }
        }
        Impact impact = TrackKeys.impact(traffic, span(tracks), Impact.Code.AREMA);
        return (named.present() ? named : traffic.get("gauges")).build(() -> WeighingLayout.of(tracks, impact));
    }

    private Track track(String id, ConfigNode list) {
        if (list.items().isEmpty()) {
            throw list.error("is required: the channels along the girder, such as [{channel: mid, at: 8 m}]");
        }
        List<WeighingLayout.Gauge> gauges = new ArrayList<>();
        Map<String, Double> shares = new HashMap<>();
        Set<String> listed = new HashSet<>();
        for (ConfigNode gauge : list.items()) {
            gauge.allow("channel", "at", "section-modulus", "influence-line", "axle-detector", "factor", "share");
            String channel = channel(gauge.get("channel"));
            if (!listed.add(channel)) {
                throw gauge.get("channel").error("'" + channel + "' is listed twice");
            }
            boolean detector = gauge.get("axle-detector").present();
            if (id.isEmpty() && gauge.get("share").present()) {
                throw gauge.get("share")
                        .error("belongs to a gauge under 'tracks'; with one track, 'girders' share each axle");
            }
            double share = id.isEmpty() || detector ? evenShare() : TrackKeys.share(gauge.get("share"));
            if (!detector) {
                shares.put(channel, share);
            }
            factors.putIfAbsent(channel, gauge.get("factor").number(1));
            gauges.add(
                    new WeighingLayout.Gauge(channel, line(gauge, id.isEmpty() ? 1 : share / evenShare()), detector));
        }
        return new Track(id, gauges, shares);
    }

    private double evenShare() {
        return 1.0 / TrackKeys.girders(traffic.get("girders"));
    }

    private String channel(ConfigNode channel) {
        String id = channel.text();
        ConfigNode configured = channels.get(id);
        if (configured == null) {
            throw channel.error(NameHints.noSuch("channel", id, channels.keySet()));
        }
        String own = configured.get("source").optional(ConfigNode::text);
        if (source != null && own != null && !source.equals(own)) {
            throw channel.error("the gauges must all be on one source, so that they are sampled together");
        }
        source = own;
        return id;
    }

    /** A line from a file was measured for its track, so only the girder's own is scaled to the gauge's share. */
    private InfluenceLine line(ConfigNode gauge, double ofEvenShare) {
        ConfigNode factor = gauge.get("factor");
        if (factor.number(1) == 0) {
            throw factor.error("must not be zero");
        }
        if (gauge.get("axle-detector").quantity(Dimension.LENGTH, 0) > MAX_DETECTOR_LENGTH) {
            throw gauge.get("axle-detector").error("is at most 2.5 m, or the axles of a bogie would merge");
        }
        InfluenceLine line = TrackKeys.onGirder(gauge)
                ? TrackKeys.girderLine(gauge, TrackKeys.girder(traffic)).times(ofEvenShare)
                : TrackKeys.ownLine(gauge);
        return line.times(factor.number(1));
    }

    /** The mean span, or with none given the extent of the gauges' own lines. */
    private double span(List<Track> tracks) {
        if (traffic.get("span").present()) {
            return TrackKeys.meanSpan(traffic.get("span"));
        }
        List<InfluenceLine> lines = tracks.stream()
                .flatMap(track -> track.gauges().stream())
                .map(WeighingLayout.Gauge::line)
                .toList();
        return lines.stream().mapToDouble(InfluenceLine::end).max().orElseThrow()
                - lines.stream().mapToDouble(InfluenceLine::start).min().orElseThrow();
    }
}
