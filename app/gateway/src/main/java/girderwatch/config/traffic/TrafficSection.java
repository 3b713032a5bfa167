package girderwatch.config.traffic;

import girderwatch.common.NameHints;
import girderwatch.config.CalendarSection;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The sections {@code traffic} and {@code passages}: how trains are found, and the gauges that weigh them. */
public final class TrafficSection {
    private static final double MAX_QUIET_SECONDS = 3600;
    private static final double MIN_IMPACT_LIMIT = 1.3;
    /** On a longer line, the axles of a bogie do not show one by one. */
    private static final double MAX_DETECTOR_LENGTH = 2500;

    private final ConfigNode traffic;
    private final Map<String, ConfigNode> channels;
    private final Map<String, Double> factors = new HashMap<>();
    private final PassageSettings settings;

    /** Reads them from the top level of a site's file. */
    public TrafficSection(ConfigNode root) {
        channels = root.get("channels").byId();
        PassageSettings usual = PassageSettings.DEFAULT;
        ConfigNode passages = root.get("passages").allow("quiet", "threshold", "share-shift", "baseline");
        traffic = root.get("traffic")
                .allow(
                        "span",
                        "girders",
                        "section-modulus",
                        "gauges",
                        "impact",
                        "impact-share",
                        "car-limit",
                        "axle-limit",
                        "wheel-impact-limit");
        double quiet = passages.get("quiet").positive(Dimension.TIME, usual.quietSeconds());
        if (quiet > MAX_QUIET_SECONDS) {
            throw passages.get("quiet").error("must be at most 1 h");
        }
        double shift = passages.get("share-shift").positive(usual.shareShift());
        if (shift >= 1) {
            throw passages.get("share-shift").error("is a fraction below 1, such as 0.05");
        }
        settings = new PassageSettings(
                quiet,
                passages.get("threshold").positive(Dimension.STRESS, usual.thresholdMpa()),
                shift,
                passages.get("baseline").text(usual.baseline()),
                traffic.present() ? readLayout() : null,
                limits(usual.limits()),
                CalendarSection.parse(root));
    }

    public PassageSettings passages() {
        return settings;
    }

    /** The weighing gauges, for a command that cannot do without them. */
    public WeighingLayout layout() {
        WeighingLayout layout = settings.layout();
        if (layout == null) {
            throw traffic.error("is required: the girder, and the gauges along it");
        }
        return layout;
    }

    /** The configured {@code factor} of a weighing gauge. */
    public double factor(String channel) {
        return factors.getOrDefault(channel, 1.0);
    }

    private PassageSettings.Limits limits(PassageSettings.Limits usual) {
        ConfigNode impact = traffic.get("wheel-impact-limit");
        if (impact.number(usual.wheelImpact()) < MIN_IMPACT_LIMIT) {
            throw impact.error("is a multiple of the static load, of at least " + MIN_IMPACT_LIMIT
                    + "; a round wheel may read nearly that");
        }
        return new PassageSettings.Limits(
                Objects.requireNonNullElse(traffic.get("car-limit").optional(TrackKeys::weight), usual.car()),
                Objects.requireNonNullElse(traffic.get("axle-limit").optional(TrackKeys::weight), usual.axle()),
                impact.number(usual.wheelImpact()));
    }

    private WeighingLayout readLayout() {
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
            ConfigNode configured = channels.get(id);
            if (configured == null) {
                throw channel.error(NameHints.noSuch("channel", id, channels.keySet()));
            }
            if (factors.containsKey(id)) {
                throw channel.error("'" + id + "' is listed twice");
            }
            String own = configured.get("source").optional(ConfigNode::text);
            if (source != null && own != null && !source.equals(own)) {
                throw channel.error("the gauges must all be on one source, so that they are sampled together");
            }
            source = own;
            factors.put(id, gauge.get("factor").number(1));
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
}
