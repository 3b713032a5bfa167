package girderwatch.config.traffic;

import girderwatch.common.NameHints;
import girderwatch.config.SiteConfig;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code traffic} and {@code passages}. */
public final class TrafficSection {
    private static final double MAX_QUIET_SECONDS = 3600;
    /** On a longer line, the axles of a bogie do not show one by one. */
    private static final double MAX_DETECTOR_LENGTH = 2500;

    private TrafficSection() {}

    public static PassageSettings parse(ConfigNode root, List<String> channelIds) {
        PassageSettings usual = PassageSettings.DEFAULT;
        ConfigNode passages = root.get("passages").allow("quiet", "threshold", "share-shift", "baseline");
        ConfigNode traffic = root.get("traffic")
                .allow(
                        "span",
                        "girders",
                        "section-modulus",
                        "gauges",
                        "impact",
                        "impact-share",
                        "car-limit",
                        "axle-limit");
        double quiet = passages.get("quiet").positive(Dimension.TIME, usual.quietSeconds());
        if (quiet > MAX_QUIET_SECONDS) {
            throw passages.get("quiet").error("must be at most 1 h");
        }
        double shift = passages.get("share-shift").positive(usual.shareShift());
        if (shift >= 1) {
            throw passages.get("share-shift").error("is a fraction below 1, such as 0.05");
        }
        return new PassageSettings(
                quiet,
                passages.get("threshold").positive(Dimension.STRESS, usual.thresholdMpa()),
                shift,
                passages.get("baseline").text(usual.baseline()),
                traffic.present() ? layout(root, channelIds) : null,
                Objects.requireNonNullElse(traffic.get("car-limit").optional(TrackKeys::weight), usual.carLimit()),
                Objects.requireNonNullElse(traffic.get("axle-limit").optional(TrackKeys::weight), usual.axleLimit()));
    }

    /** The weighing gauges, for a command that cannot do without them. */
    public static WeighingLayout layout(SiteConfig config) {
        ConfigNode root = config.root();
        WeighingLayout layout = parse(
                        root, List.copyOf(SiteConfig.byId(root.get("channels")).keySet()))
                .layout();
        if (layout == null) {
            throw root.get("traffic").error("is required: the girder, and the gauges along it");
        }
        return layout;
    }

    /** The configured {@code factor} of a weighing gauge. */
    public static double factor(SiteConfig config, String channel) {
        return config.root().get("traffic").get("gauges").items().stream()
                .filter(gauge -> gauge.get("channel").text().equals(channel))
                .mapToDouble(gauge -> gauge.get("factor").number(1))
                .findFirst()
                .orElse(1);
    }

    private static WeighingLayout layout(ConfigNode root, List<String> channelIds) {
        ConfigNode traffic = root.get("traffic");
        if (traffic.get("gauges").items().isEmpty()) {
            throw traffic.get("gauges")
                    .error("is required: the channels along the girder, such as [{channel: mid, at: 8 m}]");
        }
        List<WeighingLayout.Gauge> gauges = new ArrayList<>();
        String source = null;
        for (ConfigNode gauge : traffic.get("gauges").items()) {
            gauge.allow("channel", "at", "section-modulus", "influence-line", "axle-detector", "factor");
            ConfigNode channel = gauge.get("channel");
            String id = channel.text();
            if (!channelIds.contains(id)) {
                throw channel.error(NameHints.noSuch("channel", id, channelIds));
            }
            if (gauges.stream().anyMatch(other -> other.channel().equals(id))) {
                throw channel.error("'" + id + "' is listed twice");
            }
            String own = sourceOf(root, id);
            if (source != null && own != null && !source.equals(own)) {
                throw channel.error("the gauges must all be on one source, so that they are sampled together");
            }
            source = own;
            gauges.add(new WeighingLayout.Gauge(
                    id, line(gauge, traffic), gauge.get("axle-detector").present()));
        }
        Impact impact = TrackKeys.impact(traffic, span(traffic, gauges), Impact.Code.AREMA);
        return traffic.get("gauges").build(() -> new WeighingLayout(gauges, impact));
    }

    private static InfluenceLine line(ConfigNode gauge, ConfigNode traffic) {
        ConfigNode factor = gauge.get("factor");
        if (factor.number(1) == 0) {
            throw factor.error("must not be zero");
        }
        if (gauge.get("axle-detector").quantity(Dimension.LENGTH, 0) > MAX_DETECTOR_LENGTH) {
            throw gauge.get("axle-detector").error("is at most 2.5 m, or the axles of a bogie would merge");
        }
        InfluenceLine line = TrackKeys.onGirder(gauge)
                ? TrackKeys.girderLine(gauge, TrackKeys.girder(traffic))
                : TrackKeys.ownLine(gauge);
        return line.times(factor.number(1));
    }

    /** The mean span, or with none given the extent of the gauges' own lines. */
    private static double span(ConfigNode traffic, List<WeighingLayout.Gauge> gauges) {
        if (traffic.get("span").present()) {
            return TrackKeys.meanSpan(traffic.get("span"));
        }
        return gauges.stream().mapToDouble(gauge -> gauge.line().end()).max().orElseThrow()
                - gauges.stream()
                        .mapToDouble(gauge -> gauge.line().start())
                        .min()
                        .orElseThrow();
    }

    private static @Nullable String sourceOf(ConfigNode root, String channelId) {
        return root.get("channels").items().stream()
                .filter(channel -> channel.get("id").text("").equals(channelId))
                .findFirst()
                .map(channel -> channel.get("source").optional(ConfigNode::text))
                .orElse(null);
    }
}
