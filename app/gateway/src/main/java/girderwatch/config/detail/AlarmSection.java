package girderwatch.config.detail;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.alarm.Watch;
import girderwatch.common.NameHints;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One entry of {@code alarms}. */
public final class AlarmSection {

    /** Longer than the time between two cars of a slow train, and shorter than that between two trains. */
    private static final double OFF_DELAY_SECONDS = 5;

    private static final double HYSTERESIS_SHARE = 0.1;
    private static final double WINDOW_SECONDS = 60;

    /** Beyond the scatter of any S-N curve. */
    private static final double MAX_DAMAGE = 10;

    private AlarmSection() {}

    public static AlarmRule parse(ConfigNode alarm, Map<String, DetailSpec> details, UnitSystem units) {
        alarm.allow(
                "id",
                "detail",
                "watch",
                "above",
                "below",
                "severity",
                "hysteresis",
                "delay",
                "clear-delay",
                "window",
                "latch",
                "action");
        String id = alarm.get("id").id();
        if (BuiltInAlarm.of(id).filter(BuiltInAlarm::reserved).isPresent()) {
            throw alarm.get("id").error("'" + id + "' is kept for the built-in alarms; choose another id");
        }
        String detailId = alarm.get("detail").text();
        DetailSpec detail = details.get(detailId);
        if (detail == null) {
            throw alarm.get("detail").error(NameHints.noSuch("detail", detailId, details.keySet()));
        }
        Watch watch = watch(alarm, detail);
        boolean above = above(alarm, watch);
        ConfigNode limitNode = alarm.get(above ? "above" : "below");
        double limit = value(limitNode, watch);
        if (watch != Watch.STRESS && limit <= 0) {
            throw limitNode.error("the limit must be above zero");
        }
        ConfigNode band = alarm.get("hysteresis");
        double hysteresis = band.present() ? value(band, watch) : HYSTERESIS_SHARE * Math.abs(limit);
        if (hysteresis < 0) {
            throw band.error("must not be negative");
        }
        return new AlarmRule(
                id,
                detailId,
                detail.place() == null ? detailId : detailId + " (" + detail.place() + ")",
                watch,
                new AlarmRule.Limit(above, limit, hysteresis),
                new AlarmRule.Timing(
                        alarm.get("delay").notNegative(Dimension.TIME, 0),
                        alarm.get("clear-delay").notNegative(Dimension.TIME, watch.perSample() ? OFF_DELAY_SECONDS : 0),
                        alarm.get("window").positive(Dimension.TIME, WINDOW_SECONDS)),
                alarm.get("severity").choice(Severity.WARNING),
                alarm.get("latch").flag(false),
                alarm.get("action").optional(ConfigNode::text),
                units);
    }

    /** A limit that is out of all reach, as after a slip in its unit, leaves the detail unwatched. */
    public static Optional<String> slip(AlarmRule rule) {
        if (BuiltInAlarm.of(rule.id()).isPresent()) {
            return Optional.of(
                    "alarm " + rule.id() + " has an id of the built-in alarms; a built-in one of that id is raised as "
                            + rule.id() + "-built-in. Choose another id");
        }
        String cause = switch (rule.watch()) {
            case STRESS, RANGE ->
                Math.abs(rule.limit().value()) > DetailSection.MAX_STRESS
                        ? "no bridge steel bears that; check the unit"
                        : null;
            case MINER_DAMAGE -> rule.limit().value() > MAX_DAMAGE ? "damage is a fraction, such as 0.8 for 80%" : null;
            case MINER_PROBABILITY, CRACK_PROBABILITY ->
                rule.limit().value() >= 1 ? "a probability is below 1, such as 0.01 for 1%" : null;
            default -> null;
        };
        return Optional.ofNullable(cause)
                .map(why -> "alarm " + rule.id() + " waits for " + rule.condition() + ", but " + why);
    }

    private static Watch watch(ConfigNode alarm, DetailSpec detail) {
        List<Watch> watches = List.of(Watch.values());
        List<String> keys = watches.stream().map(Watch::key).toList();
        Watch watch = watches.get(keys.indexOf(alarm.get("watch").oneOf(keys)));
        if (watch.needsCrack() && !detail.hasCrack()) {
            throw alarm.get("watch").error("detail '" + detail.id() + "' has no crack to watch");
        }
        if (!watch.perSample() && !watch.needsCrack() && !detail.hasCurve()) {
            throw alarm.get("watch").error("detail '" + detail.id() + "' has no S-N curve to watch");
        }
        if (watch != Watch.RANGE && alarm.get("window").present()) {
            throw alarm.get("window").error("only an alarm on 'range' has a window");
        }
        return watch;
    }

    private static boolean above(ConfigNode alarm, Watch watch) {
        boolean above = alarm.get("above").present();
        if (above == alarm.get("below").present()) {
            throw alarm.error("give one limit, either 'above' or 'below'");
        }
        if (watch != Watch.STRESS && above == watch.isLife()) {
            throw alarm.get(above ? "above" : "below")
                    .error("an alarm on " + watch.key() + " takes its limit as '" + (above ? "below" : "above") + "'");
        }
        return above;
    }

    private static double value(ConfigNode node, Watch watch) {
        if (watch.dimension() == null) {
            return node.number();
        }
        return node.quantity(Objects.requireNonNull(watch.dimension())) / (watch.isLife() ? Units.YEAR : 1);
    }
}
