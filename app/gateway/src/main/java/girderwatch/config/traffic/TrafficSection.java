package girderwatch.config.traffic;

import girderwatch.config.CalendarSection;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Dimension;
import java.util.Objects;

/** The sections {@code traffic} and {@code passages}: how trains are found, and the gauges that weigh them. */
public final class TrafficSection {
    private static final double MAX_QUIET_SECONDS = 3600;
    private static final double MIN_IMPACT_LIMIT = 1.3;

    private final ConfigNode traffic;
    private final WeighingSection weighing;
    private final PassageSettings settings;

    /** Reads them from the top level of a site's file. */
    public TrafficSection(ConfigNode root) {

        PassageSettings usual = PassageSettings.DEFAULT;
        ConfigNode passages = root.get("passages").allow("quiet", "threshold", "share-shift", "baseline");
        traffic = root.get("traffic")
                .allow(
                        "span",
                        "girders",
                        "section-modulus",
                        "sections",
                        "gauges",
                        "tracks",
                        "rolling-impact",
                        "impact",
                        "impact-share",
                        "car-limit",
                        "axle-limit",
                        "wheel-impact-limit");
        weighing = new WeighingSection(traffic, root.get("channels").byId());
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
                traffic.present() ? weighing.layout() : null,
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

    /** The girder, for a key that cannot do without it. */
    public GirderModel girder() {
        return TrackKeys.girder(traffic);
    }

    /** The same with a section modulus of its own, in mm³, for which the section needs none. */
    public GirderModel girder(double sectionModulus) {
        return TrackKeys.girder(traffic.get("span"), traffic.get("girders"), sectionModulus);
    }

    /** The configured {@code factor} of a weighing gauge. */
    public double factor(String channel) {
        return weighing.factor(channel);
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
}
