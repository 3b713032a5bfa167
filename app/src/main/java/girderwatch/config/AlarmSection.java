package girderwatch.config;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.Severity;
import girderwatch.alarm.Watch;
import girderwatch.common.Nearest;
import girderwatch.monitor.DetailSpec;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** One entry of {@code alarms}. */
final class AlarmSection {
    private static final Pattern BUILT_IN =
            Pattern.compile("(sensor|source|overrun|no-traffic|behaviour|overweight)-.*|storage|store-recovered|clock");

    /** Longer than the time between two cars of a slow train, and shorter than that between two trains. */
    private static final double OFF_DELAY_SECONDS = 5;

    private static final double HYSTERESIS_SHARE = 0.1;
    private static final double WINDOW_SECONDS = 60;

    private AlarmSection() {}

    static AlarmRule parse(Node alarm, Map<String, DetailSpec> details, UnitSystem units) {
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
        if (BUILT_IN.matcher(id).matches()) {
            throw alarm.get("id").error("'" + id + "' is kept for the built-in alarms; choose another id");
        }
        String detailId = alarm.get("detail").text();
        DetailSpec detail = details.get(detailId);
        if (detail == null) {
            throw alarm.get("detail")
                    .error("there is no detail '" + detailId + "'; " + Nearest.hint(detailId, details.keySet()));
        }
        Watch watch = watch(alarm, detail);
        boolean above = above(alarm, watch);
        Node limitNode = alarm.get(above ? "above" : "below");
        double limit = value(limitNode, watch);
        if (watch != Watch.STRESS && limit <= 0) {
            throw limitNode.error("the limit must be above zero");
        }
        Node band = alarm.get("hysteresis");
        double hysteresis = band.present() ? value(band, watch) : HYSTERESIS_SHARE * Math.abs(limit);
        if (hysteresis < 0) {
            throw band.error("must not be negative");
        }
        return new AlarmRule(
                id,
                detailId,
                detail.place() == null ? detailId : detailId + " (" + detail.place() + ")",
                watch,
                above,
                limit,
                hysteresis,
                alarm.get("delay").notNegative(Dimension.TIME, 0),
                alarm.get("clear-delay").notNegative(Dimension.TIME, watch.perSample() ? OFF_DELAY_SECONDS : 0),
                alarm.get("window").positive(Dimension.TIME, WINDOW_SECONDS),
                alarm.get("severity").choice(Severity.WARNING),
                alarm.get("latch").flag(false),
                alarm.get("action").optional(Node::text),
                units);
    }

    private static Watch watch(Node alarm, DetailSpec detail) {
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

    private static boolean above(Node alarm, Watch watch) {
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

    private static double value(Node node, Watch watch) {
        if (watch.dimension() == null) {
            return node.number();
        }
        return node.quantity(Objects.requireNonNull(watch.dimension())) / (watch.isLife() ? Units.YEAR : 1);
    }
}
