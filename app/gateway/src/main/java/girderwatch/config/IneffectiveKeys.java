package girderwatch.config;

import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.gauge.Wheatstone;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the keys that are allowed where they stand, but have no effect there, and says what to use. A key that can
 * never apply, such as a hole's diameter on a crack without a hole, is refused by its own section.
 */
final class IneffectiveKeys {
    private static final Set<Wheatstone> WITH_POISSON_ARMS =
            EnumSet.of(Wheatstone.HALF_POISSON, Wheatstone.FULL_BENDING_POISSON, Wheatstone.FULL_AXIAL);

    private final List<String> warnings = new ArrayList<>();

    private IneffectiveKeys() {}

    static List<String> warnings(SiteConfig config, List<Wiring.Feed> feeds) {
        IneffectiveKeys keys = new IneffectiveKeys();
        Map<String, ConfigNode> channels = config.root().get("channels").byId();
        feeds.forEach(feed -> feed.spec().channels().forEach(channel -> keys.ofChannel(channel, channels)));
        config.details().forEach(detail -> keys.ofDetail(detail, config.detailNode(detail.id())));
        config.root().get("sources").byId().forEach(keys::ofSource);
        keys.ofTraffic(config.root().get("traffic"));
        return keys.warnings;
    }

    private void ofChannel(ChannelSpec spec, Map<String, ConfigNode> channels) {
        ConfigNode channel = channels.get(spec.id());
        if (channel == null) {
            return;
        }
        String name = "channel " + spec.id();
        GaugeSpec gauge = spec.gauge();
        if (gauge.thermometer()) {
            warn(
                    name,
                    channel,
                    "on a thermometer; put it on the strain gauge's channel",
                    "modulus",
                    "zero",
                    "max-drift",
                    "bridge",
                    "gauge-factor",
                    "poisson",
                    "gauge-resistance",
                    "lead-resistance",
                    "wires");
            return;
        }
        if (gauge.grating()) {
            warn(
                    name,
                    channel,
                    "on a grating, which has no bridge or converter; remove the key",
                    "range",
                    "bridge",
                    "poisson",
                    "gauge-resistance",
                    "wires");
        } else if (!gauge.electrical()) {
            String already = "since its readings are already in " + gauge.unit();
            warn(
                    name,
                    channel,
                    already
                            + "; if the logger had another gauge factor, give the detail a 'stress-factor' of the logger's over the true one",
                    "gauge-factor");
            warn(
                    name,
                    channel,
                    already + "; set the bridge in the logger, or scale the detail with 'stress-factor'",
                    channel.get("lead-resistance").present()
                            ? new String[] {"poisson"}
                            : new String[] {"bridge", "poisson"});
        } else if (!WITH_POISSON_ARMS.contains(gauge.circuit().bridge())) {
            warn(name, channel, "on a bridge with no transverse gauge; set 'bridge' if it has one", "poisson");
        }
        if (gauge.unit().dimension() == Dimension.STRESS && spec.compensation() == null) {
            warn(
                    name,
                    channel,
                    "on the stresses, since its readings are already in " + gauge.unit()
                            + "; to scale them, give the detail a 'stress-factor'",
                    "modulus");
        }
        if (!channel.get("lead-resistance").present()) {
            warn(
                    name,
                    channel,
                    "without 'lead-resistance'; give that of one lead",
                    spec.hardware() ? new String[] {"wires"} : new String[] {"wires", "gauge-resistance"});
        } else if (gauge.circuit().leadOhms() == 0 && channel.get("wires").present()) {
            warn(name, channel, "where sense wires cancel the leads; remove it, or correct 'wires'", "lead-resistance");
        }
        if (spec.zero() != ChannelSpec.Zero.TRACK) {
            warn(name, channel, "on a zero that is not tracked; set 'zero: track'", "max-drift");
        }
    }

    private void ofDetail(DetailSpec spec, ConfigNode detail) {
        String name = "detail " + spec.id();
        ConfigNode uncertainty = detail.get("forecast").get("uncertainty");
        if (detail.get("after-repair").present()) {
            // A repair may bring the model that the detail now lacks.
            return;
        }
        if (!spec.hasCrack()) {
            warn(
                    name,
                    uncertainty,
                    "without a 'crack' section; add one, or remove the key",
                    "initial-size",
                    "measured-size",
                    "growth-constant",
                    "threshold");
        }
        if (!spec.hasCurve()) {
            warn(name, uncertainty, "without an 'sn' section; add one, or remove the key", "miner-sum", "sn-scatter");
        }
        if (!spec.hasCrack() && !spec.hasCurve()) {
            warn(name, detail, "without an 'sn' or a 'crack' section; add one to get a life", "forecast");
        }
    }

    private void ofSource(String id, ConfigNode source) {
        if (source.get("type").text().equalsIgnoreCase("simulator")
                && source.get("impact").text("none").equalsIgnoreCase("none")) {
            warn("source " + id, source, "with no impact; set 'impact' to arema or en1991", "impact-share");
        }
    }

    private void ofTraffic(ConfigNode traffic) {
        if (traffic.get("impact").text("").equalsIgnoreCase("none")) {
            warn("traffic", traffic, "with no impact; set 'impact' to arema or en1991", "impact-share");
        }
        List<ConfigNode> gauges = traffic.get("gauges").items();
        if (!gauges.isEmpty()
                && gauges.stream().noneMatch(gauge -> gauge.get("axle-detector").present())) {
            warn(
                    "traffic",
                    traffic,
                    "while no gauge finds the axles; mark one with 'axle-detector'",
                    "car-limit",
                    "axle-limit",
                    "wheel-impact-limit");
        }
    }

    private void warn(String owner, ConfigNode section, String whyAndInstead, String... keys) {
        for (String key : keys) {
            if (section.get(key).present()) {
                warnings.add(owner + ": '" + key + "' has no effect " + whyAndInstead);
            }
        }
    }
}
