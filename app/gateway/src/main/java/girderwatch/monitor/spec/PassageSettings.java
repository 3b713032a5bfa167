package girderwatch.monitor.spec;

import girderwatch.common.SiteCalendar;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Units;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How passages are found and weighed.
 *
 * @param quietSeconds a passage ends once the span has been unloaded for this long
 * @param thresholdMpa the least stress that is load; noise raises it
 * @param shareShift the fraction by which a gauge's share of the load must shift to raise the alarm
 * @param baseline names the learning of those shares; another name begins it anew
 * @param layout null where trains are not weighed
 * @param calendar for the times in alarms
 */
public record PassageSettings(
        double quietSeconds,
        double thresholdMpa,
        double shareShift,
        String baseline,
        @Nullable WeighingLayout layout,
        Limits limits,
        SiteCalendar calendar) {
    /**
     * What raises an alarm about a train.
     *
     * @param car the heaviest allowed four-axle car, in N
     * @param axle the heaviest allowed axle, in N
     * @param wheelImpact the greatest allowed peak of an axle, as a multiple of its static load
     */
    public record Limits(double car, double axle, double wheelImpact) {}

    /** The channels that weigh trains, which axle detectors do not. */
    public List<String> weighingChannels() {
        return layout == null
                ? List.of()
                : layout.gauges().stream()
                        .filter(gauge -> !gauge.detector())
                        .map(WeighingLayout.Gauge::channel)
                        .toList();
    }

    /** With no configuration. */
    public static final PassageSettings DEFAULT = new PassageSettings(
            10, 2, 0.05, "", null, new Limits(315 * Units.KIP, Double.POSITIVE_INFINITY, 1.5), SiteCalendar.UTC);
}
